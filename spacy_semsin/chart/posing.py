"""Shows a word to the conditions of an arc as the head of a group, with one reading and marks."""

from typing import NamedTuple

from ..analysis.words import Word
from ..engine import columns as col
from ..engine import labels
from ..engine.readings import add_row, point_at
from ..engine.state import State
from ..engine.structure import add_mark
from ..engine.tree import attach
from ..morphology.reading import Reading

_FROM_ORIGIN = (col.SENSE, col.TRAITS, *range(col.MATCH, col.PHRASE_KEY + 1))


class Origin(NamedTuple):
    """A word, perhaps of the analysis that matched phrases, and the phrase that it stands for."""

    word: Word
    unit: str = ""


class Pose:
    """The rows of a state as they are with the pose taken, and as they are without it."""

    def __init__(
        self, state: State, origin: Origin, reading: Reading, marks: frozenset[str], marker: str
    ) -> None:
        source, self.word, self._state = origin.word, origin.word.row, state
        last = source.phrase.words[-1] if source.phrase else source
        self._plain = {row: state.save(row, row) for row in (self.word, last.row)}
        _give_readings(state, last.row, last.readings)
        _give_readings(state, self.word, [reading])
        for column in _FROM_ORIGIN:
            state.words[self.word, column] = source.state.get(source.row, column)
        state.words[self.word, col.UNIT] = state.remember(origin.unit)
        for mark in marks:
            add_mark(state, self.word, state.remember(mark))
        if marker:
            child = state.spare_word()
            state.words[child, col.UNIT] = state.remember(marker)
            attach(state, self.word, child, labels.CASE)
        self._posed = {row: state.save(row, row) for row in self._plain}
        self.leave()

    def take(self) -> None:
        for row, saved in self._posed.items():
            self._state.restore(row, saved)

    def leave(self) -> None:
        for row, saved in self._plain.items():
            self._state.restore(row, saved)


def _give_readings(state: State, word: int, readings: list[Reading]) -> None:
    first = state.readings_top
    for reading in readings:
        add_row(state, reading)
    point_at(state, word, first, state.readings_top)
