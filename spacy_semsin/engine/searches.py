"""Walks from a word: along the text, or up and down the tree."""

from typing import Final

from . import columns as col
from . import instructions as op
from . import labels, machine, tables
from .columns import NOWHERE
from .moves import beyond_group, in_sentence
from .state import State
from .tree import subtree_edge

DEFAULT_REACH: Final = 40
MANY: Final = 1_000


def find_all(s: State, frame: int, start: int, result: int, search: int, most: int) -> None:
    """Push the words that a search wants, the nearest first, up to `most` on each side.

    The register `result` holds each word while it is tested.
    """
    if start == NOWHERE:
        return
    direction, first = s.program.searches[search, tables.DIRECTION], s.top
    most = min(most, s.program.searches[search, tables.MOST])
    if direction == op.AFTER or direction == op.BEFORE:
        _walk(s, frame, start, result, search, 1 if direction == op.AFTER else -1, most)
    elif direction == op.NEAR:
        _walk(s, frame, start, result, search, -1, most)
        _walk(s, frame, start, result, search, 1, most)
        _sort_by_distance(s, first, start)
    elif direction == op.AMONG:
        _walk(s, frame, start, result, search, 0, most)
    elif direction == op.UNDER:
        child = s.words[start, col.FIRST_CHILD]
        while child != NOWHERE:
            _try(s, frame, child, result, search)
            child = s.words[child, col.SIBLING]
        _sort_by_distance(s, first, start)
        s.top = min(s.top, first + most)
    elif direction == op.ABOVE:
        _climb(s, frame, s.words[start, col.HEAD], result, search, first, most)
    else:
        left = right = start
        if direction == op.BESIDE:
            left, right = subtree_edge(s, start, -1), subtree_edge(s, start, 1)
        _climb(s, frame, _linked_neighbour(s, left, -1), result, search, first, most)
        _climb(s, frame, _linked_neighbour(s, right, 1), result, search, first, most)
        head = s.words[start, col.HEAD]
        if direction == op.BESIDE and head != NOWHERE and not _is_found(s, first, head):
            _try(s, frame, head, result, search)


def _try(s: State, frame: int, word: int, result: int, search: int) -> bool:
    """Take a word if it is wanted, and say whether the walk may go past it."""
    s.registers[result] = word
    if machine.run(s, s.program.searches[search, tables.WANTED], frame):
        s.push(word)
    barrier = s.program.searches[search, tables.BARRIER]
    return barrier == op.FAILS or not machine.run(s, barrier, frame)


def _walk(s: State, frame: int, start: int, result: int, search: int, side: int, most: int) -> None:
    """To one side of a word, or for side 0 from the beginning of its segment or sentence."""
    scope = s.program.searches[search, tables.SCOPE]
    by_words = s.program.searches[search, tables.BY_WORDS]
    segment = s.words[start, col.SEGMENT]
    low, high = s.words[start, col.SENTENCE_FIRST], s.words[start, col.SENTENCE_LAST]
    if scope == op.IN_SEGMENT:
        low, high = s.words[segment, col.SEGMENT_FIRST], s.words[segment, col.SEGMENT_LAST]
    if side == 0:
        at, side = low, 1
    else:
        at = start + side if by_words else beyond_group(s, start, side)
    if scope == op.IN_TEXT:
        low, high = 1, s.size
    steps, end = s.program.searches[search, tables.REACH], s.top + most
    while low <= at <= high and steps > 0 and s.top < end:
        word = at if by_words else s.words[at, col.GROUP]
        at = at + side if by_words else beyond_group(s, at, side)
        steps -= 1
        s.steps += 1
        if scope != op.IN_SEGMENT or s.words[word, col.SEGMENT] == segment:
            if not _try(s, frame, word, result, search):
                break


def _climb(
    s: State, frame: int, word: int, result: int, search: int, first: int, most: int
) -> None:
    steps, end = s.program.searches[search, tables.REACH], s.top + most
    while word != NOWHERE and steps > 0 and s.top < end:
        if _is_found(s, first, word) or not _try(s, frame, word, result, search):
            break
        word = s.words[word, col.HEAD]
        steps -= 1


def _is_found(s: State, first: int, word: int) -> bool:
    s.steps += s.top - first
    for place in range(first, s.top):
        if s.stack[place] == word:
            return True
    return False


def _linked_neighbour(s: State, start: int, side: int) -> int:
    """The nearest word on one side that is in the tree, other than as punctuation."""
    for steps in range(1, DEFAULT_REACH + 1):
        word = in_sentence(s, start, start + steps * side)
        label = s.words[word, col.LABEL]
        if word == NOWHERE or s.words[word, col.FIRST_CHILD] != NOWHERE:
            return word
        if label != labels.FREE and label != labels.PUNCT:
            return word
    return NOWHERE


def _sort_by_distance(s: State, first: int, origin: int) -> None:
    """An insertion sort, which keeps ties in their order."""
    for end in range(first + 1, s.top):
        word, place = s.stack[end], end
        while place > first and abs(s.stack[place - 1] - origin) > abs(word - origin):
            s.stack[place] = s.stack[place - 1]
            place -= 1
        s.stack[place] = word
        s.steps += end - place
