"""Lines as rows of cells, quoted as Excel quotes them or not at all."""

import csv
import re
from collections import deque
from collections.abc import Iterable, Iterator

DELIMITERS = "\t;,|"  # the likelier first
NO_DELIMITER = "\x1f"
HINT = re.compile(r'"?sep=(.)"?\s*', re.IGNORECASE)  # a first line that tells Excel the delimiter
_LONGEST_CELL = 50_000_000  # characters


def split_cells(
    lines: Iterable[str], delimiter: str, spaced: bool = False
) -> Iterator[tuple[int, list[str]]]:
    """The number of each row, and its cells. A quoted cell may run over several lines.

    Where quotes do not pair up as Excel's do, they are a part of the text, as in `"Луч" закрыт`.
    `spaced` says that spaces follow each delimiter.
    """
    csv.field_size_limit(max(csv.field_size_limit(), _LONGEST_CELL))
    source, waiting, taken = iter(lines), deque[str](), list[str]()

    def feed() -> Iterator[str]:
        while (line := waiting.popleft() if waiting else next(source, None)) is not None:
            taken.append(line)
            yield line + "\n"

    number = 0
    while True:
        try:
            for cells in csv.reader(
                feed(), delimiter=delimiter, skipinitialspace=spaced, strict=True
            ):
                number += 1
                taken.clear()
                yield number, cells
            return
        except csv.Error:
            number += 1
            yield number, taken[0].split(delimiter)
            waiting.extendleft(reversed(taken[1:]))
            taken.clear()
