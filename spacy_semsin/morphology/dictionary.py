"""Readings of Russian words from pymorphy3, in UD terms."""

from typing import Any, Final

import pymorphy3

from ..text.normalise import fold
from . import tables
from .grammemes import ANIMACY, BITS, CASE, GENDER, NUMBER, POS, mask
from .opencorpora import Tag
from .reading import Reading

_VERB: Final = BITS["VERB"]
_ADJ: Final = BITS["ADJ"]
_ADV: Final = BITS["ADV"]
_FEM: Final = BITS["Fem"]
_CMP: Final = BITS["Cmp"]
_MID: Final = BITS["Mid"]
_PASS: Final = BITS["Pass"]
_INIT: Final = BITS["Init"]
_AGREEMENT: Final = CASE | NUMBER | GENDER | ANIMACY | BITS["Short"]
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


class Dictionary:
    """pymorphy3's dictionary and guessers, with the corrections of `lexemes.tsv`."""

    def __init__(self) -> None:
        self._morph: Any = pymorphy3.MorphAnalyzer(lang="ru", result_type=None)
        self._tags: dict[str, Tag] = {}
        self._lexemes = tables.load("lexemes")

    def knows(self, word: str) -> bool:
        """Whether the dictionary has this lower-case word."""
        return bool(self._morph.word_is_known(word))

    def readings(self, word: str) -> list[Reading]:
        """The readings of a lower-case Cyrillic word. Names are still NOUN, in lower case."""
        found: list[Reading] = []
        for parse in self._morph.parse(word):
            tag = self._tag(str(parse[1]))
            bits = tag.bits
            if bits & _INIT or tag.part == "UNKN":
                continue
            lemma: str = parse[2]
            score = float(parse[3])
            methods = parse[4]
            guessed = len(methods) > 1 or type(methods[0][0]).__name__ != "DictionaryAnalyzer"
            source = "analogy" if guessed else "dictionary"
            if bits & _VERB:
                if not bits & _PASS and lemma.endswith(("ся", "сь")):
                    bits |= _MID
                elif bits & _PASS and not guessed and "Adjx" in tag.marks:
                    adjective = self._nominative(parse, "masc pssv PRTF", lemma)
                    as_adjective = bits & _AGREEMENT | _ADJ
                    found.append(Reading(adjective, as_adjective, tag.text, score / 5, "adjective"))
            elif bits & _FAMILY and bits & GENDER == _FEM:
                lemma = self._nominative(parse, "femn", lemma)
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
            changes = self._lexemes.get(f"{fold(lemma)} {tag.part}")
            if changes is None:
                found.append(Reading(lemma, bits, tag.text, score, source, guessed, tag.marks))
                continue
            for change in changes:
                changed = bits & ~POS | change.bits
                share = score * change.score
                found.append(
                    Reading(change.lemma, changed, tag.text, share, source, guessed, tag.marks)
                )
        return found + self._missing_adverb(word, found)

    def _tag(self, text: str) -> Tag:
        tag = self._tags.get(text)
        if tag is None:
            tag = self._tags[text] = Tag(text)
        return tag

    def _nominative(self, parse: Any, grammemes: str, default: str) -> str:
        wanted = {"nomn", "sing", *grammemes.split()}
        for other in self._morph.get_lexeme(parse):
            if wanted <= other[1].grammemes:
                return str(other[0])
        return default

    def _missing_adverb(self, word: str, found: list[Reading]) -> list[Reading]:
        """Any short neuter adjective can be an adverb, though the dictionary lists only some."""
        score = 0.0
        for reading in found:
            if reading.bits & _ADV:
                return []
            if reading.bits & _SHORT_NEUTER == _SHORT_NEUTER:
                score += reading.score
        return [Reading(word, _ADV, "ADVB", score / 2, "adverb")] if score else []
