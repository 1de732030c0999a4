"""`choose` ranks words, and `rank` ranks the readings of a word."""

from typing import Final

from ..morphology.reading import Reading
from .conditions import Condition
from .context import Context
from .features import same_lexeme
from .preferences import Scales
from .references import Reference
from .search import MANY, Search
from .statements import Statement
from .words import NOWHERE, Word

NONE: Final = "none"
ONLY_NONE: Final[list[str]] = [NONE]
NO_LABEL: Final[list[str]] = [""]


class Option:
    """A candidate under one label. `values` holds its features when a hook is listening."""

    def __init__(self, word: Word, label: str, reading: Reading, score: float) -> None:
        self.word = word
        self.label = label
        self.reading = reading
        self.score = score
        self.values: list[str] | None = None


class Decision:
    """What `on_choice` receives."""

    def __init__(self, statement: "Ranking", word: Word, options: list[Option]) -> None:
        self.statement = statement
        self.word = word
        self.options = options


class Ranking(Statement):
    def __init__(self, name: str, scales: Scales) -> None:
        super().__init__()
        self.name = name  # of its table of weights
        self.scales = scales

    def best(self, context: Context, it: Word, options: list[Option]) -> Option:
        hook = context.on_choice
        if hook is not None:
            hook(Decision(self, it, options))
        best = options[0]
        for option in options:
            if option.score > best.score:
                best = option
        return best


class Choose(Ranking):
    """Binds the best candidate, and fails if there is none or if `none` wins."""

    def __init__(self, name: str, scales: Scales, search: Search) -> None:
        super().__init__(name, scales)
        self.search = search
        self.labels: list[tuple[str, Condition]] = []
        self.bonuses: list[tuple[Condition, float]] = []
        self.allows_none = False
        self.sequel: list[Statement] = []  # fitting compares its first link with the gold

    def run(self, context: Context, it: Word) -> bool:
        candidates = self.search.run(context, it, MANY)
        slot = self.search.slot
        context.variables[slot] = NOWHERE
        if not candidates:
            return False
        if self.allows_none:
            candidates.append(NOWHERE)
        weighing = self.scales.begin(context, it)
        options: list[Option] = []
        for order, word in enumerate(candidates):
            context.variables[slot] = word
            context.order = 0 if word is NOWHERE else order + 1
            labels = self._labels(context, word)
            if not labels:
                continue
            bonus = 0.0
            for condition, amount in self.bonuses:
                if word is not NOWHERE and condition.test(context, word):
                    bonus += amount
            scores = weighing.score(context, word, labels)
            for number, label in enumerate(labels):
                option = Option(word, label, word.readings[0], scores[number] + bonus)
                if context.on_choice is not None:
                    option.values = weighing.values.copy()
                options.append(option)
        context.variables[slot] = NOWHERE
        if not options:
            return False
        best = self.best(context, it, options)
        context.variables[slot] = best.word
        context.label = best.label
        return best.word is not NOWHERE

    def _labels(self, context: Context, word: Word) -> list[str]:
        if word is NOWHERE:
            return ONLY_NONE
        if not self.labels:
            return NO_LABEL
        return [label for label, condition in self.labels if condition.test(context, word)]


class Chosen(Condition):
    """The last `choose` picked one of some labels."""

    def __init__(self, labels: frozenset[str]) -> None:
        super().__init__()
        self.labels = labels

    def test(self, context: Context, it: Word) -> bool:
        return context.label in self.labels


def _minus_score(option: Option) -> float:
    return -option.score


class Rank(Ranking):
    """Sorts a word's readings, its lexemes, or the forms of its best lexeme.

    Those that are more than `margin` behind the best are dropped.
    """

    def __init__(self, name: str, scales: Scales, word: Reference, what: str) -> None:
        super().__init__(name, scales)
        self.word = word
        self.by_lexeme = what == "lexemes"
        self.best_lexeme_only = what == "forms"
        self.margin = 1e9

    def run(self, context: Context, it: Word) -> bool:
        word = self.word.get(context, it)
        rivals = lexemes(word.readings) if self.by_lexeme else word.readings
        others: list[Reading] = []
        if self.best_lexeme_only and len(rivals) > 1:
            others = [r for r in rivals if not same_lexeme(r, rivals[0])]
            if others:
                rivals = [r for r in rivals if same_lexeme(r, rivals[0])]
        if len(rivals) < 2:
            return True
        context.by_lexeme = self.by_lexeme
        weighing = self.scales.begin(context, word)
        options: list[Option] = []
        for reading in rivals:
            context.reading = reading
            option = Option(word, "", reading, weighing.score(context, word, NO_LABEL)[0])
            if context.on_choice is not None:
                option.values = weighing.values.copy()
            options.append(option)
        floor = self.best(context, word, options).score - self.margin
        options.sort(key=_minus_score)
        kept: list[Reading] = []
        for option in options:
            if option.score < floor:
                break
            if self.by_lexeme:
                kept.extend([r for r in word.readings if same_lexeme(r, option.reading)])
            else:
                kept.append(option.reading)
        return context.set_readings(word, kept + others)


def lexemes(readings: list[Reading]) -> list[Reading]:
    """The first reading of each lexeme."""
    firsts: list[Reading] = []
    for reading in readings:
        for other in firsts:
            if same_lexeme(reading, other):
                break
        else:
            firsts.append(reading)
    return firsts


class Settle(Statement):
    """Keeps only the readings of a word's best lexeme."""

    def __init__(self, word: Reference) -> None:
        super().__init__()
        self.word = word

    def run(self, context: Context, it: Word) -> bool:
        word = self.word.get(context, it)
        best = word.readings[0]
        return context.narrow(word, [r for r in word.readings if same_lexeme(r, best)])
