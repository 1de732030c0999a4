"""The rows of a state as objects, for tools and tests. They always show the present."""

from typing import NamedTuple

from ..engine import columns as col
from ..engine.labels import CASE, LABEL_NAMES
from ..engine.state import State
from ..engine.tree import child_with, confidence_of
from ..lexicon.entries import Sense
from ..lexicon.phrases import Phrase
from ..morphology.reading import Reading


class Sentence(NamedTuple):
    """The indexes of its first and last word."""

    first: int
    last: int


class Segment(NamedTuple):
    """`parts` are the first and last index of each stretch."""

    parts: tuple[tuple[int, int], ...]
    kind: str
    centre: "Word | None"


class Entity(NamedTuple):
    first: int
    last: int
    label: str
    rule: str


class PhraseMatch(NamedTuple):
    """A set phrase in the text. `words` omits inserted ones."""

    phrase: Phrase
    words: "list[Word]"
    key: "Word"


class Word:
    """`index` counts from 0. It is -1 for the word that stands for none, which is in no list."""

    def __init__(self, state: State, rows: "list[Word]", row: int) -> None:
        self.state, self.row, self.index, self._rows = state, row, row - 1, rows
        self.form = state.forms[row]
        self.start, self.end = self._get(col.START), self._get(col.END)

    def __repr__(self) -> str:
        return self.form.text

    def _get(self, column: int) -> int:
        return self.state.get(self.row, column)

    def _word(self, column: int) -> "Word | None":
        return self._rows[row] if (row := self._get(column)) else None

    def _text(self, column: int) -> str:
        return self.state.text_of(self._get(column))

    def has_flag(self, flag: int) -> bool:
        return self.state.has_flag(self.row, flag)

    @property
    def readings(self) -> list[Reading]:
        """The best first."""
        rows = range(self._get(col.READINGS), self._get(col.READINGS_END))
        return [self.state.reading(row) for row in rows]

    @property
    def best(self) -> Reading:
        return self.state.best(self.row)

    @property
    def bits(self) -> int:
        return self._get(col.ALL_BITS)

    @property
    def own_reading(self) -> Reading | None:
        """Its best one, while it stands for its phrase."""
        stands = self._get(col.OWN_READINGS_END)
        return self.state.reading(self._get(col.OWN_READINGS)) if stands else None

    @property
    def sense(self) -> Sense | None:
        """The class that the rules chose."""
        return self.state.lexicon.senses[number] if (number := self._get(col.SENSE)) else None

    @property
    def head(self) -> "Word | None":
        return self._word(col.HEAD)

    @property
    def children(self) -> "list[Word]":
        children, child = [], self._word(col.FIRST_CHILD)
        while child is not None:
            children.append(child)
            child = child._word(col.SIBLING)
        return children

    @property
    def label(self) -> str:
        return LABEL_NAMES[self._get(col.LABEL)]

    @property
    def link_name(self) -> str:
        return self._text(col.LINK_NAME)

    @property
    def rule(self) -> str:
        return self.state.program.rule_names[self._get(col.RULE)]

    @property
    def broken_law(self) -> str:
        """The law that gave way to its link, if any."""
        return self.state.program.rule_names[self._get(col.BROKEN_LAW)]

    @property
    def confidence(self) -> float:
        return confidence_of(self.state, self.row) / 1000

    @property
    def name(self) -> str:
        """The lemma, or for the head of a fixed expression the whole expression."""
        return self._text(col.UNIT) or self.best.key

    @property
    def preposition(self) -> str:
        return self._rows[child_with(self.state, self.row, CASE)].name

    @property
    def marks(self) -> list[str]:
        """In the order in which they were first given."""
        return self.state.marks_of(self.row)

    @property
    def last_mark(self) -> str:
        return self._text(col.LAST_MARK)

    @property
    def antecedent(self) -> "Word | None":
        return self._word(col.ANTECEDENT)

    @property
    def owner(self) -> "Word":
        """The head of its group."""
        return self._rows[self._get(col.GROUP)]

    @property
    def group(self) -> tuple[int, int]:
        return self.owner._get(col.GROUP_FIRST) - 1, self.owner._get(col.GROUP_LAST) - 1

    @property
    def kind(self) -> str:
        """The type of the group that it heads."""
        return self._text(col.GROUP_TYPE)

    @property
    def segment(self) -> Segment:
        whole = self._rows[self._get(col.SEGMENT)]
        stretch = self._rows[whole._get(col.SEGMENT_FIRST) : whole._get(col.SEGMENT_LAST) + 1]
        own = [word for word in stretch if word._get(col.SEGMENT) == whole.row]
        firsts = [word.index for word in own if word.has_flag(col.SEGMENT_START)]
        lasts = [word.index for word in own if word.has_flag(col.SEGMENT_END)]
        parts = tuple(zip(firsts, lasts, strict=True))
        return Segment(parts, whole._text(col.SEGMENT_TYPE), whole._word(col.CENTRE))

    @property
    def sentence(self) -> Sentence:
        return Sentence(self._get(col.SENTENCE_FIRST) - 1, self._get(col.SENTENCE_LAST) - 1)

    @property
    def root(self) -> "Word | None":
        """Of its sentence."""
        return self._rows[self._get(col.SENTENCE_FIRST)]._word(col.SENTENCE_ROOT)

    @property
    def opens_sentence(self) -> bool:
        return self.has_flag(col.SENTENCE_START)

    @property
    def opens_paragraph(self) -> bool:
        return self.has_flag(col.PARAGRAPH_START)

    @property
    def phrase(self) -> PhraseMatch | None:
        if not self._get(col.MATCH):
            return None
        match = self.state.matches[self._get(col.MATCH) - 1]
        return PhraseMatch(
            match.phrase, [self._rows[w] for w in match.words], self._rows[match.key]
        )

    @property
    def entity(self) -> Entity | None:
        if not self._get(col.ENTITY_FIRST):
            return None
        first, last = self._get(col.ENTITY_FIRST) - 1, self._get(col.ENTITY_LAST) - 1
        rule = self.state.program.rule_names[self._get(col.ENTITY_RULE)]
        return Entity(first, last, self._text(col.ENTITY), rule)
