"""The items of all rule files, with the user's additions, replacements and removals applied."""

from ..engine.stages import STAGES
from .names import Definitions, known
from .released import LATER_WORDS, RELEASED
from .syntax import Node

FORMAT = 2
# Items that share their names.
_SPACES = {"subrule": "test", "law": "rule"}
# Where the name of each kind of item is looked up, and the items that it could be taken for.
# Rules and sub-rules lend their names to tables of weights.
_RIVALS = {
    "word_set": ("set", ["word_set"]),
    "test": ("test", ["test", "subrule", "preferences"]),
    "preferences": ("test", ["test", "subrule", "preferences"]),
    "subrule": ("test", ["test", "subrule", "preferences", "rule"]),
    "rule": ("rule", ["rule", "law", "subrule"]),
    "law": ("rule", []),
}
_ROLES_KNOWN = "clause-link"  # a user's rules for events follow it, to see the verbs' own events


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
        self._built_in: dict[tuple[str, str], int] = {}  # by kind and name: the number of arguments
        self._unplaced: dict[str, int] = dict.fromkeys(STAGES, 0)
        self._after: dict[str, list[str]] = {}

    @property
    def has_user(self) -> bool:
        return any(item.source.by_user for item in self.defined.values())

    def read(self, items: list[Node]) -> None:
        stage = "parser"
        formats = [float(item.parts[0].text) for item in items if item.kind == "format"]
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
                    names = [*self.rules, *self.retired, *self.aliases, *self.laws]
                    meant = self.definitions.known("rule", name, names)
                    self.disabled.add(self.aliases.get(meant, meant))
                case "alias":
                    self.aliases[self._unused(name)] = self.rule_named(item.parts[2])
                case "retired":
                    self._insert(self._unused(name), self.rule_named(item.parts[3]), True)
                    self.retired[name.text] = item.parts[1].value()
                case "word_set" if item.parts[2].text == "+=":
                    sets = self.definitions.sets
                    sets[self.definitions.known("set", name, sets)] += item.parts[3:]
                case "kind":
                    self._define(item, name.text, stage)
                case _:
                    self._define(item, self._name_of(item, max(formats, default=None)), stage)

    def rule_named(self, name: Node) -> str:
        """The rule that a name stands for now. It may be a retired one."""
        meant = self.definitions.meant("rule", name)
        if meant not in self.rules:
            self.definitions.known("rule", name, [*self.rules, *self.retired, *self.aliases])
        return self.aliases.get(meant, meant)

    def _unused(self, name: Node) -> str:
        if any(name.text in own for own in (self.rules, self.laws, self.retired, self.aliases)):
            raise name.error(f"'{name.text}' already names a rule or a law")
        return name.text

    def _name_of(self, item: Node, written_in: float | None) -> str:
        """A user's definition stays apart from a built-in one that its author cannot have meant."""
        name, (space, kinds) = item.parts[0].text, _RIVALS[item.kind]
        if not item.source.by_user:
            self._built_in[item.kind, name] = _arity(item)
        elif space == "test" and name in LATER_WORDS:
            self.definitions.apart.add((space, name))
        elif name not in RELEASED[space] and (written_in or 1) < 2:
            rivals = [kind for kind in kinds if (kind, name) in self._built_in]
            replaces = self._built_in.get((item.kind, name)) == _arity(item)
            if rivals and (written_in or not replaces):
                self.definitions.apart.add((space, name))
        return self.definitions.meant(space, item.parts[0])

    def _define(self, item: Node, name: str, stage: str) -> None:
        space = _SPACES.get(item.kind, item.kind)
        earlier = self.defined.get((space, name))
        if earlier and (earlier.source.by_user == item.source.by_user or earlier.kind != item.kind):
            place = f"{earlier.source.name}:{earlier.line}"
            raise item.parts[0].error(f"'{item.parts[0].text}' is already defined at {place}")
        self.defined[space, name] = item
        match item.kind:
            case "word_set":
                self.definitions.sets[name] = item.parts[3:]
            case "test":
                self.definitions.tests[name] = item
            case "preferences":
                self.definitions.preferences[name] = item
            case "kind":
                self.definitions.kinds[name] = [role.text for role in item.parts[3:]]
            case "subrule":
                self.subrules[name] = item
            case "law":
                self.laws[name if earlier else self._unused(item.parts[0])] = item
            case _:
                self._place(item, name, stage)
                self.rules[name] = item
                self.aliases.pop(name, None)
                self.retired.pop(name, None)

    def _place(self, rule: Node, name: str, stage: str) -> None:
        places = [option.parts for option in rule.parts[2].parts if len(option.parts) == 2]
        if places:
            self._move(name, *places[-1])
        elif name in self.aliases:  # it does part of its heir's work
            self._insert(name, self.aliases[name], False)
        elif name in self.rules or name in self.retired:
            return
        elif rule.source.by_user:
            order = self.order[stage]
            first = order.index(_ROLES_KNOWN) + 1 if _ROLES_KNOWN in order else 0
            order.insert(first + self._unplaced[stage], name)
            self._unplaced[stage] += 1
        else:
            self.order[stage].append(name)

    def _move(self, name: str, side: Node, other: Node) -> None:
        """Rules that are put after the same one keep the order in which they are written."""
        anchor = self.rule_named(other)
        if other.text == name:
            raise other.error(f"a rule cannot run {side.text} itself")
        if anchor == name:  # by a name that it has inherited
            return
        if name in self.rules or name in self.retired:
            self._after.pop(name, None)
            for names in [*self.order.values(), *self._after.values()]:
                if name in names:
                    names.remove(name)
        if side.text == "after":
            followers = self._after.setdefault(anchor, [])
            anchor = followers[-1] if followers else anchor
            followers.append(name)
        self._insert(name, anchor, side.text == "after")

    def _insert(self, name: str, anchor: str, after: bool) -> None:
        names = next(names for names in self.order.values() if anchor in names)
        names.insert(names.index(anchor) + after, name)


def _arity(item: Node) -> int:
    parameters = item.parts[1]
    return len(parameters.parts) if parameters and parameters.kind == "parameters" else 0
