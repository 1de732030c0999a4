"""A record of all that the rules did to a text, in order."""

from collections.abc import Callable
from typing import Final

from ..analysis.analysis import Analysis
from ..analysis.listening import Decision, Listener, Option
from ..analysis.parser import Parser
from ..analysis.words import Word
from ..engine.labels import LABEL_NUMBERS
from ..language.checked import Choose, Ranking
from ..morphology.reading import Reading
from ..native.codes import code

MAX_REASONS: Final = 5
# For the changes that the machine tells with no detail.
_NEW_VALUES: dict[str, Callable[[Word], str]] = {
    "antecedent": lambda word: str(word.antecedent),
    "class": lambda word: word.sense.path if word.sense else "",
    "link confirmed": lambda word: word.label,
    "link set": lambda word: word.link_name,
    "mark set": lambda word: word.last_mark,
    "treated as": lambda word: word.best.pos,
}


class Event:
    """Something that a rule did to a word. Its fields keep the values they had at that moment."""

    def __init__(self, kind: str, word: Word, analysis: Analysis) -> None:
        self.kind = kind
        self.word = word
        self.rule = analysis.rule
        self.place = analysis.place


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
        self.word = option.word
        self.label = option.label
        self.reading = option.reading
        self.score = option.score
        self.law = option.law  # that bars it
        self.reasons = reasons  # the heaviest first, for or against


class Choice(Event):
    """A `choose` or a `rank`, with its candidates from the winner down."""

    def __init__(self, decision: Decision, ranking: Ranking, analysis: Analysis) -> None:
        super().__init__(
            "choose" if isinstance(ranking, Choose) else "rank", decision.word, analysis
        )
        self.table = ranking.name
        options = sorted(decision.options, key=lambda option: -option.score)
        every = [Candidate(option, _reasons(analysis, ranking, option)) for option in options]
        self.barred = [candidate for candidate in every if candidate.law]
        self.candidates = [candidate for candidate in every if not candidate.law] or every


class LinkChange(Event):
    """A new link or label. The root has no head, and an unlinked word no label either."""

    def __init__(self, word: Word, analysis: Analysis, choice: Choice | None) -> None:
        super().__init__("link", word, analysis)
        self.head = word.head
        self.label = word.label
        self.choice = choice  # the `choose` that picked one end of the link


class ReadingsChange(Event):
    """A change of readings, or only of their order."""

    def __init__(self, word: Word, analysis: Analysis, before: list[Reading]) -> None:
        super().__init__("readings", word, analysis)
        self.before = before
        self.kept = kept = word.readings
        self.removed = [reading for reading in before if reading not in kept]
        self.added = [reading for reading in kept if reading not in before]


class StructureChange(Event):
    """A group, segment or sentence was opened, closed, typed, joined or given a centre."""

    def __init__(self, unit: str, word: Word, analysis: Analysis, verb: str) -> None:
        super().__init__(unit, word, analysis)
        self.verb = verb
        self.type = ""
        self.spans: list[tuple[int, int]] = []  # the first and last word of each stretch
        if unit == "group":
            self.type, self.spans = word.owner.kind, [word.group]
        elif unit == "segment":
            self.type, self.spans = word.segment.kind, list(word.segment.parts)


class Note(Event):
    """Any other change: "class", "mark set", "link set", "antecedent", or a "limit" on calls."""

    def __init__(self, kind: str, word: Word, analysis: Analysis, value: str) -> None:
        super().__init__(kind, word, analysis)
        self.value = value
        self.antecedent = word.antecedent


class Trace(Listener):
    """Listens to an analysis from now on."""

    hears_choices = True

    def __init__(self, parser: Parser, analysis: Analysis) -> None:
        self.analysis, self._rankings = analysis, parser.grammar.rankings
        self.events: list[Event] = []
        self._by_word: dict[int, list[Event]] = {}
        self._choice: Choice | None = None
        self._chooser = 0  # the run of a rule's body that made `_choice`
        analysis.listen(self)

    def about(self, word: Word) -> list[Event]:
        """The events of one word, in order."""
        return self._by_word.get(word.index, [])

    def _record(self, event: Event) -> None:
        self.events.append(event)
        self._by_word.setdefault(event.word.index, []).append(event)

    def changed(self, kind: str, word: Word, detail: str) -> None:
        if kind == "link":
            self._record(LinkChange(word, self.analysis, self._choice_of(word)))
        elif kind in ("group", "segment", "sentence"):
            self._record(StructureChange(kind, word, self.analysis, detail))
        else:
            self._record(
                Note(
                    kind,
                    word,
                    self.analysis,
                    _NEW_VALUES[kind](word) if kind in _NEW_VALUES else detail,
                )
            )

    def reread(self, word: Word, before: list[Reading]) -> None:
        self._record(ReadingsChange(word, self.analysis, before))

    def deciding(self, decision: Decision) -> None:
        choice = Choice(decision, self._rankings[decision.name], self.analysis)
        self._record(choice)
        if choice.kind == "choose":
            self._choice, self._chooser = choice, self.analysis.state.activation

    def agreed(self, word: Word, winner: Word | None, label: str) -> None:
        choices = [event for event in self.about(word) if isinstance(event, Choice)]
        if choices:
            choices[-1].candidates.sort(key=lambda own: (own.word, own.label) != (winner, label))
            self._choice, self._chooser = choices[-1], self.analysis.state.activation

    def _choice_of(self, word: Word) -> Choice | None:
        choice, state = self._choice, self.analysis.state
        if choice is None or self._chooser != state.activation or not state.at or not word.label:
            return None
        winner = choice.candidates[0].word
        return choice if winner is not None and (winner is word or winner is word.head) else None


def _reasons(analysis: Analysis, ranking: Ranking, option: Option) -> list[Reason]:
    """The preferences that moved a score most. What they leave is due to `prefer` lines."""
    program, reasons = analysis.state.program, []
    weights = program.weights[program.ranking_names.index(ranking.name)]
    for name, places, *_ in ranking.preferences:
        values = [option.values[place] for place in places]
        if weight := round(weights.weight(code(name), values, LABEL_NUMBERS[option.label]), 2):
            reasons.append(Reason(name, [*map(analysis.relay.spell, values)], weight))
    bonus = option.score - sum([reason.weight for reason in reasons])
    reasons.append(Reason("prefer", [], round(bonus, 6)))
    reasons.sort(key=lambda reason: -abs(reason.weight))
    return [reason for reason in reasons[:MAX_REASONS] if reason.weight]
