"""Readings that a token's shape gives: numbers, signs, addresses and foreign words."""

import re
import unicodedata
from typing import Final

from ..text.scanner import ADDRESS, EMOTICON
from . import tables
from .figures import marks_of
from .grammemes import BITS, mask
from .opencorpora import tag_for
from .reading import Reading

_NUMBER: Final = re.compile(r"\+?\d+(?:[.,:/_]\d+)*")
_ENDED: Final = re.compile(r"(\d+(?:[.,]\d+)?|[IVXLC]+)(-?)([а-яё]{1,3})")
_ROMAN: Final = re.compile("(?=.)M{0,3}(?:C[MD]|D?C{0,3})(?:X[CL]|L?X{0,3})(?:I[XV]|V?I{0,3})")
_AS_LATIN: Final = str.maketrans("ХІ", "XI")
_SYMBOL: Final = re.compile(EMOTICON)
_ADDRESS: Final = re.compile(ADDRESS)
_ENTITY: Final = re.compile(r"&#?\w+;")
_LETTER: Final = re.compile(r"[^\W_]")
_ORDINAL: Final = mask("ADJ Ord")


def _endings(*rows: tuple[str, str]) -> dict[str, list[int]]:
    table: dict[str, list[int]] = {}
    for endings, grammemes in rows:
        for ending in endings.split():
            table.setdefault(ending, []).extend(tables.expand(grammemes))
    return table


_ENDINGS: Final = _endings(
    ("й ый ий ой", "ADJ Ord Masc Sing Nom"),
    ("й ый ий ой", "ADJ Ord Masc Sing Acc Inan"),
    ("й ой ей", "ADJ Ord Fem Sing Gen/Dat/Ins/Loc"),
    ("я ая ья", "ADJ Ord Fem Sing Nom"),
    ("ю ую ью", "ADJ Ord Fem Sing Acc"),
    ("е ое ье", "ADJ Ord Neut Sing Nom/Acc"),
    ("е ые ие", "ADJ Ord Plur Nom"),
    ("е ые ие", "ADJ Ord Plur Acc Inan"),
    ("го ого его", "ADJ Ord Masc/Neut Sing Gen"),
    ("го ого его", "ADJ Ord Masc Sing Acc Anim"),
    ("му ому ему", "ADJ Ord Masc/Neut Sing Dat"),
    ("м ом ем", "ADJ Ord Masc/Neut Sing Loc"),
    ("м ым им", "ADJ Ord Masc/Neut Sing Ins"),
    ("м ым им", "ADJ Ord Plur Dat"),
    ("х ых их", "ADJ Ord Plur Gen/Loc"),
    ("ми ыми ими", "ADJ Ord Plur Ins"),
    ("х ух ех", "NUM Gen/Loc"),
    ("ти и ми", "NUM Gen/Dat/Loc"),
    ("мя", "NUM Ins"),
)


def _plain(form: str, name: str, tag: str, score: float = 1.0) -> Reading:
    return Reading(form, BITS[name], tag, score, "shape")


def number(form: str) -> list[Reading]:
    """The readings of digits, `69-й` or a Roman numeral; none for any other form."""
    if _NUMBER.fullmatch(form) or (form.count("-") == 2 and "Date" in marks_of(form)):
        marks = marks_of(form)
        whole = form.isdigit()
        tag = "NUMB,intg" if whole else "NUMB,real"
        if not whole and "Date" not in marks and "Years" not in marks:
            return [Reading(form, BITS["NUM"], tag, 1.0, "shape", False, marks)]
        year = len(form) == 4 and "1000" < form < "2100"
        ordinal = 0.85 if year or not whole else 0.25
        return [
            Reading(form, BITS["NUM"], tag, 1 - ordinal, "shape", False, marks),
            Reading(form, _ORDINAL, tag, ordinal, "shape", False, marks),
        ]
    ended = _ENDED.fullmatch(form.lower() if form[0].isdigit() and "-" in form[:-2] else form)
    if ended is not None and ended[3] in _ENDINGS:
        return [
            Reading(
                ended[1] + ("-й" if bits & _ORDINAL else ""),
                bits,
                tag_for(bits),
                1.0 if bits & _ORDINAL else 0.5,
                "shape",
            )
            for bits in _ENDINGS[ended[3]]
        ]
    if form[0] in "IVXLCDMХІ" and _ROMAN.fullmatch(form.translate(_AS_LATIN)):
        likely = 0.9 if form[0] in "IVXХІ" else 0.2
        return [
            Reading(form, _ORDINAL, "ROMN", likely, "shape"),
            _plain(form, "OTHER", "LATN", 1 - likely),
        ]
    return []


def sign(form: str) -> list[Reading]:
    """The readings of punctuation, a symbol, an address or a tag; none for any other form."""
    if _SYMBOL.fullmatch(form):
        return [_plain(form, "SYM", "UNKN")]
    if _LETTER.search(form) is None:
        first = form[0]
        if first in "/*=+<>|~":
            symbol = 0.3 if first in "/<>|" else 0.7
            return [_plain(form, "SYM", "UNKN", symbol), _plain(form, "PUNCT", "PNCT", 1 - symbol)]
        if first in "%‰§#&@" or (unicodedata.category(first)[0] == "S" and first not in "`´−"):
            return [_plain(form, "SYM", "UNKN")]
        if form in ("(", ")"):
            return [_plain(form, "PUNCT", "PNCT", 0.95), _plain(form, "SYM", "UNKN", 0.05)]
        return [_plain(form, "PUNCT", "PNCT")]
    if form[0] == "@":
        return [_plain(form, "PROPN", "UNKN")]
    if form[0] == "#" or _ADDRESS.fullmatch(form):
        return [_plain(form, "OTHER", "UNKN")]
    if _ENTITY.fullmatch(form):
        return [_plain(form, "PUNCT", "PNCT")]
    return []


def foreign(form: str) -> list[Reading]:
    """The readings of a word in another script, or of a code made of letters and digits."""
    name = 0.05 if form.islower() else 0.7 if form[-1].isdigit() else 0.45
    tag = "LATN" if form.isascii() else "UNKN"
    return [_plain(form, "OTHER", tag, 1 - name), _plain(form, "PROPN", tag, name)]
