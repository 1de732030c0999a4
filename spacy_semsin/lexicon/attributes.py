"""The attributes that tell the senses of a noun apart, as slots of its frame."""

from ..morphology.grammemes import BITS
from ..sources.resources import data_path, read_table
from .entries import Sense, Slot, named


class Attributes:
    """`assets/attributes.tsv`: what each class of nouns is usually said to be."""

    def __init__(self, classes: dict[str, Sense]) -> None:
        rows = [cells for _, cells in read_table(data_path("assets") / "attributes.tsv")]
        self._rows = [
            (
                [named(classes, name) for name in nouns.split()],
                [None if name == "=" else named(classes, name) for name in attributes.split()],
            )
            for attributes, nouns in rows
        ]
        self._made: dict[int, list[tuple[int, Slot]]] = {}

    def slots(self, senses: list[Sense]) -> list[Slot]:
        """In the order of the table's rows, and within a row in that of the senses."""
        found = [pair for sense in senses for pair in self._of_sense(sense)]
        return [slot for _, slot in sorted(found, key=lambda pair: pair[0])]

    def _of_sense(self, sense: Sense) -> list[tuple[int, Slot]]:
        if sense.number not in self._made:
            self._made[sense.number] = [
                (place, _slot(sense, [attribute or sense for attribute in attributes]))
                for place, (nouns, attributes) in enumerate(self._rows)
                if any(noun.includes(sense.number) for noun in nouns)
            ]
        return self._made[sense.number]


def _slot(sense: Sense, attributes: list[Sense]) -> Slot:
    return Slot("", BITS["ADJ"], attributes, True).of_sense(sense.number)
