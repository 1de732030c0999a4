"""Quick tests of bits that spare most words a slower test, or a whole rule."""

from collections.abc import Callable
from functools import reduce
from itertools import takewhile
from operator import or_

from ..engine import columns as col
from ..engine import instructions as op
from ..engine.labels import FREE
from ..engine.readings import NOWHERE_FLAGS
from ..engine.structure import mark_bit
from ..morphology.grammemes import POS, mask
from ..native.codes import code
from .checked import Bound, Call, Either, Every, Instruction, Is, It, Pattern, Step, Variable

Bits = tuple[int, int]  # a column and a mask
SetBit = Callable[[frozenset[str], bool], int]
OPEN: Bits = (col.FLAGS, col.ALWAYS)
_COMMON = mask("NOUN PUNCT Nom Gen Acc Sing Plur Masc Fem Inan")
_NO_WORD = {col.FLAGS: NOWHERE_FLAGS, col.LABEL_BIT: 1 << FREE}  # its other columns have no bits
_COMMON_FLAGS = col.UNLINKED | col.SPACED | col.UNDECIDED | 4  # and "lower-case"


def needed_bits(test: Instruction, set_bit: SetBit | None) -> tuple[list[Bits], bool]:
    """What a word must have to pass a test, the rarest first, and whether that is all it takes."""
    name, first, second = test.name, test.first, test.second
    if name == op.HAS_BITS and isinstance(first, int) and isinstance(second, int):
        return [(first, second)], True
    if isinstance(first, Pattern) and name in (op.SOME_READING, op.EVERY_READING, op.BEST_READING):
        column = col.ALL_BITS if name == op.SOME_READING else col.BEST_BITS
        needed = [(column, bits) for bits in first.choices]
        if first.lemmas is not None and set_bit:
            needed.append((col.SETS, set_bit(first.lemmas, True)))
        one_reading = name == op.BEST_READING or (name == op.SOME_READING and len(needed) == 1)
        enough = one_reading and bool(needed) and not first.banned and first.lemmas is None
        return sorted(needed, key=_share), enough
    if name == op.IN_SET and first == col.FORM and isinstance(second, frozenset) and set_bit:
        return [(col.SETS, set_bit(second, False))], False
    if name == op.MARKED and isinstance(first, frozenset):
        return [(col.MARK_BITS, reduce(or_, [mark_bit(code(mark)) for mark in first]))], False
    if name == op.IN_SET and first == col.PHRASE:
        return [(col.TRAITS, -1)], False
    if name == op.CHILD:
        inner, labels = _all_needed(test.test, set_bit, False), wanted_labels(test.test)
        alone = isinstance(test.test, Instruction) and inner == [(col.LABEL_BIT, labels)]
        return [(col.CHILD_LABELS, labels)], alone
    return [], False


def wanted_labels(test: Step | None) -> int:
    """The bits of the labels that a word may have if it passes a test."""
    needed = _all_needed(test, None, False)
    return next((bits for column, bits in needed if column == col.LABEL_BIT), -1)


def gates(trigger: Step, set_bit: SetBit | None) -> list[Bits]:
    """The two tests of bits that turn most words away from a rule."""
    return [*sorted(set(_all_needed(trigger, set_bit, True)), key=_share), OPEN, OPEN][:2]


def needs_word(test: Step) -> bool:
    """Whether a test fails by itself where there is no word."""
    needed = _all_needed(test, None, False)
    return any(not bits & _NO_WORD.get(column, 0) for column, bits in needed)


def _all_needed(step: Step | None, set_bit: SetBit | None, in_trigger: bool) -> list[Bits]:
    """In a trigger, the first variable is `it`."""
    match step:
        case Instruction(words=[It()]):
            needed = needed_bits(step, set_bit)[0]
            return needed + [(col.ALL_BITS, b) for column, b in needed if column == col.BEST_BITS]
        case Every():  # a sub-rule may change the word, and must run even if a later part fails
            parts = takewhile(lambda part: not has_call(part), step.parts)
            return [bits for part in parts for bits in _all_needed(part, set_bit, in_trigger)]
        case Bound():
            return _all_needed(step.inner, set_bit, in_trigger)
        case Is(word=Variable(slot=0)) if in_trigger:
            return _all_needed(step.inner, set_bit, in_trigger)
        case Either(parts=[_, *_]):
            each = [_all_needed(part, set_bit, in_trigger) for part in step.parts]
            rarest = [dict(sorted(needed, key=_share, reverse=True)) for needed in each]
            shared = [column for column in rarest[0] if all(column in part for part in rarest)]
            return [(column, reduce(or_, [part[column] for part in rarest])) for column in shared]
    return []


def has_call(part: object) -> bool:
    """Whether a step, or one of some steps, calls a sub-rule, which may act."""
    if isinstance(part, Step):
        return isinstance(part, Call) or any(map(has_call, vars(part).values()))
    return isinstance(part, list) and any(map(has_call, part))


def _share(bits: Bits) -> tuple[float, Bits]:
    """A guess at the share of words that pass."""
    column, wanted = bits
    if column in (col.ALL_BITS, col.BEST_BITS):
        share = 0.06 * wanted.bit_count() + 0.25 * (wanted & _COMMON).bit_count()
        share += 0.01 * bool(wanted & POS) + 0.001 * (column == col.ALL_BITS)
    elif column == col.FLAGS:
        share = 0.1 * wanted.bit_count() + 0.4 * bool(wanted & _COMMON_FLAGS)
        share += bool(wanted & col.ALWAYS)
    else:
        share = 0.3 if wanted < 0 else 0.04 * wanted.bit_count()
    return share, bits
