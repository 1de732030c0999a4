"""Proper-noun readings, from the dictionary's marks and from capital letters."""

import re
from typing import Final

from ..native.core import acyclic
from ..text.normalise import fold
from . import tables
from .grammemes import BITS, CASE, GENDER, NUMBER, POS, mask
from .opencorpora import tag_for
from .paradigms import CLUSTER, Paradigms
from .reading import Reading, total_score

_NOUN: Final = BITS["NOUN"]
_PROPN: Final = BITS["PROPN"]
_ABBR: Final = BITS["Abbr"]
_KEEPS_CAPITALS: Final = mask("Abbr Fixd Orgn")
_PROPER: Final = mask("Name Surn Patr Geox Orgn")
_LONGEST_ACRONYM: Final = 5
_PLURAL: Final = BITS["Plur"]
_SURNAME: Final = BITS["Surn"]
_FAMILY: Final = mask("Surn Patr")
_ADJ: Final = BITS["ADJ"]
_FEM: Final = BITS["Fem"]
_PERSON: Final = mask("PROPN Surn Anim")
_NO_SURNAME: Final = mask("Neut Plur Inan Ord Sup Cmp Fixd Abbr")
_CONTENT: Final = mask("NOUN ADJ VERB")
_RARE: Final = mask("Voc Fixd Abbr Short Imp Conv Cmp")
_MASCULINE: Final = mask("PROPN Masc Sing Nom")
_FEMININE: Final = mask("PROPN Fem Sing Nom")
_NEUTER: Final = BITS["Neut"]
_INDECLINABLE: Final = [(bits, tag_for(bits)) for bits in tables.expand("PROPN Fixd Masc/Fem Sing")]
_BAD_LEMMA: Final = re.compile(f"(?:{CLUSTER})$")
_CODE: Final = frozenset(["Code"])
# A guess that scores less than this share of the best one is dropped.
_FAINTEST: Final = 0.04


def recase(lemma: str, form: str) -> str:
    """The lemma with the capitals of the form: in each hyphenated part, and inside the word."""
    if form.isupper() and len(form) != len(lemma):
        return lemma.title()
    if "-" not in lemma and form.istitle():
        return lemma.capitalize()
    parts = form.split("-")
    pieces = lemma.split("-")
    if len(parts) != len(pieces):
        return lemma.capitalize()
    for place, part in enumerate(parts):
        piece = pieces[place]
        if part.istitle():
            pieces[place] = piece.capitalize()
        elif not part.islower():
            pieces[place] = "".join(
                [c.upper() if part[i : i + 1].isupper() else c for i, c in enumerate(piece)]
            )
    return "-".join(pieces)


def indeclinable(form: str, score: float, source: str) -> list[Reading]:
    """A name that keeps one form in every case."""
    share = score / len(_INDECLINABLE)
    return [Reading(form, bits, tag, share, source, True) for bits, tag in _INDECLINABLE]


def code_name(form: str) -> list[Reading]:
    """«Ил-14» does not decline, whatever word its first part looks like."""
    return [Reading(form, bits, tag, 1.0, "code", True, _CODE) for bits, tag in _INDECLINABLE]


def _copy(reading: Reading, lemma: str, bits: int, factor: float) -> Reading:
    copy = reading.changed(lemma, bits)
    copy.score *= factor
    return copy


def _lower_case(readings: list[Reading]) -> list[Reading]:
    found: list[Reading] = []
    for reading in readings:
        bits: int = reading.bits
        if not (bits & _NOUN and bits & _PROPER):
            found.append(reading)
        elif reading.guessed:
            found.append(_copy(reading, reading.lemma, bits & ~_PROPER, 0.3))
        else:
            found.append(_copy(reading, reading.lemma.title(), bits & ~POS | _PROPN, 0.02))
    return found


def _as_written(form: str, score: float) -> Reading:
    """A name in the nominative that happens to look like another word: «Сигал», «Мерло»."""
    bits = _FEMININE if form.endswith(("а", "я", "А", "Я")) else _MASCULINE
    return Reading(form.title(), bits, tag_for(bits), score, "name", True)


def _adjectival_surnames(form: str, readings: list[Reading]) -> list[Reading]:
    """Any plain adjective can be a surname: «Полевой», «Белая»."""
    found: list[Reading] = []
    for reading in readings:
        bits: int = reading.bits
        if bits & _ADJ and bits & CASE and not bits & _NO_SURNAME:
            lemma = reading.lemma
            if bits & _FEM:
                lemma = lemma[:-2] + ("яя" if lemma.endswith("ний") else "ая")
            bits = bits & (CASE | NUMBER | GENDER) | _PERSON
            score = reading.score * 0.005
            found.append(Reading(recase(lemma, form), bits, tag_for(bits), score, "surname", True))
    return found


def _strongest(readings: list[Reading]) -> list[Reading]:
    """Without the lexemes whose readings together are too faint."""
    totals: list[float] = []
    for reading in readings:
        total = 0.0
        for other in readings:
            if other.key_code == reading.key_code and other.bits & POS == reading.bits & POS:
                total += other.score
        totals.append(total)
    least = max(totals) * _FAINTEST
    return [readings[place] for place in range(len(readings)) if totals[place] >= least]


