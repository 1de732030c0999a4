"""How often each rule acts, and how often it is right at the moment when it does."""

from collections import defaultdict
from collections.abc import Sequence
from dataclasses import dataclass

from ..analysis.analysis import Analysis
from ..analysis.listening import Listener
from ..analysis.words import Word
from ..engine import tables
from ..morphology.reading import Reading
from .alignment import Pair

LEFTOVER = tables.OWN_RULES[tables.LEFTOVER]


@dataclass
class Revisions:
    """Changes from wrong to right, and from right to wrong."""

    mended: int = 0
    spoilt: int = 0

    def add(self, was_right: bool, is_right: bool) -> None:
        self.mended += is_right and not was_right
        self.spoilt += was_right and not is_right


class RuleScore:
    """All but `fired` and `gave_way` count only aligned words."""

    def __init__(self) -> None:
        self.fired = 0  # words at which it ran and acted
        self.links = 0
        self.right_heads = 0
        self.right_links = 0
        self.relinks = Revisions()  # of links that the word already had
        self.changes_readings = False
        self.narrowed = 0  # words that lost a reading while they had the right one
        self.lost = 0  # of those, the words that lost the right one
        self.best_readings = Revisions()
        self.gave_way = 0  # of a law: the links that were made against it


class RuleScores:
    def __init__(self) -> None:
        self.by_rule: defaultdict[str, RuleScore] = defaultdict(RuleScore)

    def listen(self, analysis: Analysis, pairs: Sequence[Pair] = ()) -> None:
        """Count all that the rules do to a text from now on."""
        analysis.listen(_Listener(self.by_rule, analysis, pairs))


class _Listener(Listener):
    def __init__(
        self, scores: defaultdict[str, RuleScore], analysis: Analysis, pairs: Sequence[Pair]
    ) -> None:
        self._scores = scores
        self._analysis = analysis
        self._pairs = {pair.word: pair for pair in pairs}
        self._fired: set[tuple[str, int]] = set()
        self._narrowed: set[tuple[str, Word]] = set()
        self._link_was_right: dict[Word, bool] = {}

    def changed(self, kind: str, word: Word, detail: str) -> None:
        if kind == "law gave way":
            self._scores[detail].gave_way += 1
        if kind in ("limit", "stopped", "law gave way"):
            return
        rule, state = self._analysis.rule, self._analysis.state
        firing = rule, state.trigger if state.at else word.row
        self._scores[rule].fired += firing not in self._fired
        self._fired.add(firing)
        if kind == "link" and word in self._pairs:
            self._linked(self._scores[rule], self._pairs[word])

    def reread(self, word: Word, before: list[Reading]) -> None:
        super().reread(word, before)
        # A word that stands for its phrase has a reading that the gold knows nothing of.
        if word in self._pairs and word.own_reading is None:
            self._reread(self._scores[self._analysis.rule], self._pairs[word], before)

    def _linked(self, score: RuleScore, pair: Pair) -> None:
        if pair.gold.head is None or not pair.word.label:
            return
        right = pair.link_is_right()
        score.links += 1
        score.right_heads += pair.head_is_right()
        score.right_links += right
        score.relinks.add(self._link_was_right.get(pair.word, right), right)
        self._link_was_right[pair.word] = right

    def _reread(self, score: RuleScore, pair: Pair, before: list[Reading]) -> None:
        word = pair.word
        score.changes_readings = True
        if before[0] is not word.best:
            score.best_readings.add(pair.is_right(before[0]), pair.is_right(word.best))
        kept = {(reading.key, reading.bits) for reading in word.readings}
        if any((r.key, r.bits) not in kept for r in before) and any(map(pair.is_right, before)):
            score.narrowed += (self._analysis.rule, word) not in self._narrowed
            self._narrowed.add((self._analysis.rule, word))
            score.lost += not pair.has_reading()


@dataclass
class Leftovers:
    """The parser's words and punctuation marks, and those of them that no rule attached."""

    words: int = 0
    loose_words: int = 0
    marks: int = 0
    loose_marks: int = 0

    def add(self, words: Sequence[Word]) -> None:
        for word in words:
            if word.best.pos == "PUNCT":
                self.marks += 1
                self.loose_marks += word.rule == LEFTOVER
            else:
                self.words += 1
                self.loose_words += word.rule == LEFTOVER
