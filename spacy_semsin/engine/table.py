"""A hash table from a key to the weights of all labels, flat in memory.

A weight is a whole number of UNITs. Four of them share an integer, in lanes of 15 bits, so one
addition serves four labels.
"""

from typing import Final

from librt.vecs import append, vec
from mypy_extensions import i64

UNIT: Final = 0.05
MAX_WEIGHT: Final = 10.0
MAX_PREFERENCES: Final = 80  # with MAX_WEIGHT, what a lane can add up
MAX_LABELS: Final = 20
_BIAS: Final = 0x4000
_BIASES: Final = 0x0800_1000_2000_4000
_LANE: Final = 0x7FFF
_ONES: Final = 0x0000_2000_4000_8001


class Sum:
    """The weights added so far."""

    def __init__(self) -> None:
        self.a: i64 = 0
        self.b: i64 = 0
        self.c: i64 = 0
        self.d: i64 = 0
        self.e: i64 = 0

    def clear(self) -> None:
        self.a = self.b = self.c = self.d = self.e = 0

    def score(self, label: i64) -> float:
        group = label >> 2
        if group < 2:
            packed = self.b if group else self.a
        else:
            packed = self.c if group == 2 else self.d if group == 3 else self.e
        return float((((packed + _BIASES) >> (15 * (label & 3))) & _LANE) - _BIAS) * UNIT


class Table:
    """Fill it with `put`, then `freeze` it. Keys are positive."""

    def __init__(self, labels: i64) -> None:
        self.width: i64 = 1 + (labels + 3) // 4
        self.cells = vec[i64]([0] * self.width)
        self.capacity: i64 = 1
        self._rows = vec[i64]()

    def put(self, key: i64, label: i64, weight: float) -> None:
        """Label -1 stands for every label."""
        units: i64 = int(abs(weight) / UNIT + 0.5)
        if weight < 0:
            units = -units
        row = len(self._rows) - self.width
        if row < 0 or self._rows[row] != key:
            row += self.width
            self._rows = append(self._rows, key)
            for _ in range(1, self.width):
                self._rows = append(self._rows, 0)
        if label >= 0:
            self._rows[row + 1 + (label >> 2)] += units * (1 << (15 * (label & 3)))
        else:
            for place in range(1, self.width):
                self._rows[row + place] += units * _ONES

    def freeze(self) -> None:
        rows, width = self._rows, self.width
        self.capacity = 2 * len(rows) // width + 1
        self.cells = vec[i64]([0] * (self.capacity * width))
        for row in range(0, len(rows), width):
            at = self._find(rows[row])
            self.cells[at] = rows[row]
            for place in range(1, width):
                self.cells[at + place] += rows[row + place]
        self._rows = vec[i64]()

    def _find(self, key: i64) -> i64:
        """The row of a key, or else an empty row."""
        slot = (((key ^ (key >> 27)) & 0xFFF_FFFF) * self.capacity) >> 28
        while True:
            found = self.cells[slot * self.width]
            if found == key or found == 0:
                return slot * self.width
            slot = slot + 1 if slot + 1 < self.capacity else 0

    def add(self, key: i64, total: Sum) -> None:
        at, width = self._find(key), self.width
        total.a += self.cells[at + 1]
        if width > 2:
            total.b += self.cells[at + 2]
            if width > 3:
                total.c += self.cells[at + 3]
                if width > 4:
                    total.d += self.cells[at + 4]
                    if width > 5:
                        total.e += self.cells[at + 5]
