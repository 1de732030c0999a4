"""Whether a dot belongs to the abbreviation or initial before it."""

import re
from functools import cache
from typing import Final

from ..resources import data_path, read_table
from .normalise import fold

_INITIAL: Final = re.compile(r"\s?[А-ЯЁA-Z]\.")
_CONTINUES: Final = re.compile(r"\s{0,3}[а-яё\d,;:/№]")
_NUMBER_AFTER: Final = re.compile(r"\s{0,3}[\d,;]")
_NUMBER_BEFORE: Final = re.compile(r"[\dIVXХ]\s?$")
_DOT_BEFORE: Final = re.compile(r"\b\w\.\s?$")
_DOT_AFTER: Final = re.compile(r"\s?\w\.")
_NAME_AFTER: Final = re.compile(r"\s?(?:[А-ЯЁ]\.|[А-ЯЁ][а-яё]+(?:ова|ева|ина|ого)\b)")
_CONDITIONS: Final = ("always", "inside", "number", "name")


@cache
def _conditions() -> dict[str, str]:
    path = data_path("assets") / "morphology" / "abbreviations.tsv"
    table: dict[str, str] = {}
    for line, cells in read_table(path):
        if len(cells) != 5 or cells[4] not in _CONDITIONS:
            raise ValueError(f"{path}:{line}: the fifth cell must be one of {_CONDITIONS}")
        if cells[0].endswith("."):
            table[fold(cells[0][:-1])] = cells[4]
    return table


def keeps_dot(text: str, start: int, dot: int) -> bool:
    """Whether the word `text[start:dot]` makes one token with the dot that follows it."""
    word = text[start:dot]
    after = dot + 1
    before = text[max(0, start - 4) : start]
    if len(word) == 1 and word.isupper():
        if word not in "ЯIVX":
            return not before.endswith("°")
        return _INITIAL.match(text, after) is not None or _DOT_BEFORE.search(before) is not None
    condition = _conditions().get(fold(word))
    if condition is None or word.isupper():
        return False
    if condition == "always":
        return True
    if condition == "name":
        return _NAME_AFTER.match(text, after) is not None
    if condition == "number":
        return _NUMBER_AFTER.match(text, after) is not None
    if _CONTINUES.match(text, after) is not None:
        return True
    return len(word) == 1 and (
        _DOT_BEFORE.search(before) is not None
        or _DOT_AFTER.match(text, after) is not None
        or (word == "в" and _NUMBER_BEFORE.search(before) is not None)
    )
