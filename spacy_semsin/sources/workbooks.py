"""The cells of Excel's workbooks, as text."""

import io
import warnings
from collections.abc import Iterator
from contextlib import closing, contextmanager
from itertools import islice
from typing import Any

from .decoding import LINE_END
from .errors import SourceError

_BATCH = 200  # rows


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
