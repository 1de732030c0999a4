"""Tables and shares, as the reports print them."""

from collections.abc import Iterator, Sequence


def share(count: int, total: int, digits: int = 1) -> str:
    return f"{count} ({count / (total or 1):.{digits}%})"


def figure(value: float | None, digits: int = 1) -> str:
    return "-" if value is None else f"{value:.{digits}f}"


def table(rows: Sequence[Sequence[str]]) -> Iterator[str]:
    """The first column is flush left, and the others flush right."""
    widths = [max(map(len, column)) for column in zip(*rows, strict=True)]
    for first, *rest in rows:
        yield "  ".join([first.ljust(widths[0]), *map(str.rjust, rest, widths[1:])]).rstrip()
