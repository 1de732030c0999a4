"""One morphological reading of a word form."""

from typing import Final

from ..native.codes import code
from ..native.core import acyclic
from ..text.normalise import fold
from .grammemes import BITS, CATEGORIES, POS, spell

NO_MARKS: Final[frozenset[str]] = frozenset()
_POS_NAMES: Final = {BITS[name]: name.replace("OTHER", "X") for name in CATEGORIES["POS"]}


@acyclic
class Reading:
    """A lemma with its grammemes. Readings are shared between words: never change one.

    `bits` holds exactly one part of speech and at most one value of each category, except that a
    noun of common gender holds two genders. A missing category agrees with anything.
    """

    lemma: str
    key: str  # the lemma, folded
    key_code: int
    bits: int
    tag: str  # of OpenCorpora
    marks: frozenset[str]  # its grammemes that have no bit: Sgtm, Impe...
    score: float  # the probability out of context
    source: str  # the unit that made the reading
    guessed: bool  # no dictionary has it
    entry: object  # kept here by the lexicon
    features: str | None  # kept here by `ud_features`
    varies: bool  # likewise: whether its `PronType` depends on the sentence
    treated_as: str  # the part of speech of the phrase that its word stood for, if any

    def __init__(
        self,
        lemma: str,
        bits: int,
        tag: str = "",
        score: float = 1.0,
        source: str = "dictionary",
        guessed: bool = False,
        marks: frozenset[str] = NO_MARKS,
    ) -> None:
        self.lemma, self.key = lemma, fold(lemma)
        self.key_code = code(self.key)
        self.bits, self.tag, self.marks = bits, tag, marks
        self.score, self.source, self.guessed = score, source, guessed
        self.entry = self.features = None
        self.varies, self.treated_as = False, ""

    @property
    def pos(self) -> str:
        return _POS_NAMES.get(self.bits & POS, "")

    def changed(self, lemma: str, bits: int) -> "Reading":
        """A copy with another lemma and other grammemes."""
        copy: Reading = Reading.__new__(Reading)
        copy.lemma, copy.key, copy.key_code = lemma, self.key, self.key_code
        if lemma is not self.lemma:
            copy.key = fold(lemma)
            copy.key_code = code(copy.key)
        copy.bits, copy.tag, copy.marks = bits, self.tag, self.marks
        copy.score, copy.source, copy.guessed = self.score, self.source, self.guessed
        copy.entry = copy.features = None
        copy.varies, copy.treated_as = False, self.treated_as
        return copy

    def times(self, factor: float) -> "Reading":
        """A copy with another score."""
        copy = self.changed(self.lemma, self.bits)
        copy.score = self.score * factor
        return copy

    def __repr__(self) -> str:
        return f"{self.lemma} {' '.join(spell(self.bits))}"


def total_score(readings: list[Reading]) -> float:
    total = 0.0
    for reading in readings:
        total += reading.score
    return total


def scaled(readings: list[Reading], total: float) -> list[Reading]:
    """Copies of the readings, whose scores add up to the total."""
    factor = total / (total_score(readings) or 1.0)
    return [reading.times(factor) for reading in readings]


def likeliest_first(readings: list[Reading]) -> list[Reading]:
    """Sorts in place, by insertion, as the lists are short. Ties keep their order."""
    for end in range(1, len(readings)):
        reading, place = readings[end], end
        while place and readings[place - 1].score < reading.score:
            readings[place] = readings[place - 1]
            place -= 1
        readings[place] = reading
    return readings
