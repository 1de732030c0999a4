"""What a condition is, and how `and`, `or` and `not` run as one flat chain of steps."""

from collections.abc import Callable
from typing import Final

from mypy_extensions import i64

from .context import NO_PLACE, Context
from .words import Word

MAX_INLINED: Final = 200  # steps; a larger part is called, so that shared tests cannot multiply


class Condition:
    """A test of the word `it`. The two trigger methods let the runner skip words cheaply."""

    def __init__(self) -> None:
        self.place = NO_PLACE
        self.written = ""
        self.named = ""  # the named test whose whole definition this is
        self.size = 1

    def test(self, context: Context, it: Word) -> bool:
        raise NotImplementedError

    def steps(self, yes: "Step", no: "Step") -> "Step":
        """The first of some steps that lead to `yes` where `test` holds, and else to `no`."""
        step = Step(yes, no)
        step.called = self
        return step

    def trigger_bits(self) -> int:
        """Bits of which a passing word must have one; 0 if unknown."""
        return 0

    def trigger_keys(self) -> frozenset[str] | None:
        """Forms and lemmas of which a passing word must have one; None if unknown."""
        return None


class Step:
    """A test of a word's bits against the masks of the same names, or a call of a condition."""

    def __init__(self, yes: "Step | None", no: "Step | None") -> None:
        self.bits: i64 = 0
        self.best_bits: i64 = 0
        self.state: i64 = 0
        self.child_labels: i64 = 0
        self.form_sketch: i64 = 0
        self.lemma_sketch: i64 = 0
        self.called: Condition | None = None
        self.ends = yes is None
        self.yes: Step = yes or self
        self.no: Step = no or self


HOLDS: Final = Step(None, None)
FAILS: Final = Step(None, None)


def follow(step: Step, context: Context, it: Word) -> bool:
    while not step.ends:
        called = step.called
        if called is None:
            holds = (
                it.bits & step.bits
                | it.best_bits & step.best_bits
                | it.state & step.state
                | it.child_labels & step.child_labels
                | it.form_sketch & step.form_sketch
                | it.lemma_sketch & step.lemma_sketch
            ) != 0
        else:
            holds = called.test(context, it)
        step = step.yes if holds else step.no
    return step is HOLDS


def _fused(step: Step) -> Step:
    """Tests of bits that lead to the same place become one."""
    other = step.no
    if step.ends or other.ends or other.yes is not step.yes:
        return step
    if step.called is not None or other.called is not None:
        return step
    both = Step(step.yes, other.no)
    both.bits = step.bits | other.bits
    both.best_bits = step.best_bits | other.best_bits
    both.state = step.state | other.state
    both.child_labels = step.child_labels | other.child_labels
    both.form_sketch = step.form_sketch | other.form_sketch
    both.lemma_sketch = step.lemma_sketch | other.lemma_sketch
    return both


def steps_of(condition: Condition, yes: Step, no: Step) -> Step:
    if condition.size > MAX_INLINED:
        return Condition.steps(condition, yes, no)
    return _fused(condition.steps(yes, no))


def chain(condition: Condition) -> Step:
    """What `follow` takes to test a condition."""
    return condition.steps(HOLDS, FAILS)


class Callback(Condition):
    """A test made elsewhere, by which the debugger looks into a search."""

    def __init__(self, function: Callable[[Word], bool]) -> None:
        super().__init__()
        self.function = function

    def test(self, context: Context, it: Word) -> bool:
        return self.function(it)


class Compound(Condition):
    def __init__(self, parts: list[Condition]) -> None:
        super().__init__()
        self.parts = parts
        self.size = sum([part.size if part.size <= MAX_INLINED else 1 for part in parts])
        self._first = FAILS

    def test(self, context: Context, it: Word) -> bool:
        if self._first is FAILS:
            self._first = chain(self)
        return follow(self._first, context, it)


class And(Compound):
    def steps(self, yes: Step, no: Step) -> Step:
        for part in reversed(self.parts):
            yes = steps_of(part, yes, no)
        return yes

    def trigger_bits(self) -> int:
        for part in self.parts:
            bits = part.trigger_bits()
            if bits:
                return bits
        return 0

    def trigger_keys(self) -> frozenset[str] | None:
        for part in self.parts:
            keys = part.trigger_keys()
            if keys is not None:
                return keys
        return None


class Or(Compound):
    def steps(self, yes: Step, no: Step) -> Step:
        for part in reversed(self.parts):
            no = steps_of(part, yes, no)
        return no

    def trigger_bits(self) -> int:
        union = 0
        for part in self.parts:
            bits = part.trigger_bits()
            if not bits:
                return 0
            union |= bits
        return union

    def trigger_keys(self) -> frozenset[str] | None:
        union: frozenset[str] = frozenset()
        for part in self.parts:
            keys = part.trigger_keys()
            if keys is None:
                return None
            union = union | keys
        return union


class Not(Compound):
    def steps(self, yes: Step, no: Step) -> Step:
        return steps_of(self.parts[0], no, yes)
