"""Why a rule did not fire on a word."""

from collections.abc import Iterator

from ..analysis.parser import Parser
from ..analysis.words import Word
from ..language.checked import Rule
from ..sources.errors import UsageError
from . import rule_names, views
from .law_report import law_report
from .stepper import Attempt, Stepper
from .trace import Event, LinkChange
from .verdicts import Verdict


def why_not(parser: Parser, text: str, rule_name: str, wanted: str) -> list[str]:
    """A report on a rule and the word of its `on` line, or on a law and a word that it judges."""
    grammar = parser.grammar
    name, renaming = rule_names.heir(grammar, rule_name), rule_names.renaming(grammar, rule_name)
    if why := rule_names.absence(grammar, name):
        return [*renaming, f"{name} did not fire: {why}."]
    if name in grammar.laws:
        return law_report(parser, text, name, wanted)
    if name in grammar.subrules and name not in grammar.rules:
        raise UsageError(f"'{name}' is a sub-rule; name a rule that calls it")
    probe = _Probe(parser, text, grammar.rules[rule_names.acting(grammar, name)], wanted)
    parser.advance(probe.analysis)
    return [*renaming, *probe.report()]


class _Probe(Stepper):
    def __init__(self, parser: Parser, text: str, rule: Rule, wanted: str) -> None:
        super().__init__(parser, text)
        self.word, self.rule = views.find_word(self.analysis.words, wanted), rule
        self.attempt: Attempt | None = None
        self.events: list[Event] = []
        self.held_back = False
        self._seen = 0  # the events before the present attempt

    def rule_begins(self, rule: str, words: list[Word], due: bool) -> None:
        self._seen = len(self.trace.events)
        if rule == self.rule.name and self.word in words:
            self.held_back = not due

    def attempted(self, attempt: Attempt) -> None:
        ours = attempt.word is self.word and self.analysis.rule == self.rule.name
        if ours and not (self.attempt and self.attempt.fired):
            self.attempt, self.events = attempt, self.trace.events[self._seen :]
        self._seen = len(self.trace.events)

    def report(self) -> Iterator[str]:
        rule, word, attempt = self.rule, views.name(self.word), self.attempt
        if attempt is not None and attempt.fired:
            yield from self._fired(attempt)
            return
        yield f"{rule.name} did not fire on {word}."
        if self.held_back:
            option = "if-fired" if rule.needs_previous else "unless-fired"
            did = "did not fire" if rule.needs_previous else "fired"
            yield f"It is marked `{option}`, and the rule before it {did} in this sentence."
        elif attempt is None:
            yield "It judges matches of set phrases, and was shown none that begins at this word."
        elif obstacle := next((v for v in attempt.verdicts if not v.holds), None):
            # A failure that ended the rule matters more than a branch that was not taken.
            last = attempt.verdicts[-1]
            branches = [verdict for verdict in attempt.verdicts if verdict.kind == "branch"]
            if last.text == "stop" and branches:
                yield from _obstacle("The condition that led to `stop`", branches[-1])
            else:
                ended = not last.holds and last.kind != "branch"
                yield from _obstacle("The first condition that failed", last if ended else obstacle)
        else:
            yield "Every statement held, and none of them is an action."
        yield ""
        yield f"In the end: {views.summary(self.word)}"

    def _fired(self, attempt: Attempt) -> Iterator[str]:
        yield f"{self.rule.name} fired on {views.name(self.word)}."
        changes = views.changes(self.events, self.rule.name)
        yield from (f"  {line}" for line in changes or ["It changed nothing."])
        for event in self.events:
            if isinstance(event, LinkChange) and event.choice:
                yield from (f"  {line}" for line in self.wording.obstacles(event.choice))
        last = attempt.verdicts[-1]
        if not last.holds and last.kind != "branch" and last.text != "stop":
            yield from _obstacle("Then this failed", last)
        for event in self.events:
            word = event.word
            if isinstance(event, LinkChange) and word.rule != self.rule.name:
                yield f"Later {views.name(word)} became {views.link(word)}."


def _obstacle(title: str, verdict: Verdict) -> Iterator[str]:
    cause = verdict.cause()
    # A named test is reported where it is used, and not where it is defined.
    place = verdict.place if cause.kind == "named" else cause.place
    yield f"{title}, at {place.file}:{place.line}:"
    yield ""
    yield from cause.lines(indent="  ")
