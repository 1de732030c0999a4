"""The value of an entity: what its label's reader finds, and then what the rules have set."""

from collections.abc import Callable, Sequence
from fractions import Fraction
from typing import NamedTuple

from . import names
from .addresses import address
from .dates import date_value
from .laws import law
from .numbers import number_at, plain
from .quantities import quantity, unit_at
from .times import time_value
from .words import Value, Vocabulary


class Entity(NamedTuple):
    label: str
    text: str
    before: str  # a little of the text on each side
    after: str
    normal: Callable[[int, int], str]  # the nominative of the text between two offsets


def read_value(known: Vocabulary, entity: Entity, given: Sequence[Sequence[str]]) -> Value:
    """An item that a rule has `given` is its key, its kind, its text and that in the nominative."""
    value = _by_label(known, entity)
    for key, kind, text, normal in given:
        item: str | int | float | None
        if kind == "words":
            item = _from_words(known, key, text, normal)
        else:
            item = plain(Fraction(text)) if kind == "number" else text
        if item is None or item == "":
            value.pop(key, None)
        else:
            value[key] = item
    return value


def _by_label(known: Vocabulary, entity: Entity) -> Value:
    def normal() -> str:
        return " ".join(entity.normal(0, len(entity.text)).split())

    match entity.label:
        case "DATE":
            return date_value(known, known.range_words(entity.text, known.calendar))
        case "TIME":
            return time_value(known, known.words(entity.text))
        case "QUANTITY":
            return quantity(known, known.range_words(entity.text, known.numerals))
        case "ADDRESS":
            return address(known, known.words(entity.text))
        case "LAW":
            return law(known, known.words(entity.text), entity.normal)
        case "PER":
            return names.person(known, known.words(normal()))
        case "LOC":
            return names.place(known, normal(), known.words(entity.before))
        case "ORG":
            around = known.words(entity.before), known.words(entity.after)
            return names.organisation(known, " ".join(entity.text.split()), normal(), *around)
        case "PRODUCT" | "WORK_OF_ART":
            return {"name": normal()}
    return {}


def _from_words(known: Vocabulary, key: str, text: str, normal: str) -> str | int | float | None:
    words = known.words(text)
    match key:
        case "amount" | "min" | "max":
            number = number_at(known, words, 0)
            return None if number is None else plain(number.value)
        case "unit":
            unit = unit_at(known, words, 0)
            return None if unit is None else unit.code
        case "date":
            return date_value(known, words).get(key)
        case "time":
            return time_value(known, words).get(key)
    return " ".join(normal.split())
