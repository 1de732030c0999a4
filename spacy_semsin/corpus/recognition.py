"""Tells the format of an input, by its name or its beginning."""

import re
from pathlib import PurePath

from ..formats.delimited import has_header
from ..sources.decoding import evident_encoding
from ..sources.errors import SourceError
from .settings import InputFormat, plain_name

_SUFFIXES = {
    InputFormat.JSONL: (".jsonl", ".ndjson"),
    InputFormat.CONLLU: (".conllu", ".conll"),
    InputFormat.JSON: (".json",),
    InputFormat.CSV: (".csv",),
    InputFormat.TSV: (".tsv", ".tab"),
    InputFormat.HTML: (".html", ".htm", ".xhtml", ".shtml"),
    InputFormat.MARKDOWN: (".md", ".markdown"),
    InputFormat.FB2: (".fb2",),
}
_UNREAD = {
    "XML": (".xml", ".fodt", ".tmx", ".xliff", ".rss"),
    "YAML": (".yaml", ".yml"),
    "TeX": (".tex",),
    "a web archive or an e-mail": (".mht", ".mhtml", ".eml", ".mbox"),
    "subtitles": (".srt", ".vtt"),
    "a notebook": (".ipynb",),
}
_PROLOGUE = r"\s*+(?:(?:<\?.*?\?>|<!--.*?-->)\s*+)*+"
_BOOK = re.compile(_PROLOGUE + "<FictionBook", re.IGNORECASE | re.DOTALL)
_PAGE = re.compile(_PROLOGUE + r"<(?:!doctype\s+html|html|head|body)\b", re.IGNORECASE | re.DOTALL)
_FRAGMENT = re.compile(r"\s*<(?:p|div|h[1-6]|table|ul|ol|article|section|meta)[\s>]", re.IGNORECASE)
_DECLARED = re.compile(r"""<[^<>]*(?:encoding|charset)\s*=\s*["']?([\w-]+)""", re.IGNORECASE)
FIRST_ROW = re.compile(r"^[^\S\n]*+[^#\s].*+\n", re.MULTILINE)
_CONLLU_ROW = re.compile(r"1(?:-\d+)?(?:\t[^\t]*+){9}")
_STRING = r'"(?:[^"\\]|\\.)*+"'
_JSON_ROW = re.compile(rf"\s*\{{\s*{_STRING}\s*:")
_JSON = re.compile(
    rf'\s*(?:\[\s*(?:\{{\s*{_STRING}\s*:|{_STRING}\s*,\s*")|\{{ *\n\s*{_STRING}\s*:)'
)
OPENS_JSON = re.compile(r"\s*(?:\[\s*\{?|\{)\s*\Z|\s*\[\s*\".*\s*\Z")  # more lines will tell


def rough_text(head: bytes) -> str:
    """Enough to read tags by, whatever the encoding."""
    return head.decode(evident_encoding(head) or "latin-1", "replace").lstrip("\ufeff")


def declared_encoding(data: bytes) -> str | None:
    found = _DECLARED.search(rough_text(data[:4096]))
    return found[1] if found else None


def named_format(path: PurePath, name: str, head: str) -> InputFormat | None:
    """By the suffix, or by the first tag. Raises SourceError for a format that we do not read."""
    own = plain_name(path)
    for form, suffixes in _SUFFIXES.items():
        if own.endswith(suffixes):
            return form
    if _BOOK.match(head):
        return InputFormat.FB2
    if _PAGE.match(head) or (_FRAGMENT.match(head) and not own.endswith(".txt")):
        return InputFormat.HTML
    for kind, suffixes in _UNREAD.items():
        if own.endswith(suffixes) or (kind == "XML" and head.lstrip().startswith("<?xml")):
            advice = "save it as plain text, or give --input-format text to parse it as it is"
            raise SourceError(name, 0, 0, f"{kind}, which is not read; {advice}")
    return None


def evident_format(path: PurePath, head: str, field: str | None) -> InputFormat:
    """By the first lines. A `field` promises records, except in a `.txt` file."""
    row = FIRST_ROW.search(head + "\n")
    if row and _CONLLU_ROW.match(row[0]):
        return InputFormat.CONLLU
    if _JSON.match(head):
        return InputFormat.JSON
    if _JSON_ROW.match(head):
        return InputFormat.JSONL
    if row and has_header(row[0].rstrip("\n"), field):
        return InputFormat.CSV
    if field and not plain_name(path).endswith(".txt"):
        by_start = {"{": InputFormat.JSONL, "[": InputFormat.JSON}
        return by_start.get(head.lstrip()[:1], InputFormat.CSV)
    return InputFormat.TEXT


def holds_array(head: str) -> bool:
    """People name such a file `.jsonl` too."""
    return _JSON.match(head) is not None
