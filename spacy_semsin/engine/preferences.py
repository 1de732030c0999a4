"""Named preferences and their weights.

In the text of a table, a row `= preference` opens a section. Its rows are: weight, label (empty
for any), and one value for each factor of the preference.
"""

import sys
from random import Random
from typing import Final

from mypy_extensions import i64

from ..errors import SourceError
from .context import Context
from .features import Feature
from .table import MAX_WEIGHT, Sum, Table
from .words import Word

MAX_FACTORS: Final = 8


class Factor:
    """A feature with its present value. `number` names that value; 0 if no weight mentions it."""

    def __init__(self, feature: Feature, varies: bool) -> None:
        self.feature = feature
        self.varies = varies  # from one candidate to the next
        self.numbers: dict[str, int] = {}
        self.text = "\t"
        self.number: i64 = 0

    def update(self, context: Context, it: Word) -> None:
        text = self.feature.value(context, it)
        if text is not self.text:
            self.text = text
            self.number = self.numbers.get(text, 0)


class Term:
    """A factor's part in the key of a preference, and the next such part."""

    def __init__(self, factor: Factor, stride: i64, following: "Term | None") -> None:
        self.factor = factor
        self.stride = stride
        self.following = following


def _key(start: i64, term: Term | None) -> i64:
    """0 if the table cannot have the key."""
    while term is not None:
        number = term.factor.number
        if not number:
            return 0
        start += number * term.stride
        term = term.following
    return start


class Preference:
    """Factors weighed together. A key is a sum of their numbers under large, fixed multipliers."""

    def __init__(self, name: str, factors: list[Factor]) -> None:
        self.name = name
        self.factors = factors
        multipliers = Random(name)
        self.base: i64 = multipliers.getrandbits(58) | 1
        self.strides = [multipliers.getrandbits(39) | 1 for _ in factors]
        self.start: i64 = 0  # the key as far as all candidates of a decision share it
        self.shared: Term | None = None
        self.own: Term | None = None
        for factor, stride in zip(factors, self.strides, strict=True):
            if factor.varies:
                self.own = Term(factor, stride, self.own)
            else:
                self.shared = Term(factor, stride, self.shared)


class Scales:
    """All the preferences of one `choose` or `rank`. They hold the decision in progress."""

    def __init__(self, factors: list[Factor], preferences: list[Preference]) -> None:
        self.factors = factors
        self.shared = [factor for factor in factors if not factor.varies]
        self.own = [factor for factor in factors if factor.varies]
        self.preferences = preferences
        self.labels = [""]
        self.table = Table(1)
        self.sum = Sum()

    def begin(self, context: Context, it: Word) -> None:
        for factor in self.shared:
            factor.update(context, it)
        for preference in self.preferences:
            preference.start = _key(preference.base, preference.shared)

    def weigh(self, context: Context, it: Word) -> Sum:
        """The scores of the present candidate, by the places of the labels in `labels`."""
        for factor in self.own:
            factor.update(context, it)
        total, table = self.sum, self.table
        total.clear()
        for preference in self.preferences:
            if preference.start:
                key = _key(preference.start, preference.own)
                if key:
                    table.add(key, total)
        return total

    def values(self) -> list[str]:
        """What each factor saw in the candidate that was weighed last."""
        return [factor.text for factor in self.factors]

    def places(self, preference: Preference) -> list[int]:
        """Where a preference's factors stand in `values`."""
        return [self.factors.index(factor) for factor in preference.factors]

    def weight(self, preference: Preference, values: tuple[str, ...], label: str) -> float:
        key = preference.base
        for place, factor in enumerate(preference.factors):
            key += factor.numbers.get(values[place], 0) * preference.strides[place]
        total = Sum()
        self.table.add(key, total)
        return total.score(self.labels.index(label))

    def fill(self, text: str, file: str) -> list[str]:
        """Replace the weights, and return the preferences that only the table has."""
        for factor in self.factors:
            factor.numbers, factor.text = {}, "\t"
        self.table = Table(len(self.labels))
        by_name = {preference.name: preference for preference in self.preferences}
        section: Preference | None = None
        stale: list[str] = []
        for number, line in enumerate(text.split("\n")):
            if line.startswith("= "):
                section = by_name.get(line[2:])
                if section is None:
                    stale.append(line[2:])
            elif section is not None and line and not line.startswith("#"):
                try:
                    self._put(section, line.split("\t"))
                except (IndexError, ValueError):
                    problem = (
                        f"expected a weight of at most {MAX_WEIGHT:g}, a label and "
                        f"{len(section.factors)} value(s)"
                    )
                    raise SourceError(file, number + 1, 0, problem) from None
        self.table.freeze()
        return stale

    def _put(self, preference: Preference, cells: list[str]) -> None:
        weight, label, key = float(cells[0]), cells[1], preference.base
        if not abs(weight) <= MAX_WEIGHT:
            raise ValueError
        for place, factor in enumerate(preference.factors):
            number = factor.numbers.get(cells[place + 2], 0)
            if not number:
                number = len(factor.numbers) + 1
                factor.numbers[sys.intern(cells[place + 2])] = number
            key += number * preference.strides[place]
        if not label:
            self.table.put(key, -1, weight)
        elif label in self.labels:
            self.table.put(key, self.labels.index(label), weight)
