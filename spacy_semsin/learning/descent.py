"""Fits the weights of one ranking, by follow-the-regularised-leader descent on its decisions.

A feature is a preference with a value for each factor. It has a column of weights for any label,
and one for each label if the ranking has several.
"""

from math import exp, sqrt
from typing import Final

from ..engine.scorer import UNIT_WEIGHT, Weights, key_part
from ..engine.tables import FACTOR_COUNT, FACTORS, PREFERENCE_WIDTH
from ..native.arrays import (
    Floats,
    Ints,
    longer_floats,
    longer_ints,
    new_floats,
    new_grid,
    new_ints,
)
from ..native.codes import POSITIVE, combine
from ..native.core import breathe
from ..native.index import Index

_NEGLIGIBLE: Final = 0.003  # a smaller error changes no weight
_ROOM: Final = 4096
_FAR_BEHIND: Final = -30.0


class Descent:
    """`shapes` has a row of `Program.preferences` for each preference, with places for registers.

    `label_numbers` are the ranking's labels, and `own` is the mask of those that have a column. The
    weights of `base` count in every score and stay as they are.

    A feature gets weights once its errors add up to `admission`. In a domain above 0 each has a
    private twin, which takes up that corpus's own conventions.
    """

    shapes: Ints
    rates: Floats  # by preference
    label_numbers: Ints
    own: int
    base: Weights
    width: int  # columns
    l1: float
    l2: float
    private_l2: float
    admission: float
    enough: float  # the probability of the right options at which a decision teaches no more
    rounds: bool  # whether it scores with the weights as a table would have them
    index: Index  # of the features' numbers, from 1
    known: int
    store: Floats  # for each feature, its weights, then their summed gradients and their scales
    origins: Ints  # for each, its preference and the codes of its values; -1 for a twin
    errors: Floats  # of those that are not yet known, by a hash
    lot: Ints  # the rows of a `Sheet`, with codes for the values
    stride: int
    keys: Ints  # of the present decision, by row and preference; the twins follow a row's own
    found: Ints  # likewise, their numbers
    shares: Floats  # likewise, by row and label
    sums: Floats  # by column

    def __init__(
        self, shapes: Ints, rates: Floats, labels: Ints, own: int, base: Weights, slots: int
    ) -> None:
        self.shapes, self.rates, self.label_numbers = shapes, rates, labels
        self.own, self.base, self.width = own, base, len(labels) + 1 if own else 1
        self.l1 = self.l2 = self.private_l2 = self.admission = self.enough = 0.0
        self.rounds = False
        self.index, self.known = Index(new_grid(_ROOM, 2)), 0
        self.store, self.origins = new_floats(3 * self.width), new_ints(PREFERENCE_WIDTH)
        self.errors, self.sums = new_floats(slots), new_floats(len(labels) + 1)
        self.lot, self.stride = new_ints(1), 1
        self.keys, self.found, self.shares = new_ints(1), new_ints(1), new_floats(1)

    def learn(
        self, lot: Ints, stride: int, starts: Ints, order: Ints, stakes: Floats, domains: Ints
    ) -> int:
        """Go through some decisions, given their first rows. Returns how many it got wrong."""
        self.lot, self.stride = lot, stride
        wrong = 0
        for place in range(len(order)):
            decision = order[place]
            first, size = starts[decision], starts[decision + 1] - starts[decision]
            if len(self.keys) < 2 * size * len(self.rates):
                self.keys = new_ints(2 * size * len(self.rates))
                self.found = new_ints(len(self.keys))
                self.shares = new_floats(size * len(self.label_numbers))
            wrong += self._decide(first, size, stakes[decision], domains[decision])
            if not place % _ROOM:
                breathe()
        return wrong

    def _decide(self, first: int, size: int, stake: float, domain: int) -> bool:
        labels = len(self.label_numbers)
        top = best_right = -1e9
        for row in range(size):
            end = (first + row + 1) * self.stride
            self._score(end - self.stride, row, domain)
            for label in range(labels):
                if self.lot[end - 2] >> label & 1:
                    top = max(top, self.shares[row * labels + label])
                    if self.lot[end - 1] >> label & 1:
                        best_right = max(best_right, self.shares[row * labels + label])
        total = good = 0.0
        for row in range(size):
            end = (first + row + 1) * self.stride
            for label in range(labels):
                share = 0.0
                if self.lot[end - 2] >> label & 1:
                    share = exp(max(self.shares[row * labels + label] - top, _FAR_BEHIND))
                self.shares[row * labels + label] = share
                total += share
                good += share * (self.lot[end - 1] >> label & 1)
        if good < self.enough * total:
            for row in range(size):
                start = (first + row) * self.stride
                self.sums[0] = 0
                for label in range(labels):
                    right = self.lot[start + self.stride - 1] >> label & 1
                    error = stake * self.shares[row * labels + label] * (1 / total - right / good)
                    self.sums[0] += error
                    self.sums[label + 1] = error * (self.own >> label & 1)
                self._correct(start, row, domain)
        return best_right < top

    def _score(self, start: int, row: int, domain: int) -> None:
        """Find the features of the row that begins at a cell, and the scores of its labels."""
        count, labels = len(self.rates), len(self.label_numbers)
        own = 2 * count * row
        for column in range(labels + 1):
            self.sums[column] = 0
        if self.lot[start] >= 0:
            for place in range(count):
                shape = place * PREFERENCE_WIDTH
                key = self.shapes[shape]
                for factor in range(self.shapes[shape + FACTOR_COUNT]):
                    key += key_part(factor, self.lot[start + self.shapes[shape + FACTORS + factor]])
                self.keys[own + place] = key & POSITIVE
                self.keys[own + count + place] = combine(key & POSITIVE, domain * (POSITIVE // 7))
            end = own + (2 * count if domain else count)
            for place in range(own, end):  # so that the processor fetches the slots side by side
                self.found[place] = self.index.slots[self.index.home(self.keys[place]), 0]
            for place in range(own, end):
                self.found[place] = self.index.get(self.keys[place])
            for place in range(own, end):
                cell = 3 * self.width * self.found[place]
                for column in range(self.width):
                    self.sums[column] += self.store[cell + column]
            if len(self.base.units) > 2:
                for place in range(own, own + count):
                    self._add_base(self.base.index.get(self.keys[place]))
        shared = self.sums[0] + self.lot[start + self.stride - 3] / 100.0
        for label in range(labels):
            self.shares[row * labels + label] = shared + self.sums[label + 1]

    def _add_base(self, row: int) -> None:
        self.sums[0] += self.base.units[row] * UNIT_WEIGHT
        for cell in range(row + 2, row + 2 + 2 * self.base.units[row + 1], 2):
            for label in range(len(self.label_numbers)):
                if self.label_numbers[label] == self.base.units[cell]:
                    self.sums[label + 1] += self.base.units[cell + 1] * UNIT_WEIGHT

    def _correct(self, start: int, row: int, domain: int) -> None:
        """`sums` has the row's error for each column."""
        count, most = len(self.rates), 0.0
        for column in range(self.width):
            most = max(most, abs(self.sums[column]))
        if most <= _NEGLIGIBLE or self.lot[start] < 0:
            return
        own = 2 * count * row
        for place in range(2 * count if domain else count):
            preference = place if place < count else place - count
            if not self.found[own + place] and self.rates[preference]:
                origin = preference if place < count else -1
                self.found[own + place] = self._admit(self.keys[own + place], most, origin, start)
        for column in range(self.width):
            if abs(self.sums[column]) > _NEGLIGIBLE:
                for place in range(2 * count if domain else count):
                    if self.found[own + place]:
                        cell = 3 * self.width * self.found[own + place] + column
                        if place < count:
                            self._step(cell, self.sums[column], self.rates[place], self.l2)
                        else:
                            rate = self.rates[place - count]
                            self._step(cell, self.sums[column], rate, self.private_l2)

    def _step(self, cell: int, gradient: float, rate: float, l2: float) -> None:
        old = self.store[cell + 2 * self.width]
        scale = sqrt(old * old + gradient * gradient)
        total = self.store[cell + self.width] + gradient - (scale - old) / rate * self.store[cell]
        self.store[cell + self.width], self.store[cell + 2 * self.width] = total, scale
        excess = max(abs(total) - self.l1, 0.0) / (scale / rate + l2)
        if self.rounds:
            units: int = int(excess / UNIT_WEIGHT + 0.5)
            excess = units * UNIT_WEIGHT
        self.store[cell] = -excess if total > 0 else excess

    def _admit(self, key: int, error: float, preference: int, start: int) -> int:
        """The number of a feature that had none, or 0 if it still has too few errors."""
        slot = self.index.slot(key)
        if self.index.slots[slot, 1] or not key:  # an earlier row of this decision has it too
            return self.index.slots[slot, 1]
        tally = (key >> 8) % len(self.errors)
        self.errors[tally] += error
        if self.errors[tally] < self.admission * (1 if preference >= 0 else 4):
            return 0
        self.errors[tally] = 0
        self.known += 1
        while 2 * self.known > self.index.size or slot == len(self.index.slots) - 1:
            self.index = self.index.grown()
            slot = self.index.slot(key)
        self.index.slots[slot, 0], self.index.slots[slot, 1] = key, self.known
        if len(self.origins) < (self.known + 1) * PREFERENCE_WIDTH:
            self.origins = longer_ints(self.origins, (self.known + 1) * PREFERENCE_WIDTH)
            self.store = longer_floats(self.store, (self.known + 1) * 3 * self.width)
        origin, shape = self.known * PREFERENCE_WIDTH, preference * PREFERENCE_WIDTH
        self.origins[origin] = preference
        for factor in range(self.shapes[shape + FACTOR_COUNT] if preference >= 0 else 0):
            value = self.lot[start + self.shapes[shape + FACTORS + factor]]
            self.origins[origin + FACTORS + factor] = value
        return self.known
