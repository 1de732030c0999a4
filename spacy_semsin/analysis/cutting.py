"""Where to cut a sentence that is too long to parse whole."""

from typing import Final

from ..engine import columns as col
from ..engine.state import State
from ..lexicon.forms import Form
from ..morphology.grammemes import mask

MAX_SENTENCE: Final = 400  # words, without punctuation
MAX_TOKENS: Final = 800
_SHORTEST_REST: Final = 10  # tokens
_OPENING: Final = frozenset("([{«„")
_CLOSING: Final = frozenset(")]}»")
# What a cut after each mark is worth; the other figures are on the same scale.
_MARKS: Final[dict[str, int]] = {
    **dict.fromkeys([".", "!", "?", "…", "..."], 80),
    **{";": 60, ":": 40, ",": 30, "—": 20, "–": 20},
    **dict.fromkeys(_CLOSING, 20),
}
_LINE_BREAK: Final = 15
_BEFORE_CONJUNCTION: Final = 8
_INSIDE_GROUP: Final = -12
_INSIDE_BRACKETS: Final = -35
_STRANDS_A_MARK: Final = -200
_PUNCT: Final = mask("PUNCT")
_CONJUNCTIONS: Final = mask("CCONJ SCONJ")
_LEANS_FORWARD: Final = mask("ADP CCONJ SCONJ PART DET ADJ NUM")


def cut_points(s: State, first: int, last: int) -> list[int]:
    """The words that open the later pieces; each cut lies in the second half of what would fit."""
    cuts: list[int] = []
    while last - first >= MAX_SENTENCE:
        stop = _end_of_room(s, first, last)
        if stop > last:
            break
        first = _best_cut(s, first, min(stop, last + 1 - _SHORTEST_REST))
        cuts.append(first)
    return cuts


def _end_of_room(s: State, first: int, last: int) -> int:
    """The index after the longest piece that may begin at `first`."""
    stop, count = min(first + MAX_TOKENS, last + 1), 0
    for index in range(first, stop):
        if not any([reading.bits & _PUNCT for reading in s.forms[index].readings]):
            count += 1
            if count > MAX_SENTENCE:
                return index
    return stop


def _best_cut(s: State, first: int, stop: int) -> int:
    """Of equally good cuts, the last."""
    best, best_worth, depth = -1, 0, 0
    for index in range(first + 1, stop + 1):
        before = s.forms[index - 1]
        if before.key in _OPENING:
            depth += 1
        elif depth and before.key in _CLOSING:
            depth -= 1
        if 2 * index >= first + stop:
            worth = _worth(before, s.forms[index], s.has_flag(index, col.AFTER_BREAK))
            worth += _INSIDE_BRACKETS if depth else 0
            if best < 0 or worth >= best_worth:
                best, best_worth = index, worth
    return best


def _worth(before: Form, after: Form, breaks: bool) -> int:
    worth = _MARKS.get(before.key, 0)
    if breaks:
        worth += _LINE_BREAK
    if after.readings[0].bits & _CONJUNCTIONS:
        worth += _BEFORE_CONJUNCTION
    if before.readings[0].bits & _LEANS_FORWARD:
        worth += _INSIDE_GROUP
    if before.key in _OPENING or (after.key in _MARKS and not breaks):
        worth += _STRANDS_A_MARK
    return worth
