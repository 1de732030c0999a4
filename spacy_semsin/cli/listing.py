"""`semsin list`: the rules in running order, and the laws, tests, sets, preferences and classes."""

from collections.abc import Iterator
from enum import StrEnum
from itertools import groupby
from textwrap import shorten
from typing import Annotated

import typer

from ..inspection.catalogue import Catalogue, Entry
from .layout import say_all, wrapped
from .loading import load_parser, load_user

_LONGEST = 200  # characters of a description, or of the definition that stands for one


class Kind(StrEnum):
    RULES = "rules"
    LAWS = "laws"
    TESTS = "tests"
    SETS = "sets"
    EVENTS = "events"
    PREFERENCES = "preferences"
    CLASSES = "classes"


def list_grammar(
    context: typer.Context,
    wanted: Annotated[
        str,
        typer.Argument(
            metavar="[FILTER]", help="A part of a name or a description.", show_default=False
        ),
    ] = "",
    kinds: Annotated[
        list[Kind] | None,
        typer.Option("--kind", "-k", help="Only this kind; may be repeated.", show_default=False),
    ] = None,
) -> None:
    """List the rules in running order, and the laws, tests, sets, preferences and classes."""
    every = Catalogue(load_parser(context).grammar, load_user(context)).entries()
    found = [
        entry for entry in every if (not kinds or entry.kind in kinds) and entry.matches(wanted)
    ]
    if not found:
        what = " or ".join(kinds or ["definitions"])
        typer.echo(f"semsin: no {what}" + (f" match '{wanted}'" if wanted else ""), err=True)
        raise typer.Exit(1)
    for number, (section, entries) in enumerate(groupby(found, lambda entry: entry.section)):
        typer.secho("\n" * bool(number) + section, bold=True)
        say_all(line for entry in entries for line in _lines(entry))


def _lines(entry: Entry) -> Iterator[str]:
    former = [f"formerly {', '.join(entry.former_names)}"] if entry.former_names else []
    remarks = "; ".join([*entry.remarks, *former])
    title = typer.style(entry.name, fg="cyan") + (f"  ({remarks})" if remarks else "")
    yield f"  {title}  {typer.style(entry.place, dim=True)}"
    if entry.description:
        yield from wrapped(shorten(entry.description, _LONGEST, placeholder=" …"), " " * 6, 0)
