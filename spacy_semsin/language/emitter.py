"""Writes the instructions of conditions and of ways to words.

Code is written from its end. A method takes the instructions to go on with, `yes` and `no`, and
returns the one to start at.
"""

from collections.abc import Callable, Mapping
from typing import NamedTuple

from ..engine import columns as col
from ..engine import instructions as op
from ..engine import tables
from . import checked
from .arrays import Arrays
from .checked import NO_PLACE, Instruction, Operand, Step, Subrule
from .shortcuts import needed_bits, needs_word

Code = Callable[[int, int], int]  # given `yes` and `no`


class Frame(NamedTuple):
    """The registers at one point of a rule. A variable's is its slot, unless it has an alias."""

    it: int
    free: int  # the first that holds nothing yet
    aliases: Mapping[int, int] = {}
    stepping: bool = False  # the hooks hear of each step
    existing: frozenset[int] = frozenset()  # the registers that surely hold a word

    def using(self, count: int) -> "Frame":
        return self._replace(free=self.free + count)

    def about(self, it: int) -> "Frame":
        """For a test of a word that exists."""
        return self._replace(it=it, existing=self.existing | {it})

    def quiet(self, it: int) -> "Frame":
        return self._replace(it=it, stepping=False)


class Site(NamedTuple):
    """What an ENTER and a LEAVE stand around, and the registers of `it` and of its operands."""

    kind: str
    step: Step | Subrule
    it: int
    words: list[int]