@acyclic
class Names:
    """Adds the proper nouns that the letter case of a form allows."""

    _surnames: Paradigms
    _names: Paradigms

    def __init__(self) -> None:
        self._surnames = Paradigms("surnames", "surname")
        self._names = Paradigms("names", "name")

    def added(self, form: str, readings: list[Reading]) -> list[Reading]:
        """The readings of a form, given those of its lower-case spelling."""
        if not form[0].isupper():
            return _lower_case(readings)
        if any([not reading.guessed for reading in readings]):
            return self._known(form, readings)
        if form.isupper() and len(form) <= _LONGEST_ACRONYM:
            declined = self._guessed(self._names, form, 0.1) if len(form) > 4 else []
            common = tables.make(form, "NOUN Fixd Abbr Sing", 0.15, "name", True)
            return indeclinable(form, 1.0, "name") + common + declined
        return _strongest(self._unknown(form, readings))

    def _guessed(self, table: Paradigms, form: str, factor: float) -> list[Reading]:
        spelling = form.title() if form.isupper() else form
        found = table.readings(form.lower(), factor)
        lemma = recased = ""
        for reading in found:  # they are new, and a name has the key of its lower-case spelling
            if reading.lemma is not lemma:
                lemma, recased = reading.lemma, recase(reading.lemma, spelling)
            reading.lemma = recased
        return found

    def _known(self, form: str, readings: list[Reading]) -> list[Reading]:
        named = any([r.bits & _NOUN and r.bits & _PROPER for r in readings])
        acronym = form.isupper() and len(form) <= _LONGEST_ACRONYM
        found: list[Reading] = []
        for reading in readings:
            bits: int = reading.bits
            if not bits & _NOUN:
                found.append(reading)
                continue
            proper = bits & ~POS | _PROPN
            lemma = recase(reading.lemma, form)
            if form.isupper() and not bits & _KEEPS_CAPITALS:
                lemma = lemma.title()
            if bits & _PROPER:
                found.append(_copy(reading, lemma, proper, 2.0))
            elif bits & _ABBR and acronym:
                found.append(_copy(reading, lemma, proper, 1.0))
                found.append(_copy(reading, lemma, bits, 0.7))
            else:
                found.append(reading)
                found.append(_copy(reading, lemma, proper, 0.02 if named else 0.1))
        found += self._lookalikes(form, found, named)
        if not any([reading.bits & _SURNAME for reading in found]):
            found += _adjectival_surnames(form, readings)
        return found

    def _lookalikes(self, form: str, found: list[Reading], named: bool) -> list[Reading]:
        """Names that the dictionary lacks, though it has a word that is spelt the same."""
        total = total_score(found)
        names = [reading for reading in found if reading.bits & _PROPN]
        as_name = total_score(names)
        singular = [reading for reading in names if not reading.bits & _PLURAL]
        if not singular or any([reading.bits & _SURNAME for reading in singular]):
            keys = [reading.key for reading in singular]
            weight = as_name * (0.1 if singular else 1.0) if named else total * 0.04
            surnames = self._guessed(self._surnames, form, weight)
            family = not named and form.endswith(("вы", "вых", "выми", "иных", "иными"))
            surnames = [
                r for r in surnames if r.key not in keys and (family or not r.bits & _PLURAL)
            ]
            if surnames or singular:
                return surnames
        key = fold(form)
        if singular and not named and key[-1] in "ауеий":
            # «Лапина» is a surname's form too, though the dictionary has only the tree.
            surnames = self._guessed(self._surnames, form, total * 0.02)
            if surnames:
                return surnames
        if len(form) < 2 or any([reading.key == key for reading in names]):
            return []
        if not any([reading.bits & (_CONTENT | _PROPN) for reading in found]):
            return [_as_written(form, total * 0.002)]
        if len(form) < 3:
            return []
        if named and not singular:
            # «Флоренс» is not the genitive plural of «Флоренса».
            return [_as_written(form, as_name * (0.02 if key[-1] in "ыхм" else 0.5))]
        if singular and key[-1] not in "аеиоу":
            return []
        return [_as_written(form, total * 0.01)]

    def _unknown(self, form: str, readings: list[Reading]) -> list[Reading]:
        surnames = self._guessed(self._surnames, form, 2.0)
        found = surnames + self._guessed(self._names, form, 0.3 if surnames else 1.0)
        total = total_score(readings) or 1.0
        adjectival = any([r.source == "ending" and r.bits & _ADJ for r in readings])
        for reading in readings:
            bits: int = reading.bits
            factor = 1.0 / total
            if reading.source in ("prefix", "half", "comparative"):
                factor *= 3.0
            elif _BAD_LEMMA.search(reading.key) is not None:
                continue
            elif bits & _RARE or bits & _NOUN and len(reading.key) > len(form):
                continue
            if not bits & _NOUN:
                weight = 2.0 if adjectival and bits & _ADJ else 0.2
                found.append(_copy(reading, reading.lemma, bits, factor * weight))
                continue
            if not bits & _PROPER:
                found.append(_copy(reading, reading.lemma, bits, factor * 0.2))
            if not (surnames and bits & _FAMILY) and not bits & _NEUTER:
                lemma = recase(reading.lemma, form.title() if form.isupper() else form)
                weight = 0.05 if form[-1] in "иоу" else 0.3
                found.append(_copy(reading, lemma, bits & ~POS | _PROPN, factor * weight))
        return (
            found
            if any([r.bits & _PROPN for r in found])
            else found + indeclinable(form, 1.0, "name")
        )
