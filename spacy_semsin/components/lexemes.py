"""Quicker versions of the slowest attributes that spaCy computes for each new word.

They give the same values: by a built-in function, or by a shortcut for plain words.
"""

from collections.abc import Callable
from functools import partial
from operator import itemgetter
from typing import Any

from spacy.lang import lex_attrs
from spacy.lang.ru import lex_attrs as russian
from spacy.vocab import Vocab

from ..text.normalise import is_plain

_NUMERALS = frozenset(getattr(russian, "_num_words", ()))  # spaCy searches them as a list


def shape(text: str) -> str:
    if not is_plain(text) or len(text) >= 100:
        return lex_attrs.word_shape(text)
    return ("xxxx" if text.islower() else "Xxxxx")[: len(text)]


def like_num(text: str) -> bool:
    if _NUMERALS and text.isalpha():
        return text.lower() in _NUMERALS
    return bool(russian.like_num(text))  # type: ignore[no-untyped-call]


def unless_letters(getter: Callable[[str], bool], text: str) -> bool:
    return not text.isalpha() and getter(text)


_QUICKER: dict[Any, Any] = {
    lex_attrs.lower: str.lower,
    lex_attrs.prefix: itemgetter(0),
    lex_attrs.suffix: itemgetter(slice(-3, None)),
    lex_attrs.word_shape: shape,
    russian.like_num: like_num,
    **{
        getattr(lex_attrs, f"is_{name}"): getattr(str, f"is{name}")
        for name in "alpha digit lower space title upper ascii".split()
    },
    **{
        getattr(lex_attrs, name): partial(unless_letters, getattr(lex_attrs, name))
        for name in ("like_url", "like_email")
    },
}


def speed_up(vocab: Vocab) -> None:
    """Getters other than spaCy's own stay as they are."""
    getters = vocab.lex_attr_getters or {}  # type: ignore[attr-defined]
    for name, getter in getters.items():
        getters[name] = next((quick for slow, quick in _QUICKER.items() if slow is getter), getter)
