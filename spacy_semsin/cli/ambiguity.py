"""`semsin ambiguity`: every parse of each sentence."""

from collections.abc import Iterator
from typing import Annotated

import typer

from ..chart.ambiguity import Ambiguity, Piece, Tree, ambiguities
from ..inspection.branches import branches
from .layout import say, say_all
from .loading import Text, given_text, load_parser, one_line_errors

SHOWN_GROUPS = 20


def ambiguity(
    context: typer.Context,
    text: Text,
    trees: Annotated[
        int, typer.Option("--trees", "-n", min=0, metavar="N", help="How many parses to draw.")
    ] = 3,
) -> None:
    """Count the parses of each sentence, and show the words on which they differ."""
    refused = False
    with one_line_errors():
        text = given_text(text)
        for number, found in enumerate(ambiguities(load_parser(context), text)):
            if number:
                say()
            say_all(_lines(found, trees))
            refused |= found.parses is None
    if refused:
        raise typer.Exit(1)


def _lines(found: Ambiguity, trees: int) -> Iterator[str]:
    yield typer.style(" ".join(found.text.split()), bold=True)
    if found.parses is None:
        yield f"Refused: {found.problem}."
        return
    yield f"Parses: {found.parses:,} with phrases folded, {found.parses_unfolded:,} without"
    if found.phrases:
        yield "Folded: " + ", ".join(map(_name, found.phrases))
    if found.problem:
        yield f"No parse: {found.problem}."
    elif not found.parses:
        yield "The phrases fit no parse, so their words are free below."
    if found.differences:
        yield "They differ on:"
    for word, attachments in found.differences.items():
        ways = [
            f"{one.label}{f' of {_name(one.head)}' if one.head else ''} ({count:,})"
            for one, count in attachments.items()
        ]
        yield f"  {_name(word)}: {', '.join(ways)}"
    if found.key_groups:
        yield "Noun groups found:" if found.problem else "Key noun groups:"
    for group in found.key_groups[:SHOWN_GROUPS]:
        cases = " or ".join(group.cases)
        yield f"  {' '.join(group.text.split())}: head {_name(group.head)}, {cases}"
    if len(found.key_groups) > SHOWN_GROUPS:
        yield f"  and {len(found.key_groups) - SHOWN_GROUPS} more"
    for number, tree in enumerate(found.trees(trees), start=1):
        yield f"Parse {number}:"
        yield from _drawn(tree)


def _name(piece: Piece) -> str:
    words = piece.text.split()
    return f"[{' '.join(words)}]" if len(words) > 1 else piece.text


def _drawn(tree: Tree) -> Iterator[str]:
    def under(head: Piece | None) -> Tree:
        return [one for one in tree if one.head == head]

    for branch, one in branches(under(None), lambda one: under(one.word)):
        yield f"  {branch}{_name(one.word)}  {typer.style(one.label, fg='cyan')}"
