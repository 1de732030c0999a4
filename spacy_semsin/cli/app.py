"""The commands, gathered under one name."""

import typer

from .check import check
from .explain import explain
from .parse import parse

app = typer.Typer(
    help="Parse Russian text with production rules.",
    no_args_is_help=True,
    add_completion=False,
    pretty_exceptions_enable=False,
)
for command in (parse, explain, check):
    app.command()(command)


def main() -> None:
    app(prog_name="semsin")
