"""Amounts and ranges, with their units."""

from collections.abc import Sequence
from fractions import Fraction
from typing import NamedTuple

from .numbers import number_at, plain
from .words import Value, Vocabulary, Word


class Unit(NamedTuple):
    code: str
    note: str
    end: int

    @property
    def part(self) -> Fraction:
        """Of its currency, for a coin."""
        return Fraction(self.note) if self.note[:1].isdigit() else Fraction(1)


class Amount(NamedTuple):
    value: Fraction | None
    scale: int
    unit: Unit | None
    end: int


def quantity(known: Vocabulary, words: Sequence[Word]) -> Value:
    low = _amount(known, words, int(known.is_("from", words, 0)))
    high = _amount(known, words, low.end + 1) if known.is_("to", words, low.end) else None
    unit = high and high.unit or low.unit
    value: Value = {}
    if high is None:
        if low.value is not None:
            value["amount"] = plain(low.value)
    elif low.unit and high.unit and low.unit.code != high.unit.code:
        return {}
    elif low.value is not None and high.value is not None:
        start = low.value
        if low.unit is None and high.unit is not None:
            start *= high.unit.part
        if low.scale == 1 and _shares_scale(low, high):
            start *= high.scale
        value["min"], value["max"] = map(plain, sorted([start, high.value]))
    if unit is not None:
        value["unit"] = unit.code
        key, _, item = unit.note.partition("=")
        if item:
            value[key] = item
    return value


def _shares_scale(low: Amount, high: Amount) -> bool:
    """As in «от 2 до 3 млн», and not «от 500 до 3 тыс.» or «от 2 рублей до 3 млн рублей»."""
    if low.value is None or high.value is None or (low.unit and low.unit.end == low.end):
        return False
    return abs(low.value) * high.scale <= abs(high.value)


def _amount(known: Vocabulary, words: Sequence[Word], place: int) -> Amount:
    unit = None
    if place + 1 < len(words) and words[place + 1].text[0].isdigit():
        if number_at(known, words, place) is None and (unit := unit_at(known, words, place)):
            place = unit.end
    number = number_at(known, words, place)
    if number is None:
        return _without_number(known, words, place)
    value: Fraction | None
    value, scale, place = number.value, number.scale, number.end
    repeated, place = _in_brackets(known, words, place)
    if repeated and (later := known.numerals.at(words, place)) and later.term.note == "scale":
        scale, place = int(later.term.meaning), later.end
        value, repeated = value * scale, None
    if unit is None and place + 1 < len(words) and (thousand := _thousand(known, words, place)):
        value, scale, place = value * thousand, thousand, place + 1
    if unit is None and not known.is_("to", words, place):
        unit = unit_at(known, words, place) or unit_at(known, words, place + 1)
        place = unit.end if unit else place
    if repeated is None:
        repeated, place = _in_brackets(known, words, place)
    if unit is not None:
        value *= unit.part
        coins = number_at(known, words, place)
        if coins and (coin := unit_at(known, words, _in_brackets(known, words, coins.end)[1])):
            if coin.part < unit.part:
                value, place = value + coins.value * coin.part, coin.end
    if repeated is not None:
        unit = unit or repeated.unit
        if repeated.value is not None and int(repeated.value) not in (int(value), number.value):
            value = None  # the figures and the words disagree
    return Amount(value, scale, unit, place)


def _thousand(known: Vocabulary, words: Sequence[Word], place: int) -> int:
    """The scale of a word that is one only before a currency, as in «т. р.»; or 0."""
    found = known.numerals.at(words, place)
    unit = unit_at(known, words, place + 1)
    before_money = unit is not None and len(unit.code) == 3 and unit.code.isupper()
    return int(found.term.meaning) if found and found.term.note == "price" and before_money else 0


def _in_brackets(known: Vocabulary, words: Sequence[Word], place: int) -> tuple[Amount | None, int]:
    """The amount that is repeated in words, and the place after it."""
    texts = [word.text for word in words[place:]]
    if texts[:1] != ["("] or ")" not in texts:
        return None, place
    end = place + texts.index(")")
    return _amount(known, words[place + 1 : end], 0), end + 1


def _without_number(known: Vocabulary, words: Sequence[Word], place: int) -> Amount:
    """«Полгода» is half of a unit. Of an amount that cannot be read, the unit is still known."""
    if place < len(words):
        text = words[place].text
        for size in range(min(len(text), 6) - 1, 1, -1):
            half = known.numerals.at(known.words(text[:size]), 0)
            rest = known.words(text[size:].lstrip("-"))
            if half and half.term.note == "prefix" and (unit := unit_at(known, rest, 0)):
                return Amount(Fraction(half.term.meaning), 1, unit, place + 1)
    return Amount(None, 1, unit_at(known, words, place + 1), len(words))


def unit_at(known: Vocabulary, words: Sequence[Word], place: int) -> Unit | None:
    """A unit, with those that divide or multiply it. None if one of them has no code."""
    found = known.units.at(words, place)
    if found is None:
        return None
    code, end = found.term.meaning, found.end
    while True:
        end += end < len(words) and words[end].text == "."
        joiner = known.connectives.at(words, end, "per", "times")
        if joiner is None:
            return Unit(code, found.term.note, end)
        other = known.units.at(words, joiner.end)
        if other is None:
            return None
        code += ("/" if joiner.term.meaning == "per" else ".") + other.term.meaning
        end = other.end
