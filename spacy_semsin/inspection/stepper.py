"""Turns the hooks of a program that was compiled for stepping into verdicts.

The machine runs the rules; this only listens. Each ENTER opens a verdict, and its LEAVE closes it.
"""

from dataclasses import dataclass, field
from typing import NamedTuple

from ..analysis.listening import Listener
from ..analysis.parser import Parser
from ..analysis.words import Word
from ..language import checked
from ..language.checked import Place, Rule, Statement, Step, Subrule
from ..language.emitter import Site
from . import reasons, views
from .trace import Choice, Trace
from .verdicts import Verdict
from .wording import Wording

_KINDS = {
    checked.Not: "not",
    checked.Every: "all",
    checked.Either: "any",
    checked.Call: "call",
    checked.Search: "search",
}
_STATEMENTS = {"branch": "branch", "find": "search", "loop": "search", "choose": "search"}


class Frame(NamedTuple):
    """A rule or sub-rule that is running. `first` is its first register."""

    rule: Subrule
    first: int
    verdicts: list[Verdict]


@dataclass
class Attempt:
    """A rule on one word: its `on` line, then each statement that ran."""

    word: Word
    verdicts: list[Verdict] = field(default_factory=list)
    fired: bool = False


class _Open(NamedTuple):
    site: Site
    verdict: Verdict
    events: int  # how many the trace had
    bars: int
    fired: bool  # whether the rule had fired


