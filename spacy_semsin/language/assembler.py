"""Writes the program of a grammar: its statements, rankings and rules."""

from collections.abc import Iterable, Mapping, Sequence
from functools import reduce
from itertools import islice
from operator import or_

from ..engine import instructions as op
from ..engine import tables
from ..engine.labels import LABEL_COUNT, LABEL_NAMES, LABEL_NUMBERS, ROOT
from ..native.arrays import grid_of
from ..native.codes import code
from ..sources.compiled import Parts
from . import checked
from .checked import Clause, Instruction, Law, Rule, Statement, Step, Subrule
from .emitter import Emitter, Frame, Site
from .laws import needs_of
from .sequels import write_sequel
from .shortcuts import OPEN, gates, has_call

_NEEDS = {None: tables.ANYTHING, True: tables.FIRED, False: tables.IDLE}


class Assembler(Emitter):
    """A program for `stepping` has hooks around each step, and tries every rule on every word."""

    def __init__(
        self, stages: Mapping[str, Sequence[Rule]], laws: Mapping[str, Law], stepping: bool = False
    ) -> None:
        """With no stages it writes tests to run on another program's state, whose sets it lacks."""
        super().__init__(has_set_bits=bool(stages))
        self.stepping = stepping
        self._stages: dict[str, list[int]] = {}
        self._rules: dict[Subrule, int] = {}
        self._rankings: list[str] = []
        self._sequel: Iterable[Statement] = []  # what follows the statement being written
        judges = [rule for rules in stages.values() for rule in rules if rule.judges]
        others = {name: [r for r in rules if not r.judges] for name, rules in stages.items()}
        for name, rules in {"judges": judges, **others}.items():
            first = len(tables.OWN_RULES) + len(self._rules)
            self._stages[name] = [first, first + len([self.number_of(rule) for rule in rules])]
        self._ends = {rule.name: number + 1 for rule, number in self._rules.items()}
        self._needs = {clause: needs_of(clause) for law in laws.values() for clause in law.clauses}

    def number_of(self, subrule: Subrule) -> int:
        return self._rules.setdefault(subrule, len(tables.OWN_RULES) + len(self._rules))

    def add_test(self, test: Step, variables: int) -> tuple[int, int]:
        """Code outside any rule, with `it` after its variables: its start and its frame's size."""
        self.frame_size = variables + 1
        return self.test(test, Frame(variables, variables + 1), op.HOLDS, op.FAILS), self.frame_size

    def finish(self) -> Parts:
        """Write the rules, and the sub-rules that anything calls."""
        for _ in tables.OWN_RULES:
            self.arrays.row("rules", {})
        laws = [self._laws_of(label) for label in LABEL_NAMES]
        written: list[Subrule] = []
        while len(written) < len(self._rules):
            for rule in list(self._rules)[len(written) :]:
                self._clause(rule) if isinstance(rule, Clause) else self._rule(rule)
                written.append(rule)
        return self.arrays.parts() | {
            "laws": grid_of(laws, tables.LAWS_WIDTH),
            "stages": self._stages,
            "rule_names": [*tables.OWN_RULES, *(rule.name for rule in written)],
            "ranking_names": self._rankings,
        }

    def _laws_of(self, label: str) -> list[int]:
        own = [clause for clause in self._needs if label in clause.labels]
        reading = [clause for clause in own if self._needs[clause].reads]
        watches = reduce(or_, [self._needs[clause].watches for clause in own], 0)
        lists = [[*map(self.number_of, clauses)] for clauses in (own, reading)]
        return [*map(self.arrays.operand, lists), watches]

    def _clause(self, clause: Clause) -> None:
        """Its TRIGGER never runs: it only gives a line to the changes that the law makes."""
        size, needs = len(clause.variables), self._needs[clause]
        self.place, self.frame_size = clause.place, size + 1
        frame = Frame(1, size + 1, existing=frozenset([0, 1]))
        cells = {
            tables.BODY: self.test(clause.condition, frame, op.HOLDS, op.FAILS),
            tables.TRIGGER: self.emit(op.FORESEE, op.HOLDS, op.HOLDS),
            tables.LINE: self.arrays.line(clause.place),
            tables.READS: needs.reads,
            tables.WATCHES: needs.watches,
        }
        self.arrays.row("rules", cells | {tables.FRAME_SIZE: self.frame_size})

    def _rule(self, rule: Subrule) -> None:
        size = len(rule.variables)
        frame, self.frame_size = Frame(size, size + 1, {}, self.stepping), size + 1
        if isinstance(rule, Rule) and not _sets_first(rule.body):
            frame = frame._replace(existing=frozenset([0, size]))
        site = Site("body", rule, size, [])
        cells = {
            tables.BODY: self.heard(
                site, frame, op.HOLDS, op.FAILS, lambda y, n: self._block(rule.body, frame, y, n)
            ),
            tables.VARIABLES: size,
            tables.BY_USER: rule.by_user,
            tables.LINE: self.arrays.line(rule.place),
        }
        if isinstance(rule, Rule):
            cells |= self._trigger(rule, frame.about(0))
        self.arrays.row("rules", cells | {tables.FRAME_SIZE: self.frame_size})

    def _trigger(self, rule: Rule, frame: Frame) -> dict[int, int]:
        self.place = rule.trigger_place
        site = Site("on", rule, 0, [])
        start = self.heard(
            site, frame, op.HOLDS, op.FAILS, lambda y, n: self.test(rule.trigger, frame, y, n)
        )
        first, second = [OPEN, OPEN] if self.stepping else gates(rule.trigger, self.set_bit)
        return {
            tables.TRIGGER: start,
            **{tables.GATE: first[0], tables.GATE_MASK: first[1]},
            **{tables.SECOND_GATE: second[0], tables.SECOND_MASK: second[1]},
            tables.BACKWARDS: rule.right_to_left,
            tables.TOGETHER: rule.together,
            tables.LAWLESS: rule.despite_laws or rule.by_user,
            tables.STAGE_END: min(e for _, e in self._stages.values() if e > self.number_of(rule)),
            tables.NEEDS: _NEEDS[rule.needs_previous],
        }

    def _block(self, block: list[Statement], frame: Frame, yes: int, no: int) -> int:
        outer = self.place
        for place, statement in reversed(list(enumerate(block))):
            self.place, self._sequel = statement.place, islice(block, place + 1, None)
            yes = self._statement(statement, frame, yes, no)
        self.place = outer
        return yes

    def _statement(self, statement: Statement, frame: Frame, yes: int, no: int) -> int:
        step = statement.inner
        if isinstance(step, Statement):  # under `maybe`
            return self._statement(step, frame, yes, yes)
        if isinstance(step, checked.If):
            yes, no = (self._block(block, frame, yes, no) for block in (step.then, step.otherwise))
            step = step.condition
        site = Site("statement", statement, frame.it, self.operands(step, frame))
        return self.heard(site, frame, yes, no, lambda y, n: self.test(step, frame, y, n))

    def operands(self, step: Step, frame: Frame) -> list[int]:
        return [frame.free] if isinstance(step, checked.Rank) else super().operands(step, frame)

    def unheard(self, step: Step, frame: Frame, yes: int, no: int) -> int:
        match step:
            case checked.Let():
                return self.move(step.value, frame, step.slot, yes, no)
            case checked.ForEach():
                body = self._block(step.body, frame, op.HOLDS, op.FAILS)
                return self.search(op.FOR_EACH, step.search, frame, yes, no, body)
            case checked.Choose():
                return self.search(
                    op.CHOOSE, step.search, frame, yes, no, self._choose(step, frame)
                )
            case checked.Rank():
                word = frame.free
                cells = {tables.WHAT: step.what, tables.MARGIN: self.arrays.real(step.margin)}
                cells[tables.TRIAL_END] = self._ends.get(step.tries_through, 0)
                ranking, _ = self._ranking(step, frame.using(1).quiet(word), word, cells)
                start = self.emit(op.RANK, yes, no, (word,), 0, ranking)
                return self.move(step.word, frame.using(1), word, start, start)
            case checked.Rate():
                word = frame.free
                ranking, _ = self._ranking(step, frame.using(1).quiet(frame.it), word, {})
                start = self.emit(op.RATE, yes, no, (word,), 0, ranking)
                return self.move(step.word, frame.using(1), word, start, start)
        return super().unheard(step, frame, yes, no)

    def _choose(self, step: checked.Choose, frame: Frame) -> int:
        weighed = [factor.feature for factor in step.factors] + [test for test, _ in step.bonuses]
        cells = {
            tables.ALLOWS_NONE: step.allows_none,
            tables.FORCED: len(step.labels) == len(step.roles) == 1 and not has_call(weighed),
            tables.SEQUEL: write_sequel(self, self._sequel, frame.quiet(frame.it)),
        }
        ranking, inner = self._ranking(step, frame.quiet(frame.it), step.search.slot, cells)
        roles, bonuses = [], []
        for test, labels in step.roles:
            roles.append(self.test(test, inner, op.HOLDS, op.FAILS) if test else op.HOLDS)
            roles.append(self.arrays.operand([LABEL_NUMBERS[label] for label in labels]))
        for test, amount in step.bonuses:
            bonuses += [self.test(test, inner, op.HOLDS, op.FAILS), self.arrays.real(amount)]
        row = self.arrays.rows["rankings"][ranking]
        row[tables.ROLES], row[tables.BONUSES] = map(self.arrays.operand, (roles, bonuses))
        return ranking

    def _ranking(
        self, step: checked.Ranking, frame: Frame, candidate: int, cells: dict[int, int]
    ) -> tuple[int, Frame]:
        """Its registers are the candidate's place, a value for each factor, and the totals."""
        values = frame.free + 1
        shared = frame.using(1 + len(step.factors) + LABEL_COUNT)
        own = shared._replace(it=candidate)
        self.frame_size = max(self.frame_size, own.free)
        starts = {False: op.HOLDS, True: op.HOLDS}
        for place, (_, feature, varies) in reversed(list(enumerate(step.factors))):
            if isinstance(feature, Instruction) and feature.name == op.ORDER:
                feature = Instruction(op.ORDER, [checked.Variable(frame.free)])
            inner = own if varies else shared
            starts[varies] = self._feature(feature, inner, values + place, starts[varies])
        totals, first = values + len(step.factors), len(self.arrays.rows["preferences"])
        for name, places, *_ in step.preferences:
            registers = [values + place for place in places] + [totals + ROOT] * tables.MAX_FACTORS
            self.arrays.row("preferences", dict(enumerate([code(name), len(places), *registers])))
        self._rankings.append(step.name)
        cells = cells | {
            tables.SHARED: starts[False],
            tables.OWN: starts[True],
            tables.PREFERENCES: first,
            tables.PREFERENCES_END: first + len(step.preferences),
            tables.LABEL_LIST: self.arrays.operand([LABEL_NUMBERS[name] for name in step.labels]),
            tables.CANDIDATE_PLACE: frame.free,
            tables.TOTALS: totals,
        }
        return self.arrays.row("rankings", cells), own

    def _feature(self, step: Step, frame: Frame, result: int, then: int) -> int:
        if isinstance(step, checked.Truth):
            yes, no = (self.emit(op.CONSTANT, then, then, (), result, t) for t in ("yes", "no"))
            return self.test(step.inner, frame, yes, no)
        assert isinstance(step, Instruction)
        if step.name == op.COUNT:
            step = Instruction(op.COUNT, step.words, second=result, test=step.test)
            frame, result = frame.using(1), frame.free
        return self.instruction(step, frame, result, then, then)


def _sets_first(part: object) -> bool:
    """Whether a statement gives the variable of the `on` line another word."""
    if isinstance(part, checked.Let | checked.Search) and part.slot == 0:
        return True
    if isinstance(part, Step):
        return any(map(_sets_first, vars(part).values()))
    return isinstance(part, list) and any(map(_sets_first, part))
