"""The weights of one `choose` or `rank`."""

from typing import Final

from ..native.arrays import Grid, Ints
from ..native.codes import POSITIVE
from ..native.core import acyclic
from ..native.index import Index

UNIT_WEIGHT: Final = 0.05  # every weight is a whole number of these
MAX_WEIGHT: Final = 10.0
MAX_PREFERENCES: Final = 80
_ODD: Final = 0x2545_F491_4F6C_DD1D
_EVEN: Final = 0x3C6E_F372_FE94_F82A


def key_part(place: int, value: int) -> int:
    """A key is the sum of a preference's code and a part for the value of each of its factors."""
    return value * (_ODD * (2 * place + 1) * (2 * place + 1) + _EVEN * place) & POSITIVE


def key_of(preference: int, values: list[int]) -> int:
    for place in range(len(values)):
        preference += key_part(place, values[place])
    return preference & POSITIVE


@acyclic
class Weights:
    """A key leads to a place in `units`.

    That has the weight for any label, how many labels have one of their own, and each such label
    with its weight. Place 0 has no weights.
    """

    index: Index
    units: Ints

    def __init__(self, slots: Grid, units: Ints) -> None:
        self.index = Index(slots)
        self.units = units

    def weight(self, preference: int, values: list[int], label: int) -> float:
        row = self.index.get(key_of(preference, values))
        total = self.units[row]
        for place in range(row + 2, row + 2 + 2 * self.units[row + 1], 2):
            if self.units[place] == label:
                total += self.units[place + 1]
        return total * UNIT_WEIGHT
