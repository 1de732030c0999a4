"""Plain text, read a paragraph at a time."""

import re
from collections.abc import Iterable, Iterator
from itertools import chain

from .passage import Passage
from .streams import decode_stream

LONG_PARAGRAPH = 50_000  # characters
_VISIBLE = re.compile(r"\S")
_BLANK_LINE = re.compile(r"\n[^\S\n]*+\n")
_CLOSING_LINE = re.compile(r"[.!?…][»\"”)]?[^\S\n]*+\n")
_LAST_RESORTS = [
    re.compile(pattern) for pattern in (r"\w{4}[.!?…]\s+(?=[А-ЯЁ])", r"\n", r"[.!?…;]\s", r"\s")
]


def read_paragraphs(lines: Iterable[bytes], name: str) -> Iterator[str]:
    """The paragraphs of a text that is already in memory."""
    return (passage.text for passage in read_plain(decode_stream([b"".join(lines)], name)))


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
