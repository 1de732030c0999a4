"""Writes the sequel of a `choose`: code that tells the first link which its block would make next.

The sequel follows `if`, `let` and `find`, and passes over other statements. It ends, with no link,
at the next `choose`.
"""

from collections.abc import Iterable, Iterator

from ..engine import instructions as op
from ..engine.labels import ROOT
from . import checked
from .checked import Instruction, Statement, Step
from .emitter import Emitter, Frame

_LINKS = (op.LINK, op.RELINK, op.ABSORB, op.MAKE_ROOT)


def write_sequel(emitter: Emitter, following: Iterable[Statement], frame: Frame) -> int:
    """The code holds if there is such a link. It leaves the variables as they were."""
    block = _until_link(following)
    steps = list(_steps(block))
    if not any(map(_is_link, steps)):
        return op.FAILS
    slots = {step.slot for step in steps if isinstance(step, checked.Let | checked.Search)}
    copies = list(enumerate(sorted(slots), frame.free))
    yes, no = op.HOLDS, op.FAILS
    for copy, slot in copies:
        yes, no = (emitter.emit(op.COPY, end, end, (copy,), slot) for end in (yes, no))
    unlinks = any(isinstance(step, Instruction) and step.name == op.UNLINK for step in steps)
    start = _Writer(emitter, frame.using(len(copies)), yes, no, unlinks).block(block, no)
    for copy, slot in copies:
        start = emitter.emit(op.COPY, start, start, (slot,), copy)
    return start


class _Writer:
    def __init__(self, emitter: Emitter, frame: Frame, yes: int, no: int, unlinks: bool) -> None:
        self.emitter, self.frame, self.yes, self.no, self.unlinks = emitter, frame, yes, no, unlinks

    def block(self, block: list[Statement], then: int) -> int:
        for statement in reversed(block):
            then = self._statement(statement, then, self.no)
        return then

    def _statement(self, statement: Statement, then: int, failed: int) -> int:
        step = statement.inner
        if isinstance(step, Statement):  # under `maybe`
            return self._statement(step, then, then)
        if isinstance(step, checked.If):
            yes, no = self.block(step.then, then), self.block(step.otherwise, then)
            return yes if yes == no else self.emitter.test(step.condition, self.frame, yes, no)
        if isinstance(step, Instruction) and _is_link(step):
            label = ROOT if step.name == op.MAKE_ROOT else step.first
            replaces = self.unlinks or step.name == op.RELINK
            told = Instruction(op.FORESEE, [step.words[0], step.words[-1]], label, replaces)
            return self.emitter.instruction(told, self.frame, 0, self.yes, self.yes)
        if statement.kind in ("let", "find") and then != self.no:
            return self.emitter.test(step, self.frame, then, failed)
        return self.no if isinstance(step, checked.Choose) else then


def _is_link(step: Step) -> bool:
    return isinstance(step, Instruction) and step.name in _LINKS


def _until_link(following: Iterable[Statement]) -> list[Statement]:
    block: list[Statement] = []
    for statement in following:
        block.append(statement)
        if _is_link(statement.inner) or isinstance(statement.inner, checked.Choose):
            break
    return block


def _steps(block: list[Statement]) -> Iterator[Step]:
    for step in [statement.inner for statement in block]:
        if isinstance(step, Statement):
            yield from _steps([step])
        elif isinstance(step, checked.If):
            yield from _steps(step.then + step.otherwise)
        else:
            yield step
