"""Numbers in figures and in words, in any case."""

import re
from collections.abc import Sequence
from fractions import Fraction
from typing import NamedTuple

from .words import Vocabulary, Word

_PLAIN = re.compile(r"(\d{1,30})(?:[.,](\d{1,30}))?(?:-?[а-яё]{1,3})?")
_GROUPED = re.compile(r"[1-9]\d{0,2}([.,_])\d{3}(?:\1\d{3}){0,9}(?:(?!\1)[.,](\d{1,30}))?")
_TRIPLE = re.compile(r"\d{3}(?:[.,]\d+)?")
_COMMON_FRACTION = re.compile(r"([1-9]\d?)/([1-9]\d?)")
_MOST_WORDS = 40


class Number(NamedTuple):
    value: Fraction
    end: int  # the place after its last word
    scale: int = 1  # of its last word: 1000 for «5 тыс.»
    ordinal: bool = False


def plain(value: Fraction) -> int | float:
    return int(value) if value.denominator == 1 else float(value)


def _figures(words: Sequence[Word], place: int) -> Number | None:
    text, end = words[place].text, place + 1
    if text.isdecimal() and len(text) <= 3:
        while end < len(words) and text.isdecimal() and _TRIPLE.fullmatch(words[end].text):
            text, end = text + words[end].text, end + 1
    if found := _PLAIN.fullmatch(text):
        return Number(Fraction(f"{found[1]}.{found[2] or 0}"), end)
    if found := _GROUPED.fullmatch(text):
        whole = text[: found.start(2) - 1] if found[2] else text
        return Number(Fraction(f"{whole.replace(found[1], '')}.{found[2] or 0}"), end)
    if (found := _COMMON_FRACTION.fullmatch(text)) and int(found[1]) < int(found[2]) <= 32:
        return Number(Fraction(text), end)
    return None


def _room(value: Fraction) -> int:
    """What may follow a number word is less than this: 100 after «двести», 10 after «сорок»."""
    return 100 if value >= 100 else 10 if value >= 20 else 0


def number_at(known: Vocabulary, words: Sequence[Word], place: int) -> Number | None:
    """The longest number that begins at a word, with its sign and its scale."""
    sign = known.numerals.at(words, place)
    if sign and sign.term.note == "sign":
        number = _unsigned(known, words, sign.end)
        return number and number._replace(value=number.value * int(sign.term.meaning))
    return _unsigned(known, words, place)


def _unsigned(known: Vocabulary, words: Sequence[Word], place: int) -> Number | None:
    done = group = Fraction(0)  # the thousands and more that are complete, and the rest
    room, scale, last_scale, ordinal, end = 1000, 1, 0, False, place
    while end < min(len(words), place + _MOST_WORDS) and not ordinal:
        if words[end].text == "." and scale > 1:
            end += 1
            continue
        if words[end].text[0].isdigit():
            figures = _figures(words, end) if room == 1000 else None
            if figures is None or (last_scale and figures.value >= 1000):
                break
            group, room, scale, end = figures.value, 0, 1, figures.end
            continue
        found = known.numerals.at(words, end)
        if found is None or found.term.note in ("sign", "prefix", "price"):
            break
        value, kind = Fraction(found.term.meaning), found.term.note
        if kind == "scale":
            if last_scale and value >= last_scale:
                break
            done, group = done + (group if room < 1000 else 1) * value, Fraction(0)
            room, scale, last_scale = 1000, int(value), int(value)
        elif kind == "half":
            group, room = group + value * scale, 0
        elif kind == "point":
            tenths = _decimals(known, words, found.end)
            if tenths is None:
                break
            group, room, end = group + tenths.value, 0, tenths.end
            continue
        elif value < room or end == place:
            group, room, scale, ordinal = group + value, _room(value), 1, kind == "ordinal"
        else:
            break
        end = found.end
    return Number(done + group, end, scale, ordinal) if end > place else None


def _decimals(known: Vocabulary, words: Sequence[Word], place: int) -> Number | None:
    """«Двадцать пять сотых»."""
    for end in range(place + 1, min(len(words), place + 4)):
        found = known.numerals.at(words, end, "10", "100", "1000")
        if found and found.term.note == "ordinal":
            above = _unsigned(known, words[place:end], 0)
            return above and Number(above.value / int(found.term.meaning), found.end)
    return None
