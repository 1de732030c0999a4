"""How much more a corpus uses a term than general Russian does."""

import math

from ..lexicon.frequencies import UNLISTED, frequencies

_BILLION = 9
_PAIRING = 1.0  # a further word makes a term ten times rarer than its rarest word
_LINKED = 1.5
_FOREIGN = 4.0  # the table cannot tell a rare Latin word from a common one


def _level(lemma: str) -> float:
    return _FOREIGN if lemma.isascii() else frequencies().get(lemma, UNLISTED)


def score(key: str, count: int, words: int, linked: bool) -> float:
    """`words` is the size of the corpus. A term that the corpus defines or classes gains."""
    levels = [_level(lemma) for lemma in key.split()] or [UNLISTED]
    general = min(levels) - _PAIRING * min(len(levels) - 1, 2) - _BILLION
    surprise = math.log10(1 + count / max(words, 1) / 10**general)
    return round(math.log2(1 + count) * surprise * (_LINKED if linked else 1), 2)
