"""A number for every string, the same in all processes: a hash of 63 bits, and 0 for ""."""

from typing import Final

POSITIVE: Final = 2**63 - 1  # cuts a product to what C would keep of it
_ODD: Final = 0x5851_F42D_4C95_7F2D


def scramble(number: int) -> int:
    """One to one, so that each bit of a non-negative number sways all bits of the result."""
    number = (number ^ (number >> 31)) * _ODD & POSITIVE
    number = (number ^ (number >> 29)) * _ODD & POSITIVE
    return number ^ (number >> 32)


def combine(first: int, second: int) -> int:
    """The code of a pair, of which at least one is a code."""
    return first * _ODD + second & POSITIVE


def code(text: str) -> int:
    number = len(text)
    for character in text:
        number = (number ^ (number >> 32) ^ (ord(character) * 1024)) * _ODD & POSITIVE
    return scramble(number)


def bit(place: int) -> int:
    """`1 << place`, which C would work out in 32 bits."""
    one: int = 1
    return one << place
