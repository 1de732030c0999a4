"""The marks of `98-noun-groups.rules`, as the bits of one number for each word."""

from collections.abc import Iterable
from enum import IntEnum


class Mark(IntEnum):
    """The values are stored on Docs, so they never change."""

    CHUNK_HEAD = 1
    CHUNK_PART = 2
    AGREES = 4
    KEEPS_FORM = 8
    HOLDS_HEAD = 16
    LEFT_OUT = 32
    COUNTS = 64
    GENITIVE_SINGULAR = 128
    GENITIVE_PLURAL = 256


_BITS = {name.lower().replace("_", "-"): mark.value for name, mark in Mark.__members__.items()}


def packed(marks: Iterable[str]) -> int:
    bits = 0
    for name in marks:
        bits |= _BITS.get(name, 0)
    return bits
