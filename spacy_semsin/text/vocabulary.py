"""The one copy of pymorphy3's dictionary."""

from functools import cache
from typing import Any


@cache
def morph() -> Any:
    """pymorphy3's analyser, which returns plain tuples."""
    import pymorphy3  # the build compiles the rules without it

    return pymorphy3.MorphAnalyzer(lang="ru", result_type=None)


def known_prefixes() -> tuple[str, ...]:
    """Those that pymorphy3 takes off a word which it does not know."""
    from pymorphy3.lang.ru import KNOWN_PREFIXES

    return tuple(KNOWN_PREFIXES)


def is_known(word: str) -> bool:
    """Whether the dictionary has this lower-case word, perhaps with «ё» for «е»."""
    if not word.isprintable():
        return False
    analyser = morph()
    return bool(analyser.dictionary.word_is_known(word) or analyser.word_is_known(word))
