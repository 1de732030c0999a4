"""Statements that open, close, type and join groups, segments and sentences."""

from mypy_extensions import i64

from .context import Context
from .references import Reference
from .statements import Statement
from .words import GROUPED, NOWHERE, Segment, Word


def join_groups(context: Context, head: Word, word: Word) -> None:
    """Stretch the group of `head` over the group of `word` and all between them."""
    owner = head.owner
    first, last = min(owner.first, word.owner.first), max(owner.last, word.owner.last)
    index = first
    while index <= last:
        if index == owner.first:
            index = owner.last
        else:
            member = context.words[index]
            member.owner = owner
            member.state |= GROUPED
        index += 1
    owner.first, owner.last = first, last


def _split_segment(context: Context, index: i64) -> None:
    """Start a new segment at a word."""
    old = context.words[index].segment
    if old.first == index:
        return
    new = Segment(index, old.last)
    old.last = index - 1
    if old.whole.centre >= index and old.whole.centre <= new.last:
        new.centre, old.whole.centre = old.whole.centre, -1
    while index <= new.last:
        context.words[index].segment = new
        index += 1


def _first_word(segment: Segment) -> int:
    return segment.first


def _join_segments(whole: Segment, other: Segment) -> None:
    if whole is other:
        return
    for part in other.parts:
        part.whole = whole
    whole.parts = sorted(whole.parts + other.parts, key=_first_word)
    if whole.centre < 0:
        whole.centre = other.centre


class Enclose(Statement):
    """The words after an opening mark, up to the closing one, learn of it. Inner pairs go first."""

    def __init__(self, first: Reference, last: Reference) -> None:
        super().__init__()
        self.first = first
        self.last = last

    def run(self, context: Context, it: Word) -> bool:
        first, last = self.first.get(context, it), self.last.get(context, it)
        if first is NOWHERE or first.sentence is not last.sentence or last.index <= first.index:
            return False
        for word in context.words[first.index + 1 : last.index + 1]:
            if word.opener is None:
                word.opener = first
        context.changed("enclosure", first, last.form.text)
        return True


class Restructure(Statement):
    """`verb` is open, close, type, join or centre; `unit` is group, segment or sentence.

    `word` names the unit. `other` is the edge of a group, or the unit that takes this one in.
    """

    def __init__(self, verb: str, unit: str, word: Reference, other: Reference, kind: str) -> None:
        super().__init__()
        self.verb = verb
        self.unit = unit
        self.word = word
        self.other = other
        self.kind = kind

    def run(self, context: Context, it: Word) -> bool:
        word, other = self.word.get(context, it), self.other.get(context, it)
        if word is NOWHERE or other is NOWHERE or word.sentence is not other.sentence:
            return False
        if self.unit == "group":
            self._group(context, word, other)
        elif self.unit == "segment":
            self._segment(context, word, other)
        elif self.verb == "open":
            word.opens_sentence = True
        else:
            context.at(word.index + 1).opens_sentence = word.index < word.sentence.last
        context.changed(self.unit, word, self.verb)
        return True

    def _group(self, context: Context, word: Word, other: Word) -> None:
        if self.verb == "type":
            word.owner.kind = self.kind
        elif self.verb == "join":
            join_groups(context, other, word)
        else:
            join_groups(context, word, other)

    def _segment(self, context: Context, word: Word, other: Word) -> None:
        if self.verb == "open":
            _split_segment(context, word.index)
        elif self.verb == "close":
            if word.index < word.sentence.last:
                _split_segment(context, word.index + 1)
        elif self.verb == "type":
            word.segment.whole.kind = self.kind
        elif self.verb == "centre":
            word.segment.whole.centre = word.index
        else:
            _join_segments(other.segment.whole, word.segment.whole)
