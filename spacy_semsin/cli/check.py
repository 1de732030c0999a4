"""`semsin check`: run the examples that stand beside the rules."""

from pathlib import Path
from typing import Annotated

import typer

from .loading import load_parser


def check(
    context: typer.Context,
    files: Annotated[
        list[Path] | None,
        typer.Argument(help="Your rule files, to add to the built-in grammar.", show_default=False),
    ] = None,
) -> None:
    """Load the rules and run all their examples. The exit status is 1 if any fails."""
    parser = load_parser(context, files or [])
    failed = 0
    for example, problems in parser.failures():
        failed += 1
        text = example.text.replace("\n", "\\n")
        typer.echo(f'{example.place.file}:{example.place.line}: {example.rule}: "{text}"')
        for problem in problems:
            typer.echo(f"  {problem}")
    grammar = parser.grammar
    typer.echo(f"{len(grammar.rules)} rules, {len(grammar.examples)} examples, {failed} failed")
    if failed:
        raise typer.Exit(1)
