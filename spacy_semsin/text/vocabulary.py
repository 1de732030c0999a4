"""The one copy of pymorphy3's dictionary."""

from functools import cache
from typing import Any

import pymorphy3


@cache
def morph() -> Any:
    """pymorphy3's analyser, which returns plain tuples."""
    return pymorphy3.MorphAnalyzer(lang="ru", result_type=None)


def is_known(word: str) -> bool:
    """Whether the dictionary has this lower-case word, perhaps with «ё» for «е»."""
    if not word.isprintable():
        return False
    analyser = morph()
    return bool(analyser.dictionary.word_is_known(word) or analyser.word_is_known(word))
