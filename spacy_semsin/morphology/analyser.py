"""Every reading of a word form: the order in which the units are asked."""

import re
from typing import Final

from ..native.core import acyclic
from ..text.normalise import AS_CYRILLIC, fold, is_plain, lower
from . import compounds, names, shapes, tables
from .dictionary import WordForms
from .grammemes import BITS, CASE, POS, mask
from .guessers import Guessers, derived
from .names import Names
from .reading import Reading, likeliest_first, scaled, total_score
from .spellings import Spellings

_WORD: Final = re.compile("[А-яЁё]+(?:[-'’][А-яЁё]+)*")
_COMPOUND: Final = re.compile("(.*[-\\d])([А-яЁё]{3,})")
_RUSSIAN: Final = re.compile("[А-яЁё]")
_STRETCHED: Final = re.compile(r"(.)\1{2,}")
_CODE: Final = re.compile(r"[А-ЯЁ].*\d.*|[\d.,]+-?[А-ЯЁ]+[\d-]*|.+-\d+[а-я]?")
# Latin letters typed for the Russian words that they look like.
_RETYPED: Final = frozenset("a c o y co A B C O K".split())
_MOST_HYPHENS: Final = 4
_LONGEST_WORD: Final = 60
_ABBR: Final = BITS["Abbr"]
_NOUNS: Final = mask("NOUN PROPN")
_INFLECTED: Final = CASE | mask("VERB Short Cmp")


def _ranked(readings: list[Reading]) -> list[Reading]:
    """Merge duplicates, make the scores add up to one, and put the most probable first."""
    if len(readings) == 1 and readings[0].score == 1.0:
        return readings
    merged: list[Reading] = []
    for reading in scaled(readings, 1.0):
        for first in merged:
            if first.key_code == reading.key_code and first.bits == reading.bits:
                first.score += reading.score
                break
        else:
            merged.append(reading)
    return likeliest_first(merged)


def _with_symbols(table: dict[str, list[Reading]]) -> dict[str, list[Reading]]:
    """The treebanks mostly take a unit's symbol for its lemma: «км» as well as «километр»."""
    for form, rows in table.items():
        if form.isalpha() and (form == "гг" or any(["Unit" in r.marks for r in rows])):
            symbols = [r.changed(form, r.bits) for r in rows if r.bits & BITS["Fixd"]]
            if symbols:
                total = total_score(rows)
                table[form] = scaled(symbols, total * 0.6) + scaled(rows, total * 0.4)
    return table


