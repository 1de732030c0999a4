"""Every relative link in README.md and docs/ leads to a file, and every anchor to a heading."""

import re
from collections import Counter
from pathlib import Path
from urllib.parse import unquote, urlsplit

import pytest

ROOT = Path(__file__).parents[1]
PAGES = [ROOT / "README.md", *sorted((ROOT / "docs").glob("*.md"))]
FENCED = re.compile(r"^ *(`{3,}).*?^ *\1 *$", re.MULTILINE | re.DOTALL)
CODE = re.compile(r"(`+).+?\1")
LINK = re.compile(r"""(?:\]\(|^\[[^\]]+\]: +|\b(?:src|href)=")([^\s)"]+)""", re.MULTILINE)
HEADING = re.compile(r"^#{1,6} +(.+?) *$", re.MULTILINE)


def prose(page):
    return FENCED.sub("", page.read_text(encoding="utf-8"))


def anchors(page):
    """The names that GitHub gives to the headings."""
    seen = Counter()
    for heading in HEADING.findall(prose(page)):
        text = re.sub(r"\]\([^)]*\)", "", heading).lower()
        name = re.sub(r"[^\w -]", "", text).replace(" ", "-")
        yield f"{name}-{seen[name]}" if seen[name] else name
        seen[name] += 1


def resolves(link, page):
    url = urlsplit(link)
    if url.scheme or url.netloc:
        return True
    target = page.parent / unquote(url.path) if url.path else page
    if not target.exists():
        return False
    return not url.fragment or target.suffix != ".md" or unquote(url.fragment) in anchors(target)


def broken(page):
    return [link for link in LINK.findall(CODE.sub("", prose(page))) if not resolves(link, page)]


@pytest.mark.parametrize("page", PAGES, ids=lambda page: page.name)
def test_links_resolve(page):
    assert broken(page) == []


def test_only_broken_links_are_reported(tmp_path):
    page = tmp_path / "page.md"
    page.write_text(
        "# `a.tsv`, ещё\n## Twice\n## Twice\n"
        "[`ok`](#atsv-ещё) [ok](page.md#twice-1) [ok](https://example.org/x) `[code](no.md)`\n"
        "```sh\n# comment\n[code](no.md)\n```\n"
        '[bad](#comment) [bad](page.md#twice-2) ![bad](no.png) <img src="no.svg">\n'
        "[bad]: gone.md\n",
        encoding="utf-8",
    )
    assert broken(page) == ["#comment", "page.md#twice-2", "no.png", "no.svg", "gone.md"]
