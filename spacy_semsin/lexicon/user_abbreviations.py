"""Reads the user's abbreviations and units."""

from collections.abc import Iterator
from contextlib import suppress
from typing import Final, NamedTuple

from ..morphology import tables
from ..morphology.analyser import Analyser
from ..morphology.grammemes import ANIMACY, BITS, GENDER, POS, mask, spell
from ..morphology.reading import Reading, scaled
from ..sources.errors import unknown
from ..sources.user_folder import UserFolder
from ..sources.user_tables import Row
from ..text.dots import Abbreviation, Dots, parts_of
from ..text.normalise import clean, fold
from ..text.vocabulary import is_known
from .analogy import SOURCE, Analogy
from .phrases import MAX_WORDS
from .revisions import USER_SHARE, Revisions

# What rules see with `tagged`: a unit; it precedes its word; a further part follows it.
UNIT, LEADS, INNER = "Unit", "Leads", "Inner"
_BEFORE: Final = ("before", "перед")
_RIVAL_SHARE: Final = 0.05  # of the score of a form that is also a function word: «В», «с»
_FUNCTION_WORDS: Final = mask("ADP CCONJ SCONJ PART PRON")
_NOUNS: Final = mask("NOUN PROPN")


class _Entry(NamedTuple):
    row: Row
    parts: list[str]
    marks: frozenset[str]


def _entries(user: UserFolder) -> Iterator[_Entry]:
    for table in ("abbreviations.tsv", "units.tsv"):
        for row in user.rows(table):
            parts = parts_of(clean(row.cells[0]))
            if not 0 < len(parts) <= MAX_WORDS or "." in parts:
                raise row.error(f"expected up to {MAX_WORDS} tokens, with no space before a dot")
            if table == "units.tsv":
                yield _Entry(row, parts, frozenset([UNIT]))
            elif (place := row.cells[2].lower()) and place not in _BEFORE:
                raise row.error(unknown("place", place, _BEFORE))
            else:
                yield _Entry(row, parts, frozenset([LEADS] if place else []))
    for row in user.rows("unit-codes.tsv"):  # its spellings need their dots too
        for spelling in row.cells[0].split(","):
            parts = parts_of(clean(spelling))
            if 0 < len(parts) <= MAX_WORDS and any(part[1:].endswith(".") for part in parts):
                yield _Entry(row._replace(cells=[spelling, ""]), parts, frozenset([UNIT]))


def read_dots(user: UserFolder) -> Dots:
    found = []
    for _, parts, marks in _entries(user):
        word = parts[0].rstrip(".").lower()
        rival = not parts[1:] and LEADS not in marks and len(word) > 1 and is_known(word)
        found.append(Abbreviation(tuple(map(fold, parts)), rival))
    return Dots(found)


def unit_phrases(user: UserFolder, analyser: Analyser) -> Iterator[tuple[Row, list[str]]]:
    """A unit of several tokens is a set phrase. These are its cells."""
    for row, parts, marks in _entries(user):
        if parts[1:] and UNIT in marks:
            key = _key(_models(row, parts, analyser))
            text = " ".join("^" * (place == key) + part for place, part in enumerate(parts))
            yield row, [text, "NP", "free", "единица", ""]


def add_abbreviations(user: UserFolder, analyser: Analyser, revisions: Revisions) -> None:
    names: set[str] = set()
    for row, parts, marks in _entries(user):
        models = _models(row, parts, analyser)
        if UNIT in marks:
            names.add(fold(clean(row.cells[1] or row.cells[0])))
            if not parts[1:] and _is_whole_word(row, analyser, revisions):
                continue
        for place, (part, model) in enumerate(zip(parts, models, strict=True)):
            # A whole word, or a part that is known already, means other things elsewhere.
            if parts[1:] and (not part.endswith(".") or _is_listed(part, analyser)):
                continue
            if not row.cells[1] and LEADS not in marks and _is_listed(part, analyser):
                continue
            own = marks - {UNIT} if place != _key(models) else marks
            own |= {INNER} if parts[place + 1 :] else set()
            _add(part, _readings(part, model, own), UNIT in marks, analyser, revisions)
    _mark_units(names, revisions)


def _models(row: Row, parts: list[str], analyser: Analyser) -> list[Reading | None]:
    """For each part, the reading of the word that it stands for."""
    words = [analyser.readings(word)[0] for word in clean(row.cells[1]).split()]
    if len(words) == len(parts):
        return list(words)
    noun = next((word for word in words if word.bits & _NOUNS), None)
    return [noun.changed(parts[0], noun.bits)] if noun and not parts[1:] else [None] * len(parts)


def _key(models: list[Reading | None]) -> int:
    return next((i for i, model in enumerate(models) if not model or model.pos != "ADJ"), 0)


def _is_listed(part: str, analyser: Analyser) -> bool:
    return any(reading.source == "abbreviations" for reading in analyser.readings(part))


def _is_whole_word(row: Row, analyser: Analyser, revisions: Revisions) -> bool:
    word = clean(row.cells[0])
    if row.cells[1] and fold(row.cells[1]) != fold(word):
        return False
    readings = revisions.revise(word, word, analyser.readings(word))
    own = [r for r in readings if r.key == word.replace("ё", "е") and not r.guessed]
    return any(r.pos == "NOUN" and not r.bits & BITS["Fixd"] for r in own)


def _readings(part: str, model: Reading | None, marks: frozenset[str]) -> list[Reading]:
    bits = model.bits if model else mask("NOUN Inan")
    if bits & _NOUNS:
        bits = bits & (POS | GENDER | ANIMACY) | BITS["Fixd"]
    elif UNIT in marks and not bits & BITS["ADJ"]:
        bits = mask("NOUN Inan Fixd")
    else:
        bits &= POS
    lemma = model.lemma if model else part
    made = tables.make(lemma, " ".join(spell(bits | BITS["Abbr"])), 1.0, SOURCE, False)
    return [_marked(reading, marks) for reading in made]


def _marked(reading: Reading, marks: frozenset[str]) -> Reading:
    own = reading.marks | marks
    return Reading(reading.lemma, reading.bits, reading.tag, reading.score, SOURCE, False, own)


def _add(
    part: str, readings: list[Reading], unit: bool, analyser: Analyser, revisions: Revisions
) -> None:
    """Letter case tells «мВт» from «МВт», and «ПО» from «по». Before a dot it tells nothing."""
    if part.endswith("."):
        for reading in readings:
            revisions.add(part, reading)
        return
    rival = any(reading.bits & _FUNCTION_WORDS for reading in analyser.readings(part))
    share = _RIVAL_SHARE if rival and not (part.isupper() and part[1:]) else USER_SHARE
    for form in {part, part if unit else part[0].upper() + part[1:]}:
        revisions.exact[form] = scaled(revisions.exact.get(form, []) + readings, share)


def _mark_units(lemmas: set[str], revisions: Revisions) -> None:
    """Every form of a unit's full name is a unit too, be it the dictionary's word or the user's."""
    known = [lemma for lemma in sorted(lemmas) if is_known(lemma)]
    analogy = Analogy() if known else None
    for lemma in known:
        with suppress(ValueError):  # no noun
            for form, reading in analogy.forms(lemma, lemma, BITS["NOUN"]) if analogy else ():
                revisions.add(form, reading)
    for readings in revisions.added.values() if lemmas else ():
        for place, reading in enumerate(readings):
            if reading.key in lemmas and reading.pos == "NOUN":
                readings[place] = _marked(reading, frozenset([UNIT]))
