"""The entries of the dictionary of set phrases, and their matches in a text."""

import re
from typing import Final

from ..morphology.features import value_code
from ..morphology.grammemes import BITS
from ..native.codes import code
from ..native.core import acyclic
from ..sources.errors import unknown
from ..text.normalise import fold
from .entries import CASE_NAMES, Sense, named

OUTER: Final[list[str]] = "PREP CONJ PART PARENTH PRED ADVP NP VP AP PP".split()
INNER: Final[list[str]] = "NP VP AP ADVP PP fixed free".split()
FLAGS: Final[list[str]] = "divisible doubtful coordinating proper".split()
TRAIT_NAMES: Final[list[str]] = [
    *OUTER,
    *FLAGS,
    *(f"inner-{name}" for name in INNER),
    *("invariable", "inflected", "reversed"),
]
TRAIT_BITS: Final = {name: 1 << place for place, name in enumerate(TRAIT_NAMES)}
GOVERNING: Final = TRAIT_BITS["PREP"]
REVERSED: Final = TRAIT_BITS["reversed"]
INFLECTS: Final = "*"
MAX_WORDS: Final = 10
_WORD: Final = re.compile(r"(\^?)([^\s*{}^]+)(?:(\*)([^\s*{}^]*))?(?:\{([\w,]+)\})?")


@acyclic
class Part:
    """A word of a phrase. `step` is its form, or INFLECTS and its lemma."""

    text: str
    lemma: str  # empty for a word that does not inflect
    lemma_code: int
    bits: int
    step: str

    def __init__(self, text: str, lemma: str, bits: int) -> None:
        self.text = text
        self.lemma = fold(lemma)
        self.lemma_code = code(self.lemma)
        self.bits = bits
        self.step = INFLECTS + self.lemma if lemma else fold(text)


@acyclic
class Phrase:
    """An entry. `traits` holds its outer group, its flags and `inner-` with its inner group."""

    cells: list[str]  # its row
    parts: list[Part]
    key: int
    outer: str
    outer_code: int
    text: str
    folded: str
    code: int  # of the folded text
    invariable: bool
    divisible: bool
    traits: list[str]
    trait_bits: int
    sense: Sense | None
    cases: list[str]  # what a preposition governs

    def __init__(self, parts: list[Part], key: int, outer: str, traits: list[str]) -> None:
        self.parts = parts
        self.key = key
        self.outer = outer
        self.text = " ".join([part.text for part in parts]).replace(" ,", ",")
        self.folded = fold(self.text)
        self.invariable = not any([part.lemma != "" for part in parts])
        self.traits = [outer, *traits, "invariable" if self.invariable else "inflected"]
        self.divisible = "divisible" in traits
        self.trait_bits = sum([TRAIT_BITS[name] for name in set(self.traits)])
        self.code, self.outer_code = code(self.folded), value_code(outer)
        self.cells, self.sense, self.cases = [], None, []

    def orders(self) -> list[list[Part]]:
        """A divisible verbal phrase also occurs with its verb at the other end."""
        parts, key = self.parts, self.key
        if not self.divisible or "inner-VP" not in self.traits or 0 < key < len(parts) - 1:
            return [parts]
        return [parts, [*parts[1:], parts[0]] if key == 0 else [parts[key], *parts[:key]]]


def parse_phrase(cells: list[str], classes: dict[str, Sense]) -> Phrase:
    """Read the cells phrase, outer, inner, class or cases, and flags."""
    text, outer, inner, meaning, flags = [*cells, "", "", "", ""][:5]
    parts: list[Part] = []
    keys: list[int] = []
    for written in text.split():
        match = _WORD.fullmatch(written)
        if match is None:
            raise ValueError(
                f"'{written}' is not a word such as ^ворона*, белая*белый or дело{{Nom}}"
            )
        key, form, inflects, lemma, constraints = match.groups("")
        bits = 0
        for name in filter(None, constraints.split(",")):
            bits |= BITS[_known("grammeme", name, list(BITS))]
        if key:
            keys.append(len(parts))
        parts.append(Part(form, (lemma or form) if inflects else "", bits))
    if not 2 <= len(parts) <= MAX_WORDS or len(keys) > 1:
        raise ValueError(f"a phrase has 2 to {MAX_WORDS} words, and at most one marked with ^")
    traits = ["inner-" + _known("inner group", inner, INNER)]
    traits += [_known("flag", flag, FLAGS) for flag in flags.split()]
    phrase = Phrase(parts, keys[0] if keys else 0, _known("outer group", outer, OUTER), traits)
    phrase.cells = [" ".join(cell.split()) for cell in (text, outer, inner, meaning, flags)]
    if outer == "PREP":
        phrase.cases = [_known("case", name, list(CASE_NAMES)) for name in meaning.split() or [""]]
    elif meaning:
        phrase.sense = named(classes, meaning)
    return phrase


def _known(what: str, name: str, valid: list[str]) -> str:
    if name not in valid:
        raise ValueError(unknown(what, name, valid))
    return name


def made_phrase(texts: list[str]) -> Phrase:
    """An invariable noun phrase that a rule has found."""
    return Phrase([Part(text, "", 0) for text in texts], 0, "NP", ["inner-NP"])


@acyclic
class Match:
    """A set phrase in a text, by the numbers of its words; inserted ones are left out."""

    phrase: Phrase
    words: list[int]
    first: int
    last: int
    key: int
    rows: list[list[int]]  # the readings that it allows each word; none if a rule made it
    reversed: bool

    def __init__(
        self, phrase: Phrase, words: list[int], key: int, rows: list[list[int]], reverse: bool
    ) -> None:
        self.phrase, self.words, self.key = phrase, words, key
        self.first, self.last = words[0], words[-1]
        self.rows, self.reversed = rows, reverse
