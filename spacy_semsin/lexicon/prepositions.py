"""The cases that prepositions govern, and the names of their links."""

from mypy_extensions import i64

from ..morphology.grammemes import BITS
from ..sources.resources import data_path, read_table
from .entries import CASE_NAMES, Sense, Slot


class Prepositions:
    def __init__(self) -> None:
        self.cases: dict[str, int] = {}
        self.rows: dict[str, list[tuple[Slot, str]]] = {}
        for _, cells in read_table(data_path("assets") / "prepositions.tsv"):
            preposition, case, classes, link = cells
            self.add(preposition, case, classes.split(",") if classes else [], link)

    def add(self, preposition: str, case: str, classes: list[str], link: str) -> None:
        bits = BITS[CASE_NAMES[case]]
        self.cases[preposition] = self.cases.get(preposition, 0) | bits
        self.rows.setdefault(preposition, []).append((Slot(preposition, bits, classes, True), link))

    def add_default(self, preposition: str, case: str) -> None:
        """Give a case that the table lacks the plain name, such as `в_лицеРод`."""
        if not self.cases.get(preposition, 0) & BITS[CASE_NAMES[case]]:
            self.add(preposition, case, [], preposition.replace(" ", "_") + case)

    def link_name(self, preposition: str, bits: i64, sense: Sense | None) -> str:
        """By the first row that fits the noun; for a case that the table lacks, by its last row."""
        rows = self.rows.get(preposition)
        if rows is None:
            return ""
        for slot, link in rows:
            if slot.bits & bits and (
                not slot.classes or (sense is not None and slot.admits(sense))
            ):
                return link
        return rows[-1][1]
