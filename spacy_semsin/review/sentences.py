"""Parsed sentences, read back from the CoNLL-U that `semsin parse` would write."""

import re
from collections.abc import Iterator
from typing import NamedTuple

_CONFIDENCE = re.compile(r"Confidence=([\d.]+)")
_DOCUMENT = "# newdoc id = "


class Row(NamedTuple):
    """`head` counts from 0, and is -1 for the root. `confidence` is 0 if the link is not rated."""

    form: str
    lemma: str
    pos: str
    tag: str
    features: str
    head: int
    label: str
    confidence: float
    spaced: bool


class Sentence(NamedTuple):
    text: str
    source: str  # the name of its document
    rows: list[Row]


def read_sentences(conllu: str) -> Iterator[Sentence]:
    """Of one document."""
    source = conllu.partition("\n")[0].removeprefix(_DOCUMENT)
    for block in conllu.split("\n\n"):
        if rows := [_row(line) for line in block.split("\n") if line[:1].isdigit()]:
            text = "".join([row.form + " " * row.spaced for row in rows]).rstrip()
            yield Sentence(text, source, rows)


def _row(line: str) -> Row:
    _, form, lemma, pos, tag, features, head, label, _, misc = line.split("\t")
    rated, spaced = _CONFIDENCE.match(misc), "SpaceAfter=No" not in misc.split("|")
    confidence = float(rated[1]) if rated else 0.0
    return Row(form, lemma, pos, tag, features, int(head) - 1, label, confidence, spaced)
