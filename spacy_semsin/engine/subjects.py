"""The subject matter around a word, and the sense that it points to."""

from typing import Final

from ..lexicon.entries import Sense
from . import columns as col
from .state import State

_WINDOW: Final = 200  # words on each side that show the subject matter
_TELLING: Final = 4  # the least weight that tells: that of one witness in the word's own sentence
_WORDS_PER_POINT: Final = 35  # so many words of the window ask for one point more
_LEAD: Final = 2  # how many times a field must outweigh that of the usual sense
_SHARE: Final = 4  # all fields together may outweigh it only so many times
_EVERY_FIELD: Final = -1
_WITNESSES_SHOWN: Final = 3


def customary_sense(s: State, senses: list[Sense], customs: list[int], word: int) -> int:
    """The sense that the noun usually has in the weightiest of the fields that list it."""
    found, most = 0, _least(s, word) - 1
    for place in range(len(customs)):
        weight = _weight(s, customs[place], word)
        if weight > most:
            found, most = senses[place].number, weight
    return found if found and _stands_out(s, most, word) else 0


def topical_sense(s: State, senses: list[Sense], word: int) -> int:
    """The sense whose class lies in the field that the text speaks of."""
    if len(senses) < 2:
        return 0
    of_class = s.lexicon.contexts.of_class
    found, most, usual = 0, _least(s, word) - 1, of_class[senses[0].number]
    for sense in senses[1:]:
        weight = _weight(s, of_class[sense.number] & ~usual, word)
        if weight > most:
            found, most = sense.number, weight
    if found and most > _LEAD * _weight(s, usual, word) and _stands_out(s, most, word):
        return found
    return 0


def witnesses(s: State, fields: int, word: int) -> str:
    """The nearest words of some fields."""
    found: dict[str, str] = {}
    for distance in range(1, _WINDOW + 1):
        for other in (word - distance, word + distance):
            if 1 <= other <= s.size and _testimony(s, other, fields, word):
                found.setdefault(s.best(other).key, s.forms[other].text)
    return " ".join(list(found.values())[:_WITNESSES_SHOWN])


def _least(s: State, word: int) -> int:
    return _TELLING + (min(word + _WINDOW, s.size) - max(word - _WINDOW, 1)) // _WORDS_PER_POINT


def _stands_out(s: State, weight: int, word: int) -> bool:
    return _SHARE * weight >= _weight(s, _EVERY_FIELD, word)


def _weight(s: State, fields: int, word: int) -> int:
    weight = 0
    if fields:
        first, last = max(word - _WINDOW, 1), min(word + _WINDOW, s.size)
        s.steps += last - first
        for other in range(first, last + 1):
            weight += _testimony(s, other, fields, word)
    return weight


def _testimony(s: State, other: int, fields: int, word: int) -> int:
    """A chosen sense counts only in its own sentence, so that one wrong guess cannot spread."""
    entry = s.entry(s.words[other, col.READINGS])
    points = (1 if entry.faint else 2) if entry.fields & fields else 0
    if s.words[other, col.SENTENCE_FIRST] != s.words[word, col.SENTENCE_FIRST]:
        return points
    if s.words[other, col.SENSE] and not entry.faint:
        points = 2 if s.lexicon.contexts.of_class[s.words[other, col.SENSE]] & fields else 0
    return 0 if other == word else 2 * points
