"""Joins the paragraphs of a document, so that a chain can run from one into the next."""

import os
from bisect import bisect_right
from collections.abc import Iterable, Iterator
from typing import NamedTuple

from ..corpus.inputs import Input
from ..corpus.progress import one_line
from ..formats.passage import Passage

LONGEST = 50_000  # characters that are parsed as one text


class Stretch(NamedTuple):
    """Passages in a row, with the offset of each in their joint text."""

    file: str
    passages: list[Passage]
    offsets: list[int]

    def joined(self, number: int) -> Passage:
        text = "\n\n".join(passage.text for passage in self.passages)
        return self.passages[0]._replace(text=text, number=number)

    def origin(self, offset: int) -> tuple[str, str]:
        passage = self.passages[bisect_right(self.offsets, offset) - 1]
        return self.file, one_line(":".join(filter(None, [passage.sheet, _place(passage)])))


def _place(passage: Passage) -> str:
    return passage.id if passage.id and not passage.sentences else str(passage.line)


def _stands_alone(passage: Passage) -> bool:
    return bool(passage.sentences or passage.id or passage.numbered)


def stretches(source: Input, passages: Iterable[Passage]) -> Iterator[Stretch]:
    """A record, a row or a sentence of CoNLL-U is a document of its own."""
    file = one_line(os.fsencode(source.label.as_posix()).decode(errors="backslashreplace"))
    stretch, size = Stretch(file, [], []), 0
    for passage in passages:
        if stretch.passages and (
            size + passage.size > LONGEST
            or passage.opens
            or any(map(_stands_alone, (passage, stretch.passages[-1])))
        ):
            yield stretch
            stretch, size = Stretch(file, [], []), 0
        stretch.passages.append(passage)
        stretch.offsets.append(size)
        size += len(passage.text) + 2
    if stretch.passages:
        yield stretch
