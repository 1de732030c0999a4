"""Rule files to a checked grammar."""

from dataclasses import dataclass
from pathlib import Path

from ..lexicon.dictionary import Dictionary
from ..sources.errors import SourceError
from ..sources.resources import data_path
from ..sources.value_tables import word_sets
from .blocks import Blocks
from .checked import Ask, Law, Ranking, Rule, Step, Subrule
from .examples import Example, check_example
from .expressions import Expressions
from .laws import check_law
from .names import Definitions, Scope, known
from .plan import Plan
from .sizes import check_sizes
from .syntax import Node, Source, parse, render
from .syntax_cache import parse_cached

OPTIONS = "right-to-left if-fired unless-fired together despite-laws before after".split()
_GIVEN = {"marked": "mark", "group": "type of group", "segment": "type of segment"}


@dataclass
class Grammar:
    stages: dict[str, list[Rule]]
    rules: dict[str, Rule]
    laws: dict[str, Law]
    descriptions: dict[str, str]  # of the rules and the laws
    examples: list[Example]
    sources: list[Source]
    plan: Plan

    @property
    def definitions(self) -> Definitions:
        return self.plan.definitions

    @property
    def disabled(self) -> set[str]:
        return self.plan.disabled

    @property
    def rankings(self) -> dict[str, Ranking]:
        return self.definitions.rankings

    @property
    def subrules(self) -> dict[str, Subrule]:
        return self.definitions.subrules


def table_sets() -> Source:
    """The word sets that the tables of values give."""
    return Source("assets/values", word_sets(), shipped=True)


def read_sources(paths: list[Path]) -> list[Source]:
    """The built-in rule files."""
    top = data_path("rules").parent
    return [table_sets()] + [
        Source(path.relative_to(top).as_posix(), path.read_text(encoding="utf-8"), shipped=True)
        for path in paths
    ]


def load_grammar(sources: list[Source], dictionary: Dictionary) -> Grammar:
    """Check rule files. Raises SourceError at the first mistake."""
    plan = Plan(Definitions(dictionary))
    built_in = iter(parse_cached([source for source in sources if source.shipped]))
    for source in sources:
        plan.read(next(built_in) if source.shipped else parse(source))
    if any(source.by_user for source in sources):
        check_sizes(plan.defined.values(), plan.definitions)
    return _check(plan, sources)


def _check(plan: Plan, sources: list[Source]) -> Grammar:
    definitions = plan.definitions
    for name, node in plan.subrules.items():
        definitions.subrules[name] = Subrule(name, node.place(), len(node.parts[1].parts))
    _check_definitions(definitions)
    for name, node in plan.subrules.items():
        _check_subrule(node, definitions.subrules[name], definitions)
    names = [name for own in plan.order.values() for name in own if name in plan.rules]
    rules = {name: _check_rule(name, plan.rules[name], definitions) for name in names}
    laws = {name: check_law(name, node, definitions) for name, node in plan.laws.items()}
    for name in plan.disabled:
        rules.pop(name, None)
        laws.pop(name, None)
    for name in plan.order["phrases"]:
        if name in rules:
            trigger = render(plan.rules[name].parts[3].parts[1])
            rules[name].judges = trigger.lstrip("(").startswith("phrase ")
    nodes = {name: plan.defined["rule", name] for name in [*rules, *laws]}
    examples = [
        check_example(example, name, definitions)
        for name, node in nodes.items()
        for example in node.parts[-1].parts
    ]
    _check_trials(plan, rules)
    _check_marks(plan)
    _check_chains(plan, rules)
    stages = {
        stage: [rules[name] for name in own if name in rules] for stage, own in plan.order.items()
    }
    descriptions = {name: node.parts[1].value() for name, node in nodes.items()}
    return Grammar(stages, rules, laws, descriptions, examples, sources, plan)


def _check_definitions(definitions: Definitions) -> None:
    """Report mistakes in sets and tests, also in those that no rule uses."""
    for members in definitions.sets.values():
        definitions.members(members)
    for name, test in definitions.tests.items():
        expressions = Expressions(definitions, Scope(name))
        for parameter in test.parts[1].parts if test.parts[1] else []:
            expressions.scope.declare(parameter)
        expressions.condition(test.parts[-1])


def _check_trials(plan: Plan, rules: dict[str, Rule]) -> None:
    """A trial through a rule that is gone ends where that rule stood."""
    for rank, node in plan.definitions.trials:
        last, own = plan.rule_named(node), rank.name.partition(".")[0]
        order = next(names for names in plan.order.values() if last in names)
        before = order[: order.index(last)]
        # A user may have moved either rule, and the built-in trial then does what it can.
        if own in plan.rules and own not in before and (node.source.by_user or not plan.has_user):
            raise node.error(f"'{node.text}' must come after this rule, in the same stage")
        rank.tries_through = next((name for name in [last, *before[::-1]] if name in rules), "")


def _check_chains(plan: Plan, rules: dict[str, Rule]) -> None:
    """Before their own stage there are no chains to ask about."""
    for name, rule in rules.items():
        node = plan.rules[name]
        if not node.source.shipped and name not in plan.order["chains"]:
            if _asks_of_chains(rule, set()):
                raise node.error(f"'{name}' speaks of chains, so it needs 'stage chains'")


def _asks_of_chains(part: object, seen: set[int]) -> bool:
    if id(part) in seen or not isinstance(part, list | tuple | Step | Subrule):
        return False
    seen.add(id(part))
    if isinstance(part, Ask) and part.request[0] == "chains":
        return True
    inner = part if isinstance(part, list | tuple) else vars(part).values()
    return any(_asks_of_chains(own, seen) for own in inner)


def _check_marks(plan: Plan) -> None:
    """A mark or type that no rule gives is a misspelling, unless a user replaced its giver."""
    for kind, node in plan.definitions.tested:
        try:
            known(node, _GIVEN[kind], plan.definitions.given.get(kind, set()))
        except SourceError:
            if node.source.by_user or not plan.has_user:
                raise


def _check_subrule(node: Node, subrule: Subrule, definitions: Definitions) -> None:
    blocks = Blocks(definitions, Scope(subrule.name))
    for parameter in node.parts[1].parts:
        if parameter.text in blocks.scope.slots:
            raise parameter.error(f"the argument {parameter.text} is named twice")
        blocks.scope.declare(parameter)
    subrule.body = blocks.block(node.parts[3].parts)
    subrule.variables = blocks.scope.names


def _check_rule(name: str, node: Node, definitions: Definitions) -> Rule:
    _, _, options, on, body, _ = node.parts
    blocks = Blocks(definitions, Scope(name))
    blocks.scope.declare(on.parts[0])
    trigger = blocks.condition(on.parts[1])
    rule = Rule(name, node.place(), trigger=trigger, trigger_place=on.place())
    rule.body = blocks.block(body.parts)
    rule.variables = blocks.scope.names
    rule.by_user = node.source.by_user
    chosen = {known(option.parts[0], "option", OPTIONS) for option in options.parts}
    rule.right_to_left = "right-to-left" in chosen
    rule.together, rule.despite_laws = "together" in chosen, "despite-laws" in chosen
    if chosen & {"if-fired", "unless-fired"}:
        rule.needs_previous = "if-fired" in chosen
    return rule
