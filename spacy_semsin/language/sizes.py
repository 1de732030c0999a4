"""Refuses rules that would be too big once their sets, tests and preferences are written out.

A few short lines can stand for billions of conditions, so they are measured before they compile.
"""

from collections.abc import Iterable
from math import prod
from typing import NamedTuple

from .names import Definitions
from .syntax import Node

MAX_CHAIN = 20  # definitions, of which each uses the next
MAX_DEPTH = 100  # conditions and blocks inside one another
MAX_SEARCHES = 4  # searches inside one another
MAX_PARTS = 50_000  # of one rule or definition
MAX_TOTAL = 2_000_000  # parts and words of sets in the whole grammar
_WALKS = ("between", "count")
_WRITTEN_OUT = "with the sets, tests and preferences that it uses written out"


class Size(NamedTuple):
    parts: int = 0
    words: int = 0
    depth: int = 0
    searches: int = 0
    chain: int = 0
    products: int = 1  # the preferences that it multiplies out to


def check_sizes(items: Iterable[Node], definitions: Definitions) -> None:
    """Raise SourceError at the first rule or definition that is beyond a limit."""
    meter, total = _Meter(definitions), 0
    for item in items:
        size = meter.definition(item, item, 0)
        total += size.parts + size.words
        if total > MAX_TOTAL:
            raise item.error(f"the grammar has over {MAX_TOTAL:,} parts, {_WRITTEN_OUT}")


class _Meter:
    """Measures each definition once. The compiler reports unknown names and cycles."""

    def __init__(self, definitions: Definitions) -> None:
        self.definitions = definitions
        self.sizes: dict[int, Size] = {}
        self.open: list[Node] = []

    def definition(self, item: Node, use: Node, above: int) -> Size:
        """`use` is where it is named, and `above` how deep that lies."""
        if id(item) not in self.sizes:
            self.sizes[id(item)] = Size()
            self.open.append(item)
            self._check(use, Size(chain=len(self.open) - 1))
            self.sizes[id(item)] = self._measure(item, above)
            self.open.pop()
        return self.sizes[id(item)]

    def _set(self, name: str, use: Node, above: int) -> Size:
        """A set may have been extended, so its members are not those of one item."""
        members = self.definitions.sets.get(name)
        if members is None:
            return Size()
        if id(members) not in self.sizes:
            self.sizes[id(members)] = Size()
            self.open.append(use)
            self._check(use, Size(chain=len(self.open) - 2))
            inner = [self._measure(member, above) for member in members if member.kind == "SET"]
            words = len(members) + sum(size.words for size in inner)
            self.sizes[id(members)] = Size(words=words, chain=max([0, *(s.chain for s in inner)]))
            self.open.pop()
        return self.sizes[id(members)]

    def _measure(self, node: Node, above: int) -> Size:
        if node.kind == "SET":
            size = self._set(self.definitions.meant("set", node), node, above)
            return self._check(node, size._replace(chain=size.chain + 1))
        if node.kind == "word_set":
            return self._set(self.definitions.meant("set", node.parts[0]), node, above)
        self._check(node, Size(depth=above))
        below = [
            self._measure(part, above + 1)
            for part in node.parts
            if part is not None and (part.parts or part.kind == "SET")
        ]
        is_named = node.kind in ("name", "call")
        name = self.definitions.meant("test", node.parts[0]) if is_named else ""
        products, parts = 1, 1
        if group := self.definitions.preferences.get(name):
            body = self.definition(group, node, above + 1)
            copies = max([1, *(size.parts for size in below)])  # its arguments are copied into it
            depth = body.depth + max([0, *(size.depth for size in below)])
            below.append(
                Size(body.parts * copies, body.words, depth, body.searches, body.chain + 1)
            )
            products = body.products
        elif test := self.definitions.tests.get(name):
            body = self.definition(test, node, above + 1)
            below.append(body._replace(chain=body.chain + 1))
        elif node.kind == "product":
            products = prod(size.products for size in below)
            parts = products * len(below)
        elif node.kind in ("weigh", "preference", "preferences"):
            products = sum(size.products for size in below)
        # Each `else if` lies inside the branch before it.
        levels = len(node.parts) // 2 if node.kind == "branch" else 1
        searches = max([0, *(size.searches for size in below)])
        if node.kind in ("loop", "choose"):
            searches = max(below[0].searches, 1 + max(size.searches for size in below[1:]))
        size = Size(
            parts + sum(size.parts for size in below),
            sum(size.words for size in below),
            levels + max([0, *(size.depth for size in below)]),
            searches + (node.kind == "search" or (is_named and node.parts[0].text in _WALKS)),
            max([0, *(size.chain for size in below)]),
            products,
        )
        return self._check(node, size)

    def _check(self, node: Node, size: Size) -> Size:
        if size.chain > MAX_CHAIN:
            raise node.error(f"a chain of more than {MAX_CHAIN} definitions that use one another")
        if size.searches > MAX_SEARCHES:
            raise node.error(f"more than {MAX_SEARCHES} searches inside one another")
        if size.depth > MAX_DEPTH:
            counted = "counting each 'else if' and the tests that it uses"
            raise node.error(f"nested more than {MAX_DEPTH} deep, {counted}")
        if size.parts > MAX_PARTS:
            raise node.error(f"this has over {MAX_PARTS:,} parts, {_WRITTEN_OUT}")
        return size
