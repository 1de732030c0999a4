"""The glossary for a spreadsheet, in which no cell can act as a formula."""

import csv
import io
import re
from collections.abc import Iterator
from typing import BinaryIO

from .glossary import Glossary, Tie
from .store import Store

COLUMNS = {
    **{"term": 32, "count": 7, "score": 7, "variants": 24, "definition": 50, "broader": 24},
    **{"parts": 30, "sentence": 70, "file": 20, "place": 8},
}  # with their widths
_UNWRITABLE = re.compile("[\0-\x1f\x7f\ud800-\udfff\ufffe\uffff]")
_FORMULA = re.compile(r"\s*[=+\-@＝＋－＠]")
# A program that splits the file at semicolons would begin a cell here.
_INNER_FORMULA = re.compile(r';(?=[\s"]*[=+\-@＝＋－＠])')
_LONGEST = 32_000  # characters in a cell of Excel


def _rows(glossary: Glossary, store: Store) -> Iterator[list[str | float]]:
    def names(ties: list[Tie]) -> str:
        return " | ".join(glossary.entries[tie.key].name for tie in ties)

    yield list(COLUMNS)
    for entry in glossary.entries.values():
        source = store.source(entry.sentence)
        row: list[str | float] = [entry.name, entry.count, entry.score, " | ".join(entry.variants)]
        row += [entry.definition[0] if entry.definition else ""]
        row += [names(entry.broader), names(entry.parts), source.text, source.file, source.place]
        yield [_inert(cell) if isinstance(cell, str) else cell for cell in row]


def _inert(cell: str) -> str:
    cell = _UNWRITABLE.sub(" ", cell)[:_LONGEST]
    return "'" + cell if _FORMULA.match(cell) else cell


def write_csv(glossary: Glossary, store: Store, file: BinaryIO) -> None:
    """The byte order mark tells Excel the encoding."""
    text = io.TextIOWrapper(file, encoding="utf-8-sig", newline="")
    writer = csv.writer(text)
    for row in _rows(glossary, store):
        writer.writerow(_INNER_FORMULA.sub(";'", c) if isinstance(c, str) else c for c in row)
    text.detach()


def write_xlsx(glossary: Glossary, store: Store, file: BinaryIO) -> None:
    from openpyxl import Workbook
    from openpyxl.utils import get_column_letter

    book = Workbook(write_only=True)
    sheet = book.create_sheet("glossary")
    sheet.freeze_panes = "B2"
    for place, width in enumerate(COLUMNS.values(), 1):
        sheet.column_dimensions[get_column_letter(place)].width = width
    for row in _rows(glossary, store):
        sheet.append(row)
    book.save(file)
