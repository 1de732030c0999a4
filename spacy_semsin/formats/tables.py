"""Rows of cells as passages: finding the header under a title, and the column with the text."""

import re
from collections.abc import Iterable, Iterator, Sequence
from typing import NamedTuple

from ..sources.errors import SourceError
from .fields import count_words, id_place, is_russian, listed, text_places, with_prose
from .passage import Passage
from .remarks import Remarks
from .text import in_parts

Row = tuple[int, list[str]]  # its number, as a spreadsheet shows it
_ABOVE_HEADER = 30  # rows
_NUMBER = re.compile(r"[-+]?\d[\d\s.,:/-]*")
_RULED = re.compile(r"[-=_–—\s]*")
_LONGEST_NAME = 6  # words


class Layout(NamedTuple):
    """`header` is the number of its row, or 0 for a table with none."""

    header: int
    names: list[str]
    text: int
    id: int | None = None


def is_filled(row: Row) -> bool:
    """A row of dashes only rules off a table."""
    return not all(map(_RULED.fullmatch, row[1]))


def is_number(cell: str) -> bool:
    return _NUMBER.fullmatch(cell.strip()) is not None


def _filled(cells: Sequence[str]) -> int:
    return sum(bool(cell.strip()) for cell in cells)


def _cell(cells: Sequence[str], place: int | None) -> str:
    return cells[place].strip() if place is not None and place < len(cells) else ""


def _is_name(cell: str) -> bool:
    ends = cell.rstrip().endswith((".", "!", "…"))
    return not is_number(cell) and count_words(cell) <= (1 if ends else _LONGEST_NAME)


def named_header(sample: Sequence[Row], field: str | None) -> Row | None:
    """The row that names the text's column. A title or a value may say the same word."""
    rows = [row for row in sample[:_ABOVE_HEADER] if text_places(row[1], field)]
    if not rows:
        return None
    found = max(rows, key=lambda row: (_filled(row[1]) > 1, -row[0]))
    above = sample[: sample.index(found)]
    among_data = sum(_filled(cells) >= max(2, _filled(found[1])) for _, cells in above) > 0
    return None if not field and among_data and any(map(is_number, found[1])) else found


def find_layout(sample: Sequence[Row], name: str, field: str | None) -> Layout:
    """From the first rows that are not empty. Raises SourceError if the column is in doubt."""
    if named := named_header(sample, field):
        number, names = named
        places = text_places(names, field)
        if len(places) > 1:
            raise _doubt(name, number, "several columns have that name", names)
        return Layout(number, names, places[0], id_place(names))
    header = unnamed_header(sample)
    number, names = header or (0, [])
    body = [cells for own, cells in sample if own > number]
    width = max(len(cells) for _, cells in sample)
    if field:
        found = [int(field) - 1] if field in map(str, range(1, width + 1)) else []
    else:
        columns = {place: [_cell(cells, place) for cells in body] for place in range(width)}
        used = [place for place, cells in columns.items() if any(cells)]
        found = used if len(used) == 1 else with_prose(columns)
    if len(found) == 1:
        return Layout(number, names, found[0], id_place(names))
    problem = f"no column '{field}'" if field else "the column with the text is in doubt"
    raise _doubt(name, number, problem, names or max(body, key=_filled))


def _doubt(name: str, line: int, problem: str, names: list[str]) -> SourceError:
    known = [f"{place} {own.strip()}" for place, own in enumerate(names, start=1) if own.strip()]
    advice = f"give its name or number with --field (the columns are: {listed(known)})"
    return SourceError(name, line, 0, f"{problem}; {advice}")


def unnamed_header(sample: Sequence[Row]) -> Row | None:
    """The first full row, if its cells look like names and unlike those below."""
    counts = sorted(_filled(cells) for _, cells in sample[-max(len(sample) // 2, 1) :])
    at = next(i for i, row in enumerate(sample) if _filled(row[1]) >= counts[len(counts) // 2])
    names, below = sample[at][1], [cells for _, cells in sample[at + 1 :]]
    if not all(map(_is_name, names)):
        return None
    for place, own in enumerate(names):
        cells = [cell for row in below if (cell := _cell(row, place))]
        if own.strip() and 4 * sum(_is_unlike(own, cell) for cell in cells) > 3 * len(cells):
            return sample[at]
    return sample[at] if not below or id_place(names) is not None else None


def _is_unlike(name: str, cell: str) -> bool:
    if not _is_name(cell):
        return is_number(cell) or count_words(name) <= 2
    return is_russian(cell) > is_russian(name) or count_words(cell) > 2 * count_words(name) == 2


def read_rows(
    rows: Iterable[Row], layout: Layout, name: str, remarks: Remarks
) -> Iterator[Passage]:
    column = _cell(layout.names, layout.text) or layout.text + 1
    for number, cells in rows:
        if number <= layout.header or cells == layout.names:  # joined files repeat it
            continue
        if text := _cell(cells, layout.text):
            label = _cell(cells, layout.id)
            yield from in_parts(Passage(number, text, id=label, opens=True, numbered=True))
        else:
            remarks.skip(name, number, f"no text in the column '{column}'")
