"""Markdown as input: the text without its marks, pictures, addresses and code."""

import re
from collections.abc import Iterator
from typing import Any

from .fields import is_russian
from .markup import read_html
from .passage import Passage
from .text import read_plain

_FRONT_MATTER = re.compile(
    r"\A(---|\+\+\+) *\n[\w-]+ *[:=].*?\n(?:\1|\.\.\.) *(?=\n|\Z)", re.DOTALL
)
_FOOTNOTE_MARK = re.compile(r"^\[\^[^\]\s]{1,40}\]: *|\[\^[^\]\s]{1,40}\]", re.MULTILINE)
_CHECKBOX = re.compile(r"\A\[[ xX]\] ")
_HTML_BREAK = re.compile(r"<br\b", re.IGNORECASE)


def read_markdown(text: str, name: str) -> Iterator[Passage]:
    from markdown_it import MarkdownIt

    parser = MarkdownIt("commonmark", {"maxNesting": 100}).enable(["table", "strikethrough"])
    text = _FRONT_MATTER.sub(lambda match: "\n" * match[0].count("\n"), text)
    line = 1
    for token in parser.parse(_FOOTNOTE_MARK.sub("", text)):
        line = token.map[0] + 1 if token.map else line
        own = ""
        if token.type == "html_block":
            yield from read_html(token.content, name, line, whole=False)
        elif token.type == "inline":
            own = _CHECKBOX.sub("", "".join(map(_shown, token.children or ())))
        elif token.type == "code_block" and _is_prose(token.content):
            own = token.content
        for passage in read_plain([own]):
            yield passage._replace(line=line + passage.line - 1)


def _shown(token: Any) -> str:
    if token.type in ("softbreak", "hardbreak"):
        return "\n"
    if token.type == "html_inline":
        return "\n" if _HTML_BREAK.match(token.content) else ""
    return str(token.content) if token.type in ("text", "code_inline") else ""


def _is_prose(text: str) -> bool:
    """Markdown takes a paragraph with an indented first line for code."""
    words = text.split()
    return 2 * sum(map(is_russian, words)) > len(words)
