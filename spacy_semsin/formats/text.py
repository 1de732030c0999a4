"""Plain text, read a paragraph at a time."""

import re
from collections.abc import Iterable, Iterator
from itertools import chain

from .passage import Passage
from .streams import split_lines

LONG_PARAGRAPH = 50_000  # characters
_VISIBLE = re.compile(r"\S")
_BLANK_LINE = re.compile(r"\n[^\S\n]*+\n")
_CLOSING_LINE = re.compile(r"[.!?…][»\"”)]?[^\S\n]*+\n")
_LAST_RESORTS = [
    re.compile(pattern) for pattern in (r"\w{4}[.!?…]\s+(?=[А-ЯЁ])", r"\n", r"[.!?…;]\s", r"\s")
]


def read_plain(pieces: Iterable[str]) -> Iterator[Passage]:
    """The stretches between blank lines. To bound memory, a long one is cut."""
    held, line = "", 1
    for piece in chain(pieces, ["\n\n"]):
        held += piece
        done = 0
        while True:
            visible = _VISIBLE.search(held, done)
            start = visible.start() if visible else len(held)
            line += held.count("\n", done, start)
            end = _paragraph_end(held, start)
            if end is None:
                break
            yield Passage(line, held[start:end].rstrip())
            line += held.count("\n", start, end)
            done = end
        held = held[start:]


def read_lines(pieces: Iterable[str], name: str) -> Iterator[Passage]:
    """Each line that is not blank is a record."""
    for number, line in split_lines(pieces, name):
        if text := line.strip():
            yield from in_parts(Passage(number, text, opens=True, numbered=True))


def in_parts(record: Passage) -> Iterator[Passage]:
    """A very long record is cut as plain text is."""
    if len(record.text) <= 2 * LONG_PARAGRAPH:
        yield record
        return
    for place, part in enumerate(read_plain([record.text])):
        yield record._replace(text=part.text, opens=not place)


def _paragraph_end(text: str, start: int) -> int | None:
    """None if more text is needed. The answer does not depend on how the text arrives."""
    long, longest = start + LONG_PARAGRAPH, start + 2 * LONG_PARAGRAPH
    if blank := _BLANK_LINE.search(text, start, longest):
        closing = _CLOSING_LINE.search(text, long, blank.start())
        return closing.end() if closing else blank.start()
    if len(text) < longest:
        return None
    cuts = (pattern.search(text, long, longest) for pattern in (_CLOSING_LINE, *_LAST_RESORTS))
    return next((cut.end() for cut in cuts if cut), longest)
