"""How often each rule acts, and how often it is right at the moment when it does."""

from collections import defaultdict
from collections.abc import Sequence
from dataclasses import dataclass

from ..engine.context import NO_PLACE, Context
from ..engine.runner import LEFTOVER
from ..engine.words import NOWHERE, Word
from ..morphology.reading import Reading
from .alignment import Pair


@dataclass
class Revisions:
    """Changes from wrong to right, and from right to wrong."""

    mended: int = 0
    spoilt: int = 0

    def add(self, was_right: bool, is_right: bool) -> None:
        self.mended += is_right and not was_right
        self.spoilt += was_right and not is_right


class RuleScore:
    """All but `fired` count only aligned words."""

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


class RuleScores:
    def __init__(self) -> None:
        self.by_rule: defaultdict[str, RuleScore] = defaultdict(RuleScore)

    def listen(self, context: Context, pairs: Sequence[Pair] = ()) -> None:
        """Count all that the rules do to a text from now on."""
        listener = _Listener(self.by_rule, context, pairs)
        context.on_step, context.on_change = listener.stepped, listener.changed


class _Listener:
    def __init__(
        self, scores: defaultdict[str, RuleScore], context: Context, pairs: Sequence[Pair]
    ) -> None:
        self._scores = scores
        self._context = context
        self._pairs = {pair.word: pair for pair in pairs}
        self._trigger = NOWHERE
        self._fired: set[tuple[str, Word]] = set()
        self._narrowed: set[tuple[str, Word]] = set()
        self._link_was_right: dict[Word, bool] = {}

    def stepped(self, statement: object) -> None:
        """Note the word of the `on` line, which the variables of a sub-rule would hide."""
        if not self._context.depth:
            self._trigger = self._context.variables[0]

    def changed(self, kind: str, word: Word, detail: object) -> None:
        if kind == "limit":
            return
        rule = self._context.rule
        score = self._scores[rule]
        firing = rule, word if self._context.place is NO_PLACE else self._trigger
        score.fired += firing not in self._fired
        self._fired.add(firing)
        if (pair := self._pairs.get(word)) is None:
            return
        if kind == "link":
            self._linked(score, pair)
        # A word that stands for its phrase has a reading that the gold knows nothing of.
        elif kind == "readings" and isinstance(detail, list) and word.own_readings is None:
            self._reread(score, pair, detail)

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
            score.narrowed += (self._context.rule, word) not in self._narrowed
            self._narrowed.add((self._context.rule, word))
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
