"""The named properties that preferences weigh. Each gives a short string."""

import sys
from typing import Final

from mypy_extensions import i64

from ..morphology.grammemes import CASE, GENDER, MASKS, NUMBER, POS, VERB_FORM, mask
from ..morphology.reading import Reading
from .codes import spelled
from .context import Context
from .government import admitted, slot_for, usual_sense
from .labels import LABEL_BITS
from .logic import Condition, chain, follow
from .references import Reference, subtree_edge
from .relations import Narrowing, count_between
from .words import NOWHERE, Word

NUMBERS: Final[list[str]] = [
    sys.intern(name) for name in "0 1 2 3 4 5 6-7 6-7 8-11 8-11 8-11 8-11 12+".split()
]
BEFORE: Final[list[str]] = [sys.intern("-" + name) for name in NUMBERS]
TAG: Final[i64] = POS | VERB_FORM | mask("Short Pred Cmp")

# Feature name -> the grammemes that it shows.
GRAMMEME_VIEWS: Final[dict[str, int]] = {
    "pos": POS,
    "tag": TAG,
    "case": CASE,
    "number": NUMBER,
    "gender": GENDER,
    "animacy": MASKS["Animacy"],
    "person": MASKS["Person"],
    "voice": mask("Pass Mid Tran"),
    "tense": MASKS["Tense"] | MASKS["Mood"],
    "naming": mask("Name Surn Patr Geox Orgn Init Abbr Fixd Ord Prnt"),
    "inflection": TAG | CASE | NUMBER,
}


class Feature:
    def value(self, context: Context, it: Word) -> str:
        raise NotImplementedError


class Truth(Feature):
    def __init__(self, condition: Condition) -> None:
        self._steps = chain(condition)

    def value(self, context: Context, it: Word) -> str:
        return "yes" if follow(self._steps, context, it) else "no"


class Order(Feature):
    """The candidate's place among the candidates, the nearest first."""

    def value(self, context: Context, it: Word) -> str:
        return NUMBERS[min(context.order, 6)]


class Grammemes(Feature):
    """Grammemes of a word's best reading, or of all its readings."""

    def __init__(self, word: Reference, view: i64, every: bool) -> None:
        self.word = word
        self.view = view
        self.every = every

    def value(self, context: Context, it: Word) -> str:
        word = self.word.get(context, it)
        if word is NOWHERE:
            return "none"
        return spelled((word.bits if self.every else word.best_bits) & self.view)


WORD_VIEWS: Final[list[str]] = (
    "lemma form sign dep preposition shape suffix ending group segment mark class broad-class "
    "dependents meaning phrase roles lead size"
).split()
CLOSED: Final[i64] = mask("ADP CCONJ SCONJ PART PUNCT AUX PRON SYM")


class WordFeature(Feature):
    """One of WORD_VIEWS. `sign` is the lemma of a function word and the tag of any other."""

    def __init__(self, name: str, word: Reference) -> None:
        self.view: i64 = WORD_VIEWS.index(name)
        self.word = word

    def value(self, context: Context, it: Word) -> str:
        word = self.word.get(context, it)
        view = self.view
        if word is NOWHERE:
            return "none"
        if view == 0:
            return word.name()
        if view == 1:
            return word.form.key
        if view == 2:
            bits = word.best_bits
            return word.name() if word.unit or bits & CLOSED else spelled(bits & TAG)
        if view == 3:
            return word.label
        if view == 4:
            return word.preposition()
        if view == 5:
            return word.form.shape_name
        if view == 6:
            return word.form.suffix
        if view == 7:
            return word.form.ending
        if view == 8:
            return word.kind
        if view == 9:
            return word.segment.whole.kind
        if view == 10:
            return word.marks[-1] if word.marks else ""
        if view == 13:
            return NUMBERS[min(len(word.children), 4)]
        if view == 16:
            return _roles(word)
        if view == 17:
            return NUMBERS[int(min(word.lead * 2 + 0.01, 6.0))]
        if view == 18:
            return NUMBERS[min(subtree_edge(word, 1).index - subtree_edge(word, -1).index, 12)]
        if view == 15:
            match = word.phrase
            return "" if match is None else match.phrase.outer if match.key is word else "part"
        sense = usual_sense(context, word)
        if view == 14:
            return context.lexicon.prepositions.link_name(word.preposition(), word.bits, sense)
        if sense is None:
            return ""
        return sense.name if view == 11 else sense.broad


_ROLE_NAMES: Final[list[str]] = "nsubj obj xcomp cop aux mark cc case csubj ccomp".split()
_ROLE_BITS: Final[dict[str, int]] = {name: LABEL_BITS[name] for name in _ROLE_NAMES}
_ROLE_BITS["aux"] |= LABEL_BITS["aux:pass"]
_ANY_ROLE: Final[i64] = sum(_ROLE_BITS.values())
_ROLES: Final[dict[int, str]] = {}


def _roles(word: Word) -> str:
    """The labels of a word's arguments and function words."""
    bits = word.child_labels & _ANY_ROLE
    if not bits:
        return ""
    text = _ROLES.get(bits)
    if text is None:
        names = [name for name in _ROLE_NAMES if _ROLE_BITS[name] & bits]
        text = _ROLES[bits] = sys.intern(",".join(names))
    return text


def _nesting(left: Word, right: Word) -> str:
    """Whether quotes or brackets hold one word and not the other."""
    one, other = left.opener, right.opener
    if one is other:
        return "together"
    if other is not None and other.opener is one:
        return "second in brackets" if other.form.key in "([{" else "second in quotes"
    if one is not None and one.opener is other:
        return "first in brackets" if one.form.key in "([{" else "first in quotes"
    return "apart"


