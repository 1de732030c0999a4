"""`choose` ranks words, and `rank` ranks the readings of a word."""

from typing import Final

from librt.vecs import vec
from mypy_extensions import i64

from ..morphology.reading import Reading
from .context import Context
from .features import same_lexeme
from .logic import Condition, chain, follow
from .preferences import Scales
from .references import Reference
from .search import MANY, Search
from .statements import Statement
from .table import Sum
from .words import NOWHERE, Word

NONE: Final = "none"
NO_VALUES: Final[list[str]] = []


class Option:
    """A candidate under one label. `values` is what each factor saw, if a hook listens."""

    def __init__(self, word: Word, label: str, reading: Reading, score: float) -> None:
        self.word = word
        self.label = label
        self.reading = reading
        self.score = score
        self.values: list[str] = NO_VALUES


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
        self.heard = True  # by `on_choice`; fitting listens to some rankings only

    def best(self, context: Context, it: Word, options: list[Option]) -> Option:
        hook = context.on_choice
        if hook is not None and self.heard:
            hook(Decision(self, it, options))
        best = options[0]
        for option in options:
            if option.score > best.score:
                best = option
        return best


class Role:
    """An `as` line: labels, by their places in the scales, and who may take them."""

    def __init__(self, places: list[int], condition: Condition) -> None:
        self.places = vec[i64]([i64(place) for place in places])
        self.steps = chain(condition)


class Choose(Ranking):
    """Binds the best candidate, and fails if there is none or if `none` wins."""

    def __init__(self, name: str, scales: Scales, search: Search) -> None:
        super().__init__(name, scales)
        self.search = search
        self.roles: list[Role] = []
        self.bonuses: list[tuple[Condition, float]] = []
        self.allows_none = False
        self.first = self.second = 0.0  # the two best scores of the decision in progress
        self.sequel: list[Statement] = []  # fitting compares its first link with the gold

    def run(self, context: Context, it: Word) -> bool:
        candidates = self.search.run(context, it, MANY)
        slot, scales = self.search.slot, self.scales
        context.variables[slot] = NOWHERE
        if not candidates:
            return False
        if len(candidates) == 1 and self._is_forced(context):
            context.variables[slot] = word = candidates[0]
            if follow(self.roles[0].steps, context, word):
                context.label = scales.labels[0]
                return True
            context.variables[slot] = NOWHERE
            return False
        scales.begin(context, it)
        options: list[Option] = []
        context.order = 0
        self.first = self.second = -1e9
        for word in candidates:
            context.variables[slot] = word
            context.order += 1
            self._offer(context, word, options)
        context.variables[slot] = NOWHERE
        if not options:
            return False
        if self.allows_none:
            context.order = 0
            score = scales.weigh(context, NOWHERE).score(len(scales.labels) - 1)
            self._note(context, options, NOWHERE, NONE, score)
        best = self.best(context, it, options)
        context.variables[slot] = best.word
        context.label = best.label
        it.lead = min(it.lead, self.first - self.second)
        return best.word is not NOWHERE

    def _is_forced(self, context: Context) -> bool:
        """Whether a lone candidate wins whatever it weighs."""
        return len(self.scales.labels) == 1 and len(self.roles) == 1 and context.on_choice is None

    def _offer(self, context: Context, word: Word, options: list[Option]) -> None:
        total: Sum | None = None
        bonus = 0.0
        for role in self.roles:
            if not follow(role.steps, context, word):
                continue
            if total is None:
                total = self.scales.weigh(context, word)
                for condition, amount in self.bonuses:
                    if condition.test(context, word):
                        bonus += amount
            for place in role.places:
                label = self.scales.labels[place]
                self._note(context, options, word, label, total.score(place) + bonus)

    def _note(
        self, context: Context, options: list[Option], word: Word, label: str, score: float
    ) -> None:
        """With nobody listening, only an option that beats those before it is kept."""
        if score > self.second:
            self.first, self.second = max(self.first, score), min(self.first, score)
        if context.on_choice is not None and self.heard:
            option = Option(word, label, word.best, score)
            same = len(options) > 0 and options[-1].word is word
            option.values = options[-1].values if same else self.scales.values()
            options.append(option)
        elif not options or score > options[-1].score:
            options.append(Option(word, label, word.best, score))


class Chosen(Condition):
    """The last `choose` picked one of some labels."""

    def __init__(self, labels: frozenset[str]) -> None:
        super().__init__()
        self.labels = labels

    def test(self, context: Context, it: Word) -> bool:
        return context.label in self.labels


def _sort(options: list[Option]) -> None:
    """The best first. An insertion sort needs no key function, which is slow in compiled code."""
    for place in range(1, len(options)):
        option = options[place]
        while place and options[place - 1].score < option.score:
            options[place] = options[place - 1]
            place -= 1
        options[place] = option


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
        if len(word.readings) < 2:
            return True
        rivals = lexemes(word.readings) if self.by_lexeme else word.readings
        others: list[Reading] = []
        if self.best_lexeme_only and len(rivals) > 1:
            others = [r for r in rivals if not same_lexeme(r, rivals[0])]
            if others:
                rivals = [r for r in rivals if same_lexeme(r, rivals[0])]
        if len(rivals) < 2:
            return True
        context.by_lexeme = self.by_lexeme
        self.scales.begin(context, word)
        options: list[Option] = []
        for reading in rivals:
            context.reading = reading
            option = Option(word, "", reading, self.scales.weigh(context, word).score(0))
            if context.on_choice is not None and self.heard:
                option.values = self.scales.values()
            options.append(option)
        floor = self.best(context, word, options).score - self.margin
        _sort(options)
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
        best = word.best
        return context.narrow(word, [r for r in word.readings if same_lexeme(r, best)])
