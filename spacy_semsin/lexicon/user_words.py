"""Reads the user's spellings, new words and excluded lexemes."""

import re
from typing import Final

from ..morphology import tables
from ..morphology.analyser import Analyser
from ..morphology.grammemes import BITS, CATEGORIES, MASKS, POS, mask
from ..morphology.reading import Reading
from ..sources.errors import unknown
from ..sources.user_folder import UserFolder
from ..sources.user_tables import Row
from ..text.normalise import clean, fold
from ..text.scanner import scan
from .analogy import SOURCE, Analogy
from .revisions import Revisions

MAX_FORMS: Final = 300_000  # that the rows of words.tsv make


def read_spellings(user: UserFolder) -> dict[str, str]:
    """Standard spellings by folded non-standard ones."""
    spellings: dict[str, str] = {}
    for row in user.rows("spellings.tsv"):
        spelling, standard = _token(row, row.cells[0]), _token(row, row.cells[1]).lower()
        earlier = spellings.setdefault(fold(spelling), standard)
        if earlier != standard:
            raise row.error(f"'{spelling}' is already a spelling of '{earlier}'")
    return spellings


def _token(row: Row, cell: str) -> str:
    text = clean(cell)
    parts = [text[start:end] for start, end in scan(text)]
    if len(parts) != 1:
        raise row.error(f"'{cell}' is not one token, but {' | '.join(parts)}; tabs separate cells")
    return text


def _grammemes(cell: str, listed: bool) -> str:
    """In any letter case. `part` is the part of speech only at the start of a `listed` set."""

    def spelt(found: re.Match[str]) -> str:
        own = [name for name in BITS if name.lower() == found[0].lower()]
        if found[0] in BITS or not own:
            return found[0]
        return own[0] if listed and not found.start() else own[-1]

    return re.sub(r"\w+", spelt, cell.replace(",", " "))


def _check_grammemes(row: Row, names: list[str]) -> None:
    for name in names:
        if name not in BITS:
            raise row.error(unknown("grammeme", name, BITS))


def _listed(row: Row, lemma: str, grammemes: str) -> list[Reading]:
    choices = [choice.split("/") for choice in grammemes.split()]
    _check_grammemes(row, [name for choice in choices for name in choice])
    for place, choice in enumerate(choices):
        for name in choice:
            if bool(BITS[name] & POS) != (place == 0):
                raise row.error("the grammemes must have one part of speech, at their start")
    return tables.make(lemma, grammemes, 1.0, SOURCE, False)


def read_revisions(user: UserFolder, analyser: Analyser) -> Revisions:
    """`words.tsv` and `excluded.tsv`. Raises SourceError at the first bad line."""
    revisions = Revisions()
    _read_words(user, revisions)
    for row in user.rows("excluded.tsv"):
        if not row.cells[2]:  # one sense is for `Domain`
            _exclude(row, analyser, revisions)
    return revisions


def _read_words(user: UserFolder, revisions: Revisions) -> None:
    analogy: Analogy | None = None
    for row in user.rows("words.tsv"):
        lemma, how, detail = clean(row.cells[0]), row.cells[1], row.cells[2]
        if how[0].isascii():
            form = _token(row, detail or lemma)
            for reading in _listed(row, lemma, _grammemes(how, True)):
                revisions.add(form, reading)
            continue
        detail = _grammemes(detail, False)
        _check_grammemes(row, detail.split())
        lemma, model = _token(row, lemma), _token(row, how)
        analogy = analogy or Analogy()
        try:
            forms = analogy.forms(lemma, model, mask(detail))
        except ValueError as error:
            raise row.error(str(error)) from None
        for form, reading in forms:
            revisions.add(form, reading)
        if len(revisions.added) > MAX_FORMS:
            raise row.error(f"the words up to here have over {MAX_FORMS:,} forms; list fewer")


def _exclude(row: Row, analyser: Analyser, revisions: Revisions) -> None:
    lemma, part = _token(row, row.cells[0]), row.cells[1]
    if part and part not in CATEGORIES["POS"]:
        raise row.error(unknown("part of speech", part, CATEGORIES["POS"]))
    bits: int = BITS[part] if part else MASKS["POS"]
    key = fold(lemma)
    readings = analyser.readings(lemma.lower()) + analyser.readings(lemma.title())
    readings = [reading for reading in readings if not reading.guessed] or readings
    if not any(r.key == key and r.bits & bits for r in readings):
        lexemes = ", ".join(dict.fromkeys([f"{r.key} {r.pos}" for r in readings]))
        name = f"{lemma} {part}".strip()
        raise row.error(f"'{name}' is not a lemma; the form is read as {lexemes}")
    revisions.excluded[key] = revisions.excluded.get(key, 0) | bits
