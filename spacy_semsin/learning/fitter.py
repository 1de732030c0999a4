"""A log-linear model for one `choose`, `rank` or `rate`, and its table of weights."""

from collections.abc import Sequence
from typing import Any, NamedTuple

import numpy as np
from numpy.typing import NDArray

from ..engine.labels import LABEL_NUMBERS
from ..engine.scorer import MAX_WEIGHT, UNIT_WEIGHT, Weights
from ..engine.tables import FACTORS, MAX_FACTORS, PREFERENCE_WIDTH
from ..language.checked import Ranking
from ..language.weights import weights_of
from ..native.arrays import floats_of, ints_of
from ..native.codes import code
from .descent import Descent
from .lessons import Lessons
from .recording import NO_VALUE, TAIL

SEED = 1
_NONE = "none"


class Settings(NamedTuple):
    rate: float = 0.1
    l1: float = 2.0  # a weight stays 0 until its errors add up to this
    l2: float = 3.0
    private_l2: float = 30.0
    admission: float = 0.5
    enough: float = 0.997
    rounds: bool = False
    slots: int = 2**22  # for the errors of features that are not yet admitted


class Fitter:
    """It learns what to add to `base`. `paces` scales the rate of each preference."""

    def __init__(
        self,
        ranking: Ranking,
        settings: Settings,
        base: Weights | None = None,
        paces: Sequence[float] | None = None,
    ) -> None:
        self.ranking, self._values = ranking, dict[int, str]()
        self._random = np.random.default_rng(SEED)
        shapes = [
            [code(formula), len(places), *places, *[0] * (MAX_FACTORS - len(places))]
            for formula, places, *_ in ranking.preferences
        ]
        several = len(set(ranking.labels) - {_NONE}) > 1
        self.descent = descent = Descent(
            ints_of([cell for shape in shapes for cell in shape]),
            floats_of([settings.rate * pace for pace in paces or [1.0] * len(shapes)]),
            ints_of([LABEL_NUMBERS[label] for label in ranking.labels]),
            sum(1 << n for n, label in enumerate(ranking.labels) if several and label != _NONE),
            base or weights_of({}, ranking.name),
            settings.slots,
        )
        _, descent.l1, descent.l2, descent.private_l2, descent.admission, descent.enough = settings[
            :6
        ]
        descent.rounds = settings.rounds

    def learn(self, lessons: Lessons) -> int:
        """Go through the decisions once, in a random order. Returns how many it got wrong."""
        self._values |= lessons.values
        codes = np.array([*lessons.values, NO_VALUE], np.int64)
        rows = lessons.rows.astype(np.int64)
        rows[:, :-TAIL] = codes[lessons.rows[:, :-TAIL]]
        starts = np.concatenate([[0], np.cumsum(lessons.sizes)])
        order = self._random.permutation(len(lessons.sizes))
        return self.descent.learn(
            _flat(rows, "q"),
            rows.shape[1],
            _flat(starts, "q"),
            _flat(order, "q"),
            _flat(lessons.stakes, "d"),
            _flat(lessons.domains, "q"),
        )

    def table(self, smallest: float = UNIT_WEIGHT) -> str:
        """The text of the table, without the weights under `smallest`."""
        size, width = self.descent.known + 1, self.descent.width
        weights = np.asarray(self.descent.store).reshape(-1, 3, width)[1:size, 0]
        origins = np.asarray(self.descent.origins).reshape(-1, PREFERENCE_WIDTH)[1:size]
        features, columns = np.nonzero((np.abs(weights) >= smallest) & (origins[:, :1] >= 0))
        units = np.round(np.clip(weights[features, columns], -MAX_WEIGHT, MAX_WEIGHT) / UNIT_WEIGHT)
        labels, origins, lines = ["", *self.ranking.labels], origins[features], []
        for number, preference in enumerate(self.ranking.preferences):
            own = origins[:, 0] == number
            seen = origins[own, FACTORS : FACTORS + len(preference.factors)].tolist()
            texts = ["\t".join([self._values[value] for value in values]) for values in seen]
            names = [labels[column] for column in columns[own]]
            rows = sorted(zip(texts, names, units[own].tolist(), strict=True))
            lines += [f"= {preference.formula}\n"] * bool(rows)
            lines += [f"{unit * UNIT_WEIGHT:g}\t{label}\t{text}\n" for text, label, unit in rows]
        return "".join(lines)


def _flat(cells: NDArray[Any], kind: Any) -> Any:
    return np.ascontiguousarray(cells, kind).data.cast("B").cast(kind)
