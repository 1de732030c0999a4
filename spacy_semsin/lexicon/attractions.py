"""How strongly a word draws a preposition, as counted in raw text."""

import sys

from ..sources.resources import data_path, read_table


class Attractions:
    """A row gives a lemma and its prepositions, each with a level from 1 (rare) to 5 (usual)."""

    def __init__(self) -> None:
        self.rows: dict[str, str] = {}
        self.levels: dict[str, dict[str, str]] = {}
        for _, cells in read_table(data_path("assets") / "derived" / "attractions.tsv"):
            self.rows[cells[0]] = cells[1]

    def level(self, lemma: str, preposition: str) -> str:
        levels = self.levels.get(lemma)
        if levels is None:
            row = self.rows.get(lemma)
            if row is None:
                return "unknown"
            levels = self.levels[lemma] = {part[:-2]: sys.intern(part[-1]) for part in row.split()}
        return levels.get(preposition, "0")
