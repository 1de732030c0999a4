"""Tells Russian code pages apart by which one spells words of the dictionary."""

import re
from collections import Counter

from ..text.vocabulary import is_known

_READ = ("cp1251", "koi8-r", "cp866")
# Read only on request. The first shares most of its small letters with Windows-1251.
_RARE = ("mac-cyrillic", "iso8859-5")
_WORD = re.compile(r"[^\W\d_]{2,}")
_RUSSIAN = re.compile("[А-ЯЁ]?[а-яё]+|[А-ЯЁ]+")
_HIGH_RUN = re.compile(rb"[\x80-\xff]{2,}")
_SAMPLE = 8192  # bytes outside ASCII
_FEWEST_LETTERS = 4


def guess_code_page(data: bytes) -> tuple[str | None, bool]:
    """The likeliest code page, if any spells Russian, and whether it is beyond doubt."""
    sample = b" ".join(_HIGH_RUN.findall(data))[:_SAMPLE]
    scores = {name: _known_letters(sample.decode(name, "replace")) for name in (*_READ, *_RARE)}
    best = max(scores, key=scores.__getitem__)
    if 3 * scores[best] <= len(sample) - sample.count(b" "):
        return None, False
    rival = max(scores[name] for name in _READ if name != best)
    return best, best in _READ and scores[best] >= 2 * rival + _FEWEST_LETTERS


def _known_letters(text: str) -> int:
    return sum(
        len(word) * count
        for word, count in Counter(_WORD.findall(text)).items()
        if _RUSSIAN.fullmatch(word) and is_known(word.lower())
    )
