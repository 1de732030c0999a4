"""All that a grammar defines, with the user's changes marked."""

from collections.abc import Iterator
from typing import NamedTuple

from ..language.loader import Grammar
from ..language.syntax import Node, parse
from ..language.syntax_cache import parse_cached
from ..lexicon.classes import read_classes
from ..sources.resources import data_path, read_table
from ..sources.user_folder import UserFolder
from ..text.normalise import fold

_SECTIONS = {
    "law": ("laws", "Laws"),
    "test": ("tests", "Tests"),
    "subrule": ("tests", "Sub-rules"),
    "word_set": ("sets", "Sets"),
    "kind": ("events", "Kinds of events"),
}


class Entry(NamedTuple):
    """A test or a set with no description has its definition for one."""

    kind: str
    section: str
    name: str
    description: str
    place: str
    remarks: list[str]
    former_names: list[str]

    def matches(self, wanted: str) -> bool:
        texts = [self.name, self.description, *self.former_names]
        return any(fold(wanted) in fold(text) for text in texts)


class Catalogue:
    def __init__(self, grammar: Grammar, user: UserFolder) -> None:
        self._grammar, self._plan, self._user = grammar, grammar.plan, user
        shipped = parse_cached([source for source in grammar.sources if source.shipped])
        others = [parse(source) for source in grammar.sources if not source.shipped]
        items = [item for own in [*shipped, *others] for item in own]
        self._built_in = {(i.kind, i.parts[0].text) for i in items if not i.source.by_user}
        extended = [i for i in items if i.kind == "word_set" and i.parts[2].text == "+="]
        meant = grammar.definitions.meant
        self._extended = {meant("set", item.parts[0]) for item in extended if item.source.by_user}
        # A user's definition that is kept apart from a built-in one is known as `user:NAME`.
        self._names = {id(node): name for (_, name), node in self._plan.defined.items()}
        self._retirements = {i.parts[0].text: i for i in items if i.kind == "retired"}

    def entries(self) -> Iterator[Entry]:
        """The rules in running order, and then the rest by kind."""
        yield from self._rules()
        nodes = list(self._plan.defined.values())
        for kind, (name, section) in _SECTIONS.items():
            yield from (self._entry(name, section, node) for node in nodes if node.kind == kind)
        for node in nodes:
            if node.kind == "preferences":
                yield from self._preferences(node)
        yield from self._classes()

    def _rules(self) -> Iterator[Entry]:
        plan, rules = self._plan, self._grammar.rules
        for stage, names in plan.order.items():
            section = f"Rules of the stage {stage}"
            # Those that judge matches of phrases run before the others.
            for name in sorted(names, key=lambda name: not (name in rules and rules[name].judges)):
                if name in plan.rules:
                    yield self._entry("rules", section, plan.rules[name])
                else:
                    entry = self._entry("rules", section, self._retirements[name])
                    yield entry._replace(remarks=["retired"])

    def _entry(self, kind: str, section: str, node: Node) -> Entry:
        name, remarks = self._name(node), self._ownership(node)
        texts = [part.value() for part in node.parts[1:3] if part and part.kind == "STRING"]
        former = [old for old, heir in self._plan.aliases.items() if heir == name]
        if node.kind in ("rule", "law") and name in self._plan.disabled:
            remarks.append("disabled")
        if node.kind == "kind":
            texts[0] += ": " + ", ".join(role.text for role in node.parts[3:])
        elif node.kind == "word_set":
            texts.append(" ".join(own.text for own in self._plan.definitions.sets[name]))
            remarks += ["extended by you"] * (name in self._extended)
        elif node.kind == "test":
            texts.append(node.written().partition("=")[2].strip())
        former *= kind == "rules"
        return Entry(
            kind, section, name + _arguments(node), texts[0], _place(node), remarks, former
        )

    def _name(self, node: Node) -> str:
        return self._names.get(id(node)) or node.parts[0].text

    def _ownership(self, node: Node) -> list[str]:
        if not node.source.by_user:
            return []
        replaces = (node.kind, self._name(node)) in self._built_in
        return ["yours, in place of the built-in one" if replaces else "yours"]

    def _preferences(self, block: Node) -> Iterator[Entry]:
        """A bare `weigh` line is listed under the name of its block."""
        section = f"Preferences {self._name(block)}{_arguments(block)}"
        remarks = self._ownership(block)
        for line in block.parts[2:]:
            if line.kind == "preference":
                name, text = line.parts[0].text, line.parts[1].value()
            else:
                name, text = self._name(block), line.written()
            yield Entry("preferences", section, name, text, _place(line), remarks, [])

    def _classes(self) -> Iterator[Entry]:
        rows = read_table(data_path("assets") / "classes.tsv")
        built_in = {cells[0].rpartition("/")[2]: f"assets/classes.tsv:{n}" for n, cells in rows}
        own: dict[str, str] = {}
        for row in self._user.rows("classes.tsv"):
            for name in row.cells[0].split("/"):
                own.setdefault(name, f"{row.file}:{row.line}")
        for name, sense in read_classes(self._user).items():
            place, remarks = built_in.get(name) or own[name], ["yours"] * (name not in built_in)
            yield Entry("classes", "Classes", sense.path, "", place, remarks, [])


def _arguments(node: Node) -> str:
    second = node.parts[1]
    if second and second.kind == "parameters":
        return f"({', '.join(part.text for part in second.parts)})"
    return ""


def _place(node: Node) -> str:
    return f"{node.source.name}:{node.line}"
