"""Takes the docs' pictures of the pages. Needs Chromium on the PATH."""

import shutil
import subprocess
import sys
from pathlib import Path
from tempfile import TemporaryDirectory

from playwright.sync_api import Page, sync_playwright

import spacy_semsin

DOCS = Path(__file__).parents[1] / "docs"
EXPLAINED = (
    "Несмотря на дождь, Иван Петров проверил свой насос. "
    "Вода, которую он качает из колодца, была мутной. Теперь он купил новый фильтр."
)
REVIEWED = (
    "После замены уплотнения течь у фланца на входе в котёл не наблюдалась.\n\n"
    "Корпус из стали покрыт эмалью, крышка — лаком."
)
WORD = 8  # the one that is clicked on the explanation page, from 0
FLAGS = "gpu quic background-networking component-update sync".split()


def explanation(page: Page) -> None:
    page.set_content(spacy_semsin.explain(EXPLAINED).html)
    page.click(f'.word[data-word="{WORD}"]')
    page.screenshot(path=DOCS / "explanation.png")


def review(page: Page, folder: Path) -> None:
    (folder / "log.txt").write_text(REVIEWED, encoding="utf-8")
    command = [sys.executable, "-m", "spacy_semsin", "review", "log.txt", "-o", "page.html"]
    subprocess.run(command, cwd=folder, check=True)
    page.goto((folder / "page.html").as_uri())
    page.locator(".word", has_text="стали").click()
    page.screenshot(path=DOCS / "review.png")


def glossary(page: Page, folder: Path) -> None:
    corpus = DOCS.parent / "project" / "corpus"
    command = [sys.executable, "-m", "spacy_semsin", "ontology", str(corpus), "-o", str(folder)]
    subprocess.run(command, check=True)
    page.goto((folder / "index.html").as_uri())
    page.click("#list span:text-is('насос')")
    page.wait_for_selector("h2:text-is('насос')")
    page.screenshot(path=DOCS / "ontology.png")


with sync_playwright() as driver, TemporaryDirectory() as temporary:
    flags = ["--no-first-run", *(f"--disable-{flag}" for flag in FLAGS)]
    browser = driver.chromium.launch(executable_path=shutil.which("chromium"), args=flags)
    explanation(browser.new_page(viewport={"width": 1180, "height": 660}))
    review(browser.new_page(viewport={"width": 1180, "height": 660}), Path(temporary))
    glossary(browser.new_page(viewport={"width": 1180, "height": 660}), Path(temporary))
