"""Readings of Russian words from pymorphy3, in UD terms."""

import re
from typing import Any, Final

from ..sources.resources import data_path, read_table
from ..text.normalise import fold
from ..text.vocabulary import is_known, morph
from . import tables
from .grammemes import BITS, GENDER, POS, mask
from .opencorpora import Tag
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


class Dictionary:
    """pymorphy3's dictionary and guessers, with the corrections of `lexemes.tsv`."""

    def __init__(self) -> None:
        self._morph: Any = morph()
        self._tags: dict[str, Tag] = {}
        self._lexemes = tables.load("lexemes")
        self._participles = Participles()
        listed = [*tables.load("units").values(), *tables.load("abbreviations").values()]
        self._units = {r.key for rows in listed for r in rows if "Unit" in r.marks}
        self._freaks: set[tuple[str, str]] = set()
        for _, cells in read_table(data_path("assets") / "morphology" / "freaks.tsv"):
            self._freaks.update([(form, fold(cells[0])) for form in cells[1].split()])

    def knows(self, word: str) -> bool:
        """Whether the dictionary has this lower-case word."""
        return is_known(word)

    def readings(self, word: str) -> list[Reading]:
        """The readings of a lower-case Cyrillic word. Names are still NOUN, in lower case."""
        found: list[Reading] = []
        for parse in self._morph.parse(word):
            tag = self._tag(str(parse[1]))
            bits = tag.bits
            if bits & _INIT or tag.part == "UNKN":
                continue
            lemma: str = parse[2]
            key = fold(lemma)
            if (word, key) in self._freaks:
                continue
            marks = tag.marks | _UNIT if bits & _NOUN and key in self._units else tag.marks
            score = float(parse[3])
            methods = parse[4]
            guessed = len(methods) > 1 or type(methods[0][0]).__name__ != "DictionaryAnalyzer"
            source = "analogy" if guessed else "dictionary"
            if bits & _VERB:
                if not bits & _PASS and lemma.endswith(("ся", "сь")):
                    bits |= _MID
                if bits & _PART:
                    participle = Reading(lemma, bits, tag.text, score, source, guessed, marks)
                    found += self._participles.converted(participle, self._full_form(parse, tag))
            elif bits & _PATR and (own := _PATRONYMIC.fullmatch(str(parse[0]))) is not None:
                # The dictionary files «Юрьевич» under «Юриевич», and «Иваныч» under «Иванович».
                lemma = own[1] or own[2] + "а"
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
                found.append(Reading(lemma, bits, tag.text, score, source, guessed, marks))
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

    def _full_form(self, parse: Any, tag: Tag) -> str:
        """The masculine nominative of a participle."""
        word: str = parse[0]
        if tag.part == "PRTS":
            stem = word.rstrip("аоы")
            return stem + ("ный" if stem.endswith("н") else "ый")
        stem = _ADJECTIVE_ENDING.sub("", word.removesuffix("ся"))
        ending = "ий" if stem.endswith(("ш", "щ")) else "ый"
        return stem + ending + ("ся" if word.endswith("ся") else "")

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
