"""A set of strings sketched in one number.

Sets whose sketches share no bit share no string, which spares most lookups. The bits differ from
one process to the next, so a sketch is never stored.
"""

from collections.abc import Iterable

from mypy_extensions import i64


def bit_of(text: str) -> i64:
    return 1 << (hash(text) & 0xFFFF) % 62


def sketch(texts: Iterable[str]) -> i64:
    bits: i64 = 0
    for text in texts:
        bits |= bit_of(text)
    return bits
