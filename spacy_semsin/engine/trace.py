"""A record of all that the rules did to a text, in order."""

from typing import Final

from ..morphology.reading import Reading
from .context import Context, Place
from .ranking import Choose, Decision, Option, Ranking
from .words import NOWHERE, Word

MAX_REASONS: Final = 5


class Event:
    """Something that a rule did to a word. Its fields keep the values they had at that moment."""

    def __init__(self, kind: str, word: Word, context: Context) -> None:
        self.kind = kind
        self.word = word
        self.rule = context.rule
        self.place: Place = context.place


class Reason:
    """What one preference added to a score, and the values of its features."""

    def __init__(self, preference: str, values: list[str], weight: float) -> None:
        self.preference = preference
        self.values = values
        self.weight = weight

    def __str__(self) -> str:
        values = " * ".join(value or "-" for value in self.values)
        return f"{self.weight:+.2f} {self.preference}" + (f" = {values}" if values else "")


class Candidate:
    """A word under one label, or a reading. `word` is None for the choice of no word."""

    def __init__(self, option: Option, reasons: list[Reason]) -> None:
        self.word: Word | None = None if option.word is NOWHERE else option.word
        self.label = option.label
        self.reading = option.reading
        self.score = option.score
        self.reasons = reasons  # the heaviest first, for or against


class Choice(Event):
    """A `choose` or a `rank`, with its candidates from the winner down."""

    def __init__(self, decision: Decision, context: Context) -> None:
        ranking = decision.statement
        super().__init__(
            "choose" if isinstance(ranking, Choose) else "rank", decision.word, context
        )
        self.table = ranking.name
        options = sorted(decision.options, key=lambda option: -option.score)
        self.candidates = [Candidate(option, _reasons(ranking, option)) for option in options]


class LinkChange(Event):
    """A new link or label. The root has no head, and an unlinked word no label either."""

    def __init__(self, word: Word, context: Context, choice: Choice | None) -> None:
        super().__init__("link", word, context)
        self.head = word.head
        self.label = word.label
        self.choice = choice  # the `choose` that picked one end of the link


class ReadingsChange(Event):
    """A change of readings, or only of their order."""

    def __init__(self, word: Word, context: Context, before: list[Reading]) -> None:
        super().__init__("readings", word, context)
        self.before = before
        self.kept = word.readings
        self.removed = [reading for reading in before if reading not in word.readings]
        self.added = [reading for reading in word.readings if reading not in before]


class StructureChange(Event):
    """A group, segment or sentence was opened, closed, typed, joined or given a centre."""

    def __init__(self, unit: str, word: Word, context: Context, verb: str) -> None:
        super().__init__(unit, word, context)
        self.verb = verb
        self.type = ""
        self.spans: list[tuple[int, int]] = []  # the first and last word of each stretch
        if unit == "group":
            self.type, self.spans = word.owner.kind, [(word.owner.first, word.owner.last)]
        elif unit == "segment":
            self.type = word.segment.whole.kind
            self.spans = [(part.first, part.last) for part in word.segment.whole.parts]


class Note(Event):
    """Any other change: "class", "mark set", "link set", "antecedent", or a "limit" on calls."""

    def __init__(self, kind: str, word: Word, context: Context, value: str) -> None:
        super().__init__(kind, word, context)
        self.value = value
        self.antecedent = word.antecedent


class Trace:
    """Listens to a context from now on. Hooks that were already set go on working."""

    def __init__(self, context: Context) -> None:
        self.context = context
        self.events: list[Event] = []
        self._by_word: dict[int, list[Event]] = {}
        self._choice: Choice | None = None
        self._chooser: list[Word] = []  # the variables of the run that made `_choice`
        self._on_change = context.on_change
        self._on_choice = context.on_choice
        context.on_change = self._changed
        context.on_choice = self._decided

    def about(self, word: Word) -> list[Event]:
        """The events of one word, in order."""
        return self._by_word.get(word.index, [])

    def _record(self, event: Event) -> None:
        self.events.append(event)
        self._by_word.setdefault(event.word.index, []).append(event)

    def _changed(self, kind: str, word: Word, detail: object) -> None:
        context = self.context
        if kind == "link":
            self._record(LinkChange(word, context, self._choice_of(word)))
        elif isinstance(detail, list):
            self._record(ReadingsChange(word, context, detail))
        elif kind in ("group", "segment", "sentence"):
            self._record(StructureChange(kind, word, context, str(detail)))
        else:
            value = word.antecedent if kind == "antecedent" else detail
            self._record(Note(kind, word, context, str(value)))
        hook = self._on_change
        if hook is not None:
            hook(kind, word, detail)

    def _decided(self, decision: object) -> None:
        hook = self._on_choice
        if hook is not None:
            hook(decision)
        if isinstance(decision, Decision):
            choice = Choice(decision, self.context)
            self._record(choice)
            if choice.kind == "choose":
                self._choice, self._chooser = choice, self.context.variables

    def _choice_of(self, word: Word) -> Choice | None:
        choice = self._choice
        if choice is None or self._chooser is not self.context.variables or not word.label:
            return None
        winner = choice.candidates[0].word
        return choice if winner is not None and (winner is word or winner is word.head) else None


def _reasons(ranking: Ranking, option: Option) -> list[Reason]:
    """The preferences that moved a score most. What they leave is due to `prefer` lines."""
    scales = ranking.scales
    reasons = [
        Reason(p.name, list(values), round(scales.weight(p, values, option.label), 2))
        for p in scales.preferences
        for values in [tuple(option.values[place] for place in scales.places(p))]
    ]
    bonus = option.score - sum([reason.weight for reason in reasons])
    reasons.append(Reason("prefer", [], round(bonus, 6)))
    reasons.sort(key=lambda reason: -abs(reason.weight))
    return [reason for reason in reasons[:MAX_REASONS] if reason.weight]