class Stepper(Listener):
    """Subclasses listen through `before`, `after` and `attempted`."""

    def __init__(self, parser: Parser, text: str) -> None:
        self.parser, self.analysis = parser, parser.start(text, stepping=True)
        self.trace = Trace(parser, self.analysis)
        self.wording = Wording(parser.grammar, self.trace)
        self.frames: list[Frame] = []
        self._sites, self._state = parser.stepping[1], self.analysis.state
        self._open: list[_Open] = []
        self._attempt = Attempt(self.analysis.rows[0])
        self._fired_before = False
        self.analysis.listen(self)

    def before(self, statement: Statement) -> None:
        """A statement is about to run."""

    def after(self, verdict: Verdict) -> None:
        """A statement has run, or the condition of an `on` line, an `if` or a loop is known."""

    def attempted(self, attempt: Attempt) -> None:
        """A rule is done with a word."""

    def variables(self, frame: Frame) -> list[tuple[str, Word]]:
        names = enumerate(frame.rule.variables)
        return [(name, self._word(frame.first + slot)) for slot, name in names if name]

    def _word(self, register: int) -> Word:
        return self.analysis.rows[self._state.registers[register]]

    def changed(self, kind: str, word: Word, detail: str) -> None:
        if kind == "stopped":  # nothing that is open will be closed
            stopped = Verdict("statement", detail, self.frames[0].rule.place, word, False)
            self._attempt.verdicts.append(stopped)
            self._open.clear()
            self._end_attempt()

    def entered(self, site: int, frame: int) -> None:
        at = self._sites[site]
        step, it = at.step, self._word(frame + at.it)
        if isinstance(step, Subrule):
            self._enter_rule(at, step, frame, it)
            return
        if isinstance(step, Statement):
            self._end_search_of_loop()
            self.before(step)
            kind = _STATEMENTS.get(step.kind, "statement")
            verdict = Verdict(kind, step.written or step.place.text, step.place, it)
            self.frames[-1].verdicts.append(verdict)
        elif at.kind == "word":
            verdict = Verdict("word", views.name(it), step.place, it)
        else:
            verdict = Verdict(_KINDS.get(type(step), "test"), step.written, step.place, it)
        self._push(at, verdict)
        if isinstance(step, Statement):
            self._state.fired = False

    def _enter_rule(self, at: Site, rule: Subrule, frame: int, it: Word) -> None:
        if isinstance(rule, Rule) and at.kind == "on":
            text = f"on {rule.variables[0]} = {views.name(it)}"
            self._attempt = Attempt(it, [Verdict("on", text, rule.trigger_place, it)])
            self._fired_before, self._state.fired = self._state.fired, False
            for slot in range(1, len(rule.variables)):  # the machine clears them only for the body
                self._state.registers[slot] = 0
            self.frames = [Frame(rule, frame, self._attempt.verdicts)]
            self._push(at, self._attempt.verdicts[0])
        elif not isinstance(rule, Rule):
            caller = self._open[-1].verdict
            self.frames.append(Frame(rule, frame, caller.parts if caller.kind == "call" else []))
            self._push(at, Verdict("body", "", rule.place, it))

    def _push(self, at: Site, verdict: Verdict) -> None:
        counts = len(self.trace.events), len(self.trace.bars)
        self._open.append(_Open(at, verdict, *counts, self._state.fired))

    def left(self, site: int, frame: int, holds: bool) -> None:
        at = self._sites[site]
        if self._open and self._open[-1].site is at:
            self._close(frame, holds)
        elif isinstance(at.step, Rule):
            self._end_attempt()

    def _end_search_of_loop(self) -> None:
        """A loop's verdict is about its search, which is over once its body begins."""
        step = self._open[-1].site.step if self._open else None
        if isinstance(step, Statement) and step.kind == "loop":
            self._close(self.frames[-1].first, True)

    def _end_attempt(self) -> None:
        self._attempt.fired = self._state.fired
        self._state.fired |= self._fired_before
        self.frames = []
        self.attempted(self._attempt)

    def _close(self, frame: int, holds: bool) -> None:
        at, verdict, events, bars, fired = self._open.pop()
        step, words = at.step, [self._word(frame + register) for register in at.words]
        verdict.holds = holds
        if verdict.kind == "search" and not verdict.parts:
            verdict.facts.append("no word is within reach")
        if isinstance(step, Rule):
            self.after(verdict)
            if not holds:
                self._end_attempt()
        elif isinstance(step, Subrule):
            self.frames.pop()
        elif isinstance(step, Statement):
            self._judge_statement(step, verdict, words, events, bars)
            self._state.fired |= fired
            self.after(verdict)
        else:
            if at.kind == "test":
                verdict = self._judge_test(step, verdict, words)
            self._open[-1].verdict.parts.append(verdict)

    def _judge_test(self, step: Step, verdict: Verdict, words: list[Word]) -> Verdict:
        it = verdict.word
        if isinstance(step, checked.Is):
            verdict.word = words[0]
            verdict.facts = [] if words[0].row else ["there is no such word"]
        elif isinstance(step, checked.Call) and not verdict.parts and not verdict.holds:
            verdict.facts = ["the calls go too deep, or are too many"]
        elif isinstance(step, checked.Instruction):
            verdict.facts = reasons.about_test(step, it, words)
        elif verdict.kind == "any" and not verdict.parts:  # a list of traits and phrases
            verdict.kind, verdict.facts = "test", [views.summary(it)]
        if step.named:
            return Verdict("named", step.named, verdict.place, it, verdict.holds, [verdict])
        return verdict

    def _judge_statement(
        self, statement: Statement, verdict: Verdict, words: list[Word], events: int, bars: int
    ) -> None:
        step = statement.inner
        if isinstance(step, checked.If):
            verdict.text = f"if {verdict.parts[0].text}"
        elif isinstance(step, checked.ForEach):
            verdict.holds = any(part.holds for part in verdict.parts)
        elif isinstance(step, checked.Choose):
            choice = self.trace.choice
            if choice and (choice.joint or choice in self.trace.events[events:]):
                verdict.facts += [reasons.scores(choice), *self.wording.obstacles(choice)]
            elif not verdict.holds and any(part.holds for part in verdict.parts):
                verdict.facts += ["no word that was found fits an `as` line"]
                verdict.facts += [views.summary(verdict.word)]
            self._note_value(verdict, step.search.slot)
        elif statement.kind in ("let", "find"):
            assert isinstance(step, checked.Let | checked.Search)
            if not verdict.holds and statement.kind == "let":
                verdict.facts.append("there is no such word")
            self._note_value(verdict, step.slot)
        elif statement.kind == "require":
            return
        elif not verdict.holds and self.trace.bars[bars:]:
            verdict.facts = [*map(self.wording.barred, self.trace.bars[bars:])]
        elif not verdict.holds:
            verdict.facts = reasons.about_failure(step, words)
        elif isinstance(step, checked.Rank) and (ranked := self._ranked(events)):
            verdict.facts = [reasons.scores(ranked)]
        elif not self._state.fired and (facts := reasons.about_idle(step, verdict.word, words)):
            verdict.kind, verdict.holds, verdict.facts = "idle", False, facts

    def _ranked(self, events: int) -> Choice | None:
        return next((e for e in self.trace.events[events:] if isinstance(e, Choice)), None)

    def _note_value(self, verdict: Verdict, slot: int) -> None:
        if verdict.holds:
            frame = self.frames[-1]
            word = self._word(frame.first + slot)
            verdict.facts.append(f"{frame.rule.variables[slot]} = {views.name(word)}")

    @property
    def place(self) -> Place:
        """Of the statement that ran last."""
        verdicts = self.frames[-1].verdicts
        return verdicts[-1].place if verdicts else self.frames[-1].rule.place
