"""Lines, tables and shares, as the reports print them."""

import shutil
import sys
import textwrap
from collections.abc import Iterable, Iterator, Sequence

import typer

_COLOURS = {"✓": "green", "✗": "red"}
_WIDEST = 110


def say(line: str = "") -> None:
    """A tick or a cross at the start of the line is coloured."""
    mark = line.lstrip()[:1]
    if mark in _COLOURS:
        line = line.replace(mark, typer.style(mark, fg=_COLOURS[mark]), 1)
    typer.echo(line)


def say_all(lines: Iterable[str]) -> None:
    for line in lines:
        say(line)


def wrapped(text: str, indent: str, hang: int = 2) -> list[str]:
    """Fitted to a terminal. A pipe gets one line, which is easier to search."""
    if not sys.stdout.isatty():
        return [indent + text]
    width = min(max(shutil.get_terminal_size().columns, 40), _WIDEST)
    return textwrap.TextWrapper(width, indent, indent + " " * hang, break_on_hyphens=False).wrap(
        text
    )


def share(count: int, total: int, digits: int = 1) -> str:
    return f"{count} ({count / (total or 1):.{digits}%})"


def figure(value: float | None, digits: int = 1) -> str:
    return "-" if value is None else f"{value:.{digits}f}"


def table(rows: Sequence[Sequence[str]]) -> Iterator[str]:
    """The first column is flush left, and the others flush right."""
    widths = [max(map(len, column)) for column in zip(*rows, strict=True)]
    for first, *rest in rows:
        yield "  ".join([first.ljust(widths[0]), *map(str.rjust, rest, widths[1:])]).rstrip()
