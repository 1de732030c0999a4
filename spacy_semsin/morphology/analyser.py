"""Every reading of a word form: the order in which the units are asked."""

import re
from typing import Final

from ..text.normalise import fold
from . import names, shapes, tables
from .dictionary import Dictionary
from .grammemes import BITS, CASE, POS, mask
from .reading import Reading
from .spellings import Spellings

_WORD: Final = re.compile("[А-яЁё]+(?:[-'’][А-яЁё]+)*")
_COMPOUND: Final = re.compile("(.*[-\\d])([А-яЁё]{3,})")
_RUSSIAN: Final = re.compile("[А-яЁё]")
_STRETCHED: Final = re.compile(r"(.)\1{2,}")
_AS_CYRILLIC: Final = str.maketrans("aceopxyëABCEHKMOPTX", "асеорхуёАВСЕНКМОРТХ")
_LONGEST_WORD: Final = 60
_ABBR: Final = BITS["Abbr"]
_INFLECTED: Final = CASE | mask("VERB Short Cmp")


def _scaled(readings: list[Reading], total: float) -> list[Reading]:
    """Copies of the readings, whose scores add up to the total."""
    factor = total / (sum([reading.score for reading in readings]) or 1.0)
    return [
        Reading(r.lemma, r.bits, r.tag, r.score * factor, r.source, r.guessed, r.marks)
        for r in readings
    ]


def _ranked(readings: list[Reading]) -> list[Reading]:
    """Merge duplicates, make the scores add up to one, and put the most probable first."""
    if len(readings) == 1 and readings[0].score == 1.0:
        return readings
    merged: dict[tuple[str, int], Reading] = {}
    for reading in _scaled(readings, 1.0):
        first = merged.setdefault((reading.key, reading.bits), reading)
        if first is not reading:
            first.score += reading.score
    return sorted(merged.values(), key=lambda reading: -reading.score)


class Analyser:
    """Gives the readings of word forms, out of context."""

    def __init__(self, spellings: dict[str, str] | None = None) -> None:
        """`spellings` maps the user's non-standard forms to standard ones."""
        self._dictionary = Dictionary()
        self._spellings = Spellings(self._dictionary, spellings or {})
        self._forms = tables.load("forms")
        self._abbreviations = tables.load("abbreviations")

    def standard(self, form: str) -> str:
        """The standard spelling of a cleaned form, in lower case."""
        return self._spellings.respelt(form).lower()

    def readings(self, form: str) -> list[Reading]:
        """Every reading of a cleaned form, most probable first. There is always one."""
        if not form:
            return [Reading(form, BITS["OTHER"], "UNKN", source="shape")]
        form = self._spellings.respelt(form)
        if len(form) > _LONGEST_WORD:
            return _ranked(shapes.sign(form) or shapes.foreign(form))
        if _WORD.fullmatch(form) and form.strip("Х"):
            return _ranked(self._word(form) or shapes.foreign(form))
        return _ranked(
            shapes.sign(form)
            or shapes.number(form)
            or self._abbreviation(form)
            or self._mixed(form)
            or shapes.foreign(form)
        )

    def _word(self, form: str) -> list[Reading]:
        word = form.lower()
        if not form.isupper() and word in self._abbreviations:
            return self._abbreviations[word]
        found = self._dictionary.readings(word)
        listed = self._forms.get(word) or self._forms.get(fold(word))
        if listed is not None:
            return self._overridden(form, listed, found)
        if not found or found[0].guessed:
            found = self._unstretched(word) or self._archaic(word) or found
        return names.with_names(form, found)

    def _overridden(self, form: str, listed: list[Reading], found: list[Reading]) -> list[Reading]:
        """The table's readings, and the other inflected ones with the score that is left."""
        left = 1.0 - sum([reading.score for reading in listed])
        if left < 0.001:
            return listed
        covered = [(reading.key, reading.bits & POS) for reading in listed]
        others = [
            reading
            for reading in found
            if reading.bits & _INFLECTED
            and not reading.bits & _ABBR
            and not reading.guessed
            and (reading.key, reading.bits & POS) not in covered
        ]
        return listed + _scaled(names.with_names(form, others), left) if others else listed

    def _unstretched(self, word: str) -> list[Reading]:
        """«Ооочень» and «да-а-а» are dictionary words drawn out."""
        if _STRETCHED.search(word.replace("-", "")) is None or len(word) < 4:
            return []
        short = _STRETCHED.sub(r"\1", word.replace("-", ""))
        return self._word(short) if len(short) > 1 and self._dictionary.knows(short) else []

    def _archaic(self, word: str) -> list[Reading]:
        """Verse and folk speech keep «-ся» after a vowel: «катилася»."""
        if not word.endswith("ся") or not self._dictionary.knows(word[:-1] + "ь"):
            return []
        return self._dictionary.readings(word[:-1] + "ь")

    def _abbreviation(self, form: str) -> list[Reading]:
        listed = self._abbreviations.get(fold(form), [])
        if len(form) == 2 and form[1] == "." and form[0].isupper():
            initial = tables.make(
                form, "PROPN Init Abbr Fixd Anim Masc/Fem Sing", 9, "shape", False
            )
            return initial + listed
        if not listed and form.endswith(".") and _WORD.fullmatch(form[:-1]):
            return self._word(form[:-1])
        return listed

    def _mixed(self, form: str) -> list[Reading]:
        """Cyrillic with digits or Latin letters: «60-летний», «USB-порт», «Ил-14»."""
        if _RUSSIAN.search(form) is None:
            return []
        retyped = form.translate(_AS_CYRILLIC)
        if _WORD.fullmatch(retyped) and self._dictionary.knows(retyped.lower()):
            return self._word(retyped)
        compound = _COMPOUND.fullmatch(form)
        if compound is not None:
            return [r.changed(compound[1] + r.lemma, r.bits) for r in self._word(compound[2])]
        if form[0].isupper():
            return names.indeclinable(form, 1.0, "shape")
        return []
