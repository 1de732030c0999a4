"""A run of the grammar that pauses where it is told to.

The engine calls in, so a pause is a call of `paused`, and the run goes on when that returns.
"""

from collections.abc import Callable
from dataclasses import dataclass

from ..analysis.parser import Parser
from ..analysis.words import Word
from ..language.checked import Rule, Statement
from . import views
from .stepper import Stepper
from .trace import GAVE_WAY, Bar, Event, Note
from .verdicts import Verdict


@dataclass
class Goal:
    """Where to pause next.

    `kind` is "rule" (before the next rule), "change" (before the rule that follows a change),
    "step" (before a statement, no deeper than `depth` calls), "reach" (at the rule or sub-rule
    `name`, on `word` if there is one, and not before the word `start`), "watch" (after a change of
    `word`), "law" (after the law `name` acts, on `word` if there is one), or "end". Words are
    indexes, so that a goal holds for a fresh run too.
    """

    kind: str
    name: str = ""
    word: int | None = None
    depth: int = 10**9
    start: int = 0


class Run(Stepper):
    def __init__(
        self,
        parser: Parser,
        text: str,
        goal: Goal,
        say: Callable[[str], None],
        paused: Callable[[], Goal],
    ) -> None:
        super().__init__(parser, text)
        self.goal, self.say, self.paused = goal, say, paused
        self.rule: Rule | None = None  # none once the run is over
        self.words = self.analysis.words  # those that the rule goes through
        self.statement: Statement | None = None  # the next one, if the pause is inside a rule
        self._reported = self._reported_bars = 0
        self._stages = {r: name for name, rules in parser.grammar.stages.items() for r in rules}
        self._held_back = False

    def go(self) -> None:
        """Run to the end of the analysis."""
        self.parser.advance(self.analysis)
        self.rule, self.statement, self.words = None, None, self.analysis.words
        self._report()

    def stage(self) -> str:
        return self._stages[self.rule] if self.rule else ""

    def sentences(self) -> list[list[Word]]:
        """The sentences that the present rule goes through."""
        own = dict.fromkeys(word.sentence for word in self.words)
        return [self.analysis.words[s.first : s.last + 1] for s in own]

    def rule_begins(self, rule: str, words: list[Word], due: bool) -> None:
        goal = self.goal
        wanted = self._report() or goal.kind in ("rule", "step")
        self.rule, self.words, self.statement = self.parser.grammar.rules[rule], words, None
        if wanted or (self._is_goal(rule, words) and goal.word is None):
            self.goal = self.paused()
        self._held_back = not due

    def rule_ends(self, rule: str, fired: bool) -> None:
        if not fired and self.goal.kind in ("rule", "step"):
            why = (
                "is held back by what the rule before it did" if self._held_back else "did not fire"
            )
            self.say(f"  {rule} {why}")

    def _is_goal(self, name: str, words: list[Word]) -> bool:
        goal = self.goal
        if goal.kind != "reach" or goal.name != name or not words or words[-1].index < goal.start:
            return False
        return goal.word is None or any(word.index == goal.word for word in words)

    def before(self, statement: Statement) -> None:
        goal, frame = self.goal, self.frames[-1]
        changed = goal.kind in ("watch", "law") and self._report()
        stepping = goal.kind == "step" and len(self.frames) <= goal.depth
        inner = len(self.frames) > 1 or goal.word is not None
        if (
            changed
            or stepping
            or (inner and self._is_goal(frame.rule.name, [self.variables(frame)[0][1]]))
        ):
            self._pause_at(statement)

    def after(self, verdict: Verdict) -> None:
        goal = self.goal
        missed = verdict.kind == "on" and self._is_goal(self.frames[0].rule.name, [verdict.word])
        stepping = goal.kind == "step" and len(self.frames) <= goal.depth
        if (missed and goal.word is not None) or (
            stepping and (verdict.holds or verdict.kind != "on")
        ):
            for line in verdict.lines(depth=2, indent="  "):
                self.say(line)
            self._reported_bars = len(self.trace.bars)  # the verdict has told of them
            self._report()
        if missed and goal.word is not None and not verdict.holds:
            self._pause_at(None)
        elif goal.kind in ("watch", "law") and self._report():
            self._pause_at(None)

    def _pause_at(self, statement: Statement | None) -> None:
        self._report()
        self.statement = statement
        self.goal = self.paused()

    def _report(self) -> bool:
        """Print the new changes that the goal asks about, and say whether they meet it."""
        goal, trace = self.goal, self.trace
        events = [*trace.bars[self._reported_bars :], *trace.events[self._reported :]]
        self._reported, self._reported_bars = len(trace.events), len(trace.bars)
        if goal.kind in ("reach", "end"):
            return False
        if goal.kind == "law":
            events = [event for event in events if _law(event) == goal.name]
        if goal.kind in ("watch", "law") and goal.word is not None:
            events = [event for event in events if event.word.index == goal.word]
        shown = [(event, text) for event in events if (text := self._text(event))]
        for event, text in shown:
            self.say(f"  {event.rule}: {text}")
        if goal.kind in ("change", "watch"):
            return any(not isinstance(event, Bar) for event, _ in shown)
        return bool(shown) and goal.kind == "law"

    def _text(self, event: Event) -> str:
        if isinstance(event, Bar):
            return self.wording.barred(event)
        change = views.change(event)
        if isinstance(event, Note) and event.kind == GAVE_WAY:
            change = self.wording.gave_way(event)
        return change and f"{views.name(event.word)}: {change}"


def _law(event: Event) -> str:
    """The law that an event may be about."""
    if isinstance(event, Bar):
        return event.law
    return event.value if isinstance(event, Note) and event.kind == GAVE_WAY else event.rule
