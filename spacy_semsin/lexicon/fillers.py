"""Which kinds of thing fill the slots of a word, as counted in raw text."""

from typing import Final

from ..native.arrays import Grid
from ..native.codes import code, combine
from ..native.core import acyclic
from ..native.index import Index, index_of
from ..sources.compiled import Parts
from ..sources.resources import data_path, read_table
from .entries import Sense

UNKNOWN_LEVEL: Final = -1
NEUTRAL_LEVEL: Final = 3  # levels run from 0 to 6
_BITS: Final = 3
_MASK: Final = 7


def compile_fillers() -> Parts:
    """The first row names the kinds. A head is a lemma, or a class after a colon."""
    rows = [cells for _, cells in read_table(data_path("assets") / "derived" / "fillers.tsv")]
    kinds: list[str] = rows[0][2:]
    packed: dict[int, int] = {}
    for cells in rows[1:]:
        number = 1
        for cell in reversed((cells[2:] + [""] * len(kinds))[: len(kinds)]):
            number = number << _BITS | int(cell or "0") + NEUTRAL_LEVEL
        slot = combine(code(cells[1]), code(":")) if cells[0].startswith(":") else code(cells[1])
        packed[combine(code(cells[0].removeprefix(":")), slot)] = number
    return {"fillers": index_of(packed).slots, "kinds": kinds}


@acyclic
class Fillers:
    rows: Index
    kind_places: dict[str, int]  # of the kinds in a packed row

    def __init__(self, slots: Grid, kinds: list[str]) -> None:
        self.rows = Index(slots)
        self.kind_places = {kind: place for place, kind in enumerate(kinds)}

    def level(self, lemma: int, meaning: Sense, slot: int, filler: Sense) -> int:
        """The row of the head's class serves a lemma that has none."""
        row = self.rows.get(combine(lemma, slot))
        if not row:
            row = self.rows.get(combine(meaning.name_code, combine(slot, code(":"))))
        kind: Sense | None = filler
        while kind is not None and kind.name not in self.kind_places:
            kind = kind.parent
        if kind is None or not row:
            return UNKNOWN_LEVEL
        place: int = self.kind_places[kind.name]
        return row >> _BITS * place & _MASK
