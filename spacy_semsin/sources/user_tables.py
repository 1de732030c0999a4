"""The rows of a user's table, whatever its delimiter, and less its title and header."""

import csv
import re
import unicodedata
from collections.abc import Iterator
from functools import cache
from typing import NamedTuple

from .delimited import HINT
from .errors import SourceError
from .resources import data_path, read_table

_HEADER_WITHIN = 8  # rows
_UNUSED = "unused"  # the column of numbers or notes that people add
_NOT_IN_HEADINGS = re.compile(r"\(.*?\)|[\W_]+")


class Table(NamedTuple):
    """The names of a table's columns, of which the first `required` must be filled."""

    columns: tuple[str, ...]
    required: int


TABLES = {
    "words.tsv": Table(("lemma", "model word or grammemes", "grammemes or form"), 2),
    "spellings.tsv": Table(("spelling", "standard spelling"), 2),
    "excluded.tsv": Table(("lemma", "part of speech", "classes"), 1),
    "fields.tsv": Table(("field", "classes"), 1),
    "classes.tsv": Table(("path",), 1),
    "dictionary.tsv": Table(("lemma", "part of speech", "classes", "slots"), 2),
    "phrases.tsv": Table(("phrase", "outer group", "inner group", "class or cases", "flags"), 2),
    "abbreviations.tsv": Table(("abbreviation", "full form", "place"), 1),
    "units.tsv": Table(("unit", "full form"), 1),
    "unit-codes.tsv": Table(("spellings", "code", "note"), 2),
    "address-types.tsv": Table(("spellings", "part of an address"), 2),
    "legal-forms.tsv": Table(("spellings", "form"), 2),
}


class Row(NamedTuple):
    """A line of a table, with a cell for each column."""

    file: str
    line: int
    cells: list[str]
    first: bool = False  # with no header above it, so it may be one that we do not know

    def error(self, problem: str) -> SourceError:
        if self.first and self.cells[0][:1].isupper():
            problem += "; if this line is a header or a title, begin it with #"
        return SourceError(self.file, self.line, 0, problem)

    def remark(self, remark: str) -> str:
        return str(SourceError(self.file, self.line, 0, remark))


def is_comment(line: str) -> bool:
    return line.lstrip('" \t').startswith("#")


def read_rows(text: str, path: str, table: Table) -> tuple[list[Row], list[str]]:
    """The rows, and what is to be said of the lines that are left out. Raises SourceError."""
    lines, remarks = list(_split(text, path)), list[str]()
    places, header = list(range(len(table.columns))), None
    for at, row in enumerate(lines[:_HEADER_WITHIN]):
        if (named := _named_places(row.cells, table)) is not None:
            places, header = named, row
            titles = [line for line in lines[:at] if not line.cells[0][:1].islower()]
            doubtful = [line for line in titles if line.cells[0].isalpha() and line.cells[1:]]
            remarks += [line.remark("taken for a title above the header") for line in doubtful]
            remarks += _unread_columns(row, places)
            lines = [line for line in lines if line.cells != row.cells and line not in titles]
            break
    else:
        while lines[1:] and _is_title(lines[0].cells, table):
            title = lines.pop(0)
            if lines[0].line == title.line + 1:
                remarks.append(title.remark("taken for a title, as it has only one cell"))
    width = max(len(table.columns), len(header.cells) if header else 0)
    rows: list[Row] = []
    for line in lines:
        cells = [line.cells[place] if 0 <= place < len(line.cells) else "" for place in places]
        row = Row(path, line.line, cells, not header and not rows)
        if len(line.cells) > width or not all(cells[: table.required]):
            columns, required = table
            names = [*columns[:required], *(f"[{name}]" for name in columns[required:])]
            raise row.error(f"expected these cells, separated by tabs: {', '.join(names)}")
        rows.append(row)
    return rows, remarks


def _split(text: str, path: str) -> Iterator[Row]:
    """Each line that is not empty or a comment, trimmed, and with no empty cells at its end."""
    lines = enumerate(unicodedata.normalize("NFC", text).split("\n"), start=1)
    filled = [(number, line) for number, line in lines if line.strip() and not is_comment(line)]
    hint = HINT.fullmatch(filled[0][1]) if filled else None
    delimiter = hint[1] if hint else _delimiter([line for _, line in filled])
    for number, line in filled[bool(hint) :]:
        try:
            spaced = delimiter != "\t"
            reader = csv.reader([line], delimiter=delimiter, skipinitialspace=spaced, strict=True)
            cells = [cell.strip() for cell in next(reader)]
        except csv.Error:
            problem = "a quoted cell must end with a quote, on the same line"
            raise SourceError(path, number, 0, problem) from None
        while cells and not cells[-1]:
            cells.pop()
        if cells:
            yield Row(path, number, cells)


def _delimiter(lines: list[str]) -> str:
    """A tab wherever there is one, as a cell may hold the others."""
    return next((own for own in "\t;," if any(own in line for line in lines)), "\t")


@cache
def _headings() -> dict[str, list[str]]:
    rows = read_table(data_path("assets") / "headings.tsv")
    return {column: [column, *names.split(", ")] for _, (column, names) in rows}


def _heads(cell: str, column: str) -> bool:
    name = " ".join(_NOT_IN_HEADINGS.sub(" ", cell.lower().replace("ё", "е")).split())
    return (name or cell) in _headings().get(column, [column])


def _named_places(cells: list[str], table: Table) -> list[int] | None:
    """If the cells are a header: where each column stands under it, or -1."""
    places: dict[str, int] = {}
    for place, cell in enumerate(cells):
        own = [name for name in table.columns if name not in places and _heads(cell, name)]
        if own:
            places[own[0]] = place
    unused = [place for place, cell in enumerate(cells) if _heads(cell, _UNUSED)]
    # One name alone may be a word that the table is about.
    plain_word = cells[0].islower() and not cells[0].isascii()
    if len(places) + len(unused) < 2 and (list(places.values()) != [0] or plain_word):
        return None
    if not places or len(cells) < table.required:
        return None
    if len(places) + len(unused) < 2 and cells[1:] and not cells[1][:1].isupper():
        return None
    # The columns that it does not name keep their order, in the places that are left.
    found: list[int] = []
    for name in table.columns:
        place = max([-1, *found]) + 1
        while place in unused and not found:
            place += 1
        free = place not in places.values() and place not in unused
        found.append(places.get(name, place if free else -1))
    return found


def _unread_columns(header: Row, places: list[int]) -> list[str]:
    unread = [cell for place, cell in enumerate(header.cells) if cell and place not in places]
    unknown = [cell for cell in unread if not _heads(cell, _UNUSED)]
    return [header.remark(f"the column '{cell}' is not read") for cell in unknown]


def _is_title(cells: list[str], table: Table) -> bool:
    lone = len(cells) == 1 and not cells[0][:1].islower()
    return lone and (table.required > 1 or (" " in cells[0] and "." not in cells[0]))
