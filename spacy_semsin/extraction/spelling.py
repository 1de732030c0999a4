"""Compares names by their letters."""

from collections.abc import Sequence
from typing import NamedTuple

_STEM = 4  # letters that two forms of an unknown name share at least
_ENDING = 2  # and that each may have beyond those


class NameWord(NamedTuple):
    """`keys` are its form and lemmas, folded."""

    form: str
    keys: frozenset[str]
    unknown: bool
    minor: bool  # a function word or a mark


def is_part_of_name(part: Sequence[NameWord], whole: Sequence[NameWord]) -> bool:
    """An initial stands for a word, but initials alone are no name."""
    full = [word for word in part if len(word.form.rstrip(".")) > 1]
    initials = [word.form[0] for word in part if word not in full]
    if not full or not all(any(_same(word, other) for other in whole) for word in full):
        return False
    rest = [other.form[0] for other in whole if not any(_same(word, other) for word in full)]
    return not initials or initials[0] in rest


def _same(one: NameWord, other: NameWord) -> bool:
    if not one.keys.isdisjoint(other.keys):
        return True
    if "-" in one.form and "-" in other.form:  # both halves may decline
        stems = [[half[:_STEM] for half in word.form.split("-")] for word in (one, other)]
        return stems[0] == stems[1] and not any(map(str.isdigit, one.form + other.form))
    stem = max(_STEM, max(len(one.form), len(other.form)) - _ENDING)
    return one.unknown and other.unknown and one.form[:stem] == other.form[:stem]


def abbreviates(short: str, words: Sequence[NameWord], initials: bool, fewest: int) -> bool:
    """Whether the beginnings of `fewest` words or more spell it. Minor ones may be left out.

    With `initials` each word gives one letter, and a compound may give a second one.
    """

    def spells(rest: str, place: int, used: int) -> bool:
        if not rest:
            return used > 1 and place >= fewest
        if place == len(words):
            return False
        word = words[place]
        if word.minor and used and spells(rest, place + 1, used):
            return True
        if initials:
            compound = len(rest) > 1 and len(word.form) > 9 and rest[1] in word.form[3:-4]
            sizes = [1, 2][: 1 + compound] if word.form[0] == rest[0] else []
        else:
            fitting = range(3, len(rest) + 1)
            sizes = [n for n in fitting if any(key.startswith(rest[:n]) for key in word.keys)]
        return any(spells(rest[size:], place + 1, used + 1) for size in sizes)

    return spells(short, 0, 0)
