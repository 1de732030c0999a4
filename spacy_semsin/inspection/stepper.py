"""Runs rules one statement at a time, and keeps the verdict of every test.

It follows the control flow itself and leaves each test and action to the engine, so the analysis
is the engine's own. Nothing is evaluated twice: sub-rules have effects.
"""

from collections.abc import Iterator
from contextlib import contextmanager
from typing import NamedTuple

from ..engine import conditions, logic, ranking, statements
from ..engine.context import MAX_CALLS, MAX_DEPTH, Context, Place
from ..engine.runner import Rule
from ..engine.search import MANY, Exists, Search
from ..engine.statements import Statement
from ..engine.trace import Choice, Trace
from ..engine.words import NOWHERE, Word
from . import reasons, views
from .verdicts import Verdict


class Frame(NamedTuple):
    """A rule or sub-rule that is running."""

    name: str
    place: Place
    names: list[str]
    values: list[Word]


class Attempt(NamedTuple):
    """A rule on one word: its `on` line, then each statement that ran."""

    verdicts: list[Verdict]
    fired: bool


class Stepper:
    """Subclasses listen through `before` and `after`, and set `context.on_rule`."""

    def __init__(self, context: Context) -> None:
        self.context = context
        self.trace = Trace(context)
        self.frames: list[Frame] = []

    def before(self, statement: Statement) -> None:
        """A statement is about to run."""

    def after(self, verdict: Verdict) -> None:
        """A statement has run, or the condition of an `on` line, an `if` or a loop is known."""

    def run_rule(self, rule: Rule, words: list[Word]) -> bool:
        attempts = [self.attempt(rule, w) for w in (words[::-1] if rule.right_to_left else words)]
        return any(attempt.fired for attempt in attempts)

    def attempt(self, rule: Rule, word: Word) -> Attempt:
        context = self.context
        context.rule, context.by_user, context.sentence = rule.name, rule.by_user, word.sentence
        context.fired, context.calls = False, 0
        blank = [NOWHERE] * (len(rule.variables) - 1)
        with self._frame(Frame(rule.name, rule.place, rule.variables, [word, *blank])):
            test = self._test(rule.trigger, word)
            text = f"on {rule.variables[0]} = {views.name(word)}"
            verdicts = [Verdict("on", text, rule.trigger_place, word, test.holds, [test])]
            self.after(verdicts[0])
            if test.holds:
                context.variables[:] = [word, *blank]
                self._block(rule.body, word, verdicts)
        return Attempt(verdicts, context.fired)

    @contextmanager
    def _frame(self, frame: Frame) -> Iterator[None]:
        context = self.context
        outer, place, context.variables = context.variables, context.place, frame.values
        self.frames.append(frame)
        yield
        self.frames.pop()
        context.variables, context.place = outer, place

    def _block(self, block: list[Statement], it: Word, verdicts: list[Verdict]) -> bool:
        return all(self._statement(statement, it, verdicts) for statement in block)

    def _statement(self, statement: Statement, it: Word, verdicts: list[Verdict]) -> bool:
        context, place = self.context, statement.place
        if isinstance(statement, statements.Maybe):
            self._statement(statement.inner, it, verdicts)
            return True
        context.place = place
        self.before(statement)
        verdict = Verdict("statement", statement.written or place.text, place, it)
        verdicts.append(verdict)
        if isinstance(statement, statements.If):
            self._rest_on(verdict, statement.condition)
            verdict.kind, verdict.text = "branch", f"if {verdict.parts[0].text}"
            self.after(verdict)
            return self._block(statement.then if verdict.holds else statement.other, it, verdicts)
        if isinstance(statement, statements.ForEach):
            with self._watching(statement.search, verdict):
                found = statement.search.run(context, it, MANY)
            verdict.holds = bool(found)
            self.after(verdict)
            for word in found:
                context.variables[statement.search.slot] = word
                self._block(statement.body, it, verdicts)
            return True
        if isinstance(statement, statements.Require):
            self._rest_on(verdict, statement.condition)
        elif isinstance(statement, statements.Find | ranking.Choose):
            self._bind(statement, verdict)
        else:
            self._act(statement, verdict)
        self.after(verdict)
        return verdict.holds or verdict.kind == "idle"

    def _rest_on(self, verdict: Verdict, condition: logic.Condition) -> None:
        verdict.parts = [self._test(condition, verdict.word)]
        verdict.holds = verdict.parts[0].holds

    def _act(self, statement: Statement, verdict: Verdict) -> None:
        context, it = self.context, verdict.word
        earlier, context.fired = context.fired, False
        verdict.holds = statement.run(context, it)
        if not verdict.holds:
            verdict.facts = reasons.about_failure(statement, context, it)
        elif isinstance(statement, statements.Let):
            verdict.facts = [self._value(statement.slot)]
        elif not context.fired and (facts := reasons.about_idle(statement, context, it)):
            verdict.kind, verdict.holds, verdict.facts = "idle", False, facts
        context.fired = context.fired or earlier

    def _bind(self, statement: statements.Find | ranking.Choose, verdict: Verdict) -> None:
        seen, it = len(self.trace.events), verdict.word
        with self._watching(statement.search, verdict):
            verdict.holds = statement.run(self.context, it)
        choices = [e for e in self.trace.events[seen:] if isinstance(e, Choice)]
        if choices and isinstance(statement, ranking.Choose):
            verdict.facts.append(reasons.scores(choices[-1]))
        elif not verdict.holds and any(part.holds for part in verdict.parts):
            verdict.facts += ["no word that was found fits an `as` line", views.summary(it)]
        if verdict.holds:
            verdict.facts.append(self._value(statement.search.slot))

    def _value(self, slot: int) -> str:
        return f"{self.frames[-1].names[slot]} = {views.name(self.context.variables[slot])}"

    @contextmanager
    def _watching(self, search: Search, verdict: Verdict) -> Iterator[None]:
        """Give the verdict a part for each word that the search visits."""

        def visit(word: Word) -> bool:
            test = self._test(search.condition, word)
            name = views.name(word)
            verdict.parts.append(Verdict("word", name, test.place, word, test.holds, [test]))
            return test.holds

        verdict.kind = "search"
        wanted, search.wanted = search.wanted, logic.chain(logic.Callback(visit))
        try:
            yield
        finally:
            search.wanted = wanted
        if not verdict.parts:
            verdict.facts.append("no word is within reach")

    def _test(self, condition: logic.Condition, it: Word) -> Verdict:
        context = self.context
        verdict = Verdict("test", condition.written, condition.place, it)
        if isinstance(condition, logic.Not):
            self._rest_on(verdict, condition.parts[0])
            verdict.kind, verdict.holds = "not", not verdict.holds
        elif isinstance(condition, logic.Compound):
            every = isinstance(condition, logic.And)
            verdict.kind = "all" if every else "any"
            for part in condition.parts:
                verdict.parts.append(self._test(part, it))
                verdict.holds = verdict.parts[-1].holds
                if verdict.holds != every:
                    break
        elif isinstance(condition, conditions.Is):
            verdict.word = condition.word.get(context, it)
            if verdict.word is NOWHERE:
                verdict.holds, verdict.facts = False, ["there is no such word"]
            else:
                self._rest_on(verdict, condition.inner)
        elif isinstance(condition, conditions.Bound):
            for slot, argument in zip(condition.slots, condition.arguments, strict=True):
                context.variables[slot] = argument.get(context, it)
            self._rest_on(verdict, condition.inner)
        elif isinstance(condition, statements.Call):
            self._call(condition, verdict)
        elif isinstance(condition, Exists):
            with self._watching(condition.search, verdict):
                verdict.holds = condition.test(context, it)
        else:
            verdict.holds = condition.test(context, it)
            verdict.facts = reasons.about_test(condition, context, it)
        if condition.named:
            return Verdict("named", condition.named, verdict.place, it, verdict.holds, [verdict])
        return verdict

    def _call(self, call: statements.Call, verdict: Verdict) -> None:
        context, subrule = self.context, call.subrule
        verdict.kind = "call"
        if context.depth >= MAX_DEPTH or context.calls >= MAX_CALLS:
            verdict.holds = call.test(context, verdict.word)
            verdict.facts = ["the calls go too deep, or are too many"]
            return
        values = [argument.get(context, verdict.word) for argument in call.arguments]
        values += [NOWHERE] * (len(subrule.variables) - len(values))
        context.depth += 1
        context.calls += 1
        with self._frame(Frame(subrule.name, subrule.place, subrule.variables, values)):
            verdict.holds = self._block(subrule.body, values[0], verdict.parts)
        context.depth -= 1
