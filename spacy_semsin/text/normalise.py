"""Spellings under which a token is looked up."""

import re
import unicodedata
from typing import Final

from .wrapping import unwrap

# Soft hyphen, zero-width and direction marks, variation selectors, byte order mark.
INVISIBLE: Final = "\u00ad\u034f\u200b-\u200f\u202a-\u202e\u2060-\u2069\ufe00-\ufe0f\ufeff"
_INVISIBLE: Final = re.compile(f"[{INVISIBLE}]")
_UNUSUAL: Final = re.compile("[^ -~А-яЁё«»—]")
# Stress goes before composition, or a stressed «е» would become the Macedonian «ѐ».
_STRESS: Final = re.compile("(?<![A-Za-z])[\u0300\u0301]+")
_RUSSIAN: Final = re.compile("[А-яЁё]")
_STRESSED: Final = str.maketrans("ѐѝЀЍáéóýÁÉÓ", "еиЕИаеоуАЕО")
_HYPHENS: Final = re.compile(r"[\u2010\u2011\ufe63\uff0d]|(?<=\w)[\u2012\u2013\u2212](?=[\w\s])")
_APOSTROPHES: Final = re.compile(r"(?<=\w)[\u02bc`´](?=\w)")
_LATIN: Final = re.compile("[A-Za-zëË]")
AS_CYRILLIC: Final = str.maketrans("aceopxykëABCEHKMOPTXYË", "асеорхукёАВСЕНКМОРТХУЁ")
_LETTERS: Final = re.compile(r"[^\W\d_]+")
_LETTERS_APART: Final = re.compile("[А-яЁё](?: [А-яЁё]){3,}")
_ROMAN: Final = re.compile("[IVXХ]{2}")
COMBINING: Final = "\u0300-\u034e\u0350-\u036f\u0483-\u0489\u20d0-\u20ff"
MAX_MARKS: Final = 30  # in a row: composition sorts a run of combining marks in quadratic time
_MARK_FLOOD: Final = re.compile(f"([{COMBINING}]{{{MAX_MARKS}}})[{COMBINING}]+")


def _retyped(match: re.Match[str]) -> str:
    """A run of letters in Cyrillic, if it has some and all its Latin ones are look-alikes."""
    letters = match[0]
    if _RUSSIAN.search(letters) is None or _ROMAN.match(letters):
        return letters
    retyped = letters.translate(AS_CYRILLIC)
    return retyped if _LATIN.search(retyped) is None else letters


def visible(text: str) -> str:
    """The text without invisible characters."""
    return _INVISIBLE.sub("", text)


def clean(token: str) -> str:
    """The token in NFC and on one line, without stress marks, look-alikes and invisibles."""
    if is_plain(token):
        return token
    text = token
    if _UNUSUAL.search(token) is not None:
        text = _STRESS.sub("", _MARK_FLOOD.sub(r"\1", visible(token)))
        text = _APOSTROPHES.sub("'", _HYPHENS.sub("-", unicodedata.normalize("NFC", text)))
        if _RUSSIAN.search(text) is not None:
            text = text.translate(_STRESSED)
    if _LATIN.search(text) is not None and _RUSSIAN.search(text) is not None:
        text = _LETTERS.sub(_retyped, text)
    if " " in text and _LETTERS_APART.fullmatch(text) is not None:
        return text[::2]
    if not text.isprintable():
        text = unwrap(text)
    return text or token


def is_plain(text: str) -> bool:
    """Whether it is a Russian word with no capital after its first letter, as most tokens are."""
    first: bool = True
    for letter in text:
        if not ("а" <= letter <= "я" or letter == "ё" or (first and "А" <= letter <= "Я")):
            return False
        first = False
    return not first


def _is_folded(text: str) -> bool:
    for letter in text:
        if not "а" <= letter <= "я":
            return False
    return True


def lower(text: str) -> str:
    """The very same string if it has only small letters, which spares copying and hashing it."""
    return text if _is_folded(text) else text.lower()


def fold(text: str) -> str:
    """Lower case, with «е» for «ё»."""
    return text if _is_folded(text) else text.lower().replace("ё", "е")
