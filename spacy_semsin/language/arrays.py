"""The arrays of a program while it is being written."""

from collections.abc import Iterable
from typing import Any

from ..engine import columns as col
from ..engine import instructions as op
from ..engine import tables
from ..native.arrays import floats_of, grid_of, ints_of
from ..native.codes import code, combine
from ..native.index import index_of
from ..sources.compiled import Parts
from .checked import NO_PLACE, Affixes, Operand, Pattern, Place

_HALF = col.FORM_SETS.bit_length()
_WIDTHS = {
    "patterns": tables.PATTERN_WIDTH,
    "searches": tables.SEARCH_WIDTH,
    "rankings": tables.RANKING_WIDTH,
    "preferences": tables.PREFERENCE_WIDTH,
    "rules": tables.RULE_WIDTH,
}


class Arrays:
    """Each method adds something, unless it is there already, and returns its number."""

    def __init__(self) -> None:
        self.code: list[tuple[int, ...]] = [(op.COPY,) + (0,) * (op.WIDTH - 1)] * 2
        self.rows: dict[str, list[list[int]]] = {name: [] for name in _WIDTHS}
        self._places, self._lists = [0, 0], [0]
        self._reals: list[float] = []
        self._known: dict[tuple[str, Any], int] = {("list", ()): 0}
        self._strings: dict[tuple[str, ...], int] = {}
        self._requests: dict[tuple[str | None, ...], int] = {}
        self._lines = {NO_PLACE: 0}
        self._texts: dict[int, str] = {}
        self._members: dict[int, int] = {}
        self._set_bits: dict[int, int] = {}
        self._set_counts = [0, 0]

    def instruction(self, row: tuple[int, ...], place: Place) -> int:
        line = self.line(place) if row[op.NAME] >= op.ACTIONS else 0
        at = self._known.setdefault(("code", (row, line)), len(self.code))
        if at == len(self.code):
            self.code.append(row)
            self._places.append(line)
        return at

    def row(self, table: str, cells: dict[int, int]) -> int:
        self.rows[table].append([cells.get(column, 0) for column in range(_WIDTHS[table])])
        return len(self.rows[table]) - 1

    def line(self, place: Place) -> int:
        return self._lines.setdefault(place, len(self._lines))

    def real(self, number: float) -> int:
        self._reals.append(number)
        return len(self._reals) - 1

    def request(self, request: Iterable[str | None]) -> int:
        return self._requests.setdefault(tuple(request), len(self._requests))

    def operand(self, value: Operand) -> int:
        match value:
            case int():
                return int(value)
            case str():
                self._texts[code(value)] = value
                return code(value)
            case Affixes():
                return self._strings.setdefault(value.texts, len(self._strings))
            case Pattern():
                return self._pattern(value)
            case frozenset():
                return self._set(value)
        place = self._known.setdefault(("list", tuple(value)), len(self._lists))
        if place == len(self._lists):
            self._lists += [len(value), *value]
        return place

    def set_bit(self, words: frozenset[str], of_lemmas: bool) -> int:
        """The bit that every word with a form, or a lemma, from a set has in the column SETS."""
        key = ("lemmas" if of_lemmas else "forms", words)
        if key not in self._known:
            self._set_counts[of_lemmas] += 1
            bit = self._known[key] = 1 << self._set_counts[of_lemmas] % _HALF + _HALF * of_lemmas
            for word in sorted(words):
                self._set_bits[code(word)] = self._set_bits.get(code(word), 0) | bit
        return self._known[key]

    def _set(self, members: frozenset[str]) -> int:
        if ("set", members) not in self._known:
            number = self._known["set", members] = code(f"set {len(self._known)}")
            self._members.update({combine(code(text), number): 1 for text in sorted(members)})
        return self._known["set", members]

    def _pattern(self, pattern: Pattern) -> int:
        if ("pattern", pattern) not in self._known:
            cells = {
                tables.REQUIRED: sum({bits for bits in pattern.choices if bits.bit_count() == 1}),
                tables.BANNED: pattern.banned,
                tables.CHOICES: self.operand([b for b in pattern.choices if b.bit_count() > 1]),
                tables.LEMMAS: 0 if pattern.lemmas is None else self._set(pattern.lemmas),
            }
            self._known["pattern", pattern] = self.row("patterns", cells)
        return self._known["pattern", pattern]

    def parts(self) -> Parts:
        return {
            **{name: grid_of(self.rows[name], width) for name, width in _WIDTHS.items()},
            "code": grid_of(self.code, op.WIDTH),
            "places": ints_of(self._places),
            "lists": ints_of(self._lists),
            "reals": floats_of(self._reals),
            "members": index_of(self._members).slots,
            "set_bits": index_of(self._set_bits).slots,
            "strings": list(self._strings),
            "requests": [list(request) for request in self._requests],
            "texts": list(self._texts.items()),
            "lines": [list(place) for place in self._lines],
        }
