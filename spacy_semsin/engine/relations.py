"""Tests of two words: order, agreement and the tree built so far."""

from typing import Final

from mypy_extensions import i64

from ..morphology.grammemes import ANIMACY, BITS, CASE, GENDER, NUMBER, PERSON, mask
from ..morphology.reading import Reading
from .context import Context, dominates
from .labels import ANY_LABEL
from .logic import FAILS, HOLDS, Condition, Step, chain, follow
from .references import Reference
from .words import NOWHERE, Word

PLURAL: Final[i64] = BITS["Plur"]
ACCUSATIVE: Final[i64] = BITS["Acc"]
PASSIVE: Final[i64] = BITS["Pass"]
THIRD: Final[i64] = BITS["Per3"]
NOMINAL: Final[i64] = mask("NOUN PROPN PRON NUM ADJ DET OTHER")
MAX_STRETCH: Final = 80  # words that one test of a stretch looks at


class Relation(Condition):
    """A test of two words that both exist."""

    def __init__(self, left: Reference, right: Reference) -> None:
        super().__init__()
        self.left = left
        self.right = right

    def test(self, context: Context, it: Word) -> bool:
        left, right = self.left.get(context, it), self.right.get(context, it)
        return left is not NOWHERE and right is not NOWHERE and self.holds(context, left, right)

    def holds(self, context: Context, left: Word, right: Word) -> bool:
        raise NotImplementedError


PLAIN_RELATIONS: Final[list[str]] = (
    "= < same-segment same-lemma dominates same-phrase crosses suits unsuited".split()
)


class PlainRelation(Relation):
    """One of PLAIN_RELATIONS."""

    def __init__(self, name: str, left: Reference, right: Reference) -> None:
        super().__init__(left, right)
        self.kind: i64 = PLAIN_RELATIONS.index(name)

    def holds(self, context: Context, left: Word, right: Word) -> bool:
        if self.kind == 0:
            return left.index == right.index
        if self.kind == 1:
            return left.index < right.index
        if self.kind == 2:
            return left.segment.whole is right.segment.whole
        if self.kind == 3:
            return left.best.key == right.best.key
        if self.kind == 4:
            return dominates(left, right)
        if self.kind == 5:
            return left.phrase is not None and left.phrase is right.phrase
        if self.kind == 6:
            return crosses(context, left, right)
        return suitability(context, left, right) == (1 if self.kind == 7 else -1)


def suitability(context: Context, word: Word, place: Word) -> i64:
    """1 if the slot that `place` fills names a class of the word, -1 if only others, or else 0."""
    head = place.head
    if head is None:
        return 0
    own = word.sense
    senses = context.lexicon.entry(word.best).senses if own is None else [own]
    case = place.best_bits & CASE
    if place.label == "nsubj:pass" and head.bits & PASSIVE:
        case = ACCUSATIVE
    preposition = place.preposition()
    found: i64 = 0
    for slot in context.lexicon.entry(head.best).slots:
        if slot.classes and slot.bits & case and slot.preposition == preposition:
            for sense in senses:
                if slot.admits(sense):
                    return 1
                found = -1
    return found


def crosses(context: Context, left: Word, right: Word) -> bool:
    """Whether a link between two words would cross an existing link or pass over the root."""
    low, high = min(left.index, right.index), max(left.index, right.index)
    index = low + 1
    while index < min(high, low + MAX_STRETCH):
        word = context.words[index]
        head = word.head
        if head is None:
            if word.label:
                return True
        elif head.index < low or head.index > high:
            return True
        for child in word.children:
            if child.index < low or child.index > high:
                return True
        index += 1
    return False


def count_between(context: Context, left: Word, right: Word, inner: Step, most: i64) -> i64:
    """How many words between two words pass a test, counting no further than `most`."""
    low, high = min(left.index, right.index), max(left.index, right.index)
    found: i64 = 0
    index = low + 1
    while index < min(high, low + MAX_STRETCH) and found < most:
        if follow(inner, context, context.words[index]):
            found += 1
        index += 1
    return found


class Between(Relation):
    def __init__(self, left: Reference, right: Reference, inner: Condition) -> None:
        super().__init__(left, right)
        self._steps = chain(inner)

    def holds(self, context: Context, left: Word, right: Word) -> bool:
        return count_between(context, left, right, self._steps, 1) > 0


class HasChild(Condition):
    def __init__(self, inner: Condition) -> None:
        super().__init__()
        self._steps = chain(inner)

    def test(self, context: Context, it: Word) -> bool:
        for child in it.children:
            if follow(self._steps, context, child):
                return True
        return False

    def steps(self, yes: Step, no: Step) -> Step:
        first = self._steps
        others = first.bits | first.best_bits | first.child_labels | first.state & ~ANY_LABEL
        others |= first.form_sketch | first.lemma_sketch
        by_label = first.called is None and not others and first.no is FAILS
        step = Step(yes if by_label and first.yes is HOLDS else super().steps(yes, no), no)
        step.child_labels = first.state if by_label else ANY_LABEL
        return step


class Child(Reference):
    """The first child that passes a test."""

    def __init__(self, base: Reference, inner: Condition) -> None:
        self.base = base
        self._steps = chain(inner)

    def get(self, context: Context, it: Word) -> Word:
        for child in self.base.get(context, it).children:
            if follow(self._steps, context, child):
                return child
        return NOWHERE


class Narrowing(Relation):
    """A relation between readings, so that two words can be left with those that stand in it."""

    def fits(self, context: Context, left: Word, one: Reading, right: Word, other: Reading) -> bool:
        raise NotImplementedError

    def holds(self, context: Context, left: Word, right: Word) -> bool:
        for one in left.readings:
            for other in right.readings:
                if self.fits(context, left, one, right, other):
                    return True
        return False

    def narrow(self, context: Context, left: Word, right: Word) -> bool:
        lefts: list[Reading] = []
        fitting = [False] * len(right.readings)
        for one in left.readings:
            found = False
            for number, other in enumerate(right.readings):
                if self.fits(context, left, one, right, other):
                    found = fitting[number] = True
            if found:
                lefts.append(one)
        if not lefts:
            return False
        rights = [other for number, other in enumerate(right.readings) if fitting[number]]
        return context.narrow(left, lefts) and context.narrow(right, rights)


def _clash(one: i64, other: i64, category: i64) -> bool:
    return one & category != 0 and other & category != 0 and one & other & category == 0


def agrees(one: i64, other: i64, categories: i64) -> bool:
    """Gender counts in the singular only, and animacy in the accusative only."""
    if _clash(one, other, categories & CASE) or _clash(one, other, categories & NUMBER):
        return False
    if not (one | other) & PLURAL and _clash(one, other, categories & GENDER):
        return False
    if one & other & ACCUSATIVE and _clash(one, other, categories & ANIMACY):
        return False
    if categories & PERSON:
        if one & NOMINAL and not one & PERSON:
            one |= THIRD
        if other & NOMINAL and not other & PERSON:
            other |= THIRD
        return not _clash(one, other, PERSON)
    return True


class Agree(Narrowing):
    def __init__(self, left: Reference, right: Reference, categories: i64) -> None:
        super().__init__(left, right)
        self.categories = categories

    def fits(self, context: Context, left: Word, one: Reading, right: Word, other: Reading) -> bool:
        return agrees(one.bits, other.bits, self.categories)
