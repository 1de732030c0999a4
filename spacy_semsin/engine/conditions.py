"""Tests of one word."""

from typing import Final

from librt.vecs import vec
from mypy_extensions import i64

from ..lexicon.entries import Sense
from ..morphology.grammemes import BITS, POS
from ..morphology.reading import Reading
from ..text.sketch import sketch
from .context import Context
from .labels import FREE, label_bits
from .logic import Condition, Step, chain, follow
from .references import Reference
from .words import ALWAYS, GROUPED, MARKED, NOWHERE, SEVERAL_READINGS, SHAPE_SHIFT, Word


class Is(Condition):
    """A test of another word, which must exist."""

    def __init__(self, word: Reference, inner: Condition) -> None:
        super().__init__()
        self.word = word
        self.inner = inner
        self._steps = chain(inner)

    def test(self, context: Context, it: Word) -> bool:
        word = self.word.get(context, it)
        return word is not NOWHERE and follow(self._steps, context, word)


class Bound(Condition):
    """A named test with its arguments put into its own variables."""

    def __init__(self, slots: list[int], arguments: list[Reference], inner: Condition) -> None:
        super().__init__()
        self.slots = vec[i64]([i64(slot) for slot in slots])
        self.arguments = vec[Reference](arguments)
        self.inner = inner
        self._steps = chain(inner)

    def test(self, context: Context, it: Word) -> bool:
        for number in range(len(self.slots)):
            context.variables[self.slots[number]] = self.arguments[number].get(context, it)
        return follow(self._steps, context, it)


def _by_state(bits: i64, yes: Step, no: Step) -> Step:
    step = Step(yes, no)
    step.state = bits
    return step


SOME: Final = 0
ONLY: Final = 1
LIKELY: Final = 2
ONCE: Final = 3


class Pattern(Condition):
    """Grammemes and lemmas that one reading has together: some, every or the best reading."""

    def __init__(self, choices: list[int], banned: i64, lemmas: frozenset[str] | None) -> None:
        super().__init__()
        self.required: i64 = 0
        self.choices: list[int] = []
        for bits in choices:
            if bits & (bits - 1):
                self.choices.append(bits)
            else:
                self.required |= bits
        self.first_choice: i64 = self.choices.pop(0) if self.choices else -1
        self.banned = banned
        self.lemmas = lemmas
        self.mode: i64 = SOME

    def matches(self, reading: Reading) -> bool:
        bits = reading.bits
        if bits & self.required != self.required or bits & self.banned:
            return False
        if not bits & self.first_choice:
            return False
        for choice in self.choices:
            if not bits & i64(choice):
                return False
        return self.lemmas is None or reading.key in self.lemmas

    def test(self, context: Context, it: Word) -> bool:
        if self.mode == LIKELY:
            return self.matches(it.best)
        if self.mode == ONCE:
            readings = it.form.readings
        elif it.bits & self.required != self.required or not it.bits & self.first_choice:
            return False
        else:
            readings = it.readings
        wanted = self.mode != ONLY
        for reading in readings:
            if self.matches(reading) == wanted:
                return wanted
        return not wanted

    def steps(self, yes: Step, no: Step) -> Step:
        if self.mode == ONCE:
            return super().steps(yes, no)
        needed = [bit for bit in BITS.values() if bit & self.required] + self.choices
        if self.first_choice != -1 or not needed:
            needed.append(self.first_choice)
        plain = self.mode == SOME and len(needed) == 1 and not self.banned
        if self.lemmas is not None:
            yes = Step(super().steps(yes, no), no)
            yes.lemma_sketch = sketch(self.lemmas)
        elif self.mode != LIKELY and not plain:
            yes = super().steps(yes, no)
        elif self.banned:
            yes = Step(no, yes)
            yes.best_bits = self.banned
        for bits in needed:
            yes = Step(yes, no)
            if self.mode == LIKELY:
                yes.best_bits = bits
            else:
                yes.bits = bits
        return yes

    def trigger_bits(self) -> int:
        if self.mode == ONCE:
            return 0
        rare = int(self.required & ~POS) or int(self.required)
        return rare & -rare if rare else max(int(self.first_choice), 0)

    def trigger_keys(self) -> frozenset[str] | None:
        return self.lemmas


PROPERTIES: Final[list[str]] = (
    "form dep text group segment preposition unit link entity suffix prefix marked tagged class"
).split()


