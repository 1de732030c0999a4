"""Flat arrays of 64-bit numbers. None is ever empty, and a new one holds zeros."""

from array import array
from collections.abc import Sequence
from typing import TypeAlias

Ints: TypeAlias = "memoryview[int]"
Floats: TypeAlias = "memoryview[float]"
Grid: TypeAlias = "memoryview[int]"  # grid[row, column]


def new_ints(size: int) -> Ints:
    return memoryview(bytearray(8 * max(size, 1))).cast("q")


def new_floats(size: int) -> Floats:
    return memoryview(bytearray(8 * max(size, 1))).cast("d")


def new_grid(rows: int, width: int) -> Grid:
    return memoryview(bytearray(8 * max(rows, 1) * width)).cast("q", (max(rows, 1), width))


def ints_of(numbers: Sequence[int]) -> Ints:
    return memoryview(array("q", numbers or [0]))


def floats_of(numbers: Sequence[float]) -> Floats:
    return memoryview(array("d", numbers or [0.0]))


def grid_of(rows: Sequence[Sequence[int]], width: int) -> Grid:
    cells = array("q", [cell for row in rows or [[0] * width] for cell in row])
    return memoryview(cells).cast("B").cast("q", (len(cells) // width, width))


def longer_ints(old: Ints, size: int) -> Ints:
    new = new_ints(2 * size)
    for place in range(len(old)):
        new[place] = old[place]
    return new


def longer_floats(old: Floats, size: int) -> Floats:
    new = new_floats(2 * size)
    for place in range(len(old)):
        new[place] = old[place]
    return new


def longer_grid(old: Grid, rows: int, width: int) -> Grid:
    new = new_grid(2 * rows, width)
    for row in range(len(old)):
        for column in range(width):
            new[row, column] = old[row, column]
    return new
