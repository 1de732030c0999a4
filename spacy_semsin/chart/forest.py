"""The Cocke-Younger-Kasami chart, as a packed forest.

A node holds every position that one tree over its span can be in, under any readings. A head takes
its right dependents before its left ones. So each labelled tree has exactly one derivation, however
the network is written, and counting derivations counts trees.
"""

from collections import Counter
from collections.abc import Iterable, Iterator
from dataclasses import dataclass, field
from typing import NamedTuple

from .walker import Head, Position, Positions, Seam, Walker

MAX_WORK = 2_000_000  # arcs tried and nodes paired: a few seconds


class TooAmbiguous(Exception):
    """The chart would outgrow MAX_WORK."""


class Unit(NamedTuple):
    """A word or a folded phrase: its first and last token, and what it may be."""

    first: int
    last: int
    heads: list[Head]
    after_comma: bool


class Link(NamedTuple):
    """Places among the units."""

    dependent: int
    head: int
    label: str


@dataclass(eq=False)
class Node:
    start: int
    stop: int
    head: int
    positions: Positions
    edges: list["Edge"] = field(default_factory=list)
    count: int = 0
    cost: int = 0  # of its first tree

    def tree(self, number: int) -> list[Link]:
        """One of the `count` trees, built without the others. The first is the cheapest."""
        for edge in self.edges:
            size = edge.governor.count * edge.dependent.count
            if number < size:
                one, other = divmod(number, edge.dependent.count)
                return [*edge.governor.tree(one), *edge.dependent.tree(other), edge.link()]
            number -= size
        return []


class Edge(NamedTuple):
    governor: Node
    dependent: Node
    label: str
    seam: Seam

    def link(self) -> Link:
        return Link(self.dependent.head, self.governor.head, self.label)


class Forest:
    """The first tree is the nearest to the `likely` links, and then has the shortest links."""

    def __init__(self, walker: Walker, units: list[Unit], likely: Iterable[Link] = ()) -> None:
        self.walker, self.units = walker, units
        self._likely = {link.dependent: link for link in likely}
        self.cells: dict[tuple[int, int], list[Node]] = {}
        self._commas = [False, *(unit.after_comma for unit in units[1:]), False]
        for place, unit in enumerate(units):
            leaf = Node(place, place + 1, place, walker.enter(unit.heads), count=1)
            self.cells[place, place + 1] = [leaf]
        for size in range(2, len(units) + 1):
            for start in range(len(units) - size + 1):
                self._fill(start, start + size)

    def _fill(self, start: int, stop: int) -> None:
        walker, commas = self.walker, self._commas
        nodes: dict[tuple[int, Positions], Node] = {}
        for middle in range(start + 1, stop):
            lefts, rights = self.cells[start, middle], self.cells[middle, stop]
            rightwards = Seam("right", commas[middle], commas[stop], stop == len(self.units))
            leftwards = Seam("left", commas[middle], commas[start], start == 0)
            for governors, dependents, seam in (
                ([node for node in lefts if node.head == start], rights, rightwards),
                (rights, lefts, leftwards),
            ):
                for other in [node for node in dependents if walker.finished(node.positions)]:
                    walker.work += len(governors)
                    for one in governors:
                        joined = walker.join(one.positions, other.positions, seam)
                        for label, found in joined.items():
                            if (one.head, found) not in nodes:
                                nodes[one.head, found] = Node(start, stop, one.head, found)
                            nodes[one.head, found].edges.append(Edge(one, other, label, seam))
            if walker.work > MAX_WORK:
                raise TooAmbiguous
        for node in nodes.values():
            node.edges.sort(key=self._cost)
            node.cost = self._cost(node.edges[0])
            node.count = sum(edge.governor.count * edge.dependent.count for edge in node.edges)
        self.cells[start, stop] = list(nodes.values())

    def _cost(self, edge: Edge) -> int:
        one, other = edge.governor, edge.dependent
        _, head, label = self._likely.get(other.head, (0, -1, ""))
        penalty = 1000 * (head != one.head) + 100 * (label != edge.label)
        return one.cost + other.cost + penalty + abs(one.head - other.head)

    def wholes(self, groups: Iterable[str]) -> dict[Node, list[Position]]:
        """The nodes over all units that are one of some groups, with those positions."""
        found = {}
        for node in sorted(self.cells.get((0, len(self.units)), []), key=lambda node: node.cost):
            finished = self.walker.finished(node.positions)
            if positions := [position for name in groups for position in finished.get(name, [])]:
                found[node] = positions
        return found

    def downwards(self) -> Iterator[Node]:
        """Every node before its parts."""
        for cell in reversed(self.cells.values()):
            yield from cell

    def link_counts(self, roots: Iterable[Node]) -> Counter[Link]:
        """In how many trees each link stands. The root's head is -1."""
        around = Counter(list(roots))
        links: Counter[Link] = Counter()
        for root in around:
            links[Link(root.head, -1, "root")] += root.count
        for node in self.downwards():
            for edge in node.edges if node in around else []:
                around[edge.governor] += around[node] * edge.dependent.count
                around[edge.dependent] += around[node] * edge.governor.count
                links[edge.link()] += around[node] * edge.governor.count * edge.dependent.count
        return links
