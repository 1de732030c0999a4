"""Noun chunks, from the marks that the rules left on a tree."""

from collections.abc import Callable, Iterator, Sequence

from .marks import Mark

_QUOTES = frozenset('«»„“”"‹›')


def chunks(
    heads: Sequence[int], marks: Sequence[int], text: Callable[[int], str]
) -> Iterator[tuple[int, int]]:
    """The first and last word of each chunk, in order. A chunk inside another is left out.

    `heads` has -1 for a root, and `text` gives the spelling of a word.
    """
    extents: dict[int, tuple[int, int]] = {}
    for word, mark in enumerate(marks):
        if mark & (Mark.CHUNK_HEAD | Mark.CHUNK_PART):
            head = word
            while marks[head] & Mark.CHUNK_PART and heads[head] >= 0:
                head = heads[head]
            if marks[head] & Mark.CHUNK_HEAD and _reaches(heads, head, word):
                extents[head] = (extents.get(head, (word,))[0], word)
    covered = -1
    widened = [_with_quotes(heads, head, *extent, text) for head, extent in extents.items()]
    for first, last in sorted(widened, key=lambda extent: (extent[0], -extent[1])):
        if first > covered:
            covered = last
            yield first, last


def _is_under(heads: Sequence[int], head: int, word: int) -> bool:
    while word >= 0 and word != head:
        word = heads[word]
    return word == head


def _reaches(heads: Sequence[int], head: int, part: int) -> bool:
    """Whether only the head's own words stand between it and a part."""
    between = range(min(head, part) + 1, max(head, part))
    return all(_is_under(heads, head, word) for word in between)


def _with_quotes(
    heads: Sequence[int], head: int, first: int, last: int, text: Callable[[int], str]
) -> tuple[int, int]:
    """Take in the other mark of a pair of quotes that the chunk cuts."""
    inside = [word for word in range(first + 1, last) if text(word) in _QUOTES]
    if len(inside) % 2 == 0:
        return first, last
    if inside[0] < head and first and text(first - 1) in _QUOTES and text(inside[0]) != "«":
        return first - 1, last
    for word in range(last + 1, len(heads)):
        if text(word) in _QUOTES:
            return first, word
        if not _is_under(heads, head, word):
            break
    return first, last
