"""The items of all rule files, with the user's additions, replacements and removals applied."""

from ..engine.stages import STAGES
from .names import Definitions, known
from .syntax import Node

FORMAT = 2
# Items that share their names.
_SPACES = {"subrule": "test", "law": "rule"}


class Plan:
    def __init__(self, definitions: Definitions) -> None:
        self.definitions = definitions
        self.order: dict[str, list[str]] = {stage: [] for stage in STAGES}  # retired rules too
        self.rules: dict[str, Node] = {}
        self.subrules: dict[str, Node] = {}
        self.laws: dict[str, Node] = {}
        self.aliases: dict[str, str] = {}
        self.retired: dict[str, str] = {}  # and why
        self.disabled: set[str] = set()
        self.defined: dict[tuple[str, str], Node] = {}
        self._unplaced: dict[str, int] = dict.fromkeys(STAGES, 0)
        self._last_after: dict[str, str] = {}

    @property
    def has_user(self) -> bool:
        return any(item.source.by_user for item in self.defined.values())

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
                    is_law = name.text in self.laws
                    self.disabled.add(name.text if is_law else self.rule_named(name))
                case "alias":
                    self.aliases[self._unused(name)] = self.rule_named(item.parts[2])
                case "retired":
                    self._insert(self._unused(name), self.rule_named(item.parts[3]), True)
                    self.retired[name.text] = item.parts[1].value()
                case "word_set" if item.parts[2].text == "+=":
                    sets = self.definitions.sets
                    sets[known(name, "set", sets)] += item.parts[3:]
                case _:
                    self._define(item, stage)

    def rule_named(self, name: Node, but: str = "") -> str:
        """The rule that a name stands for now. It may be a retired one."""
        valid = {*self.rules, *self.retired, *self.aliases} - {but}
        return self.aliases.get(known(name, "rule", valid), name.text)

    def _unused(self, name: Node) -> str:
        if any(name.text in names for names in (self.rules, self.retired, self.aliases)):
            raise name.error(f"'{name.text}' already names a rule")
        return name.text

    def _define(self, item: Node, stage: str) -> None:
        name = item.parts[0]
        space = _SPACES.get(item.kind, item.kind)
        earlier = self.defined.get((space, name.text))
        if earlier and (earlier.source.by_user == item.source.by_user or earlier.kind != item.kind):
            raise name.error(
                f"'{name.text}' is already defined at {earlier.source.name}:{earlier.line}"
            )
        self.defined[space, name.text] = item
        match item.kind:
            case "word_set":
                self.definitions.sets[name.text] = item.parts[3:]
            case "test":
                self.definitions.tests[name.text] = item
            case "preferences":
                self.definitions.preferences[name.text] = item
            case "subrule":
                self.subrules[name.text] = item
            case "law":
                self.laws[name.text] = item
            case _:
                self._place(item, stage)
                self.rules[name.text] = item
                self.aliases.pop(name.text, None)
                self.retired.pop(name.text, None)

    def _place(self, rule: Node, stage: str) -> None:
        name = rule.parts[0].text
        places = [option.parts for option in rule.parts[2].parts if len(option.parts) == 2]
        if places:
            side, other = places[-1]
            anchor = self.rule_named(other, but=name)
            for names in self.order.values():
                if name in names:
                    names.remove(name)
            if side.text == "after":
                anchor, self._last_after[anchor] = self._last_after.get(anchor, anchor), name
            self._insert(name, anchor, side.text == "after")
        elif name in self.aliases:  # it does part of its heir's work
            self._insert(name, self.aliases[name], False)
        elif name in self.rules or name in self.retired:
            return
        elif rule.source.by_user:
            self.order[stage].insert(self._unplaced[stage], name)
            self._unplaced[stage] += 1
        else:
            self.order[stage].append(name)

    def _insert(self, name: str, anchor: str, after: bool) -> None:
        names = next(names for names in self.order.values() if anchor in names)
        names.insert(names.index(anchor) + after, name)
