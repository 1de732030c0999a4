"""Spellings under which a token is looked up."""

import re
import unicodedata
from typing import Final

# Soft hyphen, zero-width and direction marks, variation selectors, byte order mark.
INVISIBLE: Final = "\u00ad\u034f\u200b-\u200f\u202a-\u202e\u2060-\u2069\ufe00-\ufe0f\ufeff"
_INVISIBLE: Final = re.compile(f"[{INVISIBLE}]")
_UNUSUAL: Final = re.compile("[^ -~А-яЁё«»—]")
# Stress goes before composition, or a stressed «е» would become the Macedonian «ѐ».
_STRESS: Final = re.compile("(?<![A-Za-z])[\u0300\u0301]+")
_RUSSIAN: Final = re.compile("[А-яЁё]")
_STRESSED: Final = str.maketrans("ѐѝЀЍáéóýÁÉÓ", "еиЕИаеоуАЕО")
_HYPHENS: Final = re.compile("[\u2010\u2011]")
# Composition sorts a run of combining marks in quadratic time.
_MARK_FLOOD: Final = re.compile("([\u0300-\u036f]{30})[\u0300-\u036f]+")


def clean(token: str) -> str:
    """The token in NFC, without stress marks and invisible characters unless it has no others."""
    if _UNUSUAL.search(token) is None:
        return token
    text = _STRESS.sub("", _MARK_FLOOD.sub(r"\1", _INVISIBLE.sub("", token)))
    text = _HYPHENS.sub("-", unicodedata.normalize("NFC", text))
    if _RUSSIAN.search(text) is not None:
        text = text.translate(_STRESSED)
    return text or token


def fold(text: str) -> str:
    """Lower case, with «е» for «ё»."""
    return text.lower().replace("ё", "е")
