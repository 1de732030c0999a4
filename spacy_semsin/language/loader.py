"""Rule files to a checked grammar."""

from dataclasses import dataclass
from pathlib import Path

from ..engine.stages import STAGES
from ..lexicon.dictionary import Dictionary
from ..sources.errors import SourceError
from .blocks import Blocks
from .checked import Ranking, Rule, Subrule
from .examples import Example, check_example
from .expressions import Expressions
from .names import Definitions, Scope, known
from .sizes import check_sizes
from .syntax import Node, Source, parse, render
from .syntax_cache import parse_cached

FORMAT = 1
OPTIONS = ["right-to-left", "if-fired", "unless-fired", "before", "after"]
_GIVEN = {"marked": "mark", "group": "type of group", "segment": "type of segment"}


@dataclass
class Grammar:
    stages: dict[str, list[Rule]]
    rules: dict[str, Rule]
    descriptions: dict[str, str]
    examples: list[Example]
    sources: list[Source]
    definitions: Definitions
    disabled: set[str]

    @property
    def rankings(self) -> dict[str, Ranking]:
        return self.definitions.rankings

    @property
    def subrules(self) -> dict[str, Subrule]:
        return self.definitions.subrules


def read_sources(paths: list[Path]) -> list[Source]:
    """The built-in rule files."""
    return [Source(f"rules/{p.name}", p.read_text(encoding="utf-8"), shipped=True) for p in paths]


def load_grammar(sources: list[Source], dictionary: Dictionary) -> Grammar:
    """Check rule files. Raises SourceError at the first mistake."""
    plan = _Plan(Definitions(dictionary))
    built_in = iter(parse_cached([source for source in sources if source.shipped]))
    for source in sources:
        plan.read(next(built_in) if source.shipped else parse(source))
    if any(source.by_user for source in sources):
        check_sizes(plan.defined.values(), plan.definitions)
    return plan.check(sources)


