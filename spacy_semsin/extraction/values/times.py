"""Times of day in ISO 8601."""

import re
from collections.abc import Sequence

from .dates import sides
from .numbers import number_at
from .words import Value, Vocabulary, Word, spelt

_FIGURES = re.compile(r"(\d\d?)[:.](\d\d)(?::(\d\d))?")
_HYPHENATED = re.compile(r"(?<![\d:.])(\d\d?)-(\d\d)(?![\d:]|\.\d)")


def time_value(known: Vocabulary, words: Sequence[Word]) -> Value:
    words = known.words(_HYPHENATED.sub(r"\1:\2", spelt(words)))
    ends = [_time(known, side) for side in sides(known, words)]
    return {"time": "/".join(ends)} if all(ends) and len(ends) <= 2 else {}


def _time(known: Vocabulary, words: Sequence[Word]) -> str:
    """Empty if there is no such time."""
    clock: list[int] = []
    middle, half_to, place = None, False, 0
    while place < len(words):
        if figures := _FIGURES.fullmatch(words[place].text):
            clock, place = [int(part) for part in figures.groups() if part], place + 1
        elif number := number_at(known, words, place):
            clock, place = [*clock, int(number.value)], number.end
        else:
            found = known.calendar.at(words, place)
            role = found.term.meaning if found else ""
            if found and role == "moment":
                clock = [int(found.term.note)]
            elif found and role == "daytime":
                middle = int(found.term.note)
            elif role == "hour":
                clock = clock or [1]
            half_to, place = half_to or role == "half-to", place + 1
    if half_to and len(clock) == 1:
        clock = [clock[0] - 1 or 12, 30]
    if not 0 < len(clock) <= 3:
        return ""
    hour, *rest = clock if len(clock) > 1 else [*clock, 0]
    if middle is not None and hour <= 12:  # of its two readings, the nearer to that part of the day
        hour = min(hour % 12, hour % 12 + 12, key=lambda one: abs((one - middle + 12) % 24 - 12))
    if not 0 <= hour <= 24 or not all(0 <= part < (1 if hour == 24 else 60) for part in rest):
        return ""
    return ":".join(f"{part:02}" for part in (hour, *rest))