@acyclic
class Analyser:
    """Gives the readings of word forms, out of context."""

    _dictionary: WordForms
    _spellings: Spellings
    _forms: dict[str, list[Reading]]
    _abbreviations: dict[str, list[Reading]]
    _units: dict[str, list[Reading]]
    _homographs: dict[str, list[Reading]]
    _guessers: Guessers
    _names: Names

    def __init__(self, spellings: dict[str, str] | None = None) -> None:
        """`spellings` maps the user's non-standard forms to standard ones."""
        self._dictionary = WordForms()
        self._spellings = Spellings(self._dictionary, spellings or {})
        self._forms = tables.load("forms")
        self._abbreviations = _with_symbols(tables.load("abbreviations"))
        self._units = _with_symbols(tables.load("units"))
        self._homographs = tables.load("homographs")
        self._guessers = Guessers(self._dictionary)
        self._names = Names()

    def standard(self, form: str) -> str:
        """The standard spelling of a cleaned form, in lower case."""
        return lower(self._spellings.respelt(form))

    def readings(self, form: str) -> list[Reading]:
        """Every reading of a cleaned form, most probable first. There is always one."""
        if not form:
            return [Reading(form, BITS["OTHER"], "UNKN", source="shape")]
        form = self._spellings.respelt(form)
        if len(form) > _LONGEST_WORD:
            return _ranked(shapes.sign(form) or shapes.foreign(form))
        if (is_plain(form) or _WORD.fullmatch(form)) and form.strip("Х"):
            return _ranked(self._with_homographs(form, self._word(form)) or shapes.foreign(form))
        found = (
            shapes.sign(form)
            or self._units.get(form)
            or shapes.number(form)
            or self._abbreviation(form)
            or self._mixed(form)
            or shapes.foreign(form)
        )
        if form in _RETYPED:
            retyped = self._word(form.translate(AS_CYRILLIC))
            found = found + scaled(retyped, 1.5 if form in ("c", "o", "y") else 0.3)
        return _ranked(found)

    def _with_homographs(self, form: str, found: list[Reading]) -> list[Reading]:
        """Add the units and other words that this spelling may be, with the share they claim."""
        if form not in self._units and form not in self._homographs and form.islower():
            return found
        extra = self._units.get(form, []) + self._homographs.get(form, [])
        if not extra and len(form) > 1 and not form.islower():
            word = form.lower()
            extra = self._homographs.get(word, [])
            if form.isupper():
                extra = extra + scaled(
                    self._units.get(word) or self._abbreviations.get(word, []), 0.3
                )
        if not extra:
            return found
        left = 1.0 - total_score(extra)
        return extra if left < 0.001 else extra + scaled(found, left)

    def _word(self, form: str) -> list[Reading]:
        word = lower(form)
        if not form.isupper() and word in self._abbreviations:
            return self._abbreviations[word]
        listed = self._forms.get(word) or self._listed_without_dots(word)
        if listed is not None:
            return self._overridden(form, listed, self._dictionary.readings(word))
        if self._dictionary.knows(word):
            found = self._dictionary.readings(word)
            if found:
                return self._names.added(form, found)
        found = self._unstretched(word) or self._archaic(word)
        if not found and "-" in word:
            found = self._hyphenated(form)
            if found:
                return found
        found = found or self._guessers.by_stem(word)
        found = found or self._guessers.by_ending(word, self._dictionary.readings(word))
        return self._names.added(form, found)

    def _listed_without_dots(self, word: str) -> list[Reading] | None:
        """The rows of «еще» serve for «ещё», but those of «перед» not for the noun «перёд»."""
        listed = self._forms.get(fold(word))
        if listed is not None and self._dictionary.knows(word):
            if all([r.bits & _NOUNS for r in self._dictionary.readings(word)]):
                return None
        return listed

    def _hyphenated(self, form: str) -> list[Reading]:
        word = form.lower()
        head, _, tail = form.rpartition("-")
        if word.count("-") > _MOST_HYPHENS:
            return []
        if compounds.is_particle(head, tail) and self._dictionary.knows(head.lower()):
            return compounds.with_particle(self._word(head), tail)
        found = compounds.adverb(word)
        if not found and head.lower() == "пол":
            found = self._guessers.half(word)
            if tail.istitle():
                found = [r.changed(r.lemma.title(), r.bits & ~POS | BITS["PROPN"]) for r in found]
        if found:
            return found
        if len(tail) < 3 and head[0].isupper():
            return names.indeclinable(form, 1.0, "name")
        firsts = [] if "-" in head else scaled(self._word(head), 1.0)
        return compounds.joined(head, firsts, tail, scaled(self._word(tail), 1.0))

    def _overridden(self, form: str, listed: list[Reading], found: list[Reading]) -> list[Reading]:
        """The table's readings, and the other inflected ones with the score that is left."""
        left = 1.0 - total_score(listed)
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
        return listed + scaled(self._names.added(form, others), left) if others else listed

    def _unstretched(self, word: str) -> list[Reading]:
        """«Ооочень» and «да-а-а» are dictionary words drawn out."""
        if len(word) < 4 or _STRETCHED.search(word.replace("-", "")) is None:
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
                form, "PROPN Init Abbr Fixd Anim Masc/Fem Sing", 30, "shape", False
            )
            return initial + listed
        if not listed and form.endswith(".") and _WORD.fullmatch(form[:-1]):
            return self._units.get(form[:-1]) or self._word(form[:-1])
        return listed

    def _mixed(self, form: str) -> list[Reading]:
        """Cyrillic with digits or Latin letters: «60-летний», «USB-порт», «Ил-14»."""
        if _RUSSIAN.search(form) is None:
            return []
        compound = _COMPOUND.fullmatch(form)
        if compound is not None and (
            not compound[2].isupper()
            or len(form) > 6
            and self._dictionary.knows(compound[2].lower())
        ):
            return [
                derived(r, compound[1] + r.lemma, r.bits, 1.0, "compound")
                if r.guessed
                else r.changed(compound[1] + r.lemma, r.bits)
                for r in self._word(compound[2])
            ]
        if _CODE.fullmatch(form):
            return names.code_name(form)
        if form[0].isupper() or compound is not None:
            return names.indeclinable(form, 1.0, "shape")
        return []