class Emitter:
    def __init__(self, has_set_bits: bool) -> None:
        self.arrays = Arrays()
        self.set_bit = self.arrays.set_bit if has_set_bits else None
        self.sites: list[Site] = []
        self.place = NO_PLACE  # of the statement being written
        self.frame_size = 0

    def number_of(self, subrule: Subrule) -> int:
        raise NotImplementedError

    def emit(
        self,
        name: int,
        yes: int,
        no: int,
        words: tuple[int, ...] = (),
        result: int = 0,
        first: Operand = 0,
        second: Operand = 0,
    ) -> int:
        word, other, *_ = *words, 0, 0
        self.frame_size = max(self.frame_size, result + 1)
        operands = self.arrays.operand(first), self.arrays.operand(second)
        return self.arrays.instruction((name, no, yes, word, other, result, *operands), self.place)

    def heard(self, site: Site, frame: Frame, yes: int, no: int, code: Code) -> int:
        """Code that tells the hooks when it begins and ends, in a program for stepping."""
        if not frame.stepping:
            return code(yes, no)
        self.sites.append(site)
        number = len(self.sites) - 1
        held = self.emit(op.LEAVE, yes, yes, first=number, second=True)
        start = code(held, self.emit(op.LEAVE, no, no, first=number))
        return self.emit(op.ENTER, start, start, first=number)

    def register(self, word: Step, frame: Frame) -> int:
        """Where `load` leaves a word."""
        if isinstance(word, checked.Variable):
            return frame.aliases.get(word.slot, word.slot)
        return frame.it if isinstance(word, checked.It) else frame.free

    def registers(self, words: list[Step], frame: Frame) -> tuple[int, ...]:
        return tuple(self.register(word, frame.using(place)) for place, word in enumerate(words))

    def load(self, words: list[Step], frame: Frame, then: int) -> int:
        for place, word in reversed(list(enumerate(words))):
            if not isinstance(word, checked.Variable | checked.It):
                then = self.move(word, frame.using(place + 1), frame.free + place, then, then)
        return then

    def move(self, word: Step, frame: Frame, result: int, yes: int, no: int) -> int:
        """Put a word into a register. `no` is for when there is no such word."""
        if isinstance(word, checked.Ask):
            return self._ask(word, frame, result, yes, no)
        if not isinstance(word, Instruction):
            return self.emit(op.COPY, yes, no, (self.register(word, frame),), result)
        if word.name == op.CHILD and result < frame.it:  # its test may read the old value
            copy = self.emit(op.COPY, yes, no, (frame.free,), result)
            return self.instruction(word, frame.using(1), frame.free, copy, copy)
        return self.instruction(word, frame, result, yes, no)

    def instruction(self, step: Instruction, frame: Frame, result: int, yes: int, no: int) -> int:
        """One instruction, after the moves to its words."""
        first, inner = step.first, frame.using(len(step.words))
        if step.test is not None:
            first = self.test(step.test, inner.quiet(result), op.HOLDS, op.FAILS)
        words = self.registers(step.words, frame)
        start = self.emit(step.name, yes, no, words, result, first, step.second)
        return self.load(step.words, frame, start)

    def test(self, step: Step, frame: Frame, yes: int, no: int) -> int:
        if not (frame.stepping and step.written):
            return self.unheard(step, frame, yes, no)
        site = Site("test", step, frame.it, self.operands(step, frame))
        return self.heard(site, frame, yes, no, lambda y, n: self.unheard(step, frame, y, n))

    def operands(self, step: Step, frame: Frame) -> list[int]:
        """The registers that tell most about a step once it has run."""
        if isinstance(step, Instruction):
            return list(self.registers(step.words, frame.using(1)))
        return [self.register(step.word, frame)] if isinstance(step, checked.Is) else []

    def unheard(self, step: Step, frame: Frame, yes: int, no: int) -> int:
        match step:
            case checked.Every():
                for part in reversed(step.parts):
                    yes = self.test(part, frame, yes, no)
                return yes
            case checked.Either():
                for part in reversed(step.parts):
                    no = self.test(part, frame, yes, no)
                return no
            case checked.Not():
                return self.test(step.inner, frame, no, yes)
            case checked.Is():
                word = self.register(step.word, frame)
                inner = self.test(step.inner, frame.using(1).about(word), yes, no)
                if isinstance(step.word, checked.Variable | checked.It):
                    sure = word in frame.existing or not frame.stepping and needs_word(step.inner)
                    return inner if sure else self.emit(op.COPY, inner, no, (word,), word)
                return self.move(step.word, frame.using(1), word, inner, no)
            case checked.Bound():
                return self._bound(step, frame, yes, no)
            case checked.Search():
                return self.search(op.FIND, step, frame, yes, no)
            case checked.Call():
                words = self.registers(step.arguments, frame)
                callee, inner = self.number_of(step.subrule), frame.free + len(words)
                start = self.emit(op.CALL, yes, no, (frame.it,), inner, callee, list(words))
                return self.load(step.arguments, frame, start)
            case checked.Ask():
                return self._ask(step, frame.using(1), frame.free, yes, no)
        assert isinstance(step, Instruction)
        return self._simple(step, frame, yes, no)

    def search(
        self, name: int, step: checked.Search, frame: Frame, yes: int, no: int, second: int = 0
    ) -> int:
        inner = frame.about(step.slot)
        site = Site("word", step.wanted, step.slot, [])
        cells = {
            tables.DIRECTION: step.direction,
            tables.WANTED: self.heard(
                site, inner, op.HOLDS, op.FAILS, lambda y, n: self.test(step.wanted, inner, y, n)
            ),
            tables.BY_WORDS: step.by_words,
            tables.SCOPE: step.scope,
            tables.REACH: step.reach,
            tables.MOST: step.most,
        }
        if step.barrier is not None:
            cells[tables.BARRIER] = self.test(
                step.barrier, frame.quiet(step.slot), op.HOLDS, op.FAILS
            )
        words = self.register(step.start, frame), frame.it
        row = self.arrays.row("searches", cells)
        return self.load(
            [step.start], frame, self.emit(name, yes, no, words, step.slot, row, second)
        )

    def _ask(self, step: checked.Ask, frame: Frame, result: int, yes: int, no: int) -> int:
        request, words = self.arrays.request(step.request), self.registers(step.words, frame)
        start = self.emit(op.ASK, yes, no, (), result, request, list(words))
        return self.load(step.words, frame, start)

    def _bound(self, step: checked.Bound, frame: Frame, yes: int, no: int) -> int:
        """An argument that is in a register already is not copied."""
        pairs = list(zip(step.slots, step.arguments, strict=True))
        aliases = {
            slot: self.register(argument, frame)
            for slot, argument in pairs
            if isinstance(argument, checked.Variable | checked.It)
        }
        start = self.test(step.inner, frame._replace(aliases=aliases), yes, no)
        for slot, argument in reversed(pairs):
            if slot not in aliases:
                start = self.move(argument, frame, slot, start, start)
        return start

    def _simple(self, step: Instruction, frame: Frame, yes: int, no: int) -> int:
        """An instruction behind its quick tests, or those alone where they are enough."""
        needed, enough = needed_bits(step, self.set_bit)
        words, inner = self.registers(step.words, frame.using(1)), frame.using(1)
        if step.name == op.IN_SET and isinstance(step.second, frozenset) and len(step.second) == 1:
            yes = self.emit(op.EQUALS, yes, no, words, 0, step.first, *step.second)
            return self.load(step.words, inner, yes)
        if not needed:
            return self.instruction(step, inner, frame.free, yes, no)
        if not enough:
            yes = self.instruction(step, inner, frame.free, yes, no)
        for column, bits in reversed(needed):
            yes = self._has_bits(frame.it, column, bits, yes, no)
        return yes

    def _has_bits(self, word: int, column: int, bits: int, yes: int, no: int) -> int:
        """Tests of one column that lead to the same place become one."""
        if column == col.FLAGS and bits & col.ALWAYS:
            return yes
        other = self.arrays.code[no]
        if (other[op.NAME], other[op.WORD], other[op.FIRST]) == (op.HAS_BITS, word, column):
            if other[op.YES] == yes:
                bits, no = bits | other[op.SECOND], other[op.NO]
        return self.emit(op.HAS_BITS, yes, no, (word,), 0, column, bits)
