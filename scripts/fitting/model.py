"""A log-linear ranking model for one `choose` or `rank`."""

from typing import NamedTuple

import numpy as np
from numpy.typing import NDArray

from spacy_semsin.engine.scorer import MAX_WEIGHT, UNIT_WEIGHT
from spacy_semsin.language.checked import Ranking

from .descent import descend, number_combinations
from .lessons import Lessons

NONE = "none"
SEED = 1
FEWEST_USES = 2  # of a value that gets a weight
FEWEST_PRIVATE_USES = 30
SMALLEST_WEIGHT = 0.05
HEADER = (
    "# Fitted by scripts/fit.py; docs/data.md gives the sources. Columns: weight, label, values.\n"
)


class Settings(NamedTuple):
    rate: float = 0.1
    l1: float = 2.2
    l2: float = 3.0
    private_l2: float = 30.0
    epochs: int = 3


def fit_table(ranking: Ranking, parts: list[Lessons], settings: Settings) -> str:
    """The text of the table under which the right options are likeliest."""
    texts: dict[str, int] = {}
    values = np.concatenate([_renumbered(part, texts) for part in parts])
    allowed, right = (np.concatenate([part.rows[:, end] for part in parts]) for end in (-2, -1))
    sizes, importance, domains = (
        np.concatenate([getattr(part, name) for part in parts])
        for name in ("sizes", "importance", "domains")
    )
    features = np.empty((len(values), len(ranking.preferences)), np.int32)
    examples, count = [], 0
    for number, preference in enumerate(ranking.preferences):
        found, firsts = number_combinations(values, np.array(preference.factors))
        kept = np.bincount(found) >= FEWEST_USES
        features[:, number] = np.where(kept, np.cumsum(kept) - 1 + count, -1)[found]
        examples.append(firsts[kept])
        count += int(kept.sum())
    private = _private_columns(features, np.repeat(domains, sizes), count)
    labels = ranking.labels
    several = len(set(labels) - {NONE}) > 1
    own = sum(1 << place for place, label in enumerate(labels) if several and label != NONE)
    random = np.random.default_rng(SEED)
    order = np.concatenate([random.permutation(len(sizes)) for _ in range(settings.epochs)])
    starts = np.concatenate([[0], np.cumsum(sizes)])
    shape = (max(count, int(private.max(initial=0)) + 1), len(labels) + 1)
    weights = descend(
        features, allowed, right, starts, importance, domains, order, shape, private, own,
        settings[:4],
    )  # fmt: skip
    return _table(ranking, weights, values, examples, list(texts))


def _renumbered(part: Lessons, texts: dict[str, int]) -> NDArray[np.int32]:
    numbers = np.array([texts.setdefault(text, len(texts)) for text in part.texts], np.int32)
    return numbers.take(part.rows[:, :-2])


def _private_columns(
    features: NDArray[np.int32], domains: NDArray[np.int32], count: int
) -> NDArray[np.int32]:
    """For each divergent corpus, new numbers for the features that are frequent in it."""
    private = np.full((int(domains.max()), count), -1, np.int32)
    free = count
    for domain, row in enumerate(private, 1):
        uses = np.bincount(features[domains == domain].ravel() + 1, minlength=count + 1)[1:]
        frequent = np.flatnonzero(uses >= FEWEST_PRIVATE_USES)
        row[frequent] = np.arange(free, free + len(frequent))
        free += len(frequent)
    return private


def _table(
    ranking: Ranking,
    weights: NDArray[np.float32],
    values: NDArray[np.int32],
    examples: list[NDArray[np.int32]],
    texts: list[str],
) -> str:
    """Weights too small to matter are left out."""
    lines, start = [HEADER], 0
    labels = [*ranking.labels, ""]
    for preference, firsts in zip(ranking.preferences, examples, strict=True):
        own = np.clip(weights[start : start + len(firsts)], -MAX_WEIGHT, MAX_WEIGHT)
        start += len(firsts)
        rows, columns = np.nonzero(np.abs(own) >= SMALLEST_WEIGHT)
        seen = values[firsts[rows]][:, preference.factors].tolist()
        units = np.round(own[rows, columns] / UNIT_WEIGHT).tolist()
        entries = [
            ("\t".join([texts[number] for number in numbers]), labels[column], unit)
            for numbers, column, unit in zip(seen, columns.tolist(), units, strict=True)
        ]
        lines.append(f"= {preference.formula}\n")
        lines += [
            f"{unit * UNIT_WEIGHT:g}\t{label}\t{text}\n" for text, label, unit in sorted(entries)
        ]
    return "".join(lines)
