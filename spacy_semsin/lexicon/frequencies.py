"""How common nouns and adjectives are in general Russian."""

from functools import cache
from pathlib import Path

from ..sources.resources import data_path, read_table

UNLISTED = 2.5  # what a word counts as if it is too rare for the table


def frequency_file() -> Path:
    return data_path("assets") / "frequencies.tsv"


@cache
def frequencies() -> dict[str, float]:
    """By folded lemma: the decimal logarithm of its uses in a billion words."""
    return {cells[0]: float(cells[1]) for _, cells in read_table(frequency_file())}


def lemmas_from(level: float) -> frozenset[str]:
    return frozenset(lemma for lemma, own in frequencies().items() if own >= level)
