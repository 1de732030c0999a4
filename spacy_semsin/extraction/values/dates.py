"""Dates in ISO 8601, to the precision that the text states."""

import re
from collections.abc import Sequence
from dataclasses import dataclass, replace
from datetime import date
from itertools import pairwise

from .numbers import number_at
from .words import Value, Vocabulary, Word

_FIGURES = re.compile(r"(\d{1,4})([./-])(\d{1,4})(?:\2(\d{1,4}))?(?:T(\d\d:\d\d(?::\d\d)?Z?))?")
_DECADE = re.compile(r"\d+0-?[ыи]?(?:е|х|ми|м)")
_ROMAN = {"I": 1, "І": 1, "V": 5, "X": 10, "Х": 10, "L": 50, "C": 100, "D": 500, "M": 1000}
_LEAP_YEAR = 2000


@dataclass
class Point:
    """What one end of a period states. `loose` is a number whose role the other end gives."""

    year: int | None = None
    month: int | None = None
    day: int | None = None
    loose: int | None = None
    role: str = ""  # of the first number: day, year, period or years
    size: int = 1  # in months if there is a month, and otherwise in years
    time: str = ""


def date_value(known: Vocabulary, words: Sequence[Word]) -> Value:
    if any(known.calendar.at(words, place, "before-era") for place in range(len(words))):
        return {}
    ends = [_point(known, side) for side in sides(known, words)]
    if None in ends or len(ends) > 2:
        return {}
    first, last = ends[0], ends[-1]
    assert first is not None and last is not None
    if len(ends) == 2:
        first, last = _completed(first, last)
    start, end = _iso(first), _iso(_last_part(last))
    if start is None or end is None:
        return {}
    if start[0] != "-" != end[0] and start[: len(end)] > end:
        return {}
    value: Value = {"date": start if start == end else f"{start}/{end}"}
    return {**value, "time": first.time} if first.time else value


def sides(known: Vocabulary, words: Sequence[Word]) -> list[list[Word]]:
    """The words on each side of «по», «до» or a dash."""
    found: list[list[Word]] = [[]]
    for place in range(int(known.is_("from", words, 0)), len(words)):
        if known.is_("to", words, place):
            found.append([])
        else:
            found[-1].append(words[place])
    return found


def _roman(text: str) -> int:
    digits = [_ROMAN[letter] for letter in text]
    return sum(-one if one < two else one for one, two in pairwise([*digits, 0]))


def _point(known: Vocabulary, words: Sequence[Word]) -> Point | None:
    point, place, decade = Point(), 0, False
    while place < len(words):
        text = words[place].text
        if figures := _FIGURES.fullmatch(text):
            return _in_figures(figures)
        if not text.strip("".join(_ROMAN)):
            point.loose, place = _roman(text), place + 1
        elif text[0].isalnum() and (number := number_at(known, words, place)):
            if number.value.denominator != 1 or point.loose is not None:
                return None
            point.loose, place = int(number.value), number.end
            decade = _is_decade(words[place - 1], point.loose)
        else:
            if found := known.calendar.at(words, place):
                _take(point, found.term.meaning, int(found.term.note or 0), decade)
            place = found.end if found else place + 1
    if point.loose is not None and (point.loose > 999 or decade):
        _take(point, "year", 0, decade)
    return point


def _is_decade(word: Word, year: int) -> bool:
    """A round year in the plural."""
    plural = _DECADE.fullmatch(word.text) or word.text.endswith(("ые", "ых", "ыми"))
    return year % 10 == 0 and bool(plural) and year > 31 and not word.text.endswith("м")


def _take(point: Point, role: str, size: int, decade: bool) -> None:
    """Give the loose number the role that the word after it names."""
    number, point.loose = point.loose, None
    if role == "month":
        point.month, point.day, role = size, number, "day"
    elif number is None:
        return
    elif role == "day":
        point.day = number
    elif role == "year" and number > 99:
        point.year, point.size = number, 10 if decade else point.size
    elif role == "year" and not point.role:
        point.loose = None if decade else number  # «2017–18 гг.»
    elif role == "period":
        point.month, point.size = (number - 1) * size + 1, size
    elif role == "years":
        point.year, point.size = (number - 1) * size + 1, size
    if number is not None:
        point.role = point.role or role


def _in_figures(figures: re.Match[str]) -> Point:
    first, mark, second, third, time = figures.groups()
    one, two = int(first), int(second)
    if third is None:
        if len(first) < 4:
            return Point(two, one) if len(second) == 4 else Point(None, two, one)
        last = two if len(second) == 4 else one // 100 * 100 + two
        return Point(one, size=last - one + 1) if mark == "/" and last > one else Point(one, two)
    if len(first) == 4:
        return Point(one, two, int(third), role="day", time=time or "")
    day, month = (two, one) if mark == "/" and two > 12 else (one, two)
    return Point(int(third) if len(third) == 4 else None, month, day, role="day")


def _completed(first: Point, last: Point) -> tuple[Point, Point]:
    """The start of a period takes from its end what it does not state."""
    if last.loose is not None and first.year is not None and first.month is None:
        last = Point(first.year // 100 * 100 + last.loose)
    if first.loose is not None:
        _take(first, "month" if last.role == "day" else last.role, _size_for(last), False)
    if first.month is not None and first.year is None and last.year is not None:
        first.year = last.year - (first.month > (last.month or 12))
    if first.year is not None and first.month is None and last.size == 10:
        first.size = 10
    return first, last


def _size_for(last: Point) -> int:
    return last.month or 0 if last.role == "day" else last.size


def _last_part(point: Point) -> Point:
    """The last month of a quarter, or the last year of a decade."""
    if point.month is not None:
        return replace(point, month=point.month + point.size - 1)
    return point if point.year is None else replace(point, year=point.year + point.size - 1)


def _iso(point: Point) -> str | None:
    """None if there is no such date, or nothing is stated. A dash stands for a missing year."""
    year, month, day = point.year, point.month, point.day
    try:
        date(year or _LEAP_YEAR, 1 if month is None else month, 1 if day is None else day)
    except (ValueError, OverflowError):
        return None
    if year == 0:
        return None
    if month is None:
        return f"{year:04}" if year is not None else None if day is None else f"---{day:02}"
    text = f"{'-' if year is None else format(year, '04')}-{month:02}"
    return text if day is None else f"{text}-{day:02}"
