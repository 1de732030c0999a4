"""`semsin parse`: text to CoNLL-U."""

import sys
from contextlib import nullcontext
from pathlib import Path
from typing import Annotated, BinaryIO

import typer

from .. import load
from ..formats.text import read_paragraphs
from .loading import one_line_errors, user_path


def parse(
    context: typer.Context,
    file: Annotated[
        Path | None,
        typer.Argument(help="A UTF-8 text file; standard input if left out.", show_default=False),
    ] = None,
) -> None:
    """Parse text and write CoNLL-U to standard output. Blank lines separate paragraphs."""
    path = None if file == Path("-") else file
    try:
        with (
            one_line_errors(),
            path.open("rb") if path else nullcontext(sys.stdin.buffer) as source,
        ):
            _convert(source, str(path or "standard input"), user_path(context))
    except BrokenPipeError:
        raise  # typer ends quietly when the reader has gone
    except OSError as error:
        typer.echo(f"{error.filename or 'semsin parse'}: {error.strerror}", err=True)
        raise typer.Exit(1) from None


def _convert(source: BinaryIO, name: str, user: Path | None) -> None:
    from ..formats.conllu import to_conllu  # imports spaCy, which the other commands do without

    nlp = load(config={"paths.semsin_user": user})
    nlp.max_length = sys.maxsize  # the limit guards the memory of neural models
    for block in to_conllu(map(nlp, read_paragraphs(source, name))):
        sys.stdout.buffer.write(block.encode())
        sys.stdout.buffer.flush()
