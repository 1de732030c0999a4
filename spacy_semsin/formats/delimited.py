"""CSV and TSV as input."""

from collections import Counter
from collections.abc import Iterable, Iterator
from itertools import chain, islice

from ..sources.delimited import DELIMITERS, HINT, NO_DELIMITER, split_cells
from .fields import SAMPLE, count_words, text_places
from .passage import Passage
from .remarks import Remarks
from .streams import split_lines
from .tables import Layout, Row, find_layout, is_filled, is_number, named_header, read_rows


def read_delimited(
    pieces: Iterable[str], name: str, field: str | None, remarks: Remarks, usual: str
) -> Iterator[Passage]:
    """`usual` is the delimiter that the format's name promises. The rows have the last word."""
    lines = (line for _, line in split_lines(pieces, name))
    head = list(islice(lines, 5 * SAMPLE))
    if hint := HINT.fullmatch(head[0]):
        head.pop(0)
    delimiter = hint[1] if hint else _delimiter(head, field, usual)
    rows = filter(
        is_filled, split_cells(chain(head, lines), delimiter, _is_spaced(head, delimiter))
    )
    if sample := list(islice(rows, SAMPLE)):
        layout = find_layout(sample, name, field)
        whole = _mended(chain(sample, rows), layout, delimiter, name, remarks)
        yield from read_rows(whole, layout, name, remarks)


def has_header(line: str, field: str | None) -> bool:
    """Whether a line is evidently a header: prose has a space after a comma or a semicolon."""
    for delimiter in DELIMITERS:
        for _, cells in split_cells([line], delimiter):
            plain = all(cell[:1] != " " and count_words(cell) <= 4 for cell in cells)
            if len(cells) > 1 and plain and text_places(cells, field):
                return True
    return False


def _sample(lines: list[str], delimiter: str) -> list[Row]:
    rows = split_cells(lines, delimiter, _is_spaced(lines, delimiter))
    return list(islice(filter(is_filled, rows), SAMPLE))


def _is_spaced(lines: list[str], delimiter: str) -> bool:
    """As in `1, "text", 2`."""
    text = "\n".join(lines)
    return f'{delimiter} "' in text and text.count(f"{delimiter} ") == text.count(delimiter)


def _delimiter(lines: list[str], field: str | None, usual: str) -> str:
    """The one that shows the header, or else the one that gives most rows the same width."""
    samples = {own: _sample(lines, own) for own in dict.fromkeys(["\t", ";", usual, *DELIMITERS])}
    headers = {own: named_header(rows, field) for own, rows in samples.items()}
    if widths := {own: len(row[1]) for own, row in headers.items() if row}:
        best = max(widths, key=widths.__getitem__)
        return best if widths[best] > 1 else NO_DELIMITER
    shares = {own: _regularity(rows, own) for own, rows in samples.items()}
    best = max(shares, key=shares.__getitem__)
    return best if shares[best] >= 0.5 else NO_DELIMITER


def _regularity(rows: list[Row], delimiter: str) -> float:
    """The share of rows that have the usual width, unless the delimiter is only punctuation."""
    widths = Counter(len(cells) for _, cells in rows if len(cells) > 1)
    if not widths:
        return 0
    cells = [cell for _, own in rows for cell in own]
    later = [cell for _, own in rows for cell in own[1:]]
    spaced = 2 * sum(cell.startswith(" ") for cell in later) > len(later)
    if delimiter != "\t" and spaced and 2 * sum(map(is_number, cells)) < len(rows):
        return 0
    # A row that is wider may have the delimiter in its text.
    usual = next(width for width, _ in widths.most_common())
    return sum(n if width == usual else n / 2 for width, n in widths.items()) / len(rows)


def _mended(
    rows: Iterable[Row], layout: Layout, delimiter: str, name: str, remarks: Remarks
) -> Iterator[Row]:
    """A delimiter in a text with no quotes makes more cells than the header has."""
    width = len(layout.names)
    for number, cells in rows:
        if not 0 < layout.header < number or not "".join(cells[width:]).strip():
            yield number, cells
        elif layout.text == width - 1:
            yield number, [*cells[: width - 1], delimiter.join(cells[width - 1 :])]
        else:
            problem = f"{len(cells)} cells under a header of {width}; put the text in quotes"
            remarks.skip(name, number, problem)
