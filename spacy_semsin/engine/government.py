"""Relations between readings: agreement, and government by prepositions and frames."""

from typing import Final

from ..lexicon.entries import NO_SLOT, Slot
from ..lexicon.phrases import GOVERNING
from ..morphology.grammemes import ANIMACY, CASE, GENDER, NUMBER, PERSON, mask
from ..native.codes import code
from . import columns as col
from . import instructions as op
from . import labels
from .columns import NOWHERE
from .readings import copy_row, narrow_to
from .state import State
from .structure import has_mark
from .tree import preposition_of

_PLURAL: Final = mask("Plur")
_ACCUSATIVE: Final = mask("Acc")
_PASSIVE: Final = mask("Pass")
_THIRD: Final = mask("Per3")
_ADPOSITION: Final = mask("ADP")
_NOMINAL: Final = mask("NOUN PROPN PRON NUM ADJ DET OTHER")
_NEGATED: Final = code("negated")  # the mark that opens a slot for the genitive of negation


def _clash(one: int, other: int, category: int) -> bool:
    return one & category != 0 and other & category != 0 and one & other & category == 0


def agrees(one: int, other: int, categories: int) -> bool:
    """Gender counts in the singular only, and animacy in the accusative only."""
    if _clash(one, other, categories & CASE) or _clash(one, other, categories & NUMBER):
        return False
    if not (one | other) & _PLURAL and _clash(one, other, categories & GENDER):
        return False
    if one & other & _ACCUSATIVE and _clash(one, other, categories & ANIMACY):
        return False
    if categories & PERSON:
        if one & _NOMINAL and not one & PERSON:
            one |= _THIRD
        if other & _NOMINAL and not other & PERSON:
            other |= _THIRD
        return not _clash(one, other, PERSON)
    return True


def fits(
    s: State, relation: int, categories: int, left: int, one: int, right: int, other: int
) -> bool:
    """Whether the row `one` of the left word and the row `other` of the right one stand so."""
    bits = s.readings[other, col.READING_BITS]
    if relation == op.AGREES:
        return agrees(s.readings[one, col.READING_BITS], bits, categories)
    if s.words[left, col.TRAITS] & GOVERNING and s.words[left, col.PHRASE_FIRST] == left:
        if right > s.words[left, col.PHRASE_LAST]:
            return relation == op.GOVERNS and _takes_case(s, s.words[left, col.PHRASE], bits)
    if s.readings[one, col.READING_BITS] & _ADPOSITION:
        preposition = s.words[left, col.UNIT] or s.readings[one, col.READING_LEMMA]
        return relation == op.GOVERNS and _takes_case(s, preposition, bits)
    slot = slot_for(s, left, one, right, other)
    if slot is NO_SLOT or relation == op.GOVERNS:
        return slot is not NO_SLOT
    sense = admitted(s, slot, right, other)
    return sense != 0 and (relation == op.ACCEPTS or slot.names(sense))


def related(s: State, relation: int, categories: int, left: int, right: int) -> bool:
    for one in range(s.words[left, col.READINGS], s.words[left, col.READINGS_END]):
        for other in range(s.words[right, col.READINGS], s.words[right, col.READINGS_END]):
            s.steps += 1
            if fits(s, relation, categories, left, one, right, other):
                return True
    return False


def narrow(s: State, relation: int, categories: int, left: int, right: int) -> None:
    """Leave two words the readings that stand in a relation, if any do."""
    lefts, lefts_end = s.words[left, col.READINGS], s.words[left, col.READINGS_END]
    rights, rights_end = s.words[right, col.READINGS], s.words[right, col.READINGS_END]
    s.steps += (lefts_end - lefts) * (rights_end - rights)
    first = s.readings_top
    for one in range(lefts, lefts_end):
        for other in range(rights, rights_end):
            if fits(s, relation, categories, left, one, right, other):
                copy_row(s, one)
                break
    middle = s.readings_top
    if middle == first:
        return
    for other in range(rights, rights_end):
        for one in range(first, middle):
            if fits(s, relation, categories, left, one, right, other):
                copy_row(s, other)
                break
    narrow_to(s, left, first, middle)
    narrow_to(s, right, middle, s.readings_top)
    if relation == op.ACCEPTS or relation == op.SELECTS:
        best = s.words[right, col.READINGS]
        slot = slot_for(s, left, s.words[left, col.READINGS], right, best)
        if slot is not NO_SLOT:
            choose_sense(s, right, admitted(s, slot, right, best), s.forms[left].text)
            choose_sense(s, left, slot.sense, s.forms[right].text)


def choose_sense(s: State, word: int, sense: int, clues: str) -> None:
    """The first choice stands. Listeners are told which words decided."""
    if sense and not s.words[word, col.SENSE]:
        s.words[word, col.SENSE] = sense
        s.changed("class", word, clues)


def _takes_case(s: State, preposition: int, bits: int) -> bool:
    cases = s.lexicon.prepositions.cases.get(preposition)
    return cases != 0 and (bits & cases != 0 or not bits & CASE)


def usual_sense(s: State, word: int) -> int:
    """The class that the rules chose, or else the first in the dictionary; 0 if there is none."""
    return s.words[word, col.SENSE] or s.entry(s.words[word, col.READINGS]).usual


def slot_for(s: State, head: int, one: int, word: int, other: int) -> Slot:
    """The slot of a frame that a word fills; one that names the word's class comes first."""
    found = NO_SLOT
    entry, bits = s.entry(one), s.readings[other, col.READING_BITS]
    if entry.fillers & bits:
        preposition = preposition_of(s, word)
        for slot in entry.slots:
            if slot.bits & bits and slot.preposition_code == preposition:
                if slot.needs_negation and not has_mark(s, head, _NEGATED):
                    continue
                if admitted(s, slot, word, other):
                    return slot
                if found is NO_SLOT:
                    found = slot
    return found


def admitted(s: State, slot: Slot, word: int, row: int) -> int:
    """The first class of a word that a slot asks for; 0 if there is none."""
    if not slot.classes:
        return 0
    chosen = s.words[word, col.SENSE]
    if chosen:
        return chosen if slot.admits(chosen) else 0
    for sense in s.entry(row).senses:
        if slot.admits(sense.number):
            return sense.number
    return 0


def takes(s: State, word: int, bits: int) -> bool:
    """Whether the frame has a slot without a preposition for a case, an infinitive or a clause."""
    return s.entry(s.words[word, col.READINGS]).bare_fillers & bits != 0


def suitability(s: State, word: int, place: int) -> int:
    """1 if the slot that `place` fills names a class of the word, -1 if only others, or else 0."""
    head = s.words[place, col.HEAD]
    if head == NOWHERE or not usual_sense(s, word):
        return 0
    case = s.words[place, col.BEST_BITS] & CASE
    if s.words[place, col.LABEL] == labels.NSUBJ_PASS and s.words[head, col.ALL_BITS] & _PASSIVE:
        case = _ACCUSATIVE
    preposition = preposition_of(s, place)
    found = 0
    for slot in s.entry(s.words[head, col.READINGS]).slots:
        if slot.classes and slot.bits & case and slot.preposition_code == preposition:
            if admitted(s, slot, word, s.words[word, col.READINGS]):
                return 1
            found = -1
    return found
