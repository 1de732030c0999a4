"""Participles that also serve as adjectives or nouns."""

from typing import Final

from ..native.core import acyclic
from ..sources.resources import data_path, read_table
from ..text.normalise import fold
from .grammemes import ANIMACY, BITS, CASE, GENDER, NUMBER, mask
from .reading import Reading

_SHORT: Final = BITS["Short"]
_AGREEMENT: Final = CASE | NUMBER | GENDER | ANIMACY | _SHORT
_NOT_A_PERSON: Final = mask("Short Neut Inan")
_PERSON: Final = mask("NOUN Anim")


@acyclic
class Participles:
    """`participles.tsv`, and the dictionary's own mark."""

    _adjectives: dict[str, float]
    _nouns: dict[str, float]

    def __init__(self) -> None:
        self._adjectives, self._nouns = {}, {}
        for _, cells in read_table(data_path("assets") / "morphology" / "participles.tsv"):
            table = self._nouns if cells[0] == "NOUN" else self._adjectives
            table.update({fold(word): float(cells[1]) for word in cells[2].split()})

    def converted(self, participle: Reading, lemma: str) -> list[Reading]:
        """The other readings of a participle whose masculine nominative is `lemma`."""
        bits: int = participle.bits
        tag, score, guessed = participle.tag, participle.score, participle.guessed
        found: list[Reading] = []
        usual = 0.5 if guessed else 0.2 if "Adjx" in participle.marks else 0.0
        share = self._adjectives.get(fold(lemma), usual)
        if share:
            adjective = bits & _AGREEMENT | BITS["ADJ"]
            found.append(Reading(lemma, adjective, tag, score * share, "adjective", guessed))
        share = self._nouns.get(fold(lemma), 0.0)
        if share and not bits & _NOT_A_PERSON:
            noun = bits & _AGREEMENT | _PERSON | (0 if bits & GENDER else BITS["Masc"])
            found.append(Reading(lemma, noun, tag, score * share, "noun", guessed))
        return found
