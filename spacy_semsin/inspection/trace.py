"""A record of all that the rules did to a text, in order."""

from collections.abc import Callable
from functools import cached_property
from typing import Final, NamedTuple

from ..analysis.analysis import Analysis
from ..analysis.listening import Decision, Link, Listener, Option
from ..analysis.parser import Parser
from ..analysis.words import Word
from ..engine.labels import LABEL_NUMBERS
from ..language.checked import Choose, Rank, Ranking
from ..morphology.reading import Reading
from ..native.codes import code

MAX_REASONS: Final = 5
GAVE_WAY: Final = "law gave way"  # the kind of a note, whose value is the law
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


class Reason(NamedTuple):
    """What one preference, known by its formula, added to a score, and its features' values."""

    preference: str
    values: list[str]
    weight: float
    name: str = ""
    description: str = ""

    def __str__(self) -> str:
        values = " * ".join(value or "-" for value in self.values)
        title = f"{self.name}: {self.preference}" if self.name else self.preference
        return f"{self.weight:+.2f} {title}" + (f" = {values}" if values else "")


class Bar(Event):
    """A link that a law refused. `holder` is the word that had that place then."""

    def __init__(self, law: str, link: Link, analysis: Analysis) -> None:
        super().__init__("barred", link.word, analysis)
        self.law, self.link, self.holder = law, link, _holder(link)
        self.head_bits, self.word_bits = link.head.bits if link.head else 0, link.word.bits
        self.preposition = link.word.preposition


class Candidate:
    """A word under one label, or a reading. `word` is None for the choice of no word."""

    def __init__(self, option: Option, ranking: Ranking, analysis: Analysis) -> None:
        self.word = option.word
        self.label = option.label
        self.reading = option.reading
        self.score = option.score
        self.law = option.law  # that bars it
        self.link = analysis.relay.foresee(option) if isinstance(ranking, Choose) else None
        self.bar = Bar(self.law, self.link, analysis) if self.law and self.link else None
        self.conflict: Bar | None = None  # with the links that others got in a joint choice
        self._values, self._ranking, self._analysis = option.values, ranking, analysis

    @cached_property
    def weighed(self) -> list[Reason]:
        """Every preference of the ranking, and last what they leave, which is due to `prefer`."""
        ranking, program, reasons = self._ranking, self._analysis.state.program, []
        weights = program.weights[program.ranking_names.index(ranking.name)]
        texts = [*map(self._analysis.relay.spell, self._values)]
        for formula, places, name, description in ranking.preferences:
            values = [self._values[place] for place in places]
            weight = round(weights.weight(code(formula), values, LABEL_NUMBERS[self.label]), 2)
            reasons.append(Reason(formula, [texts[p] for p in places], weight, name, description))
        bonus = round(self.score - sum([reason.weight for reason in reasons]), 6)
        return [*reasons, Reason("prefer", [], bonus, "", _prefer_lines(ranking))]

    @property
    def reasons(self) -> list[Reason]:
        """The heaviest, for or against."""
        heaviest = sorted(self.weighed, key=lambda reason: -abs(reason.weight))
        return [reason for reason in heaviest[:MAX_REASONS] if reason.weight]


class Choice(Event):
    """A `choose` or a `rank`, with its candidates from the winner down."""

    def __init__(self, decision: Decision, ranking: Ranking, analysis: Analysis) -> None:
        super().__init__(
            "choose" if isinstance(ranking, Choose) else "rank", decision.word, analysis
        )
        self.table = ranking.name
        self.tried = isinstance(ranking, Rank) and bool(ranking.tries_through)
        self.joint = bool(analysis.state.looking)  # its rule is only listing the options
        self.left_out = False  # the joint choice gave it no word
        options = sorted(decision.options, key=lambda option: -option.score)
        every = [Candidate(option, ranking, analysis) for option in options]
        self.barred = [candidate for candidate in every if candidate.law]
        self.candidates = [candidate for candidate in every if not candidate.law] or every

    def overruled(self) -> list[Candidate]:
        """The links that outscore the winner, and that a joint choice passed over."""
        first = self.candidates[0]
        links = [own for own in self.candidates if own.link and not own.law]
        return [own for own in links if own.score > first.score or (self.left_out and first.word)]

    def bars(self) -> list[Bar]:
        """Of the options that would have won but for a law."""
        best = self.candidates[0]
        return [own.bar for own in self.barred if own.bar and (best.law or own.score > best.score)]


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
        self.own = word.own_reading is None  # and not those of the phrase that it stands for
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

    def __init__(self, kind: str, word: Word, analysis: Analysis, detail: str) -> None:
        super().__init__(kind, word, analysis)
        self.value = _NEW_VALUES[kind](word) if kind in _NEW_VALUES else detail
        self.clues = detail.split() if kind == "class" else []  # the words that chose it
        self.antecedent = word.antecedent


