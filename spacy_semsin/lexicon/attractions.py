"""How strongly a word draws a preposition, as counted in raw text."""

from typing import Final

from ..native.arrays import Grid
from ..native.codes import code, combine
from ..native.core import acyclic
from ..native.index import Index, index_of
from ..sources.compiled import Parts
from ..sources.resources import data_path, read_table

_LISTED: Final = 1  # in place of a preposition's code


def compile_attractions() -> Parts:
    """A row gives a lemma and its prepositions, each with a level from 1 (rare) to 5 (usual)."""
    levels: dict[int, int] = {}
    for _, cells in read_table(data_path("assets") / "derived" / "attractions.tsv"):
        levels[combine(code(cells[0]), _LISTED)] = 1
        for part in cells[1].split():
            levels[combine(code(cells[0]), code(part[:-2]))] = int(part[-1]) + 1
    return {"attractions": index_of(levels).slots}


@acyclic
class Attractions:
    levels: Index

    def __init__(self, slots: Grid) -> None:
        self.levels = Index(slots)

    def level(self, lemma: int, preposition: int) -> int:
        """One more than the level, or 0 for a lemma that the table lacks."""
        level = self.levels.get(combine(lemma, preposition))
        return level or self.levels.get(combine(lemma, _LISTED))
