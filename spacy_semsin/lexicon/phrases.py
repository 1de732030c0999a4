"""The dictionary of set phrases, as a trie over forms and lemmas."""

import re
from typing import Final

from mypy_extensions import i64

from ..morphology.grammemes import BITS
from ..sources.errors import unknown
from ..text.normalise import fold
from .classes import named
from .entries import CASE_NAMES, Sense

OUTER: Final[list[str]] = "PREP CONJ PART PARENTH PRED ADVP NP VP AP PP".split()
INNER: Final[list[str]] = "NP VP AP ADVP PP fixed free".split()
FLAGS: Final[list[str]] = "divisible doubtful coordinating".split()
INFLECTS: Final = "*"
MAX_WORDS: Final = 10
_WORD: Final = re.compile(r"(\^?)([^\s*{}^]+)(?:(\*)([^\s*{}^]*))?(?:\{([\w,]+)\})?")


class Part:
    """A word of a phrase. `step` is its form, or INFLECTS and its lemma."""

    def __init__(self, text: str, lemma: str, bits: i64) -> None:
        self.text = text
        self.lemma = fold(lemma)  # empty for a word that does not inflect
        self.bits = bits
        self.step = INFLECTS + self.lemma if lemma else fold(text)


class Phrase:
    """An entry. `traits` holds its outer group, its flags and `inner-` with its inner group."""

    def __init__(self, parts: list[Part], key: i64, outer: str, traits: list[str]) -> None:
        self.parts = parts
        self.key = key
        self.outer = outer
        self.text = " ".join([part.text for part in parts]).replace(" ,", ",")
        self.folded = fold(self.text)
        self.invariable = not any([part.lemma != "" for part in parts])
        self.traits = [outer, *traits, "invariable" if self.invariable else "inflected"]
        self.divisible = "divisible" in traits
        self.sense: Sense | None = None
        self.cases: list[str] = []  # what a preposition governs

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
    if outer == "PREP":
        phrase.cases = [_known("case", name, list(CASE_NAMES)) for name in meaning.split() or [""]]
    elif meaning:
        phrase.sense = named(classes, meaning)
    return phrase


def _known(what: str, name: str, valid: list[str]) -> str:
    if name not in valid:
        raise ValueError(unknown(what, name, valid))
    return name


class Node:
    """`divisible` says that a phrase which goes on from here admits inserted words."""

    def __init__(self) -> None:
        self.forms: dict[str, Node] = {}
        self.lemmas: dict[str, Node] | None = None
        self.ends: list[tuple[Phrase, list[Part]]] = []
        self.divisible = False

    def grow(self, part: Part) -> "Node":
        if part.lemma and self.lemmas is None:
            self.lemmas = {}
        branches = self.lemmas if part.lemma and self.lemmas is not None else self.forms
        key = part.lemma or part.step
        node = branches.get(key)
        if node is None:
            node = branches[key] = Node()
        return node

    def add(self, phrase: Phrase) -> None:
        for parts in phrase.orders():
            node = self
            for part in parts:
                node.divisible = node.divisible or phrase.divisible
                node = node.grow(part)
            node.ends.append((phrase, parts))
