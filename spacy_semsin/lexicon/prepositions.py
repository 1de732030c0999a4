"""The cases that prepositions govern, and the names of their links."""

from ..morphology.grammemes import BITS
from ..native.codes import code
from ..native.core import acyclic
from ..native.index import Index, index_of
from ..sources.resources import data_path, read_table
from .entries import CASE_NAMES, Sense, Slot


@acyclic
class Prepositions:
    """Both tables go by the codes of prepositions."""

    cases: Index
    rows: dict[int, list[tuple[Slot, str]]]

    def __init__(self, classes: dict[str, Sense], compound: list[list[str]]) -> None:
        """A `compound` preposition's case gets a plain name, `в_лицеРод`, if the table lacks it."""
        cases: dict[int, int] = {}
        self.rows = {}
        listed = [cells for _, cells in read_table(data_path("assets") / "prepositions.tsv")]
        plain = [[text, case, "", text.replace(" ", "_") + case] for text, case in compound]
        for place, (text, case, names, link) in enumerate(listed + plain):
            key, bits = code(text), BITS[CASE_NAMES[case]]
            if place < len(listed) or not cases.get(key, 0) & bits:
                cases[key] = cases.get(key, 0) | bits
                senses = [classes[name] for name in names.split(",") if name]
                self.rows.setdefault(key, []).append((Slot(text, bits, senses, True), link))
        self.cases = index_of(cases)

    def link_name(self, preposition: int, bits: int, sense: int) -> str:
        """By the first row that fits the noun; for a case that the table lacks, by its last row."""
        slot: Slot
        link = ""
        if self.cases.get(preposition):
            for slot, link in self.rows[preposition]:
                if slot.bits & bits and (not slot.classes or slot.admits(sense)):
                    return link
        return link
