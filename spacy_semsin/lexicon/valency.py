"""How a lexeme's frame changes with its form."""

from typing import Final

from ..morphology.grammemes import BITS
from .entries import Sense, Slot

_NOMINATIVE: Final = BITS["Nom"]
_GENITIVE: Final = BITS["Gen"]
_ACCUSATIVE: Final = BITS["Acc"]
_INSTRUMENTAL: Final = BITS["Ins"]
_INFINITIVE: Final = BITS["Inf"]
_VERB: Final = BITS["VERB"]
_TRANSITIVE: Final = BITS["Tran"]
_PARTICIPLE: Final = BITS["Part"]
_PASSIVE: Final = BITS["Pass"]
_COMPARATIVE: Final = BITS["Cmp"]


def _bare(slots: list[Slot], bits: int) -> list[Slot]:
    return [slot for slot in slots if slot.bits == bits and not slot.preposition]


def _recast(slots: list[Slot], subject: int, direct_object: int) -> list[Slot]:
    """The same roles, with the subject and the direct object in other cases."""
    recast: list[Slot] = []
    for slot in slots:
        if not slot.preposition and slot.bits == _NOMINATIVE:
            recast.append(slot.in_case(subject))
        elif not slot.preposition and slot.bits == _ACCUSATIVE:
            recast.append(slot.in_case(direct_object))
        else:
            recast.append(slot)
    return recast


def nominalised(slots: list[Slot]) -> list[Slot]:
    """«Строить дом» gives «строительство дома», and «гость прибыл» gives «прибытие гостя»."""
    return _recast(slots, _INSTRUMENTAL if _bare(slots, _ACCUSATIVE) else _GENITIVE, _GENITIVE)


def adjusted(listed: list[Slot], bits: int, senses: list[Sense]) -> list[Slot]:
    """The frame of one reading."""
    slots = listed.copy()
    if bits & _COMPARATIVE:
        slots.append(Slot("", _GENITIVE, [], False))
    if not bits & _VERB:
        return slots
    if bits & _TRANSITIVE and not _bare(slots, _ACCUSATIVE):
        slots.append(Slot("", _ACCUSATIVE, [], len(listed) > 0))
    if bits & _PASSIVE:  # «пирог, испечённый мамой»
        if not _bare(slots, _NOMINATIVE):
            slots.append(Slot("", _NOMINATIVE, [], False))
        return _recast(slots, _INSTRUMENTAL, _NOMINATIVE)
    negated = _bare(slots, _ACCUSATIVE)  # «не купить книги»
    if senses and "бытие" in senses[0].names:  # «не бывает чудес»
        negated += _bare(slots, _NOMINATIVE) or [Slot("", _NOMINATIVE, [], False)]
    for slot in negated:
        genitive = slot.in_case(_GENITIVE)
        genitive.needs_negation = True
        slots.append(genitive)
    if not bits & (_TRANSITIVE | _PARTICIPLE) and not _bare(
        slots, _INFINITIVE
    ):  # «набраться опыта»
        slots.append(Slot("", _GENITIVE, [], True))
    return slots
