"""What names mean: the definitions that all files share, and the variables of one rule."""

from collections.abc import Collection, Iterable
from dataclasses import dataclass, field
from functools import cached_property

from ..lexicon.dictionary import Dictionary
from ..lexicon.entries import Sense
from ..sources.errors import unknown
from ..text.normalise import fold
from .checked import Rank, Ranking, Step, Subrule
from .syntax import MAX_NAME, Node


def known(node: Node, what: str, valid: Iterable[str]) -> str:
    """The node's text, which must be one of the valid names."""
    if node.value() not in valid:
        raise node.error(unknown(what, node.value()[:MAX_NAME], valid))
    return node.value()


@dataclass
class Definitions:
    dictionary: Dictionary
    sets: dict[str, list[Node]] = field(default_factory=dict)
    tests: dict[str, Node] = field(default_factory=dict)
    preferences: dict[str, Node] = field(default_factory=dict)
    subrules: dict[str, Subrule] = field(default_factory=dict)
    rankings: dict[str, Ranking] = field(default_factory=dict)
    kinds: dict[str, list[str]] = field(default_factory=dict)  # of events, with their roles
    compiled_tests: dict[str, Step] = field(default_factory=dict)
    # Marks and types of groups and segments: those that rules give, and where they are tested.
    given: dict[str, set[str]] = field(default_factory=dict)
    tested: list[tuple[str, Node]] = field(default_factory=list)
    trials: list[tuple[Rank, Node]] = field(default_factory=list)  # with the rule that each names
    # By space and name: a user's definitions that are kept apart from newer built-in ones.
    apart: set[tuple[str, str]] = field(default_factory=set)

    def meant(self, space: str, node: Node) -> str:
        """The full name of a "set", a "test" or a "rule", as the node's file means it."""
        name = node.text.removeprefix("$")
        return f"user:{name}" if node.source.by_user and (space, name) in self.apart else name

    def known(self, space: str, node: Node, valid: Collection[str]) -> str:
        """`meant`, which must be one of the valid names."""
        name = self.meant(space, node)
        if name not in valid:
            raise node.error(unknown(space, name, valid))
        return name

    def members(self, values: list[Node], inside: tuple[str, ...] = ()) -> list[Node]:
        """Values with every `$set` replaced by its members."""
        found: list[Node] = []
        for value in values:
            if value.kind != "SET":
                found.append(value)
                continue
            name = self.meant("set", value)
            if name not in self.sets:
                raise value.error(unknown("set", name, self.sets))
            if name in inside:
                raise value.error(f"the set '{name}' contains itself")
            found += self.members(self.sets[name], (*inside, name))
        return found

    def words(self, values: list[Node]) -> frozenset[str]:
        return frozenset(fold(value.value()) for value in self.members(values))

    def names_in(self, classes: list[Sense]) -> frozenset[str]:
        """The lemmas that the dictionary of names has in one of some classes."""
        names = {sense.name for sense in classes}
        return frozenset(key for key, own in self._classes_of_names if not own.isdisjoint(names))

    @cached_property
    def _classes_of_names(self) -> list[tuple[str, set[str]]]:
        senses = {key: self.dictionary.listed("PROPN", key).senses for key in self.dictionary.names}
        return [(key, {name for s in own for name in s.names}) for key, own in senses.items()]


@dataclass
class Scope:
    """The variables of one rule. `used` and `uses_it` tell what a feature depends on."""

    rule: str
    names: list[str] = field(default_factory=list)
    slots: dict[str, int] = field(default_factory=dict)
    used: set[int] = field(default_factory=set)
    uses_it: bool = False

    def declare(self, node: Node, fresh: bool = False) -> int:
        if fresh or node.text not in self.slots:
            self.slots[node.text] = len(self.names)
            self.names.append("" if fresh else node.text)
        return self.slots[node.text]

    def slot(self, node: Node) -> int:
        slot = self.slots[known(node, "variable", self.slots)]
        self.used.add(slot)
        return slot
