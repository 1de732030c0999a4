"""Draws a tree for a terminal."""

from collections.abc import Callable, Iterator, Sequence
from typing import TypeVar

from ..analysis.words import Word

Item = TypeVar("Item")


def branches(
    roots: Sequence[Item], children: Callable[[Item], Sequence[Item]]
) -> Iterator[tuple[str, Item]]:
    """Each item under its head, with the lines that lead to it."""
    waiting = [(root, "", "") for root in reversed(roots)]
    while waiting:
        item, branch, indent = waiting.pop()
        yield branch, item
        for place, child in enumerate(reversed(children(item))):
            fork, below = ("├─ ", "│  ") if place else ("└─ ", "   ")
            waiting.append((child, indent + fork, indent + below))


def word_branches(roots: Sequence[Word]) -> Iterator[tuple[str, Word]]:
    return branches(roots, lambda word: sorted(word.children, key=lambda child: child.index))
