"""A hash table from a key to the weights of all labels, flat in memory.

A weight is a whole number of UNITs. Four of them share an integer, in lanes of 15 bits, so one
addition serves four labels.
"""

from typing import Final

from librt.vecs import append, vec
from mypy_extensions import i32, i64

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
        # A bit for each key. It fits the processor's cache, and turns most absent keys away.
        self._seen = vec[i32]([0])
        self._seen_mask: i64 = 0
        self._touched: i64 = 0
        self._found = vec[i64]([0] * (MAX_PREFERENCES + 1))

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
        size = 1 << int(self.capacity // 4).bit_length()
        self._seen, self._seen_mask = vec[i32]([0] * size), size - 1
        for row in range(0, len(rows), width):
            key = rows[row]
            self._seen[(key >> 8) & self._seen_mask] |= i32(1 << ((key >> 40) % 31))
            at = self._find(rows[row])
            self.cells[at] = rows[row]
            for place in range(1, width):
                self.cells[at + place] += rows[row + place]
        self._rows = vec[i64]()

    def _slot(self, key: i64) -> i64:
        return (((key ^ (key >> 27)) & 0xFFF_FFFF) * self.capacity) >> 28

    def _find(self, key: i64) -> i64:
        """The row of a key, or else an empty row."""
        slot = self._slot(key)
        while True:
            found = self.cells[slot * self.width]
            if found == key or found == 0:
                return slot * self.width
            slot = slot + 1 if slot + 1 < self.capacity else 0

    def add_up(self, keys: vec[i64], total: Sum) -> None:
        """Set `total` to the sum of the weights of some keys."""
        cells, seen, found, width = self.cells, self._seen, self._found, self.width
        count: i64 = 0
        for key in keys:
            found[count] = key
            count += (i64(seen[(key >> 8) & self._seen_mask]) >> ((key >> 40) % 31)) & 1
        # Touch all rows first, with no branch, so that the processor fetches them side by side.
        touched: i64 = 0
        for place in range(count):
            touched ^= cells[self._slot(found[place]) * width]
        self._touched = touched
        total.a = total.b = total.c = total.d = total.e = 0
        for place in range(count):
            at = self._find(found[place])
            total.a += cells[at + 1]
            if width > 2:
                total.b += cells[at + 2]
                if width > 3:
                    total.c += cells[at + 3]
                    if width > 4:
                        total.d += cells[at + 4]
                        if width > 5:
                            total.e += cells[at + 5]
