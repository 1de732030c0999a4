"""What there is in two words that a law may object to."""

from collections.abc import Callable, Iterable, Iterator
from functools import reduce
from operator import or_

from ..analysis.words import Word
from ..engine import instructions as op
from ..engine.labels import LABEL_NUMBERS
from ..language.checked import Instruction, Law, Pattern, Step
from ..language.laws import needs_of
from ..morphology.grammemes import BITS, CASE, GENDER, MASKS, POS, spell
from . import terms
from .trace import Bar

_MOST_VALUES = 2  # a word that may have more shows nothing


def is_taken(bar: Bar, law: Law) -> bool:
    """Whether the law looks for other dependents with the link's label, and there is one."""
    return bar.holder is not None and _watches(law, bar.link.label)


def fact(bar: Bar, law: Law, quoted: Callable[[Word], str]) -> str:
    """Something true of the two words, of a kind that the law tests; or nothing."""
    head, word, label = bar.link
    clauses = [clause for clause in law.clauses if label in clause.labels]
    tests = [test for clause in clauses for test in _instructions(clause.condition)]
    patterns = [test.first for test in tests if isinstance(test.first, Pattern)]
    named = _union(bits for own in patterns for bits in (*own.choices, own.banned))
    if head and (clash := _clash(bar, tests)):
        return f"{quoted(head)} is {clash[0]}, {quoted(word)} {clash[1]}"
    if bar.holder and is_taken(bar, law):
        return f"{quoted(bar.holder)} has that place"
    if named & CASE and bar.preposition and _watches(law, "case"):
        return f"{quoted(word)} has the preposition «{bar.preposition}»"
    if head and named & ~bar.head_bits & BITS["Tran"] and bar.head_bits & BITS["VERB"]:
        return f"{quoted(head)} is intransitive"
    governs = any(test.name == op.FITS and test.first == op.GOVERNS for test in tests)
    if head and label == "case" and governs:
        return _said(quoted(head), bar.head_bits & CASE)
    if named & CASE or governs:
        return _said(quoted(word), bar.word_bits & CASE)
    if patterns and len(patterns) == len(tests) and not named & ~POS:
        return _said(quoted(word), bar.word_bits & POS)
    return ""


def _clash(bar: Bar, tests: list[Instruction]) -> tuple[str, str] | None:
    """The values of the head and of the word, in the first category in which they disagree."""
    agreed = _union(_number(t.second) for t in tests if (t.name, t.first) == (op.FITS, op.AGREES))
    if not bar.head_bits & bar.word_bits & BITS["Sing"]:
        agreed &= ~GENDER  # only singulars agree in it
    for category in MASKS.values():
        head, word = bar.head_bits & category & agreed, bar.word_bits & category & agreed
        if head and word and not head & word:
            return terms.either(spell(head)), terms.either(spell(word))
    return None


def _said(name: str, bits: int) -> str:
    if not 0 < bits.bit_count() <= _MOST_VALUES:
        return ""
    values = terms.either(spell(bits))
    return f"{name} is {terms.with_article(values) if bits & POS else values}"


def _watches(law: Law, label: str) -> bool:
    return any(needs_of(clause).watches >> LABEL_NUMBERS[label] & 1 for clause in law.clauses)


def _union(masks: Iterable[int]) -> int:
    return reduce(or_, masks, 0)


def _number(operand: object) -> int:
    return operand if isinstance(operand, int) else 0


def _instructions(part: object) -> Iterator[Instruction]:
    if isinstance(part, Instruction):
        yield part
    if isinstance(part, Step | list):
        for inner in part if isinstance(part, list) else vars(part).values():
            yield from _instructions(inner)
