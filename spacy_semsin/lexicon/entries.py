"""What the dictionary knows about a lexeme: its senses and its frame."""

import re
from typing import Final

from ..morphology.grammemes import BITS
from ..native.codes import code
from ..native.core import acyclic
from ..sources.errors import unknown

CASE_NAMES: Final[dict[str, str]] = {
    "Им": "Nom", "Род": "Gen", "Дат": "Dat", "Вин": "Acc", "Тв": "Ins", "Пред": "Loc",
}  # fmt: skip
# An infinitive is marked by its own bit, and a clause by that of a subordinating conjunction.
FILLERS: Final[dict[str, str]] = {**CASE_NAMES, "Инф": "Inf", "Что": "SCONJ"}
_SLOT: Final = re.compile(r"(\??)([а-яё_-]*)([А-Я][а-я]+)(?::(\S+))?")


@acyclic
class Sense:
    """A semantic class. The classes under it have the numbers from its own up to `last`."""

    path: str
    name: str
    names: frozenset[str]  # of all the classes on the path
    broad: str  # the first two of them
    name_code: int
    broad_code: int
    number: int
    last: int
    parent: "Sense | None"

    def __init__(self, path: str) -> None:
        steps = path.split("/")
        self.path, self.name, self.broad = path, steps[-1], "/".join(steps[:2])
        self.names = frozenset(steps)
        self.name_code, self.broad_code = code(self.name), code(self.broad)
        self.number = self.last = 0
        self.parent = None

    def includes(self, number: int) -> bool:
        return self.number <= number <= self.last

    def shares(self, number: int) -> int:
        """How many classes lie on the paths of both."""
        sense: Sense | None = self
        while sense is not None and not sense.includes(number):
            sense = sense.parent
        return 0 if sense is None else len(sense.names)


def named(classes: dict[str, Sense], name: str) -> Sense:
    if name not in classes:
        raise ValueError(unknown("class", name, classes))
    return classes[name]


@acyclic
class Slot:
    """One place in a frame, such as `вВин`, `Тв:инструмент` or the adjunct `?наПред`."""

    preposition: str
    preposition_code: int
    bits: int
    classes: list[Sense]
    adjunct: bool
    needs_negation: bool  # the slot is open only in a word marked `negated`
    sense: int  # the class of the head that has this slot, or 0

    def __init__(self, preposition: str, bits: int, classes: list[Sense], adjunct: bool) -> None:
        self.preposition, self.preposition_code = preposition, code(preposition)
        self.bits, self.classes, self.adjunct = bits, classes, adjunct
        self.needs_negation, self.sense = False, 0

    def in_case(self, bits: int) -> "Slot":
        slot = Slot(self.preposition, bits, self.classes, self.adjunct)
        slot.sense = self.sense
        return slot

    def of_sense(self, sense: int) -> "Slot":
        slot = self.in_case(self.bits)
        slot.sense = sense
        return slot

    def is_in(self, slots: "list[Slot]") -> bool:
        for slot in slots:
            if slot.bits == self.bits and slot.preposition_code == self.preposition_code:
                return True
        return False

    def admits(self, number: int) -> bool:
        """Whether the slot names a class that a sense belongs to."""
        for sense in self.classes:
            if sense.includes(number):
                return True
        return False

    def names(self, number: int) -> bool:
        """Whether it names that very class."""
        return number in [sense.number for sense in self.classes]

    def __repr__(self) -> str:
        fillers = {BITS[grammeme]: name for name, grammeme in FILLERS.items()}
        classes = ":" + ",".join([sense.name for sense in self.classes]) if self.classes else ""
        return (
            "?" * self.adjunct + self.preposition.replace(" ", "_") + fillers[self.bits] + classes
        )


NO_SLOT: Final[Slot] = Slot("", 0, [], False)


def parse_slot(text: str, classes: dict[str, Sense]) -> Slot:
    """Read a slot as the frame tables write it."""
    match = _SLOT.fullmatch(text)
    if match is None:
        raise ValueError(f"'{text}' is not a slot such as Вин, наПред or Тв:инструмент")
    adjunct, preposition, filler, names = match.groups("")
    if filler not in FILLERS:
        raise ValueError(unknown("case", filler, FILLERS))
    senses = [named(classes, name) for name in names.split(",") if name]
    preposition = preposition.replace("_", " ").replace("ё", "е")
    return Slot(preposition, BITS[FILLERS[filler]], senses, bool(adjunct))


@acyclic
class Entry:
    """The senses of a lexeme, the usual one first, and the slots of its frame."""

    senses: list[Sense]
    usual: int  # the number of the first, or 0
    possible: list[Sense]  # those, and then rare ones and any that do not suit the noun's animacy
    favoured: bool  # the usual sense is in one of the user's fields
    slots: list[Slot]
    fillers: int  # the bits of all slots
    bare_fillers: int  # of those that need no preposition and no negation
    ground: str  # what its senses were guessed from, if they were
    fields: int  # the bits of the fields that it speaks of; set by the lexicon
    faint: bool  # it is common outside them too
    profile: object  # kept here by `Contexts`

    def __init__(self, senses: list[Sense], slots: list[Slot]) -> None:
        self.senses, self.slots = senses, slots
        self.usual = senses[0].number if senses else 0
        self.fillers = self.bare_fillers = self.fields = 0
        self.possible, self.favoured, self.faint = senses, False, False
        self.ground, self.profile = "", None
        for slot in slots:
            self.fillers |= slot.bits
            if not slot.preposition and not slot.needs_negation:
                self.bare_fillers |= slot.bits
