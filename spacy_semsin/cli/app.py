"""The commands, gathered under one name."""

from pathlib import Path
from typing import Annotated

import typer

from .. import __version__
from .ambiguity import ambiguity
from .check import check
from .debug import debug
from .diff import diff
from .evaluate import evaluate
from .explain import explain
from .listing import list_grammar
from .ontology import ontology
from .parse import parse
from .review import review
from .teach import teach

app = typer.Typer(
    help="Parse Russian text with production rules.",
    no_args_is_help=True,
    add_completion=False,
    pretty_exceptions_enable=False,
)
for command in (parse, ontology, explain, debug, review, teach, check, evaluate, diff, ambiguity):
    app.command()(command)
app.command("list")(list_grammar)


def _show_version(asked: bool) -> None:
    if asked:
        typer.echo(f"spacy-semsin {__version__}")
        raise typer.Exit


@app.callback()
def options(
    context: typer.Context,
    user: Annotated[
        Path | None,
        typer.Option(metavar="DIR", help="A folder of your own rules and words."),
    ] = None,
    version: Annotated[
        bool,
        typer.Option("--version", callback=_show_version, is_eager=True, help="Show the version."),
    ] = False,
) -> None:
    context.obj = user


def main() -> None:
    app(prog_name="semsin")
