"""Government: the cases of prepositions, the slots of frames, and the senses that they select."""

from typing import Final

from mypy_extensions import i64

from ..lexicon.entries import Sense, Slot
from ..morphology.grammemes import BITS, CASE
from ..morphology.reading import Reading
from .context import Context
from .logic import Condition
from .references import Reference
from .relations import Narrowing
from .words import Word

ADPOSITION: Final[i64] = BITS["ADP"]
NEGATED: Final = "negated"
GOVERNMENT: Final[list[str]] = ["governs", "accepts", "selects"]


def usual_sense(context: Context, word: Word) -> Sense | None:
    """The sense that the rules chose, or else the first in the dictionary."""
    if word.sense is not None:
        return word.sense
    senses = context.lexicon.entry(word.best).senses
    return senses[0] if senses else None


def slot_for(context: Context, head: Word, one: Reading, word: Word, other: Reading) -> Slot | None:
    """The slot of a frame that a word fills; one that names the word's class comes first."""
    preposition = word.preposition()
    found: Slot | None = None
    for slot in context.lexicon.entry(one).slots:
        if slot.bits & other.bits and slot.preposition == preposition:
            if slot.needs_negation and NEGATED not in head.marks:
                continue
            if admitted(context, slot, word, other) is not None:
                return slot
            if found is None:
                found = slot
    return found


def admitted(context: Context, slot: Slot, word: Word, reading: Reading) -> Sense | None:
    """The first sense of a word that a slot asks for."""
    if word.sense is not None:
        return word.sense if slot.admits(word.sense) else None
    if slot.classes:
        for sense in context.lexicon.entry(reading).senses:
            if slot.admits(sense):
                return sense
    return None


class Governs(Narrowing):
    """One of GOVERNMENT.

    `governs`: a preposition takes the word's case, or a frame has a slot for the word. `accepts`:
    that slot also names a class of the word. `selects`: it names the word's very own class.
    """

    def __init__(self, name: str, left: Reference, right: Reference) -> None:
        super().__init__(left, right)
        self.strictness: i64 = GOVERNMENT.index(name)

    def narrow(self, context: Context, left: Word, right: Word) -> bool:
        if not super().narrow(context, left, right):
            return False
        if self.strictness:
            slot = slot_for(context, left, left.best, right, right.best)
            if slot is not None:
                _choose_sense(context, right, admitted(context, slot, right, right.best))
                _choose_sense(context, left, slot.sense)
        return True

    def fits(self, context: Context, left: Word, one: Reading, right: Word, other: Reading) -> bool:
        match = left.phrase
        compound = match is not None and len(match.phrase.cases) > 0 and match.words[0] is left
        if match is not None and compound and right.index > match.words[-1].index:
            return _takes_case(context, match.phrase.folded, other) and not self.strictness
        if one.bits & ADPOSITION:
            return _takes_case(context, left.unit or one.key, other) and not self.strictness
        slot = slot_for(context, left, one, right, other)
        if slot is None or not self.strictness:
            return slot is not None
        sense = admitted(context, slot, right, other)
        return sense is not None and (self.strictness == 1 or sense.name in slot.classes)


def _takes_case(context: Context, preposition: str, reading: Reading) -> bool:
    cases: i64 = context.lexicon.prepositions.cases.get(preposition, 0)
    return cases != 0 and (reading.bits & cases != 0 or not reading.bits & CASE)


def _choose_sense(context: Context, word: Word, sense: Sense | None) -> None:
    if sense is not None and word.sense is None:
        word.sense = sense
        context.changed("class", word, sense.path)


class Takes(Condition):
    """The word's frame has a slot without a preposition for a case, an infinitive or a clause."""

    def __init__(self, bits: i64) -> None:
        super().__init__()
        self.bits = bits

    def test(self, context: Context, it: Word) -> bool:
        for slot in context.lexicon.entry(it.best).slots:
            if slot.bits & self.bits and not slot.preposition and not slot.needs_negation:
                return True
        return False
