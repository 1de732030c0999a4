"""Groups, segments, enclosures and marks."""

from typing import Final

from ..native.codes import bit
from . import columns as col
from .columns import NOWHERE
from .state import State

_MARK_BITS: Final = 63


def join_groups(s: State, head: int, word: int) -> None:
    """Stretch the group of `head` over the group of `word` and all between them."""
    owner, other = s.words[head, col.GROUP], s.words[word, col.GROUP]
    own_first, own_last = s.words[owner, col.GROUP_FIRST], s.words[owner, col.GROUP_LAST]
    first = min(own_first, s.words[other, col.GROUP_FIRST])
    last = max(own_last, s.words[other, col.GROUP_LAST])
    _take_in(s, owner, first, own_first - 1)
    _take_in(s, owner, own_last + 1, last)
    s.words[owner, col.GROUP_FIRST], s.words[owner, col.GROUP_LAST] = first, last


def _take_in(s: State, owner: int, first: int, last: int) -> None:
    for word in range(first, last + 1):
        s.words[word, col.GROUP] = owner
        s.words[word, col.FLAGS] |= col.GROUPED
        s.steps += 1


def start_segment(s: State, first: int, last: int) -> None:
    """Make a run of words a segment with no type and no centre."""
    for word in range(first, last + 1):
        s.words[word, col.SEGMENT] = first
    s.words[first, col.SEGMENT_FIRST], s.words[first, col.SEGMENT_LAST] = first, last
    s.words[first, col.SEGMENT_TYPE] = s.words[first, col.CENTRE] = 0
    s.words[first, col.FLAGS] |= col.SEGMENT_START
    s.words[last, col.FLAGS] |= col.SEGMENT_END
    s.steps += last - first


def split_segment(s: State, first: int) -> None:
    """A new segment takes the rest of the part that a word lies in."""
    if s.has_flag(first, col.SEGMENT_START):
        return
    old, last = s.words[first, col.SEGMENT], first
    while not s.has_flag(last, col.SEGMENT_END):
        last += 1
    start_segment(s, first, last)
    s.words[first - 1, col.FLAGS] |= col.SEGMENT_END
    if s.words[old, col.SEGMENT_LAST] == last:
        s.words[old, col.SEGMENT_LAST] = first - 1
    centre = s.words[old, col.CENTRE]
    if first <= centre <= last:
        s.words[first, col.CENTRE], s.words[old, col.CENTRE] = centre, NOWHERE


def join_segments(s: State, whole: int, other: int) -> None:
    first, last = s.words[other, col.SEGMENT_FIRST], s.words[other, col.SEGMENT_LAST]
    for word in range(first, last + 1):
        if s.words[word, col.SEGMENT] == other:
            s.words[word, col.SEGMENT] = whole
    s.words[whole, col.SEGMENT_FIRST] = min(s.words[whole, col.SEGMENT_FIRST], first)
    s.words[whole, col.SEGMENT_LAST] = max(s.words[whole, col.SEGMENT_LAST], last)
    s.words[whole, col.CENTRE] = s.words[whole, col.CENTRE] or s.words[other, col.CENTRE]
    s.steps += last - first


def enclose(s: State, first: int, last: int) -> None:
    """The words after an opening mark, up to the closing one, learn of it. Inner pairs go first."""
    for word in range(first + 1, last + 1):
        if s.words[word, col.OPENER] == NOWHERE:
            s.words[word, col.OPENER] = first
    s.steps += last - first


def mark_bit(mark: int) -> int:
    return bit(mark % _MARK_BITS)


def has_mark(s: State, word: int, mark: int) -> bool:
    if not s.words[word, col.MARK_BITS] & mark_bit(mark):
        return False
    cell = s.words[word, col.MARKS]
    while cell and s.cells[cell, col.ITEM] != mark:
        cell = s.cells[cell, col.NEXT]
    return cell != 0


def add_mark(s: State, word: int, mark: int) -> None:
    s.words[word, col.LAST_MARK] = mark
    if not has_mark(s, word, mark):
        s.words[word, col.MARKS] = s.new_cell(mark, s.words[word, col.MARKS])
        s.words[word, col.MARK_BITS] |= mark_bit(mark)