class Trace(Listener):
    """Listens to an analysis from now on."""

    hears_choices = True

    def __init__(self, parser: Parser, analysis: Analysis) -> None:
        self.analysis, self._rankings = analysis, parser.grammar.rankings
        self._state = analysis.state
        self.events: list[Event] = []
        self.bars: list[Bar] = []  # the links that rules would have made but for a law
        self._by_word: dict[int, list[Event]] = {}
        self._bars_by_word: dict[int, list[Bar]] = {}
        self._joint: dict[int, Choice] = {}  # of the running rule, by the row of its `on` word
        self._choice: Choice | None = None
        self._chooser = 0  # the run of a rule's body that made `_choice`
        analysis.listen(self)

    def about(self, word: Word) -> list[Event]:
        """The events of one word, in order."""
        return self._by_word.get(word.index, [])

    def bars_of(self, word: Word) -> list[Bar]:
        """Those in which it is the dependent, without the conflicts of joint choices."""
        return self._bars_by_word.get(word.index, [])

    @property
    def choice(self) -> Choice | None:
        """The last `choose` in the present run of a rule's body."""
        return self._choice if self._chooser == self._state.activation else None

    def _record(self, event: Event) -> None:
        self.events.append(event)
        self._by_word.setdefault(event.word.index, []).append(event)

    def changed(self, kind: str, word: Word, detail: str) -> None:
        if kind == "link":
            self._record(LinkChange(word, self.analysis, self._choice_of(word)))
        elif kind in ("group", "segment", "sentence"):
            self._record(StructureChange(kind, word, self.analysis, detail))
        elif kind != "rating":
            self._record(Note(kind, word, self.analysis, detail))

    def reread(self, word: Word, before: list[Reading]) -> None:
        self._record(ReadingsChange(word, self.analysis, before))

    def barred(self, law: str, link: Link) -> None:
        joint = self._joint.get(self._state.trigger)
        options = [own for own in joint.candidates if own.link == link] if joint else []
        if options and not options[0].law:
            options[0].conflict = conflict = Bar(law, link, self.analysis)
            self.bars.append(conflict)
        elif not self.analysis.relay.in_choose:  # whose bars come with its decision
            self._bar(Bar(law, link, self.analysis))

    def _bar(self, bar: Bar) -> None:
        self.bars.append(bar)
        self._bars_by_word.setdefault(bar.word.index, []).append(bar)

    def deciding(self, decision: Decision) -> None:
        choice, state = Choice(decision, self._rankings[decision.name], self.analysis), self._state
        self._record(choice)
        if choice.kind == "choose":
            self._choice, self._chooser = choice, state.activation
            for bar in choice.bars():
                self._bar(bar)
        if choice.joint:
            self._joint.setdefault(state.trigger, choice)

    def agreed(self, word: Word, winner: Word | None, label: str) -> None:
        if choice := self._joint.get(word.row):
            choice.candidates.sort(key=lambda own: (own.word, own.label) != (winner, label))
            choice.left_out = winner is None
            self._choice, self._chooser = choice, self._state.activation

    def rule_ends(self, rule: str, fired: bool) -> None:
        self._joint.clear()

    def _choice_of(self, word: Word) -> Choice | None:
        choice = self.choice
        if choice is None or not self._state.at or not word.label:
            return None
        winner = choice.candidates[0].word
        return choice if winner is not None and (winner is word or winner is word.head) else None


def _holder(link: Link) -> Word | None:
    """Another word that has the place which a link would take."""
    rivals = link.head.children if link.head else [link.word.root]
    others = [word for word in rivals if word and word is not link.word]
    return next((word for word in others if _place(word.label) == _place(link.label)), None)


def _place(label: str) -> str:
    return label.partition(":")[0].replace("csubj", "nsubj")


def _prefer_lines(ranking: Ranking) -> str:
    bonuses = ranking.bonuses if isinstance(ranking, Choose) else []
    if len(bonuses) == 1 and bonuses[0][0].written:
        return f"`prefer {bonuses[0][0].written} by {bonuses[0][1]:g}`"
    return "the rule's `prefer` lines"
