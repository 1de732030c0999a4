"""Quicker versions of the slowest attributes that spaCy computes for each new word.

They give the same values: a shortcut for plain Russian words, and spaCy's function for the rest.
"""

import re

from spacy.attrs import LIKE_NUM, SHAPE
from spacy.lang import lex_attrs
from spacy.lang.ru import lex_attrs as russian
from spacy.vocab import Vocab

_is_plain = re.compile("[А-яЁё][а-яё]{0,98}").fullmatch
_NUMERALS = frozenset(getattr(russian, "_num_words", ()))  # spaCy searches them as a list


def shape(text: str) -> str:
    if not _is_plain(text):
        return lex_attrs.word_shape(text)
    return ("xxxx" if text.islower() else "Xxxxx")[: len(text)]


def like_num(text: str) -> bool:
    if _NUMERALS and text.isalpha():
        return text.lower() in _NUMERALS
    return bool(russian.like_num(text))  # type: ignore[no-untyped-call]


def speed_up(vocab: Vocab) -> None:
    """Getters other than spaCy's own stay as they are."""
    getters = vocab.lex_attr_getters  # type: ignore[attr-defined]
    for name, slow, quick in (
        (SHAPE, lex_attrs.word_shape, shape),
        (LIKE_NUM, russian.like_num, like_num),
    ):
        if getters and getters.get(name) is slow:
            getters[name] = quick
