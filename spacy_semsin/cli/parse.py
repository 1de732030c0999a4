"""`semsin parse`: text to CoNLL-U, or to facts."""

import sys
from contextlib import nullcontext
from enum import StrEnum
from pathlib import Path
from typing import Annotated, BinaryIO

import typer

from .. import load
from ..formats.text import read_paragraphs
from .loading import one_line_errors, user_path


class Format(StrEnum):
    CONLLU = "conllu"
    FACTS_JSONL = "facts-jsonl"
    TURTLE = "turtle"


def parse(
    context: typer.Context,
    file: Annotated[
        Path | None,
        typer.Argument(help="A UTF-8 text file; standard input if left out.", show_default=False),
    ] = None,
    output: Annotated[Format, typer.Option("--format", help="What to write.")] = Format.CONLLU,
) -> None:
    """Parse text and write the result to standard output. Blank lines separate paragraphs."""
    path = None if file == Path("-") else file
    try:
        with (
            one_line_errors(),
            path.open("rb") if path else nullcontext(sys.stdin.buffer) as source,
        ):
            _convert(source, str(path or "standard input"), user_path(context), output)
    except BrokenPipeError:
        raise  # typer ends quietly when the reader has gone
    except OSError as error:
        typer.echo(f"{error.filename or 'semsin parse'}: {error.strerror}", err=True)
        raise typer.Exit(1) from None


def _convert(source: BinaryIO, name: str, user: Path | None, output: Format) -> None:
    # These import spaCy, which the other commands do without.
    from ..formats.conllu import to_conllu
    from ..formats.facts import to_jsonl, to_turtle

    writers = {Format.CONLLU: to_conllu, Format.FACTS_JSONL: to_jsonl, Format.TURTLE: to_turtle}
    nlp = load(config={"paths.semsin_user": user})
    nlp.max_length = sys.maxsize  # the limit guards the memory of neural models
    for block in writers[output](map(nlp, read_paragraphs(source, name))):
        sys.stdout.buffer.write(block.encode())
        sys.stdout.buffer.flush()
