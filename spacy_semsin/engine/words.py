"""The words of a text, with their groups, segments and sentences."""

from typing import Final

from mypy_extensions import i64

from ..lexicon.entries import Sense
from ..lexicon.forms import Form
from ..lexicon.phrases import Phrase
from ..morphology.reading import Reading
from ..text.sketch import bit_of
from .labels import ANY_LABEL, CASE_LABEL, FREE, LABEL_BITS

NO_MARKS: Final[list[str]] = []
# `Word.state` has the bit of the word's label, then those of its shape, then these.
SHAPE_SHIFT: Final = 48
GROUPED: Final = 0x0200_0000_0000_0000
MARKED: Final = 0x0400_0000_0000_0000
ALWAYS: Final = 0x0800_0000_0000_0000
SEVERAL_READINGS: Final = 0x1000_0000_0000_0000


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
    """A token and all that the rules have decided about it.

    Readings, labels and marks change only through methods, which keep their summaries true.
    """

    def __init__(self, index: i64, start: i64, end: i64, form: Form) -> None:
        self.bits: i64 = form.bits  # of all readings
        self.best_bits: i64 = form.readings[0].bits
        self.state: i64 = FREE | ALWAYS | form.shape << SHAPE_SHIFT
        if len(form.readings) > 1:
            self.state |= SEVERAL_READINGS
        self.child_labels: i64 = 0
        self.form_sketch = form.sketch
        self.lemma_sketch = form.lemma_sketch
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
        self.best = form.readings[0]
        self.new_lemmas = False  # a rule has given it a lemma that the form may lack
        self.sense: Sense | None = None
        self.marks = NO_MARKS
        self.mark_sketch: i64 = 0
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

    def set_readings(self, readings: list[Reading]) -> None:
        self.readings = readings
        self.best = readings[0]
        self.best_bits = self.best.bits
        self.state = self.state & ~SEVERAL_READINGS | (SEVERAL_READINGS if len(readings) > 1 else 0)
        self.bits = self.lemma_sketch = 0
        for reading in readings:
            self.bits |= reading.bits
            self.lemma_sketch |= reading.sketch

    def set_label(self, label: str) -> None:
        """Call it once the word is among its head's children."""
        self.label = label
        bit: i64 = LABEL_BITS[label] if label else FREE
        self.state = self.state & ~ANY_LABEL | bit
        head = self.head
        if head is not None:
            head.count_children()

    def count_children(self) -> None:
        self.child_labels = 0
        for child in self.children:
            self.child_labels |= child.state & ANY_LABEL

    def add_mark(self, mark: str) -> None:
        self.marks = [*self.marks, mark]
        self.mark_sketch |= bit_of(mark)
        self.state |= MARKED

    def child(self, label: str) -> "Word | None":
        for child in self.children:
            if child.label == label:
                return child
        return None

    def name(self) -> str:
        """The lemma, or for the head of a fixed expression the whole expression."""
        return self.unit or self.best.key

    def preposition(self) -> str:
        if self.child_labels & CASE_LABEL:
            for child in self.children:
                if child.state & CASE_LABEL:
                    return child.name()
        return ""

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
