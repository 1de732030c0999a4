"""Excel's workbooks as input."""

from collections.abc import Iterator
from itertools import islice
from typing import Any

from ..sources.workbooks import sheet_rows, visible_sheets
from .fields import SAMPLE
from .passage import Passage
from .remarks import Remarks
from .tables import Layout, Row, find_layout, is_filled, named_header, read_rows, unnamed_header


def read_workbook(data: bytes, name: str, field: str | None, remarks: Remarks) -> Iterator[Passage]:
    """The sheets that name the column; failing that, those with a header; failing that, all."""
    with visible_sheets(data, name) as sheets:
        samples = {sheet: list(islice(_rows(sheet, name), SAMPLE)) for sheet in sheets}
        samples = {sheet: rows for sheet, rows in samples.items() if rows}
        names = {sheet: f"{name}:{sheet.title}" if len(samples) > 1 else name for sheet in samples}
        named = [sheet for sheet, rows in samples.items() if named_header(rows, field)]
        headed = [sheet for sheet, rows in samples.items() if rows[1:] and unnamed_header(rows)]
        layouts: dict[Any, Layout] = {
            sheet: find_layout(samples[sheet], names[sheet], field)
            for sheet in named or headed or samples
        }
        for sheet in samples:
            if sheet not in layouts:
                lacks = f"column '{field or 'text'}'" if named else "header"
                remarks.note(names[sheet], 0, f"left out, as it has no {lacks}")
                continue
            for passage in read_rows(_rows(sheet, name), layouts[sheet], names[sheet], remarks):
                yield passage._replace(sheet=sheet.title) if len(layouts) > 1 else passage


def _rows(sheet: Any, name: str) -> Iterator[Row]:
    return filter(is_filled, sheet_rows(sheet, name))
