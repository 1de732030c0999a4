"""One morphological reading of a word form."""

from typing import Final

from mypy_extensions import i64, mypyc_attr

from ..text.sketch import bit_of
from .grammemes import POS, spell

NO_MARKS: Final[frozenset[str]] = frozenset()
_POS_NAMES: Final[dict[int, str]] = {}


def _pos_name(bits: int) -> str:
    name = _POS_NAMES.get(bits)
    if name is None:
        name = _POS_NAMES[bits] = spell(bits)[0].replace("OTHER", "X")
    return name


@mypyc_attr(acyclic=True)
class Reading:
    """A lemma with its grammemes. Readings are shared between words: never change one.

    `bits` holds exactly one part of speech and at most one value of each category, except that a
    noun of common gender holds two genders. A missing category agrees with anything.
    `tag` is the OpenCorpora tag, and `marks` its grammemes that have no bit (Sgtm, Impe...).
    `score` is the probability of the reading out of context.
    `source` names the unit that made the reading, and `guessed` says that no dictionary has it.
    """

    def __init__(
        self,
        lemma: str,
        bits: i64,
        tag: str = "",
        score: float = 1.0,
        source: str = "dictionary",
        guessed: bool = False,
        marks: frozenset[str] = NO_MARKS,
    ) -> None:
        self.lemma = lemma
        self.key = lemma.lower().replace("ё", "е")
        self.sketch = bit_of(self.key)
        self.bits = bits
        self.pos = _pos_name(bits & POS)
        self.tag = tag
        self.score = score
        self.source = source
        self.guessed = guessed
        self.marks = marks
        self.entry: object = None  # the lexicon's cache

    def changed(self, lemma: str, bits: i64) -> "Reading":
        """A copy with another lemma and other grammemes."""
        return Reading(lemma, bits, self.tag, self.score, self.source, self.guessed, self.marks)

    def __repr__(self) -> str:
        return f"{self.lemma} {' '.join(spell(self.bits))}"
