"""The tables of `assets/values`, with the user's rows, and the word sets made from them."""

import re
from collections.abc import Iterable, Iterator
from functools import cache
from pathlib import Path
from typing import NamedTuple

from .errors import unknown
from .resources import data_path, read_table
from .user_folder import UserFolder
from .user_tables import Row

UNITS, ADDRESS_TYPES, LEGAL_FORMS = "unit-codes.tsv", "address-types.tsv", "legal-forms.tsv"
NUMERALS, CALENDAR, CONNECTIVES = "numerals.tsv", "calendar.tsv", "connectives.tsv"
LAW_PARTS = "law-parts.tsv"
EXTENSIBLE = (UNITS, ADDRESS_TYPES, LEGAL_FORMS)
_ADDRESS_KEYS = "street settlement region country house building unit other".split()
_WORD = re.compile(r"\.{3}|[^\s.]+\.?")
_NOTE = re.compile(r"|0\.\d{1,9}|[a-z_]+=.+")


class Term(NamedTuple):
    """One spelling of a row. `name` is the row's first spelling."""

    words: tuple[str, ...]
    meaning: str
    note: str
    name: str


def table_files() -> list[Path]:
    return sorted((data_path("assets") / "values").glob("*.tsv"))


@cache
def built_in_terms(table: str) -> list[Term]:
    path = data_path("assets") / "values" / table
    rows = (Row(str(path), line, [*cells, "", ""]) for line, cells in read_table(path))
    return [term for row in rows for term in _terms(table, row)]


def user_terms(table: str, user: UserFolder) -> list[Term]:
    """Raises SourceError at the first mistake."""
    rows = user.rows(table) if table in EXTENSIBLE else ()
    return [term for row in rows for term in _terms(table, row)]


def _terms(table: str, row: Row) -> Iterator[Term]:
    cell, meaning, note = [*row.cells, ""][:3]
    if table == ADDRESS_TYPES and meaning not in _ADDRESS_KEYS:
        raise row.error(unknown("part of an address", meaning, _ADDRESS_KEYS))
    if table == UNITS and not _NOTE.fullmatch(note):
        raise row.error(
            "the third cell is a fraction such as 0.01, or an item such as days=working"
        )
    spellings = [spelling.strip() for spelling in cell.split(",")]
    for spelling in spellings + [meaning] * (table == LEGAL_FORMS):
        if not (words := tuple(_WORD.findall(spelling))):
            raise row.error("a spelling is empty; commas go only between spellings")
        yield Term(words, meaning, note, spellings[0])


def lemmas_of(spelling: str) -> list[str]:
    """Itself, and what its lemma would be as an adjective: a table says «морская миля»."""
    if len(spelling) > 4 and spelling.endswith(("ая", "яя", "ое", "ее")):
        return [spelling, *(spelling[:-2] + ending for ending in ("ый", "ий", "ой"))]
    return [spelling]


def word_sets(user: UserFolder | None = None) -> str:
    """As the text of a rule file: the built-in sets, or else what the user's tables add to them."""
    units, types, forms, parts = (
        built_in_terms(table) if user is None else user_terms(table, user)
        for table in (*EXTENSIBLE, LAW_PARTS)
    )

    def last(terms: list[Term], *meanings: str) -> list[str]:
        return [term.words[-1] for term in terms if not meanings or term.meaning in meanings]

    def short(terms: list[Term]) -> list[Term]:
        return [term for term in terms if len(term.words) == 1]

    def long(terms: list[Term]) -> list[Term]:
        return [term for term in terms if len(term.words) > 1]

    def inner(terms: list[Term]) -> list[str]:
        return [own for term in terms for word in term.words[:-1] for own in lemmas_of(word)]

    sets = {
        'unit-words "units of one word"': last(short(units)),
        'unit-openers "the words of longer units, but for the last"': inner(units),
        'unit-closers "the last words of longer units"': last(long(units)),
        'coins "fractions of a currency"': last([t for t in units if t.note[:1].isdigit()]),
        'street-types "types of street"': last(types, "street"),
        'settlement-types "types of settlement"': last(short(types), "settlement"),
        'region-types "types of region"': last(short(types), "region"),
        'house-types "words before the number of a house"': last(types, "house"),
        'building-parts "numbered parts of a house"': last(types, "building", "unit", "other"),
        'legal-forms "legal forms of one word"': last(short(forms)),
        'legal-form-closers "the last words of legal forms in full"': last(long(forms)),
        'law-parts "numbered parts of a law"': last(parts),
        'article-words "words for an article of a law"': last(parts, "article"),
    }
    lines = [
        f"set {title} = {_members(words)}"
        if user is None
        else f"set {title.split()[0]} += {_members(words)}"
        for title, words in sets.items()
        if words
    ]
    return "\n".join(["format 2", *lines]) if lines else ""


def _members(words: Iterable[str]) -> str:
    """An abbreviation may lack its dot."""
    spellings = {spelling for word in words for spelling in (word, word.rstrip(".") or word)}
    escaped = (re.sub(r'["\\]', r"\\\g<0>", spelling) for spelling in sorted(spellings))
    return " ".join(f'"{spelling}"' for spelling in escaped)
