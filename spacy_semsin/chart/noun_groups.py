"""The noun groups of a chart: all that it holds, and the key ones."""

from collections import defaultdict

from ..morphology.grammemes import CASE
from .forest import Forest, Node
from .walker import Position

NP = "NP"
Groups = dict[tuple[int, int, int], int]  # the cases, by first unit, end and head


def every_group(forest: Forest) -> Groups:
    found: Groups = defaultdict(int)
    for node in forest.downwards():
        for position in forest.walker.finished(node.positions).get(NP, []):
            found[node.start, node.stop, node.head] |= position.head.reading.bits & CASE
    return found


def widest(groups: Groups) -> Groups:
    spans = {key[:2] for key in groups}
    inner = {(a, b) for a, b in spans for c, d in spans if c <= a and b <= d and b - a < d - c}
    return {key: cases for key, cases in groups.items() if key[:2] not in inner}


def key_groups(forest: Forest, roots: dict[Node, list[Position]]) -> Groups:
    """Those that lie in no other noun group in some parse, with the cases that they have there."""
    walker = forest.walker
    found: Groups = defaultdict(int)
    used: defaultdict[Node, set[Position]] = defaultdict(set)
    for root, positions in roots.items():
        used[root].update(positions)
    for node in forest.downwards():
        if node not in used:
            continue
        for position in walker.finished(node.positions).get(NP, []):
            if walker.closure(position) & used[node]:
                found[node.start, node.stop, node.head] |= position.head.reading.bits & CASE
        for governor, dependent, label, seam in node.edges:
            for one, other, own, result in walker.steps(
                governor.positions, dependent.positions, seam
            ):
                if own == label and one.state.network != NP and walker.closure(result) & used[node]:
                    used[governor].add(one)
                    used[dependent].add(other)
    return found
