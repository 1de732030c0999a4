"""The cells of Excel's workbooks, as text."""

import io
import warnings
from collections.abc import Iterator
from contextlib import closing, contextmanager
from itertools import islice
from typing import Any
from zipfile import ZipFile

from .decoding import LINE_END
from .errors import SourceError

_BATCH = 200  # rows


def unpacked_size(data: bytes, name: str) -> int:
    with _reading(name), ZipFile(io.BytesIO(data)) as archive:
        return sum(member.file_size for member in archive.infolist())


def as_table(data: bytes, name: str) -> str:
    """The one sheet that is filled, as lines with a tab after each cell."""
    with visible_sheets(data, name) as sheets:
        texts = {
            sheet.title: "\n".join(_line(cells) for _, cells in sheet_rows(sheet, name))
            for sheet in sheets
        }
    filled = [title for title, text in texts.items() if text.strip()]
    if filled[1:]:
        raise SourceError(name, 0, 0, f"a table has one sheet; this has {', '.join(filled)}")
    return texts[filled[0]] if filled else ""


def _line(cells: list[str]) -> str:
    plain = [" ".join(cell.replace('"', '""').split()) for cell in cells]
    return "".join([f'"{cell}"\t' if '"' in cell else f"{cell}\t" for cell in plain])


@contextmanager
def visible_sheets(data: bytes, name: str) -> Iterator[list[Any]]:
    import openpyxl

    with _reading(name):
        book = openpyxl.load_workbook(io.BytesIO(data), read_only=True, data_only=True)
    with closing(book):
        yield [sheet for sheet in book.worksheets if sheet.sheet_state == "visible"]


def sheet_rows(sheet: Any, name: str) -> Iterator[tuple[int, list[str]]]:
    """The number and the cells of each row."""
    sheet.reset_dimensions()  # some programs state them wrongly
    rows = enumerate(sheet.iter_rows(), start=1)
    while True:
        with _reading(name):
            batch = [(number, list(map(_text, cells))) for number, cells in islice(rows, _BATCH)]
        if not batch:
            return
        yield from batch


@contextmanager
def _reading(name: str) -> Iterator[None]:
    """openpyxl warns of styles that it drops, and has no error of its own for a damaged file."""
    try:
        with warnings.catch_warnings(action="ignore"):
            yield
    except MemoryError:
        raise
    except Exception as error:
        problem = f"an Excel file that is damaged ({str(error)[:80]})"
        raise SourceError(name, 0, 0, problem) from None


def _text(cell: Any) -> str:
    """Of a formula, the value that was saved with it. An error such as #N/A is no text."""
    from openpyxl.utils.escape import unescape

    value = cell.value
    if value is None or cell.data_type == "e":
        return ""
    if not isinstance(value, str):
        return str(int(value) if isinstance(value, float) and value.is_integer() else value)
    text = unescape(value).encode("utf-16", "surrogatepass").decode("utf-16", "replace")
    return LINE_END.sub("\n", text)
