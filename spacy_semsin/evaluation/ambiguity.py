"""How much ambiguity each stage leaves, and how many right readings it has cost."""

from collections.abc import Sequence
from dataclasses import dataclass

from .alignment import Pair


@dataclass
class Ambiguity:
    """Counts of words after one stage. What is lost is counted since the dictionary."""

    words: int = 0
    ambiguous_lemma: int = 0
    ambiguous_morphology: int = 0
    had_lemma: int = 0
    lost_lemma: int = 0
    had_reading: int = 0
    lost_reading: int = 0


class Watch:
    """The aligned words that have a letter, and whether the dictionary was right about them."""

    def __init__(self, pairs: Sequence[Pair]) -> None:
        self._words = [
            (pair, pair.has_lemma(), pair.has_reading())
            for pair in pairs
            if any(map(str.isalpha, pair.word.form.text))
        ]

    def count(self, tally: Ambiguity) -> None:
        """Add the words in their current state."""
        for pair, had_lemma, had_reading in self._words:
            readings = pair.word.readings
            tally.words += 1
            tally.ambiguous_lemma += len({reading.key for reading in readings}) > 1
            tally.ambiguous_morphology += len({reading.bits for reading in readings}) > 1
            tally.had_lemma += had_lemma
            tally.lost_lemma += had_lemma and not pair.has_lemma()
            tally.had_reading += had_reading
            tally.lost_reading += had_reading and not pair.has_reading()
