"""Checks laws, and finds out which changes can break one."""

from collections.abc import Iterator, Mapping
from typing import NamedTuple

from ..engine import instructions as op
from ..engine import tables
from ..engine.labels import CASE, LABELS
from . import checked
from .checked import Clause, Instruction, Law, Step
from .expressions import Expressions
from .names import Definitions, Scope, known
from .shortcuts import has_call, wanted_labels
from .syntax import Node

_OF_READINGS = {
    *(op.SOME_READING, op.EVERY_READING, op.BEST_READING),
    *(op.TAGGED, op.IN_CLASS, op.TAKES, op.FITS, op.OF_VERB, op.EVENT_NOUN),
}
_ENDS = {0: tables.READS_HEAD, 1: tables.READS_WORD}


class Needs(NamedTuple):
    reads: int  # whose readings it tests: READS_HEAD, READS_WORD
    watches: int  # the labels of the dependents that it looks for


def check_law(name: str, node: Node, definitions: Definitions) -> Law:
    _, description, clauses, _ = node.parts
    own = [_clause(clause, name, definitions) for clause in clauses.parts]
    return Law(name, node.place(), description.value(), own)


def _clause(node: Node, name: str, definitions: Definitions) -> Clause:
    written, head, word, condition = node.parts
    if head.text == word.text:
        raise word.error("the two ends of a link need two variables")
    expressions = Expressions(definitions, Scope(name))
    expressions.scope.declare(head)
    expressions.scope.declare(word)
    test = expressions.condition(condition)
    if has_call(test):
        raise condition.error("a law only looks, so it cannot call a sub-rule")
    named = {known(label, "label", LABELS) for label in written.parts}
    labels = sorted(label for label in LABELS if {label, label.partition(":")[0]} & named)
    return Clause(name, node.place(), 2, expressions.scope.names, labels=labels, condition=test)


def needs_of(clause: Clause) -> Needs:
    reads = watches = 0
    for step, ends in _steps(clause.condition, tables.READS_WORD, _ENDS):
        if isinstance(step, checked.Search) and step.direction == op.UNDER:
            watches |= wanted_labels(step.wanted)
        elif not isinstance(step, Instruction):
            continue
        elif step.name in _OF_READINGS:
            reads |= ends
        elif step.name == op.CHILD:
            watches |= wanted_labels(step.test)
        elif step.name == op.PREPOSITION:
            watches |= 1 << CASE
    return Needs(reads, watches)


def _end(word: Step, it: int, ends: Mapping[int, int]) -> int:
    """The end of the link that a reference is; 0 for any other word."""
    if isinstance(word, checked.Variable):
        return ends.get(word.slot, 0)
    return it if isinstance(word, checked.It) else 0


def _steps(step: Step | None, it: int, ends: Mapping[int, int]) -> Iterator[tuple[Step, int]]:
    """Each step of a condition, with the ends of the link that are its operands."""
    if step is None:
        return
    operands = step.words if isinstance(step, Instruction) else []
    yield step, sum({_end(word, it, ends) for word in operands})
    here: list[Step | None] = list(operands)
    match step:
        case Instruction():
            yield from _steps(step.test, 0, ends)
        case checked.Every() | checked.Either():
            here += step.parts
        case checked.Not():
            here.append(step.inner)
        case checked.Is():
            here.append(step.word)
            yield from _steps(step.inner, _end(step.word, it, ends), ends)
        case checked.Bound():
            here += step.arguments
            given = [_end(word, it, ends) for word in step.arguments]
            yield from _steps(step.inner, it, dict(zip(step.slots, given, strict=True)))
        case checked.Search():
            here.append(step.start)
            yield from _steps(step.wanted, 0, ends)
            yield from _steps(step.barrier, 0, ends)
    for part in here:
        yield from _steps(part, it, ends)
