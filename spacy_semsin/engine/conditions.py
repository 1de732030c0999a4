"""Tests of one word, and the logic that combines them."""

from typing import Final

from mypy_extensions import i64

from ..morphology.grammemes import POS
from ..morphology.reading import Reading
from .context import NO_PLACE, Context
from .references import Reference
from .words import NOWHERE, Word


class Condition:
    """A test of the word `it`. The two trigger methods let the runner skip words cheaply."""

    def __init__(self) -> None:
        self.place = NO_PLACE

    def test(self, context: Context, it: Word) -> bool:
        raise NotImplementedError

    def trigger_bits(self) -> int:
        """Bits of which a passing word must have one; 0 if unknown."""
        return 0

    def trigger_keys(self) -> frozenset[str] | None:
        """Forms and lemmas of which a passing word must have one; None if unknown."""
        return None


class And(Condition):
    def __init__(self, parts: list[Condition]) -> None:
        super().__init__()
        self.parts = parts

    def test(self, context: Context, it: Word) -> bool:
        for part in self.parts:
            if not part.test(context, it):
                return False
        return True

    def trigger_bits(self) -> int:
        return next((part.trigger_bits() for part in self.parts if part.trigger_bits()), 0)

    def trigger_keys(self) -> frozenset[str] | None:
        for part in self.parts:
            keys = part.trigger_keys()
            if keys is not None:
                return keys
        return None


class Or(Condition):
    def __init__(self, parts: list[Condition]) -> None:
        super().__init__()
        self.parts = parts

    def test(self, context: Context, it: Word) -> bool:
        for part in self.parts:
            if part.test(context, it):
                return True
        return False

    def trigger_bits(self) -> int:
        bits = 0
        for part in self.parts:
            if not part.trigger_bits():
                return 0
            bits |= part.trigger_bits()
        return bits

    def trigger_keys(self) -> frozenset[str] | None:
        union: frozenset[str] = frozenset()
        for part in self.parts:
            keys = part.trigger_keys()
            if keys is None:
                return None
            union = union | keys
        return union


class Not(Condition):
    def __init__(self, inner: Condition) -> None:
        super().__init__()
        self.inner = inner

    def test(self, context: Context, it: Word) -> bool:
        return not self.inner.test(context, it)


class Is(Condition):
    """A test of another word, which must exist."""

    def __init__(self, word: Reference, inner: Condition) -> None:
        super().__init__()
        self.word = word
        self.inner = inner

    def test(self, context: Context, it: Word) -> bool:
        word = self.word.get(context, it)
        return word is not NOWHERE and self.inner.test(context, word)


class Bound(Condition):
    """A named test with its arguments put into its own variables."""

    def __init__(self, slots: list[int], arguments: list[Reference], inner: Condition) -> None:
        super().__init__()
        self.slots = slots
        self.arguments = arguments
        self.inner = inner

    def test(self, context: Context, it: Word) -> bool:
        for number, slot in enumerate(self.slots):
            context.variables[slot] = self.arguments[number].get(context, it)
        return self.inner.test(context, it)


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
            return self.matches(it.readings[0])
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

    def test(self, context: Context, it: Word) -> bool:
        kind = self.kind
        if kind == 0:
            return it.form.key in self.values
        if kind == 1:
            return it.label in self.values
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
        for value in self.listed:
            if self._has(context, it, value):
                return True
        return False

    def _has(self, context: Context, it: Word, value: str) -> bool:
        if self.kind == 9:
            return it.form.key.endswith(value)
        if self.kind == 10:
            return it.form.key.startswith(value)
        if self.kind == 11:
            return value in it.marks
        if self.kind == 12:
            for reading in it.readings:
                if value in reading.marks:
                    return True
            return False
        if it.sense is not None:
            return value in it.sense.names
        for reading in it.readings:
            for sense in context.lexicon.entry(reading).senses:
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


UNSURE: Final = 2.49  # between two steps of the weights, so that rounding cannot matter
STATES: Final[list[str]] = (
    "free any grouped spaced sentence-start sentence-end segment-start segment-end line-start "
    "paragraph-start guessed ambiguous phrase-head unsure in-entity polysemous"
).split()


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
        best = it.readings[0]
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
        return it.sense is None and len(context.lexicon.entry(best).senses) > 1
