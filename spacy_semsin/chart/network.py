"""Transition networks, read from `rules/groups.network`.

A network is walked from its head word outwards, so that each arc can test agreement and government
against the head. Conditions are those of the rule language, with H for the head and D for the
dependent.
"""

from dataclasses import dataclass, field, replace
from functools import cached_property
from typing import NamedTuple

from ..engine.labels import LABELS
from ..language.checked import Step
from ..language.expressions import Expressions
from ..language.names import Definitions, Scope, known
from ..language.programs import Conditions
from ..language.syntax import Node, Source, parse
from ..lexicon.phrases import OUTER
from ..morphology.grammemes import BITS, MASKS
from ..sources.errors import SourceError
from ..sources.resources import data_path

FILE = "groups.network"
FORMAT = 1
WORD = "word"  # the group of any one word or folded phrase
MANNERS = ("comma", "set-off", "once")


@dataclass(eq=False)
class State:
    network: str
    final: bool = False
    jumps: list["Arc"] = field(default_factory=list)  # arcs that take nothing
    arcs: dict[tuple[str, str], list["Arc"]] = field(default_factory=dict)  # by side and group


@dataclass(eq=False)
class Arc:
    target: State
    condition: Step | None
    label: str = ""
    manners: frozenset[str] = frozenset()
    marks: frozenset[str] = frozenset()
    choices: tuple[int, ...] = (0,)  # grammemes that the group takes, each in a parse of its own
    copied: int = 0  # the categories that it takes from the dependent


class Example(NamedTuple):
    network: str
    text: str
    holds: bool


@dataclass
class Network:
    """`starts` are the arcs that make a finished group, by its name, the head of another."""

    starts: dict[str, list[Arc]] = field(default_factory=dict)
    goals: list[str] = field(default_factory=list)
    outer_bits: dict[str, list[int]] = field(default_factory=dict)
    examples: list[Example] = field(default_factory=list)
    word: State = field(default_factory=lambda: State(WORD, final=True))
    guards: list[tuple[Step, int]] = field(default_factory=list)  # each with its variables' number

    @cached_property
    def conditions(self) -> Conditions:
        return Conditions(self.guards, {})


def built_in() -> Source:
    return Source(f"rules/{FILE}", (data_path("rules") / FILE).read_text(encoding="utf-8"))


def load_network(source: Source, shared: Definitions) -> Network:
    """`shared` lends the sets and tests of the rules. Raises SourceError at the first mistake."""
    definitions = replace(
        shared, sets={**shared.sets}, tests={**shared.tests}, compiled_tests={}, tested=[]
    )
    items, network = parse(source, "networks"), Network()
    names = [item.parts[0].text for item in items if item.kind == "network"]
    for item in items:
        name = item.parts[0]
        if item.kind == "format" and float(name.text) > FORMAT:
            raise name.error(f"format {name.text} is newer than {FORMAT}; upgrade spacy-semsin")
        if item.kind == "word_set":
            definitions.sets[name.text] = item.parts[3:]
        elif item.kind == "test":
            definitions.tests[name.text] = item
        elif item.kind == "goal":
            network.goals += [known(part, "network", names) for part in item.parts]
        elif item.kind == "folded":
            bits = Expressions(definitions, Scope("")).listed(item.parts[1], BITS)
            network.outer_bits.setdefault(known(name, "outer group", OUTER), []).append(bits)
    for item in items:
        if item.kind == "network":
            _Reader(network, definitions, names, item).read()
    if not network.goals:
        raise SourceError(source.name, 0, 0, "no 'goal' line says what a whole text may be")
    given = {mark.text for item in items for mark in _marks(item)}
    for kind, node in definitions.tested:
        if kind == "marked" and node.source is source:
            known(node, "mark", given)
    return network


def _marks(node: Node) -> list[Node]:
    if node.kind == "give_mark":
        return node.parts
    return [mark for part in node.parts if part for mark in _marks(part)]


class _Reader:
    def __init__(
        self, network: Network, definitions: Definitions, names: list[str], node: Node
    ) -> None:
        self.network, self.definitions, self.groups = network, definitions, [*names, WORD]
        self.name, self.lines = node.parts[0].text, node.parts[2:]
        targets = [line.parts[1] for line in self.lines if line.kind in ("enter", "arc")]
        self.states = {target.text: State(self.name) for target in targets}
        if not any(line.kind == "final" for line in self.lines):
            raise node.error(f"the network {self.name} has no 'final' line")

    def read(self) -> None:
        for line in self.lines:
            parts = line.parts
            if line.kind == "final":
                for name in parts:
                    self._state(name).final = True
            elif line.kind == "sample":
                holds = parts[0].text == "example"
                self.network.examples.append(Example(self.name, parts[1].value(), holds))
            elif line.kind == "enter":
                group = known(parts[0], "network", self.groups)
                arc = self._arc(parts[1], parts[2], parts[3], "H")
                self.network.starts.setdefault(group, []).append(arc)
            elif parts[2] is None:
                for name in parts[0].parts:
                    self._state(name).jumps.append(self._arc(parts[1], parts[3], parts[4], "H"))
            else:
                self._taking(line)

    def _state(self, name: Node) -> State:
        return self.states[known(name, "state", self.states)]

    def _taking(self, line: Node) -> None:
        sources, target, takes, guard, actions = line.parts
        side, group, label, *manners = takes.parts
        arc = self._arc(target, guard, actions, "HD")
        arc.label = known(label, "label", LABELS)
        arc.manners = frozenset(known(manner, "manner", MANNERS) for manner in manners)
        sides = ["left", "right"] if side.text == "either" else [side.text]
        for name in sources.parts:
            for way in sides:
                key = way, known(group, "network", self.groups)
                self._state(name).arcs.setdefault(key, []).append(arc)

    def _arc(self, target: Node, guard: Node | None, actions: Node | None, variables: str) -> Arc:
        scope = Scope(self.name, ["H", "D"], {name: "HD".index(name) for name in variables})
        expressions = Expressions(self.definitions, scope)
        condition = expressions.condition(guard.parts[0]) if guard else None
        arc = Arc(self._state(target), condition)
        if condition is not None:
            self.network.guards.append((condition, len(scope.names)))
        for action in actions.parts if actions else []:
            if action.kind == "give_mark":
                arc.marks |= {action.parts[0].text}
            elif action.kind == "give_grammeme":
                names = action.parts[0].parts
                arc.choices = tuple(BITS[known(name, "grammeme", BITS)] for name in names)
            elif "D" in variables:
                arc.copied |= MASKS[known(action.parts[0], "category", MASKS)]
            else:
                raise action.error("only an arc that takes a group can copy from it")
        return arc
