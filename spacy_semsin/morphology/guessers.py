"""Readings of common words that the dictionary lacks."""

from typing import Final

from ..native.core import acyclic
from ..text.normalise import fold
from .dictionary import WordForms
from .grammemes import ANIMACY, BITS, CASE, GENDER, NUMBER, mask
from .opencorpora import tag_for
from .paradigms import Paradigms
from .reading import Reading, total_score
from .tables import words

_NOUN: Final = BITS["NOUN"]
_CMP: Final = BITS["Cmp"]
_CONTENT: Final = mask("NOUN ADJ VERB ADV")
_PROPER: Final = mask("Name Surn Patr Geox Orgn Abbr")
_GENITIVE: Final = mask("NOUN Gen Sing")
_HALF_CASES: Final = [mask(f"{case} Plur") for case in ("Nom", "Acc", "Gen")]
_UNLIKELY: Final = mask("Voc Short Imp Conv Cmp")
_PLURAL_NOUN: Final = mask("NOUN Plur")
_HALF: Final = frozenset(["Half"])
_SHORTEST_STEM: Final = 4


def derived(reading: Reading, lemma: str, bits: int, factor: float, source: str) -> Reading:
    """A guess made from another reading."""
    guess = reading.changed(lemma, bits)
    guess.score, guess.source, guess.guessed = reading.score * factor, source, True
    return guess


@acyclic
class Guessers:
    """Tries what is sure first: halves, comparatives and prefixes; then endings."""

    _dictionary: WordForms
    _prefixes: frozenset[str]
    _endings: Paradigms

    def __init__(self, dictionary: WordForms) -> None:
        self._dictionary = dictionary
        self._prefixes = frozenset(words("prefixes"))
        self._endings = Paradigms("endings", "ending")

    def by_stem(self, word: str) -> list[Reading]:
        """The readings of a lower-case word that is a dictionary word with a prefix."""
        return self.half(word) or self._comparative(word) or self._prefixed(word)

    def by_ending(self, word: str, analogies: list[Reading]) -> list[Reading]:
        """pymorphy3's analogies, with its rare forms played down, and the productive paradigms."""
        found: list[Reading] = []
        total = total_score(analogies) or 1.0
        for reading in analogies:
            bits: int = reading.bits
            factor = 1.0 / total
            bare = bits & _PLURAL_NOUN == _PLURAL_NOUN and len(reading.key) > len(word)
            if bare or bits & _UNLIKELY or bits & _NOUN and reading.key.endswith("ко"):
                factor *= 0.15
            found.append(derived(reading, reading.lemma, bits, factor, reading.source))
        return found + self._endings.readings(word, 1.0)

    def half(self, word: str) -> list[Reading]:
        """«Полведра» and «пол-лимона» are plural nouns in three cases, marked Half."""
        if not word.startswith("пол"):
            return []
        prefix = "пол-" if word.startswith("пол-") else "пол"
        found: list[Reading] = []
        for reading in self._known(word[len(prefix) :]):
            bits: int = reading.bits
            if bits & _GENITIVE != _GENITIVE or bits & _PROPER and prefix == "пол":
                continue
            for case in _HALF_CASES:
                half = _NOUN | bits & (GENDER | ANIMACY) | case
                score = reading.score * (0.3 if case == _HALF_CASES[2] else 1.0)
                found.append(
                    Reading(reading.lemma, half, tag_for(half), score, "half", True, _HALF)
                )
        if found or not word.startswith("полу"):
            return found
        return [
            Reading(r.lemma, r.bits, r.tag, r.score, "half", True, r.marks | _HALF)
            for r in self._known(word[4:])
            if r.bits & CASE and r.bits & NUMBER and r.bits & _CONTENT and not r.bits & _PROPER
        ]

    def _known(self, word: str) -> list[Reading]:
        if len(word) < 3 or not self._dictionary.knows(word):
            return []
        return self._dictionary.readings(word)

    def _comparative(self, word: str) -> list[Reading]:
        if not word.startswith("по") or not word.endswith(("е", "ей")):
            return []
        return [
            derived(r, r.lemma, r.bits, 1.0, "comparative")
            for r in self._known(word[2:])
            if r.bits & _CMP
        ]

    def _prefixed(self, word: str) -> list[Reading]:
        for cut in range(2, len(word) - _SHORTEST_STEM + 1):
            if fold(word[:cut]) in self._prefixes:
                found = [
                    derived(r, word[:cut] + r.lemma, r.bits, 1.0, "prefix")
                    for r in self._known(word[cut:])
                    if r.bits & _CONTENT and not r.bits & _PROPER
                ]
                if found:
                    return found
        return []
