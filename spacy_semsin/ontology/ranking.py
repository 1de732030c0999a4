"""How much more a corpus uses a term than general Russian does."""

import math

from ..lexicon.frequencies import UNLISTED, frequencies

_BILLION = 9
_PAIRING = 1.0  # a further word makes a term ten times rarer than its rarest word
_LINKED = 1.5


def score(key: str, count: int, words: int, linked: bool) -> float:
    """`words` is the size of the corpus. A term that the corpus defines or classes gains."""
    levels = [frequencies().get(lemma, UNLISTED) for lemma in key.split()] or [UNLISTED]
    general = min(levels) - _PAIRING * min(len(levels) - 1, 2) - _BILLION
    surprise = math.log10(1 + count / max(words, 1) / 10**general)
    return round(math.log2(1 + count) * surprise * (_LINKED if linked else 1), 2)
