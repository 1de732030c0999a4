"""Takes the picture of the explanation page for the docs. Needs Chromium on the PATH."""

import shutil
from pathlib import Path

from playwright.sync_api import sync_playwright

import spacy_semsin

TEXT = (
    "Несмотря на дождь, Иван Петров проверил свой насос. "
    "Вода, которую он качает из колодца, была мутной. Такое бывает время от времени."
)
WORD = 8  # the one that is clicked, from 0
FLAGS = "gpu quic background-networking component-update sync".split()

with sync_playwright() as driver:
    flags = ["--no-first-run", *(f"--disable-{flag}" for flag in FLAGS)]
    browser = driver.chromium.launch(executable_path=shutil.which("chromium"), args=flags)
    page = browser.new_page(viewport={"width": 1180, "height": 620})
    page.set_content(spacy_semsin.explain(TEXT).html)
    page.click(f'.word[data-word="{WORD}"]')
    page.screenshot(path=Path(__file__).parents[1] / "docs" / "explanation.png")
