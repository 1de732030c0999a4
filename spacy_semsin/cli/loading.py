"""Loads the grammar and the text for a command, and turns a mistake in a file into one line."""

import sys
from collections.abc import Iterator, Sequence
from contextlib import contextmanager
from pathlib import Path
from typing import Annotated

import typer

from ..analysis.parser import Parser
from ..language.syntax import Source
from ..learning.taught import taught_parser
from ..sources.decoding import decode, read_text
from ..sources.errors import SourceError, UsageError
from ..sources.user_folder import NO_FOLDER, UserFolder

Text = Annotated[
    str, typer.Argument(help="Russian text, in quotes; - for standard input.", show_default=False)
]


def given_text(argument: str) -> str:
    return decode(sys.stdin.buffer.read(), "standard input") if argument == "-" else argument


def user_path(context: typer.Context) -> Path | None:
    """The value of `--user`."""
    path: Path | None = context.obj
    return path


def load_user(context: typer.Context) -> UserFolder:
    with one_line_errors():
        path = user_path(context)
        return UserFolder.read(path) if path else NO_FOLDER


def load_parser(context: typer.Context, rule_files: Sequence[Path] = ()) -> Parser:
    """The built-in grammar, then the user's folder, then further rule files."""
    with one_line_errors():
        user = load_user(context)
        sources = [Source(str(file), read_text(file), by_user=True) for file in rule_files]
        return taught_parser(sources, user=user)


@contextmanager
def one_line_errors() -> Iterator[None]:
    try:
        yield
    except SourceError as error:
        typer.echo(str(error), err=True)
        raise typer.Exit(1) from None
    except UsageError as error:
        typer.echo(f"semsin: {error}", err=True)
        raise typer.Exit(2) from None
