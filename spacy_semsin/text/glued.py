"""Words that are typed too close to a number, or with their letters apart."""

import re
from functools import cache

from ..sources import value_tables as tables
from .vocabulary import is_known, morph

_GLUED = re.compile(r"(\d++(?:[.,:/]\d++)*+)([^\W\d_][^\W_]{0,14})")
_LABELS = frozenset("АКНс")  # after digits, these more often mark a house or a class
# «В 5м классе» has an ordinal.
_BEFORE_ORDINAL = re.compile(r"\b(?:во?|на|об?)\s\Z", re.IGNORECASE)
_AFTER_ORDINAL = re.compile(r"\s[а-яё]+[еиум]\b")
_SPACED = re.compile(r"[А-яЁё](?: [А-яЁё](?![\w-])){3,30}")
_SHORTEST_SPACED = 4


@cache
def _spellings() -> frozenset[str]:
    """Of units, scales and the words of dates."""
    scales = [term for term in tables.built_in_terms(tables.NUMERALS) if term.note == "scale"]
    terms = [*tables.built_in_terms(tables.UNITS), *tables.built_in_terms(tables.CALENDAR), *scales]
    words = {term.words[0].rstrip(".") for term in terms if len(term.words) == 1}
    return frozenset(words - _LABELS - {"в"})


def number_end(text: str, start: int, end: int) -> int:
    """Where the number ends in a token such as «5кг» or «2020г»; for any other, `end`."""
    glued = _GLUED.fullmatch(text, start, end)
    if glued is None:
        return end
    number, tail = glued.groups()
    if tail == "м" and number.isdigit() and _AFTER_ORDINAL.match(text, end, end + 30):
        if _BEFORE_ORDINAL.search(text[max(0, start - 5) : start]):
            return end
    forms = [tail]
    if len(tail) > 2 and not tail.isascii():
        forms.append(word := tail.lower())
        if is_known(word):
            forms += [parse[2] for parse in morph().parse(word)]
    return end if _spellings().isdisjoint(forms) else glued.end(1)


def spaced_end(text: str, start: int) -> int:
    """The end of a word such as «р е ш и л», or else that of its first letter."""
    spaced = _SPACED.match(text, start)
    letters = spaced[0][::2].lower() if spaced else ""
    for size in range(len(letters), _SHORTEST_SPACED - 1, -1):
        if (size == len(letters) or size > _SHORTEST_SPACED) and is_known(letters[:size]):
            return start + 2 * size - 1
    return start + 1
