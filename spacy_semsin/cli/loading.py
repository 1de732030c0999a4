"""Loads the grammar for a command, and turns a mistake in a rule file into one line."""

from collections.abc import Sequence
from pathlib import Path
from typing import NoReturn

import typer

from ..errors import SourceError
from ..language.syntax import Source
from ..parser import Parser


def load_parser(paths: Sequence[Path]) -> Parser:
    """The built-in grammar with the user's rule files after it."""
    try:
        return Parser([_read(path) for path in paths])
    except SourceError as error:
        _fail(str(error))


def _read(path: Path) -> Source:
    try:
        return Source(str(path), path.read_text(encoding="utf-8-sig"), by_user=True)
    except OSError as error:
        _fail(f"{path}: {error.strerror}")
    except UnicodeDecodeError:
        _fail(f"{path}: not UTF-8; save the file in that encoding")


def _fail(message: str) -> NoReturn:
    typer.echo(message, err=True)
    raise typer.Exit(1)
