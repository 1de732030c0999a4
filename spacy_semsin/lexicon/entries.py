"""What the dictionary knows about a lexeme: its senses and its frame."""

import re
import sys
from functools import lru_cache
from typing import Final

from mypy_extensions import i64, mypyc_attr

from ..morphology.grammemes import BITS
from ..sources.errors import unknown
from ..text.sketch import sketch

CASE_NAMES: Final[dict[str, str]] = {
    "Им": "Nom", "Род": "Gen", "Дат": "Dat", "Вин": "Acc", "Тв": "Ins", "Пред": "Loc",
}  # fmt: skip
# An infinitive is marked by its own bit, and a clause by that of a subordinating conjunction.
FILLERS: Final[dict[str, str]] = {**CASE_NAMES, "Инф": "Inf", "Что": "SCONJ"}
_SLOT: Final = re.compile(r"(\??)([а-яё_-]*)([А-Я][а-я]+)(?::(\S+))?")


class Sense:
    """A semantic class: its path, and the names of all the classes on that path."""

    def __init__(self, path: str) -> None:
        self.path = path
        steps = path.split("/")
        self.name = sys.intern(steps[-1])
        self.names: frozenset[str] = frozenset([sys.intern(step) for step in steps])
        self.sketch = sketch(self.names)
        self.broad = sys.intern("/".join(steps[:2]))


@mypyc_attr(acyclic=True)
class Slot:
    """One place in a frame, such as `вВин`, `Тв:инструмент` or the adjunct `?наПред`."""

    def __init__(self, preposition: str, bits: i64, classes: list[str], adjunct: bool) -> None:
        self.preposition = preposition
        self.bits = bits
        self.classes = classes
        self.sketch = sketch(classes)
        self.adjunct = adjunct
        self.needs_negation = False  # the slot is open only in a word marked `negated`
        self.sense: Sense | None = None  # the sense of the head that has this slot

    def in_case(self, bits: i64) -> "Slot":
        slot = Slot(self.preposition, bits, self.classes, self.adjunct)
        slot.sense = self.sense
        return slot

    def of_sense(self, sense: Sense | None) -> "Slot":
        slot = self.in_case(self.bits)
        slot.sense = sense
        return slot

    def is_in(self, slots: list["Slot"]) -> bool:
        return any([s.bits == self.bits and s.preposition == self.preposition for s in slots])

    def admits(self, sense: Sense) -> bool:
        """Whether the slot names a class that the sense belongs to."""
        if self.sketch & sense.sketch:
            for name in self.classes:
                if name in sense.names:
                    return True
        return False

    def __repr__(self) -> str:
        filler = next(name for name, grammeme in FILLERS.items() if BITS[grammeme] == self.bits)
        classes = ":" + ",".join(self.classes) if self.classes else ""
        return "?" * self.adjunct + self.preposition.replace(" ", "_") + filler + classes


@lru_cache(maxsize=8192)
def parse_slot(text: str) -> Slot:
    """Read a slot as the frame tables write it. The result is shared: never change it."""
    match = _SLOT.fullmatch(text)
    if match is None:
        raise ValueError(f"'{text}' is not a slot such as Вин, наПред or Тв:инструмент")
    adjunct, preposition, filler, classes = match.groups("")
    if filler not in FILLERS:
        raise ValueError(unknown("case", filler, FILLERS))
    names = [sys.intern(name) for name in classes.split(",") if name]
    preposition = sys.intern(preposition.replace("_", " ").replace("ё", "е"))
    return Slot(preposition, BITS[FILLERS[filler]], names, bool(adjunct))


@mypyc_attr(acyclic=True)
class Entry:
    """The senses of a lexeme, the usual one first, and the slots of its frame."""

    def __init__(self, senses: list[Sense], slots: list[Slot]) -> None:
        self.senses = senses
        self.slots = slots
