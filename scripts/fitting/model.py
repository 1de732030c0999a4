"""A log-linear ranking model for one `choose` or `rank`."""

from array import array
from pathlib import Path

import numpy as np
from numpy.typing import NDArray
from scipy.optimize import minimize
from scipy.sparse import csr_matrix, diags, hstack

from spacy_semsin.engine.ranking import NONE, Decision, Ranking
from spacy_semsin.engine.table import MAX_WEIGHT, UNIT

from .corpora import Corpus

Vector = NDArray[np.float64]
Key = tuple[int, tuple[str, ...], str]  # preference, values, label

PENALTY = 1.0  # L2, on the shipped weights
PRIVATE_PENALTY = 4.0  # on a divergent corpus's corrections
SMALLEST_WEIGHT = 0.07
ITERATIONS = 70
HEADER = (
    "# Fitted by scripts/fit.py; docs/data.md gives the sources. Columns: weight, label, values.\n"
)


class Model:
    """Collects decisions, and finds the weights under which their right options are likeliest."""

    def __init__(self, ranking: Ranking) -> None:
        self.ranking = ranking
        self.has_labels = len(set(ranking.scales.labels) - {NONE}) > 1
        self.columns: dict[Key, int] = {}
        self.cells = array("i")
        self.row_starts = array("i", [0])
        self.right = array("b")
        self.decision_starts = array("i")
        self.importance = array("d")
        self.domains = array("i")
        self.sentences = array("i")
        self.domain_numbers = {"": 0}

    def add(self, decision: Decision, right: list[bool], corpus: Corpus, sentence: int) -> None:
        columns = self.columns
        domain = corpus.name if corpus.divergent else ""
        self.domains.append(self.domain_numbers.setdefault(domain, len(self.domain_numbers)))
        self.decision_starts.append(len(self.right))
        self.importance.append(corpus.weight)
        self.sentences.append(sentence)
        self.right.extend(right)
        seen, common = None, []
        for option in decision.options:
            if option.values is not seen:
                seen = option.values
                common = [columns.setdefault((n, v, ""), len(columns)) for n, v in enumerate(seen)]
            self.cells.extend(common)
            label = option.label
            if label and label != NONE and self.has_labels:
                keys = [(number, values, label) for number, values in enumerate(option.values)]
                self.cells.extend([columns.setdefault(key, len(columns)) for key in keys])
            self.row_starts.append(len(self.cells))

    def fit(self, folds: int = 0, held_out: int = 0) -> Vector:
        """With `folds`, leave out the sentences of one fold."""
        shape = (len(self.right), len(self.columns))
        matrix = csr_matrix((np.ones(len(self.cells)), self.cells, self.row_starts), shape=shape)
        right, starts = np.array(self.right, dtype=float), np.array(self.decision_starts)
        owner = np.repeat(np.arange(len(starts)), np.diff([*starts, len(right)]))
        importance = np.array(self.importance)
        if folds:
            importance *= np.array(self.sentences) % folds != held_out
        # Only what was seen in a right option, or often, gets a weight.
        counted = (importance[owner] > 0).astype(float)
        used = np.flatnonzero((matrix.T @ (right * counted) > 0) | (matrix.T @ counted >= 8))
        matrix = _with_private_columns(matrix[:, used], np.array(self.domains)[owner])
        penalty = np.full(matrix.shape[1], PRIVATE_PENALTY)
        penalty[: len(used)] = PENALTY
        # Scaling frequent columns down makes the optimiser converge in fewer steps.
        scale = 1 / np.sqrt(penalty + 0.05 * (matrix.T @ importance[owner]))

        def loss(scaled: Vector) -> tuple[float, Vector]:
            weights = scaled * scale
            scores = matrix @ weights
            every = np.exp(scores - np.maximum.reduceat(scores, starts)[owner]) + 1e-30
            total, good = np.add.reduceat(every, starts), np.add.reduceat(every * right, starts)
            errors = importance[owner] * every * (1 / total[owner] - right / good[owner])
            value = importance @ np.log(total / good) + penalty @ weights**2 / 2
            return float(value), (matrix.T @ errors + penalty * weights) * scale

        options = {"maxiter": ITERATIONS, "maxcor": 5, "ftol": 1e-5}
        found = minimize(loss, np.zeros(len(scale)), jac=True, method="L-BFGS-B", options=options)
        weights = np.zeros(len(self.columns))
        weights[used] = (found.x * scale)[: len(used)]
        return weights

    def table(self, weights: Vector) -> str:
        """The text of the table. Weights too small to matter are left out."""
        keys = list(self.columns)
        rounded = np.round(np.clip(weights, -MAX_WEIGHT, MAX_WEIGHT) / UNIT) * UNIT
        kept = np.flatnonzero(np.abs(weights) >= SMALLEST_WEIGHT)
        lines, current = [HEADER], -1
        for (number, values, label), weight in sorted((keys[c], rounded[c]) for c in kept):
            if number != current:
                current = number
                lines.append(f"= {self.ranking.scales.preferences[number].name}\n")
            lines.append("\t".join([f"{weight:g}", label, *values]) + "\n")
        return "".join(lines)

    def install(self, weights: Vector) -> None:
        self.ranking.scales.fill(self.table(weights), self.ranking.name)

    def save(self, weights: Vector, path: Path) -> None:
        path.write_text(self.table(weights), encoding="utf-8")


def _with_private_columns(matrix: csr_matrix, domains: NDArray[np.int32]) -> csr_matrix:
    """Repeat the frequent columns for the rows of each divergent corpus."""
    blocks = [matrix]
    for domain in range(1, int(domains.max()) + 1):
        own = diags((domains == domain).astype(float)) @ matrix
        blocks.append(own[:, np.flatnonzero(np.asarray(own.sum(axis=0)).ravel() >= 10)])
    return hstack(blocks, format="csr")
