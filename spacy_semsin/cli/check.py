"""`semsin check`: run the examples that stand beside the rules, and try the user's phrases."""

from pathlib import Path
from typing import Annotated

import typer

from ..analysis.citations import matches_itself
from ..analysis.examples import failures
from ..learning.corrections import misses
from ..learning.lessons import start
from ..learning.taught import stored_corrections
from ..lexicon.phrase_tables import user_phrase
from .loading import load_parser, load_user, one_line_errors


def check(
    context: typer.Context,
    files: Annotated[
        list[Path] | None,
        typer.Argument(help="Your rule files, to add to the built-in grammar.", show_default=False),
    ] = None,
) -> None:
    """Run all examples, and try your phrases and corrections. Exits with 1 if any fails."""
    parser = load_parser(context, files or [])
    failed = 0
    for example, problems in failures(parser):
        failed += 1
        text = example.text.replace("\n", "\\n")
        typer.echo(f'{example.place.file}:{example.place.line}: {example.rule}: "{text}"')
        for problem in problems:
            typer.echo(f"  {problem}")
    grammar, lexicon = parser.grammar, parser.lexicon
    rows = [row for row in parser.user.rows("phrases.tsv") if row.cells[1] != "-"]
    for row in rows:
        phrase = user_phrase(row, lexicon.classes, parser.user)
        if not matches_itself(phrase, parser):
            failed += 1
            advice = "spellings must be standard, and the words marked with * must agree"
            typer.echo(str(row.error(f"'{phrase.text}' does not match itself; {advice}")))
    with one_line_errors():
        corrections = stored_corrections(load_user(context))
    for sentence in corrections:
        for miss in misses(sentence, parser.advance(start(parser, sentence), "parser")):
            failed += 1
            typer.echo(str(miss))
    laws = f"{len(grammar.laws)} laws, " if grammar.laws else ""
    counts = f"{len(grammar.rules)} rules, {laws}{len(grammar.examples)} examples"
    counts += f", {len(corrections)} corrected sentences" * bool(corrections)
    typer.echo(f"{counts}{f', {len(rows)} phrases' if rows else ''}, {failed} failed")
    if failed:
        raise typer.Exit(1)