class Property(Condition):
    """One of PROPERTIES has one of some values."""

    def __init__(self, name: str, values: frozenset[str]) -> None:
        super().__init__()
        self.kind: i64 = PROPERTIES.index(name)
        self.values = values
        self.listed = sorted(values)
        self.sketch = sketch(values)
        self.labels = label_bits(values) if name == "dep" else 0

    def test(self, context: Context, it: Word) -> bool:
        kind = self.kind
        if kind == 0:
            return it.form_sketch & self.sketch != 0 and it.form.key in self.values
        if kind == 1:
            return it.state & self.labels != 0
        if kind == 2:
            return it.form.text in self.values
        if kind == 3:
            return it.kind in self.values
        if kind == 4:
            return it.segment.whole.kind in self.values
        if kind == 5:
            return it.preposition() in self.values
        if kind == 6:
            return it.unit in self.values
        if kind == 7:
            return it.link_name in self.values
        if kind == 8:
            entity = it.entity
            return entity is not None and entity.label in self.values
        if kind == 13:
            return self._has_class(context, it)
        if kind == 11 and not it.mark_sketch & self.sketch:
            return False
        for value in self.listed:
            if self._has(it, value):
                return True
        return False

    def steps(self, yes: Step, no: Step) -> Step:
        if self.kind == 1:
            return _by_state(self.labels, yes, no)
        step = super().steps(yes, no)
        if self.kind == 0:
            step = Step(step, no)
            step.form_sketch = self.sketch
        return _by_state(MARKED, step, no) if self.kind == 11 else step

    def _has(self, it: Word, value: str) -> bool:
        if self.kind == 9:
            return it.form.key.endswith(value)
        if self.kind == 10:
            return it.form.key.startswith(value)
        if self.kind == 11:
            return value in it.marks
        for reading in it.readings:
            if value in reading.marks:
                return True
        return False

    def _has_class(self, context: Context, it: Word) -> bool:
        if it.sense is not None:
            return self._names(it.sense)
        for reading in it.readings:
            for sense in context.lexicon.entry(reading).senses:
                if self._names(sense):
                    return True
        return False

    def _names(self, sense: Sense) -> bool:
        if sense.sketch & self.sketch:
            for value in self.listed:
                if value in sense.names:
                    return True
        return False

    def trigger_keys(self) -> frozenset[str] | None:
        return self.values if self.kind == 0 else None


class Shape(Condition):
    def __init__(self, bits: i64) -> None:
        super().__init__()
        self.bits = bits

    def test(self, context: Context, it: Word) -> bool:
        return it.form.shape & self.bits != 0

    def steps(self, yes: Step, no: Step) -> Step:
        return _by_state(self.bits << SHAPE_SHIFT, yes, no)


UNSURE: Final = 2.49  # between two steps of the weights, so that rounding cannot matter
STATES: Final[list[str]] = (
    "free any grouped spaced sentence-start sentence-end segment-start segment-end line-start "
    "paragraph-start guessed ambiguous phrase-head unsure in-entity undecided polysemous"
).split()
_STATE_BITS: Final[dict[str, int]] = {
    "free": FREE,
    "any": ALWAYS,
    "grouped": GROUPED,
    "undecided": SEVERAL_READINGS,
}


class State(Condition):
    """One of STATES."""

    def __init__(self, name: str) -> None:
        super().__init__()
        self.state: i64 = STATES.index(name)

    def test(self, context: Context, it: Word) -> bool:
        state = self.state
        if state == 0:
            return not it.label
        if state == 1:
            return True
        if state == 2:
            return it.owner is not it
        if state == 3:
            return it.spaced
        if state == 4:
            return it.index == it.sentence.first
        if state == 5:
            return it.index == it.sentence.last
        if state == 6:
            return it.index == it.segment.first
        if state == 7:
            return it.index == it.segment.last
        if state == 8:
            return it.breaks > 0 or it.index == 0
        if state == 9:
            return it.opens_paragraph
        best = it.best
        if state == 10:
            return best.guessed
        if state == 11:
            for reading in it.readings:
                if reading.key != best.key or reading.bits & POS != best.bits & POS:
                    return True
            return False
        if state == 12:
            return it.unit != ""
        if state == 13:
            return it.lead < UNSURE
        if state == 14:
            return it.entity is not None
        if state == 15:
            return len(it.readings) > 1
        return it.sense is None and len(context.lexicon.entry(best).senses) > 1

    def steps(self, yes: Step, no: Step) -> Step:
        name = STATES[self.state]
        if name in _STATE_BITS:
            return _by_state(_STATE_BITS[name], yes, no)
        step = super().steps(yes, no)
        return _by_state(SEVERAL_READINGS, step, no) if name == "ambiguous" else step
