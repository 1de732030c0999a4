"""The syntax trees of the built-in rules, in a compiled file: a user's rules are added to them."""

from typing import Any

from ..sources.compiled import compiled
from .syntax import Node, Source, parse


def parse_cached(sources: list[Source]) -> list[list[Node]]:
    """The items of each file."""
    if not sources:
        return []
    stored = compiled(
        "syntax",
        [source.text for source in sources],
        lambda: {"trees": [[_plain(item) for item in parse(source)] for source in sources]},
    )
    pairs = zip(stored["trees"], sources, strict=True)
    return [[_node(item, source) for item in items] for items, source in pairs]


def _plain(node: Node) -> list[Any]:
    parts = [part and _plain(part) for part in node.parts]
    return [node.kind, node.text, parts, node.line, node.column, node.start, node.end]


def _node(plain: list[Any], source: Source) -> Node:
    kind, text, parts, *place = plain
    return Node(kind, text, parts and [p and _node(p, source) for p in parts], source, *place)
