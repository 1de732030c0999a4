"""Named preferences and their weights.

In the text of a table, a row `= preference` opens a section. Its rows are: weight, label (empty
for any), and one value for each factor of the preference.
"""

from random import Random
from typing import Final

from librt.vecs import append, vec
from mypy_extensions import i64

from ..sources.errors import SourceError
from .codes import CODE_BITS, code, fresh_code
from .context import Context
from .features import Feature
from .table import MAX_WEIGHT, Sum, Table
from .words import Word

MAX_FACTORS: Final = 8


class Factor:
    """A feature with its present value, and that value's part in the keys of its preferences."""

    def __init__(self, name: str, feature: Feature, varies: bool) -> None:
        self.feature = feature
        self.varies = varies  # from one candidate to the next
        self.multiplier: i64 = Random(name).getrandbits(58) | 1
        self.text = ""
        self.part: i64 = 0
        self.uses = vec[i64]()  # the places of its preferences in the scales

    def part_of(self, text: str) -> i64:
        return (fresh_code(text) * self.multiplier) & CODE_BITS


class Preference:
    """Factors weighed together. A key is the sum of `base` and their parts."""

    def __init__(self, name: str, factors: list[Factor]) -> None:
        self.name = name
        self.factors = factors
        self.base: i64 = Random("= " + name).getrandbits(58) | 1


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
        self.bases = vec[i64]([preference.base for preference in preferences])
        self.keys = vec[i64]([0] * len(preferences))
        for place, preference in enumerate(preferences):
            for factor in preference.factors:
                factor.uses = append(factor.uses, place)

    def begin(self, context: Context, it: Word) -> None:
        for place in range(len(self.keys)):
            self.keys[place] = self.bases[place]
        for factor in self.factors:
            factor.part = 0
        self._update(self.shared, context, it)

    def weigh(self, context: Context, it: Word) -> Sum:
        """The scores of the present candidate, by the places of the labels in `labels`."""
        self._update(self.own, context, it)
        self.table.add_up(self.keys, self.sum)
        return self.sum

    def _update(self, factors: list[Factor], context: Context, it: Word) -> None:
        keys = self.keys
        for factor in factors:
            text = factor.feature.value(context, it)
            part = (code(text) * factor.multiplier) & CODE_BITS
            factor.text = text
            change = part - factor.part
            if change:
                factor.part = part
                for place in factor.uses:
                    keys[place] += change

    def values(self) -> list[str]:
        """What each factor saw in the candidate that was weighed last."""
        return [factor.text for factor in self.factors]

    def places(self, preference: Preference) -> list[int]:
        """Where a preference's factors stand in `values`."""
        return [self.factors.index(factor) for factor in preference.factors]

    def weight(self, preference: Preference, values: tuple[str, ...], label: str) -> float:
        key = preference.base
        for place, factor in enumerate(preference.factors):
            key += factor.part_of(values[place])
        total = Sum()
        self.table.add_up(vec[i64]([key]), total)
        return total.score(self.labels.index(label))

    def fill(self, text: str, file: str) -> list[str]:
        """Replace the weights, and return the preferences that only the table has."""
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
            key += factor.part_of(cells[place + 2])
        if not label:
            self.table.put(key, -1, weight)
        elif label in self.labels:
            self.table.put(key, self.labels.index(label), weight)
