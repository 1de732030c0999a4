"""Files of CoNLL-U or plain text, as passages to parse."""

import re
from collections.abc import Iterator
from pathlib import Path
from typing import NamedTuple

from ..formats.text import read_paragraphs
from ..sources.decoding import read_text
from ..sources.errors import SourceError
from .gold import GoldSentence, read_gold

_CONLLU_START = re.compile(r"(?:[ \t]*+(?:#.*+)?\n)*+1(?:-\d+)?(?:\t[^\t\n]*+){9}")


class Passage(NamedTuple):
    """A paragraph of plain text, or a gold sentence."""

    file: str
    line: int
    text: str
    gold: GoldSentence | None = None


def read_treebank(path: Path) -> list[GoldSentence]:
    return _sentences(read_text(path), str(path))


def read_corpus(path: Path) -> list[Passage]:
    """A file is CoNLL-U if its suffix or its first row says so. Raises SourceError."""
    text, name = read_text(path), str(path)
    if path.suffix.lower() == ".conllu" or _CONLLU_START.match(text):
        return [Passage(name, gold.line, gold.text, gold) for gold in _sentences(text, name)]
    if not text.strip():
        raise SourceError(name, 0, 0, "no text")
    return list(_paragraphs(text, name))


def _sentences(text: str, name: str) -> list[GoldSentence]:
    sentences = list(read_gold(text.split("\n"), name))
    if not sentences:
        raise SourceError(name, 0, 0, "no CoNLL-U sentences")
    return sentences


def _paragraphs(text: str, name: str) -> Iterator[Passage]:
    line, start, end = 1, 0, 0
    for paragraph in read_paragraphs(text.encode().splitlines(keepends=True), name):
        previous, start = start, text.index(paragraph, end)
        line += text.count("\n", previous, start)
        end = start + len(paragraph)
        yield Passage(name, line, paragraph)
