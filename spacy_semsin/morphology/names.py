"""Proper-noun readings, from the dictionary's marks and from capital letters."""

from typing import Final

from . import tables
from .grammemes import BITS, POS, mask
from .opencorpora import tag_for
from .reading import Reading

_NOUN: Final = BITS["NOUN"]
_PROPN: Final = BITS["PROPN"]
_ABBR: Final = BITS["Abbr"]
_KEEPS_CAPITALS: Final = mask("Abbr Fixd Orgn")
_PROPER: Final = mask("Name Surn Patr Geox Orgn")
_LONGEST_ACRONYM: Final = 5
_VOWELS: Final = "аеёиоуыэюя"


def _patterns(*rows: tuple[str, str, str]) -> list[tuple[str, str, list[int]]]:
    return [(ending, base, tables.expand(f"PROPN {names}")) for ending, base, names in rows]


# The ending of an unknown name, the ending of its lemma, and its grammemes.
_DECLENSIONS: Final = _patterns(
    ("", "", "Masc Sing Nom/Acc"),
    ("а", "", "Masc Sing Gen/Acc"),
    ("у", "", "Masc Sing Dat"),
    ("ом", "", "Masc Sing Ins"),
    ("ем", "", "Masc Sing Ins"),
    ("е", "", "Masc Sing Loc"),
    ("а", "а", "Fem Sing Nom"),
    ("ы", "а", "Fem Sing Gen"),
    ("е", "а", "Fem Sing Dat/Loc"),
    ("у", "а", "Fem Sing Acc"),
    ("ой", "а", "Fem Sing Ins"),
    ("ия", "ия", "Fem Sing Nom"),
    ("ии", "ия", "Fem Sing Gen/Dat/Loc"),
    ("ию", "ия", "Fem Sing Acc"),
    ("ией", "ия", "Fem Sing Ins"),
)
_INDECLINABLE: Final = [(bits, tag_for(bits)) for bits in tables.expand("PROPN Fixd Masc/Fem Sing")]


def recase(lemma: str, form: str) -> str:
    """The lemma with the capitals of the form: in each hyphenated part, and inside the word."""
    if form.isupper() and len(form) != len(lemma):
        return lemma.title()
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


def _declined(form: str, score: float) -> list[Reading]:
    found: list[Reading] = []
    for ending, base, options in _DECLENSIONS:
        stem = form[: len(form) - len(ending)]
        if form.endswith(ending) and len(stem) > 1 and stem[-1] not in _VOWELS:
            if ending == "ем" and stem[-1] not in "жчшщц":
                continue
            for bits in options:
                found.append(Reading(stem + base, bits, tag_for(bits), score, "name", True))
    return found


def _copy(reading: Reading, lemma: str, bits: int, factor: float) -> Reading:
    score = reading.score * factor
    return Reading(lemma, bits, reading.tag, score, reading.source, reading.guessed, reading.marks)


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


def with_names(form: str, readings: list[Reading]) -> list[Reading]:
    """The dictionary's readings of a form, with the proper nouns that its letter case allows."""
    if not form[0].isupper():
        return _lower_case(readings)
    known = any(not reading.guessed for reading in readings)
    named = known and any(r.bits & _NOUN and r.bits & _PROPER for r in readings)
    acronym = form.isupper() and len(form) <= _LONGEST_ACRONYM
    found: list[Reading] = []
    for reading in readings:
        bits: int = reading.bits
        if not bits & _NOUN:
            found.append(reading if known else _copy(reading, reading.lemma, bits, 0.3))
            continue
        proper = bits & ~POS | _PROPN
        lemma = recase(reading.lemma, form)
        if form.isupper() and not bits & _KEEPS_CAPITALS and known:
            lemma = lemma.title()
        if bits & _PROPER:
            found.append(_copy(reading, lemma, proper, 2.0))
        elif bits & _ABBR and acronym:
            found.append(_copy(reading, lemma, proper, 1.0))
            found.append(_copy(reading, lemma, bits, 0.7))
        elif known:
            found.append(reading)
            found.append(_copy(reading, lemma, proper, 0.02 if named else 0.1))
        else:
            found.append(_copy(reading, reading.lemma, bits, 0.2))
            found.append(_copy(reading, lemma, proper, 1.0))
    if not known:
        found += indeclinable(form, 5.0 if acronym else 0.6, "name")
        if not acronym:
            found += _declined(form, 0.15)
    return found
