"""Terms, from the marks that the rules left on a tree."""

from collections.abc import Iterator, Sequence

from .marks import Mark


def terms(heads: Sequence[int], marks: Sequence[int]) -> Iterator[tuple[int, int]]:
    """The first and last word of each, in order: a head with the unbroken run of its parts."""
    for head, mark in enumerate(marks):
        if mark & Mark.TERM_HEAD:
            first = last = head
            while first and _is_part(heads, marks, first - 1, head):
                first -= 1
            while last + 1 < len(marks) and _is_part(heads, marks, last + 1, head):
                last += 1
            yield first, last


def _is_part(heads: Sequence[int], marks: Sequence[int], word: int, head: int) -> bool:
    while word >= 0 and word != head and marks[word] & Mark.TERM_PART:
        word = heads[word]
    return word == head
