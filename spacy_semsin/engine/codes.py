"""Numbers for the values of features, and the spellings of grammemes, through two small caches."""

import sys
from typing import Final

from librt.vecs import vec
from mypy_extensions import i64

from ..morphology.grammemes import spell

CODE_BITS: Final = 0x3FF_FFFF_FFFF_FFFF  # 58, so that a sum of nine codes fits in 63
_SLOTS: Final = 0x1000


def fresh_code(text: str) -> i64:
    """Codes differ from one process to the next, so they are never stored."""
    return hash(text) & CODE_BITS


class _Cache:
    """A text and a number in each slot. A newcomer replaces what its slot held."""

    def __init__(self, text: str, number: i64) -> None:
        self.texts = vec[str]([text] * _SLOTS)
        self.numbers = vec[i64]([number] * _SLOTS)


_CODES: Final = _Cache("", fresh_code(""))
_SPELLINGS: Final = _Cache("-", 0)
_SPELLED: Final[dict[int, str]] = {0: "-"}


def code(text: str) -> i64:
    address: i64 = id(text)
    slot = ((address >> 4) ^ (address >> 16)) & (_SLOTS - 1)
    if _CODES.texts[slot] is not text:
        _CODES.numbers[slot], _CODES.texts[slot] = fresh_code(text), text
    return _CODES.numbers[slot]


def spelled(bits: i64) -> str:
    slot = bits % (_SLOTS - 3)
    if _SPELLINGS.numbers[slot] != bits:
        text = _SPELLED.get(bits)
        if text is None:
            text = _SPELLED[bits] = sys.intern(",".join(spell(bits)))
        _SPELLINGS.numbers[slot], _SPELLINGS.texts[slot] = bits, text
    return _SPELLINGS.texts[slot]
