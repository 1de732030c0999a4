"""The words of a sentence as the units of a chart, with or without its set phrases folded."""

from ..analysis.words import PhraseMatch, Word
from ..morphology.grammemes import BITS, POS
from ..morphology.reading import Reading
from .forest import Forest, Unit
from .posing import Origin
from .walker import Head, Walker

_QUOTES = frozenset("« » „ “ ” \" ‹ › ‘ ’ ' `` ''".split())
_GROUPS = ("NP", "VP", "AP", "ADVP", "PP")


def plain_units(walker: Walker, words: list[Word]) -> list[Unit]:
    """Commas become a property of the next unit. Quotes, and marks at either end, are dropped."""
    spoken = [place for place, word in enumerate(words) if word.bits & POS != BITS["PUNCT"]]
    units, comma = [], False
    for word in words[spoken[0] : spoken[-1] + 1] if spoken else []:
        if word.form.key == ",":
            comma = True
        elif word.form.key not in _QUOTES:
            heads = [walker.head(Origin(word), reading) for reading in word.readings]
            units.append(Unit(word.index, word.index, heads, comma))
            comma = False
    return units


def fold(walker: Walker, units: list[Unit], inside: list[Unit], match: PhraseMatch) -> list[Unit]:
    """The units with a phrase as one of them, if its `inside` parses as its inner group.

    The inside has only the readings that the match allows.
    """
    first, last = match.words[0].index, match.words[-1].index
    replaced = [unit for unit in units if unit.last >= first and unit.first <= last]
    if len(inside) < 2 or replaced[0].first < first or replaced[-1].last > last:
        return units
    phrase = match.phrase
    inner = next(trait[6:] for trait in phrase.traits if trait.startswith("inner-"))
    found: list[Head] = []
    if inner in _GROUPS or last - first >= len(match.words):
        wholes = Forest(walker, inside).wholes([inner] if inner in _GROUPS else _GROUPS)
        found = [position.head for positions in wholes.values() for position in positions]
        if not found:
            return units
    if inner == phrase.outer and inner in ("NP", "VP", "AP"):
        # It inflects as its head does, and the roles that are filled inside it stay filled.
        heads = [walker.head(Origin(match.key), head.reading, head.marks) for head in found]
    else:
        every = walker.network.outer_bits.get(phrase.outer, [])
        if "coordinating" in phrase.traits:
            every = [BITS["CCONJ"]]
        readings = [Reading(phrase.folded, bits, source="phrase") for bits in every]
        heads = [walker.head(Origin(match.key, phrase.folded), reading) for reading in readings]
    place = units.index(replaced[0])
    unit = Unit(replaced[0].first, replaced[-1].last, heads, replaced[0].after_comma)
    return [*units[:place], unit, *units[place + len(replaced) :]]
