"""What there is in two words that a law may object to."""

from collections.abc import Iterator
from functools import reduce
from operator import or_
from typing import NamedTuple

from ..engine import instructions as op
from ..engine import tables
from ..engine.labels import LABEL_NUMBERS
from ..language.checked import Instruction, Law, Pattern, Step
from ..language.laws import needs_of
from ..morphology.grammemes import BITS, CASE, GENDER, MASKS, spell
from .trace import Bar


class Facts(NamedTuple):
    """Each is true of the words, and is of a kind that the law tests. At most one is filled."""

    taken: bool = False  # the head has another dependent with the label
    clash: tuple[list[str], list[str]] | None = None  # the head's grammemes, and the word's
    cases: list[str] | None = None  # of the word


def facts_of(bar: Bar, law: Law) -> Facts:
    clauses = [clause for clause in law.clauses if bar.link.label in clause.labels]
    tests = [test for clause in clauses for test in _instructions(clause.condition)]
    fits = [test for test in tests if test.name == op.FITS]
    agreed = reduce(or_, [_number(test.second) for test in fits if test.first == op.AGREES], 0)
    if not bar.head_bits & bar.word_bits & BITS["Sing"]:
        agreed &= ~GENDER  # only singulars agree in it
    for category in MASKS.values():
        head, word = bar.head_bits & category & agreed, bar.word_bits & category & agreed
        if head and word and not head & word:
            return Facts(clash=(spell(head), spell(word)))
    watched = reduce(or_, [needs_of(clause).watches for clause in law.clauses], 0)
    if bar.holder and watched >> LABEL_NUMBERS[bar.link.label] & 1:
        return Facts(taken=True)
    patterns = [test.first for test in tests if isinstance(test.first, Pattern)]
    named = reduce(or_, [bits for own in patterns for bits in (*own.choices, own.banned)], 0)
    about_case = named & CASE or any(test.first == op.GOVERNS for test in fits)
    reads = any(needs_of(clause).reads & tables.READS_WORD for clause in clauses)
    cases = spell(bar.word_bits & CASE)
    return Facts(cases=cases if about_case and reads and 0 < len(cases) < 3 else None)


def _number(operand: object) -> int:
    return operand if isinstance(operand, int) else 0


def _instructions(part: object) -> Iterator[Instruction]:
    if isinstance(part, Instruction):
        yield part
    if isinstance(part, Step | list):
        for inner in part if isinstance(part, list) else vars(part).values():
            yield from _instructions(inner)
