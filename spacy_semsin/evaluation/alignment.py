"""Gold words paired with the parser's, by their place in the text."""

from typing import NamedTuple

from ..analysis.analysis import Analysis
from ..analysis.words import Word
from ..morphology.reading import Reading
from .gold import GoldSentence, GoldWord, base

Span = tuple[int, int]


class Pair(NamedTuple):
    """A gold word and the parser's word with the same boundaries, in its current state."""

    gold: GoldWord
    gold_head: Span | None  # None for the root
    word: Word

    def has_lemma(self) -> bool:
        return any(reading.key == self.gold.key for reading in self.word.readings)

    def has_reading(self) -> bool:
        return any(map(self.is_right, self.word.readings))

    def is_right(self, reading: Reading) -> bool:
        gold = self.gold
        same_lexeme = reading.key == gold.key and reading.pos == gold.pos
        return same_lexeme and gold.has_morphology_of(reading)

    def head_is_right(self) -> bool:
        head = self.word.head
        found = None if head is None else (head.start, head.end)
        return self.gold.head is not None and found == self.gold_head

    def link_is_right(self) -> bool:
        label = "root" if self.word.head is None else self.word.label
        return self.head_is_right() and base(label) == base(self.gold.label)

    def verdicts(self) -> dict[str, bool]:
        """Whether the word is right, by each figure of accuracy."""
        gold, best = self.gold, self.word.best
        return {
            "Tokens": True,
            "UPOS": best.pos == gold.pos,
            "Morph": gold.has_morphology_of(best),
            "Lemma": best.key == gold.key,
            "UAS": self.head_is_right(),
            "LAS": self.link_is_right(),
        }


def align(sentence: GoldSentence, analysis: Analysis) -> list[Pair]:
    words = {(word.start, word.end): word for word in analysis.words}
    spans = sentence.spans()
    return [
        Pair(gold, None if gold.head is None or gold.head < 0 else spans[gold.head], word)
        for gold in sentence.words
        if (word := words.get(gold.span)) is not None
    ]
