"""Readings of Russian words from pymorphy3, in UD terms."""

import re
from typing import Final

from ..native.core import acyclic
from ..sources.resources import data_path, read_table
from ..text.normalise import fold
from . import tables
from .grammemes import BITS, GENDER, POS, mask
from .lookup import Lookup, Parse
from .participles import Participles
from .reading import Reading

_VERB: Final = BITS["VERB"]
_PART: Final = BITS["Part"]
_NOUN: Final = BITS["NOUN"]
_PATR: Final = BITS["Patr"]
_ADV: Final = BITS["ADV"]
_FEM: Final = BITS["Fem"]
_CMP: Final = BITS["Cmp"]
_MID: Final = BITS["Mid"]
_PASS: Final = BITS["Pass"]
_INIT: Final = BITS["Init"]
_PATRONYMIC: Final = re.compile("(.+[иы]ч)(?:[ауеи]|[ео]м|ей|ами?|ах)?|(.+[вч]н)(?:[аыеу]|ой|ою)")
_ADJECTIVE_ENDING: Final = re.compile("(?:[ое](?:го|му|[ейюм])|[ыи](?:ми|[ейхм])|ая|ую)$")
_UNIT: Final = frozenset(["Unit"])
_FAMILY: Final = mask("Surn Patr")
_SHORT_NEUTER: Final = mask("ADJ Short Neut")
_SUPERLATIVE: Final = mask("ADJ Sup")
_ADVERB_LEMMAS: Final = {
    "дальше": "далеко",
    "позже": "позже",
    "позднее": "позднее",
    "раньше": "рано",
}


def _adverb(adjective: str) -> str:
    """The adverb made from an adjective."""
    if adjective.endswith(("ский", "цкий")):
        return adjective[:-1]
    soft = adjective.endswith(("ний", "чий", "щий", "жий"))
    return adjective[:-2] + ("е" if soft else "о")


@acyclic
class WordForms:
    """pymorphy3's dictionary and guessers, with the corrections of `lexemes.tsv`."""

    _lookup: Lookup
    _lexemes: dict[str, dict[str, list[Reading]]]  # by lemma and part of speech
    _participles: Participles
    _units: set[str]
    _freaks: dict[str, list[str]]  # the lemmas that a form is not to have

    def __init__(self) -> None:
        self._lookup, self._lexemes, self._freaks = Lookup(), {}, {}
        for name, changes in tables.load("lexemes").items():
            lemma, _, part = name.rpartition(" ")
            self._lexemes.setdefault(lemma, {})[part] = changes
        self._participles = Participles()
        listed = [*tables.load("units").values(), *tables.load("abbreviations").values()]
        self._units = {r.key for rows in listed for r in rows if "Unit" in r.marks}
        for _, cells in read_table(data_path("assets") / "morphology" / "freaks.tsv"):
            for form in cells[1].split():
                self._freaks.setdefault(form, []).append(fold(cells[0]))

    def knows(self, word: str) -> bool:
        """Whether the dictionary has this lower-case word."""
        return self._lookup.knows(word)

    def readings(self, word: str) -> list[Reading]:
        """The readings of a lower-case Cyrillic word. Names are still NOUN, in lower case."""
        found: list[Reading] = []
        freaks = self._freaks.get(word)
        for parse in self._lookup.parses(word):
            tag = parse.tag
            bits = tag.bits
            if bits & _INIT or tag.part == "UNKN":
                continue
            lemma = parse.lemma
            key = fold(lemma)
            if freaks is not None and key in freaks:
                continue
            marks = tag.marks | _UNIT if bits & _NOUN and key in self._units else tag.marks
            score = parse.score
            guessed: bool = parse.guessed
            source = "analogy" if guessed else "dictionary"
            if bits & _VERB:
                if not bits & _PASS and lemma.endswith(("ся", "сь")):
                    bits |= _MID
                if bits & _PART:
                    participle = Reading(lemma, bits, tag.text, score, source, guessed, marks)
                    found += self._participles.converted(participle, self._full_form(parse))
            elif bits & _PATR and (own := _PATRONYMIC.fullmatch(parse.word)) is not None:
                # The dictionary files «Юрьевич» under «Юриевич», and «Иваныч» under «Иванович».
                lemma = own[1] or own[2] + "а"
            elif bits & _FAMILY and bits & GENDER == _FEM:
                lemma = self._lookup.feminine(word, parse) or lemma
            elif lemma.endswith("ие") and word.startswith(lemma[:-2] + "ь"):
                lemma = lemma[:-2] + "ье"
            elif bits & _SUPERLATIVE == _SUPERLATIVE:
                lemma = word[: word.rfind("ш")] + "ший" if "ш" in word else lemma
            elif bits & _CMP:
                score /= 2
                adverb = _ADVERB_LEMMAS.get(word) or _adverb(lemma)
                found.append(
                    Reading(adverb, _ADV | _CMP, tag.text, score, source, guessed, tag.marks)
                )
            by_part = self._lexemes.get(key if lemma is parse.lemma else fold(lemma))
            changes = None if by_part is None else by_part.get(tag.part)
            if changes is None:
                found.append(Reading(lemma, bits, tag.text, score, source, guessed, marks))
                continue
            for change in changes:
                changed = bits & ~POS | change.bits
                share = score * change.score
                found.append(
                    Reading(change.lemma, changed, tag.text, share, source, guessed, tag.marks)
                )
        found += self._missing_adverb(word, found)
        return found

    def _full_form(self, parse: Parse) -> str:
        """The masculine nominative of a participle."""
        word = parse.word
        if parse.tag.part == "PRTS":
            stem = word.rstrip("аоы")
            return stem + ("ный" if stem.endswith("н") else "ый")
        stem = _ADJECTIVE_ENDING.sub("", word.removesuffix("ся"))
        ending = "ий" if stem.endswith(("ш", "щ")) else "ый"
        return stem + ending + ("ся" if word.endswith("ся") else "")

    def _missing_adverb(self, word: str, found: list[Reading]) -> list[Reading]:
        """Any short neuter adjective can be an adverb, though the dictionary lists only some."""
        score = 0.0
        for reading in found:
            if reading.bits & _ADV:
                return []
            if reading.bits & _SHORT_NEUTER == _SHORT_NEUTER:
                score += reading.score
        return [Reading(word, _ADV, "ADVB", score / 2, "adverb")] if score else []
