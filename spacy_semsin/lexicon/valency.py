"""How a lexeme's frame changes with its form."""

from typing import Final

from mypy_extensions import i64

from ..morphology.grammemes import BITS
from .entries import Sense, Slot

NOMINATIVE: Final[i64] = BITS["Nom"]
GENITIVE: Final[i64] = BITS["Gen"]
ACCUSATIVE: Final[i64] = BITS["Acc"]
INSTRUMENTAL: Final[i64] = BITS["Ins"]
INFINITIVE: Final[i64] = BITS["Inf"]
VERB: Final[i64] = BITS["VERB"]
TRANSITIVE: Final[i64] = BITS["Tran"]
PARTICIPLE: Final[i64] = BITS["Part"]
PASSIVE: Final[i64] = BITS["Pass"]
COMPARATIVE: Final[i64] = BITS["Cmp"]


def _bare(slots: list[Slot], bits: i64) -> list[Slot]:
    return [slot for slot in slots if slot.bits == bits and not slot.preposition]


def _recast(slots: list[Slot], subject: i64, direct_object: i64) -> list[Slot]:
    """The same roles, with the subject and the direct object in other cases."""
    recast: list[Slot] = []
    for slot in slots:
        if not slot.preposition and slot.bits == NOMINATIVE:
            recast.append(slot.in_case(subject))
        elif not slot.preposition and slot.bits == ACCUSATIVE:
            recast.append(slot.in_case(direct_object))
        else:
            recast.append(slot)
    return recast


def nominalised(slots: list[Slot]) -> list[Slot]:
    """«Строить дом» gives «строительство дома», and «гость прибыл» gives «прибытие гостя»."""
    return _recast(slots, INSTRUMENTAL if _bare(slots, ACCUSATIVE) else GENITIVE, GENITIVE)


def adjusted(listed: list[Slot], bits: i64, senses: list[Sense]) -> list[Slot]:
    """The frame of one reading."""
    slots = listed.copy()
    if bits & COMPARATIVE:
        slots.append(Slot("", GENITIVE, [], False))
    if not bits & VERB:
        return slots
    if bits & TRANSITIVE and not _bare(slots, ACCUSATIVE):
        slots.append(Slot("", ACCUSATIVE, [], len(listed) > 0))
    if bits & PASSIVE:  # «пирог, испечённый мамой»
        if not _bare(slots, NOMINATIVE):
            slots.append(Slot("", NOMINATIVE, [], False))
        return _recast(slots, INSTRUMENTAL, NOMINATIVE)
    negated = _bare(slots, ACCUSATIVE)  # «не купить книги»
    if senses and "бытие" in senses[0].names:  # «не бывает чудес»
        negated += _bare(slots, NOMINATIVE) or [Slot("", NOMINATIVE, [], False)]
    for slot in negated:
        genitive = slot.in_case(GENITIVE)
        genitive.needs_negation = True
        slots.append(genitive)
    if not bits & (TRANSITIVE | PARTICIPLE) and not _bare(slots, INFINITIVE):  # «набраться опыта»
        slots.append(Slot("", GENITIVE, [], True))
    return slots
