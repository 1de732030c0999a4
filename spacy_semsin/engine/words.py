"""The words of a text, with their groups, segments and sentences."""

from typing import Final

from mypy_extensions import i64

from ..lexicon.entries import Sense
from ..lexicon.forms import Form
from ..lexicon.phrases import Phrase
from ..morphology.reading import Reading

NO_MARKS: Final[list[str]] = []


class Segment:
    """A stretch of words. Joined stretches point to one `whole`, which holds type and centre."""

    def __init__(self, first: i64, last: i64) -> None:
        self.first = first
        self.last = last
        self.whole: Segment = self
        self.parts: list[Segment] = [self]
        self.kind = ""
        self.centre: i64 = -1


class Sentence:
    """The words from `first` to `last`, inclusive."""

    def __init__(self, first: i64, last: i64) -> None:
        self.first = first
        self.last = last
        self.root: i64 = -1


class Entity:
    """The words from `first` to `last`, inclusive, as a name, a date or the like."""

    def __init__(self, first: i64, last: i64, label: str, rule: str) -> None:
        self.first = first
        self.last = last
        self.label = label
        self.rule = rule


NO_SEGMENT: Final = Segment(-1, -1)
NO_SENTENCE: Final = Sentence(0, -1)


class Word:
    """A token and all that the rules have decided about it."""

    def __init__(self, index: i64, start: i64, end: i64, form: Form) -> None:
        self.index = index
        self.start = start
        self.end = end
        self.form = form
        self.spaced = True  # whitespace stands before the word
        self.breaks: i64 = 0  # line breaks before the word
        self.opens_sentence = False
        self.opens_paragraph = False
        self.sentence = NO_SENTENCE
        self.segment = NO_SEGMENT
        # The list is shared with the form: replace it, never change it. The best reading is first.
        self.readings = form.readings
        self.bits: i64 = form.bits
        self.sense: Sense | None = None
        self.marks = NO_MARKS
        self.head: Word | None = None
        self.children: list[Word] = []
        self.label = ""
        self.link_name = ""
        self.rule = ""
        self.lead = 1e9  # the least by which the winner led in a `choose` about the word
        self.opener: Word | None = None  # of the nearest quotes or brackets around the word
        self.antecedent: Word | None = None
        self.entity: Entity | None = None
        self.link_pinned = False  # a user's rule made the link
        self.readings_pinned = False  # a user's rule chose the readings
        # The head of the word's group; the head holds the group's extent and type.
        self.owner: Word = self
        self.first = index
        self.last = index
        self.kind = ""
        self.phrase: Match | None = None
        self.own_readings: list[Reading] | None = None  # while it stands for its phrase
        self.unit = ""  # the dictionary form of the invariable phrase that the word heads

    def best(self) -> Reading:
        return self.readings[0]

    def child(self, label: str) -> "Word | None":
        for child in self.children:
            if child.label == label:
                return child
        return None

    def name(self) -> str:
        """The lemma, or for the head of a fixed expression the whole expression."""
        return self.unit or self.readings[0].key

    def preposition(self) -> str:
        marker = self.child("case")
        return "" if marker is None else marker.name()

    def __repr__(self) -> str:
        return self.form.text


class Match:
    """A set phrase in the text. `words` omits inserted ones; `readings` are those it allows."""

    def __init__(
        self,
        phrase: Phrase,
        words: list[Word],
        key: Word,
        readings: list[list[Reading]],
        reverse: bool,
    ) -> None:
        self.phrase = phrase
        self.words = words
        self.key = key
        self.readings = readings
        self.reversed = reverse


def _nowhere() -> Word:
    reading = Reading("", 1)
    reading.bits = 0
    reading.pos = ""
    return Word(-1, 0, 0, Form("", "", [reading]))


# The value of a variable that points at no word. Every test of it fails.
NOWHERE: Final = _nowhere()