class _Plan:
    """The items of all files, with the user's additions, replacements and removals applied."""

    def __init__(self, definitions: Definitions) -> None:
        self.definitions = definitions
        self.order: dict[str, list[str]] = {stage: [] for stage in STAGES}
        self.rules: dict[str, Node] = {}
        self.subrules: dict[str, Node] = {}
        self.disabled: set[str] = set()
        self.defined: dict[tuple[str, str], Node] = {}
        self.unplaced: dict[str, int] = dict.fromkeys(STAGES, 0)
        self.last_after: dict[str, str] = {}

    def read(self, items: list[Node]) -> None:
        stage = "parser"
        for item in items:
            name = item.parts[0]
            match item.kind:
                case "format":
                    if float(name.text) > FORMAT:
                        newer = f"format {name.text} is newer than {FORMAT}; upgrade spacy-semsin"
                        raise name.error(newer)
                case "stage":
                    stage = known(name, "stage", STAGES)
                case "disable":
                    self.disabled.add(known(name, "rule", self.rules))
                case "word_set" if item.parts[1].text == "+=":
                    sets = self.definitions.sets
                    sets[known(name, "set", sets)] += item.parts[2:]
                case _:
                    self._define(item, stage)

    def _define(self, item: Node, stage: str) -> None:
        name = item.parts[0]
        space = "test" if item.kind == "subrule" else item.kind
        earlier = self.defined.get((space, name.text))
        if earlier and (earlier.source.by_user == item.source.by_user or earlier.kind != item.kind):
            raise name.error(
                f"'{name.text}' is already defined at {earlier.source.name}:{earlier.line}"
            )
        self.defined[space, name.text] = item
        match item.kind:
            case "word_set":
                self.definitions.sets[name.text] = item.parts[2:]
            case "test":
                self.definitions.tests[name.text] = item
            case "preferences":
                self.definitions.preferences[name.text] = item
            case "subrule":
                self.subrules[name.text] = item
            case _:
                self._place(item, stage)
                self.rules[name.text] = item

    def _place(self, rule: Node, stage: str) -> None:
        name = rule.parts[0].text
        places = [option.parts for option in rule.parts[2].parts if len(option.parts) == 2]
        if places:
            side, other = places[-1]
            valid = self.rules.keys() - {name} if other.text == name else self.rules.keys()
            anchor = known(other, "rule", valid)
            for names in self.order.values():
                if name in self.rules and name in names:
                    names.remove(name)
            if side.text == "after":
                anchor, self.last_after[anchor] = self.last_after.get(anchor, anchor), name
            names = next(names for names in self.order.values() if anchor in names)
            names.insert(names.index(anchor) + (side.text == "after"), name)
        elif name in self.rules:
            return
        elif rule.source.by_user:
            self.order[stage].insert(self.unplaced[stage], name)
            self.unplaced[stage] += 1
        else:
            self.order[stage].append(name)

    def check(self, sources: list[Source]) -> Grammar:
        definitions = self.definitions
        for name, node in self.subrules.items():
            definitions.subrules[name] = Subrule(name, node.place(), len(node.parts[1].parts))
        self._check_definitions()
        for name, node in self.subrules.items():
            blocks = Blocks(definitions, Scope(name))
            for parameter in node.parts[1].parts:
                if parameter.text in blocks.scope.slots:
                    raise parameter.error(f"the argument {parameter.text} is named twice")
                blocks.scope.declare(parameter)
            definitions.subrules[name].body = blocks.block(node.parts[3].parts)
            definitions.subrules[name].variables = blocks.scope.names
        rules = {
            name: self._rule(self.rules[name]) for names in self.order.values() for name in names
        }
        rules = {name: rule for name, rule in rules.items() if name not in self.disabled}
        for name in self.order["phrases"]:
            if name in rules:
                rules[name].judges = (
                    render(self.rules[name].parts[3].parts[1]).lstrip("(").startswith("phrase ")
                )
        examples = [
            check_example(example, name, definitions)
            for name in rules
            for example in self.rules[name].parts[5].parts
        ]
        self._check_marks()
        stages = {
            stage: [rules[name] for name in names if name in rules]
            for stage, names in self.order.items()
        }
        descriptions = {name: self.rules[name].parts[1].value() for name in rules}
        return Grammar(stages, rules, descriptions, examples, sources, definitions, self.disabled)

    def _check_definitions(self) -> None:
        """Report mistakes in sets and tests, also in those that no rule uses."""
        for members in self.definitions.sets.values():
            self.definitions.members(members)
        for name, test in self.definitions.tests.items():
            expressions = Expressions(self.definitions, Scope(name))
            for parameter in test.parts[1].parts if test.parts[1] else []:
                expressions.scope.declare(parameter)
            expressions.condition(test.parts[3])

    def _check_marks(self) -> None:
        """A mark or type that no rule gives is a misspelling, unless a user replaced its giver."""
        has_user_rules = any(item.source.by_user for item in self.defined.values())
        for kind, node in self.definitions.tested:
            try:
                known(node, _GIVEN[kind], self.definitions.given.get(kind, set()))
            except SourceError:
                if node.source.by_user or not has_user_rules:
                    raise

    def _rule(self, node: Node) -> Rule:
        name, _, options, on, body, _ = node.parts
        blocks = Blocks(self.definitions, Scope(name.text))
        blocks.scope.declare(on.parts[0])
        trigger = blocks.condition(on.parts[1])
        rule = Rule(name.text, node.place(), trigger=trigger, trigger_place=on.place())
        rule.body = blocks.block(body.parts)
        rule.variables = blocks.scope.names
        rule.by_user = node.source.by_user
        chosen = {known(option.parts[0], "option", OPTIONS) for option in options.parts}
        rule.right_to_left = "right-to-left" in chosen
        if chosen & {"if-fired", "unless-fired"}:
            rule.needs_previous = "if-fired" in chosen
        return rule
