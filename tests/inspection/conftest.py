import os
import shutil
from functools import partial
from pathlib import Path

import pytest
from playwright.sync_api import sync_playwright
from typer.testing import CliRunner

from spacy_semsin.analysis.parser import Parser
from spacy_semsin.cli.app import app
from spacy_semsin.learning import taught
from spacy_semsin.lexicon.loading import load_lexicon

FLAGS = "gpu quic background-networking component-update sync".split()
COLLISIONS = Path(__file__).with_name("collisions.js").read_text(encoding="utf-8")
RULES = """\
test thing = NOUN and not Anim

subrule subject(V) "The nearest nominative"
  find S before V: Nom
  link V -> S nsubj

rule clause "A comma opens a segment"
  on C: form ","
  open segment at C

rule predicate "A verb and its subject"
  on V: Fin
  call subject(V)
  root V

rule object "A thing after a verb"
  on W: thing
  require W-1 is VERB
  keep W Acc
  link W-1 -> W obj

rule spare "Only where there was no object" unless-fired
  on W: any
  if W is ADV: mark W spare
"""


@pytest.fixture(scope="session")
def lexicon():
    return load_lexicon()


@pytest.fixture
def rules(tmp_path, monkeypatch, lexicon):
    """A user's file, which stands in for the whole grammar."""
    monkeypatch.setattr(taught, "Parser", partial(Parser, built_in=False, lexicon=lexicon))
    path = tmp_path / "my.rules"
    path.write_text(RULES, encoding="utf-8")
    return path


@pytest.fixture
def semsin(rules):
    def invoke(*arguments, input=None):
        given = ["--user", rules.parent, *arguments]
        return CliRunner().invoke(app, list(map(str, given)), input=input, catch_exceptions=False)

    return invoke


@pytest.fixture(scope="module")
def browser():
    path = shutil.which("chromium") or shutil.which("chromium-browser")
    if path is None and not os.environ.get("CI"):
        pytest.skip("Chromium is not on the PATH")
    assert path, "CI must install Chromium"
    with sync_playwright() as driver:
        flags = ["--no-first-run", *(f"--disable-{flag}" for flag in FLAGS)]
        yield driver.chromium.launch(executable_path=path, args=flags)


@pytest.fixture
def show(browser, tmp_path):
    """Opens HTML, and fails the test on any script error or request."""
    context, trouble = browser.new_context(), []
    page = context.new_page()
    path = tmp_path / "page.html"
    page.on("pageerror", trouble.append)
    page.on("console", lambda message: trouble.append(message.text))
    page.on("request", lambda request: request.url == path.as_uri() or trouble.append(request.url))

    def open_page(html, width=1200):
        page.set_viewport_size({"width": width, "height": 800})
        path.write_text(html, encoding="utf-8")
        page.goto(path.as_uri())
        return page

    yield open_page
    context.close()
    assert trouble == []


@pytest.fixture
def collisions():
    def find(page):
        page.evaluate("new Promise(requestAnimationFrame)")  # a resize is handled before it
        return page.evaluate(COLLISIONS)

    return find
