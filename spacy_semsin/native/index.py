"""Dictionaries that are ready as soon as their bytes are read."""

from collections.abc import Mapping
from typing import Annotated, Final

from .arrays import Grid, new_grid
from .codes import code
from .core import acyclic

_KEY: Final = 0
_VALUE: Final = 1
_SPARE: Final = 64  # slots at the end, so that no search has to wrap round; the last stays empty
_END: Final = "\0"


@acyclic
class Index:
    """Numbers by codes, in a hash table with linear probing. An absent code gives 0."""

    slots: Annotated[Grid, 2]
    size: int

    def __init__(self, slots: Grid) -> None:
        self.slots = slots
        self.size = len(slots) - _SPARE

    def home(self, key: int) -> int:
        """The slot where the search for a key begins."""
        return (key >> 32) * self.size >> 31

    def slot(self, key: int) -> int:
        """The slot that has the key, or else the empty one where it belongs."""
        slot = self.home(key)
        found = self.slots[slot, _KEY]
        slot += (found != key) & (found != 0)  # most searches end here, with no branch to guess
        found = self.slots[slot, _KEY]
        while (found != key) & (found != 0):
            slot += 1
            found = self.slots[slot, _KEY]
        return slot

    def get(self, key: int) -> int:
        return self.slots[self.slot(key), _VALUE]

    def grown(self) -> "Index":
        """A copy with at least twice the room."""
        size = 2 * len(self.slots)
        new: Index = Index(new_grid(size, 2))
        old = 0
        while old < len(self.slots):
            slot = new.slot(self.slots[old, _KEY]) if self.slots[old, _KEY] else -1
            if slot == size - 1:
                size, old = 2 * size, 0
                new = Index(new_grid(size, 2))
                continue
            if slot >= 0:
                new.slots[slot, _KEY] = self.slots[old, _KEY]
                new.slots[slot, _VALUE] = self.slots[old, _VALUE]
            old += 1
        return new


def index_of(values: Mapping[int, int], spread: int = 2) -> Index:
    index = Index(new_grid(spread * len(values) + 1 + _SPARE, 2))
    for key, value in values.items():
        slot = index.slot(key)
        if slot == len(index.slots) - 1:
            return index_of(values, spread + 1)
        if key:
            index.slots[slot, _KEY], index.slots[slot, _VALUE] = key, value
    return index


def updated_index(index: Index, values: Mapping[int, int]) -> Index:
    """A copy with some more or other values. It stays at most three quarters full."""
    new: Index = Index(new_grid(len(index.slots), 2))
    used = len(values)
    for slot in range(len(index.slots)):
        new.slots[slot, _KEY] = index.slots[slot, _KEY]
        new.slots[slot, _VALUE] = index.slots[slot, _VALUE]
        used += index.slots[slot, _KEY] != 0
    for key, value in values.items():
        while 4 * used > 3 * new.size or new.slot(key) == len(new.slots) - 1:
            new = new.grown()
        if key:
            place = new.slot(key)
            new.slots[place, _KEY], new.slots[place, _VALUE] = key, value
    return new


@acyclic
class Texts:
    """Strings by strings. They lie end to end, and an index says where each begins."""

    index: Index
    joined: str

    def __init__(self, slots: Grid, joined: str) -> None:
        self.index = Index(slots)
        self.joined = joined

    def get(self, key: str) -> str | None:
        start = self.index.get(code(key))
        return self.joined[start : self.joined.find(_END, start)] if start else None


def texts_of(values: Mapping[str, str]) -> Texts:
    starts: dict[int, int] = {}
    start = 1
    for key, value in values.items():
        starts[code(key)] = start
        start += len(value) + 1
    return Texts(index_of(starts).slots, _END.join(["", *values.values(), ""]))
