"""Whether a dot belongs to the abbreviation or initial before it."""

import re
from functools import cache
from typing import Final

from ..sources.resources import data_path, read_table
from .normalise import clean, fold, visible

_INITIAL: Final = re.compile(r"\s?[А-ЯЁA-Z]\.")
_CONTINUES: Final = re.compile(r"\s{0,3}[а-яё\d,;:/№]")
_NUMBER_AFTER: Final = re.compile(r"\s{0,3}[\d,;]")
_NUMBER_BEFORE: Final = re.compile(r"[\dIVXХ]\s?$")
_DOT_BEFORE: Final = re.compile(r"\b\w\.\s?$")
_DOT_AFTER: Final = re.compile(r"\s?\w\.")
_NAME_AFTER: Final = re.compile(r"\s?(?:[А-ЯЁ]\.|[А-ЯЁ][а-яё]+(?:ова|ева|ина|ого)\b)")
_CAPITALS_AFTER: Final = re.compile(r"\s{1,3}(?:[А-ЯЁ]{2}|[А-ЯЁ]\s[А-ЯЁ]{2}|\d)")
# A capital letter after a quantity or after one of these nouns is a unit or a label.
_LABELLED: Final = re.compile(
    r"(?:(?<![\d.])\d{1,3}\s?(?=[АВК]$)|\b(?:витамин|гепатит|групп|класс|категори|тип|точк|пункт"
    r"|букв|вариант|приложени|корпус|литер|формат)(?:[аеиуыюя]|о[вйм]|ей|ем)?\s)\w$",
    re.IGNORECASE,
)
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
    word = clean(text[start:dot])
    letter = len(word) == 1 and word.isupper()
    condition = _conditions().get(fold(word))
    if condition is None and not letter:
        return False
    after = visible(text[dot + 1 : dot + 40])
    context = visible(text[max(0, start - 20) : start])
    before = context[-4:]
    if letter:
        if _INITIAL.match(after) is not None or _DOT_BEFORE.search(before) is not None:
            return not before.endswith("°")
        return not (word in "ЯIVX" or before.endswith("°") or _LABELLED.search(context + word))
    if word.isupper():
        return condition == "always" and _CAPITALS_AFTER.match(after) is not None
    if condition == "always":
        return True
    if condition == "name":
        return _NAME_AFTER.match(after) is not None
    if condition == "number":
        return _NUMBER_AFTER.match(after) is not None
    if _CONTINUES.match(after) is not None:
        return True
    return len(word) == 1 and (
        _DOT_BEFORE.search(before) is not None
        or _DOT_AFTER.match(after) is not None
        or (word == "в" and _NUMBER_BEFORE.search(before) is not None)
    )
