"""Which field of a record, or column of a table, holds the text and which the id."""

import re
import unicodedata
from collections.abc import Mapping, Sequence
from typing import TypeVar

Key = TypeVar("Key")
SAMPLE = 200  # the records that a choice is made from
_TEXT_NAMES = ("text", "текст")
_ID_NAMES = ("id", "ид", "идентификатор", "№", "№ п/п", "номер")
_RUSSIAN = re.compile("[А-яЁё]")
_WORD = re.compile(r"[^\W\d_]+(?:[-'’_][^\W\d_]+)*")
_SHOWN = 12


def plain(name: str) -> str:
    """A name as people may mean it: letter case, spacing and the dots of ё do not count."""
    return " ".join(unicodedata.normalize("NFC", name).casefold().replace("ё", "е").split())


def text_places(names: Sequence[str], field: str | None) -> list[int]:
    """Of the names that mean `field`, or else the text. An exact one rules out the others."""
    exact = [place for place, name in enumerate(names) if name == (field or _TEXT_NAMES[0])]
    return exact or _places(names, [plain(field)] if field else _TEXT_NAMES)


def id_place(names: Sequence[str]) -> int | None:
    exact = [place for place, name in enumerate(names) if name == _ID_NAMES[0]]
    return next(iter(exact or _places(names, _ID_NAMES)), None)


def _places(names: Sequence[str], wanted: Sequence[str]) -> list[int]:
    own = [plain(name) for name in names]
    found = ([place for place, name in enumerate(own) if name == one] for one in wanted)
    return next(filter(None, found), [])


def count_words(text: str) -> int:
    return len(_WORD.findall(text[:1000]))


def is_russian(text: str) -> bool:
    return _RUSSIAN.search(text) is not None


def with_prose(columns: Mapping[Key, Sequence[str]]) -> list[Key]:
    """The columns that hold mostly Russian phrases; failing that, mostly Russian words."""
    for fewest in (2, 1):
        found = []
        for key, cells in columns.items():
            filled = [cell for cell in cells if cell.strip()]
            prose = sum(is_russian(cell) and count_words(cell) >= fewest for cell in filled)
            if prose and 2 * prose >= len(filled):
                found.append(key)
        if found:
            return found
    return []


def listed(names: Sequence[str]) -> str:
    return ", ".join([*(name[:40] for name in names[:_SHOWN]), *["…"] * (len(names) > _SHOWN)])
