"""Finds the rows of a user's tables that are sound, but can have no effect."""

from collections.abc import Iterator
from typing import Any

from ..morphology.reading import Reading
from ..sources.user_folder import UserFolder
from ..text.normalise import clean, fold
from ..text.vocabulary import morph
from .lexicon import Lexicon

# The parts of speech that rules may turn into one of the dictionary's.
_BECOMES = {
    "NOUN": ("NOUN", "ADJ", "NUM", "X"),
    "PROPN": ("PROPN", "NOUN", "ADJ", "X"),
    "PRON": ("PRON", "DET"),
    "VERB": ("VERB", "AUX"),
    "ADJ": ("ADJ", "DET"),
    "ADV": ("ADV", "ADJ", "PART"),
}


def idle_rows(user: UserFolder, lexicon: Lexicon) -> Iterator[str]:
    for row in user.rows("dictionary.tsv"):
        if cause := _idle_entry(row.cells, lexicon):
            yield row.remark(f"no effect: {cause}")
    for row in user.rows("spellings.tsv"):
        if row.cells[0].lower() == row.cells[1].lower():
            yield row.remark("no effect: both spellings are the same")
    for row in user.rows("excluded.tsv"):
        if not row.cells[2] and not _is_ever_excluded(clean(row.cells[0]), lexicon):
            yield row.remark(f"no effect: no form of '{row.cells[0]}' has another reading")
    for row in user.rows("classes.tsv"):
        top = row.cells[0].split("/")[0]
        if top != top.lower() and top.lower() in lexicon.classes:
            yield row.remark(f"'{top}' opens a new branch; the known class is '{top.lower()}'")


def _spellings(word: str) -> list[str]:
    return list(dict.fromkeys([word, word.lower(), word.title(), word.upper()]))


def _idle_entry(cells: list[str], lexicon: Lexicon) -> str:
    lemma, pos, classes, slots = clean(cells[0]), *cells[1:]
    if not classes and not slots:
        return "the row has neither classes nor slots"
    if " " in lemma:
        return f"'{lemma}' is several words, and belongs in phrases.tsv"
    readings: list[Reading] = []
    for form in _spellings(lemma):
        readings += lexicon.form(form).readings
        if any(r.key == fold(lemma) and r.pos in _BECOMES[pos] for r in readings):
            return ""
    known = [reading for reading in readings if not reading.guessed]
    lexemes = ", ".join(dict.fromkeys(f"{r.key} {r.pos}" for r in known or readings[:1]))
    if not known:
        return f"the unknown word '{lemma}' is guessed to be {lexemes}; add it to words.tsv"
    return f"'{lemma} {pos}' is not a lemma; the form is read as {lexemes}"


def _is_ever_excluded(lemma: str, lexicon: Lexicon) -> bool:
    analyser: Any = morph()
    parses = [parse for parse in analyser.parse(lemma.lower()) if fold(parse[2]) == fold(lemma)]
    forms = {lemma, *(form[0] for parse in parses for form in analyser.get_lexeme(parse))}
    for form in sorted(forms):
        for text in _spellings(form.replace("ё", "е"))[:3]:
            before = lexicon.analyser.readings(text)
            after = {(r.key, r.bits) for r in lexicon.revisions.revise(text, text, before)}
            if any(r.key == fold(lemma) and (r.key, r.bits) not in after for r in before):
                return True
    return False