PAIR_VIEWS: Final[list[str]] = (
    "distance side frame sentences same-class nesting attraction mentions".split()
)
NOUNS: Final[i64] = mask("NOUN PROPN OTHER")
MEMORY: Final = 200  # words in which `mentions` counts


class PairFeature(Feature):
    """One of PAIR_VIEWS. Distance is in groups, and negative if the first word comes first."""

    def __init__(self, name: str, left: Reference, right: Reference) -> None:
        self.view: i64 = PAIR_VIEWS.index(name)
        self.left = left
        self.right = right

    def value(self, context: Context, it: Word) -> str:
        left, right = self.left.get(context, it), self.right.get(context, it)
        if left is NOWHERE or right is NOWHERE:
            return "none"
        if self.view == 1:
            return "before" if left.index < right.index else "after"
        if self.view == 2:
            return _frame(context, left, right)
        if self.view == 5:
            return _nesting(left, right)
        if self.view == 6:
            return context.lexicon.attractions.level(left.best.key, right.preposition())
        if self.view == 7:
            return NUMBERS[_mentions(context, left, right)]
        if self.view == 4:
            one, other = usual_sense(context, left), usual_sense(context, right)
            return "" if one is None or other is None else NUMBERS[len(one.names & other.names)]
        index, high = min(left.index, right.index), max(left.index, right.index)
        steps: i64 = 0
        while index < high and steps < 12:
            word = context.words[index]
            index = (word.owner.last if self.view == 0 else word.sentence.last) + 1
            if self.view == 0 or index <= high:
                steps += 1
        return BEFORE[steps] if left.index < right.index else NUMBERS[steps]


def _mentions(context: Context, word: Word, end: Word) -> i64:
    """How many words shortly before `end` repeat a noun or its name, or refer to it, up to six."""
    noun = word.antecedent or word
    name = noun.child("appos") or noun
    surname = name.child("flat:name") or name
    key, other_key = noun.best.key, surname.best.key
    found: i64 = 0
    index = max(end.index - MEMORY, 0)
    while index < end.index and found < 6:
        earlier = context.words[index]
        if earlier.bits & NOUNS or earlier.antecedent is not None:
            seen = (earlier.antecedent or earlier).best.key
            if seen == key or seen == other_key:
                found += 1
        index += 1
    return found


def _frame(context: Context, head: Word, word: Word) -> str:
    """How well a word fills a slot of the head's frame."""
    if not context.lexicon.entry(head.best).slots:
        return "no frame"
    for reading in word.readings:
        slot = slot_for(context, head, head.best, word, reading)
        if slot is not None:
            if admitted(context, slot, word, reading) is not None:
                return "adjunct of its class" if slot.adjunct else "argument of its class"
            if slot.adjunct:
                return "adjunct"
            return "argument of another class" if slot.classes else "argument"
    return "no slot"


class Count(Feature):
    """How many words between two words pass a test, up to three."""

    def __init__(self, left: Reference, right: Reference, inner: Condition) -> None:
        self.left = left
        self.right = right
        self._steps = chain(inner)

    def value(self, context: Context, it: Word) -> str:
        left, right = self.left.get(context, it), self.right.get(context, it)
        if left is NOWHERE or right is NOWHERE:
            return "none"
        return NUMBERS[count_between(context, left, right, self._steps, 3)]


class ReadingGrammemes(Feature):
    """Grammemes of the reading that `rank` is weighing."""

    def __init__(self, view: i64) -> None:
        self.view = view

    def value(self, context: Context, it: Word) -> str:
        return spelled(context.reading.bits & self.view)


READING_VIEWS: Final[list[str]] = "lemma source prior share place".split()
_BOUNDS: Final[list[float]] = [
    0.002,
    0.01,
    0.03,
    0.1,
    0.2,
    0.35,
    0.501,
    0.65,
    0.8,
    0.9,
    0.97,
    0.995,
]
_BOUND_NAMES: Final[list[str]] = [f"<{bound}" for bound in _BOUNDS]


def same_lexeme(one: Reading, other: Reading) -> bool:
    return one.bits & TAG == other.bits & TAG and one.key == other.key


class ReadingFeature(Feature):
    """One of READING_VIEWS: `prior` is the reading's probability, and `share` its lexeme's."""

    def __init__(self, name: str) -> None:
        self.view: i64 = READING_VIEWS.index(name)

    def value(self, context: Context, it: Word) -> str:
        reading = context.reading
        if self.view == 0:
            return reading.key
        if self.view == 1:
            return reading.source
        if self.view == 4:
            return "first" if reading is it.best else "later"
        part = total = 0.0
        for other in it.readings:
            total += other.score
            if other is reading or (self.view == 3 and same_lexeme(other, reading)):
                part += other.score
        for number in range(len(_BOUNDS)):
            if part < _BOUNDS[number] * total:
                return _BOUND_NAMES[number]
        return "sure"


class ReadingRelation(Feature):
    """How the reading being weighed, or its lexeme, stands to another word.

    The value is "yes" if it fits that word's best reading, and "can" if it fits another one.
    """

    def __init__(self, relation: Narrowing, needs: i64) -> None:
        self.relation = relation
        self.needs = needs  # grammemes without which the other word says nothing

    def value(self, context: Context, it: Word) -> str:
        word = self.relation.left.get(context, it)
        if not word.bits & self.needs:
            return "none"
        for number, other in enumerate(word.readings):
            if other.bits & self.needs and self._fits(context, word, other, it):
                return "can" if number else "yes"
        return "no"

    def _fits(self, context: Context, word: Word, other: Reading, it: Word) -> bool:
        if not context.by_lexeme:
            return self.relation.fits(context, word, other, it, context.reading)
        for reading in it.readings:
            if same_lexeme(reading, context.reading):
                if self.relation.fits(context, word, other, it, reading):
                    return True
        return False
