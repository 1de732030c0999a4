"""`semsin evaluate`: accuracy against treebanks, the errors, and the rules behind them."""

from collections.abc import Iterable, Iterator
from pathlib import Path
from typing import Annotated

import typer

from ..evaluation.accuracy import METRICS
from ..evaluation.corpus import read_treebank
from ..evaluation.gold import base
from ..evaluation.report import DICTIONARY, Diagnosis, Report, measure
from ..evaluation.rule_scores import LEFTOVER
from ..inspection.rule_names import acting
from ..sources.errors import UsageError
from .error_list import error_lines
from .layout import figure, share, table
from .loading import load_parser, one_line_errors
from .rule_tables import rule_lines

_STAGE_COLUMNS = (
    "After", "Ambiguous lemma", "Cut", "Ambiguous morphology", "Lost lemma", "Lost reading",
)  # fmt: skip


def evaluate(
    context: typer.Context,
    files: Annotated[list[Path], typer.Argument(help="Gold CoNLL-U files.", show_default=False)],
    top: Annotated[int, typer.Option(min=0, metavar="N", help="Constructions to list.")] = 15,
    samples: Annotated[int, typer.Option(min=0, metavar="N", help="Sentences for each.")] = 2,
    only: Annotated[
        str | None,
        typer.Option(metavar="NAME", help="List only the errors of a gold label, a rule or a law."),
    ] = None,
) -> None:
    """Parse the text of treebanks; report accuracy, errors by construction and rules' precision."""
    with one_line_errors():
        treebanks = [read_treebank(path) for path in files]
    parser = load_parser(context)
    if only is not None:
        labels = {base(w.label) for treebank in treebanks for s in treebank for w in s.words}
        try:
            only = acting(parser.grammar, only, [*labels, LEFTOVER], "gold label or rule")
        except UsageError as error:
            typer.echo(f"--only: {error}", err=True)
            raise typer.Exit(1) from None
    diagnosis = Diagnosis()
    for number, (path, sentences) in enumerate(zip(files, treebanks, strict=True)):
        if number:
            typer.echo()
        tokens = sum(len(sentence.words) for sentence in sentences)
        typer.secho(f"{path}: {len(sentences)} sentences, {tokens} tokens", bold=True)
        _print(_lines(measure(parser, sentences, diagnosis)))
    if diagnosis.constructions.links:
        _print(error_lines(diagnosis.constructions, only, top, samples))
    if only is None:
        _print(rule_lines(diagnosis.rules, list(parser.grammar.rules), list(parser.grammar.laws)))


def _print(lines: Iterable[str]) -> None:
    for line in lines:
        typer.echo(line)


def _lines(report: Report) -> Iterator[str]:
    yield ""
    yield from table([METRICS, [figure(report.accuracy.f1(metric)) for metric in METRICS]])
    yield ""
    at_first = report.stages[DICTIONARY].ambiguous_lemma
    rows = [
        [
            name,
            share(stage.ambiguous_lemma, stage.words),
            f"{1 - stage.ambiguous_lemma / at_first:.1%}" if at_first else "-",
            share(stage.ambiguous_morphology, stage.words),
            share(stage.lost_lemma, stage.had_lemma, digits=2),
            share(stage.lost_reading, stage.had_reading, digits=2),
        ]
        for name, stage in report.stages.items()
    ]
    yield from table([_STAGE_COLUMNS, *rows])
    yield ""
    left = report.leftovers
    words = f"{share(left.loose_words, left.words, digits=2)} of {left.words} words"
    marks = f"{share(left.loose_marks, left.marks, digits=2)} of {left.marks} punctuation marks"
    yield f"Attached by {LEFTOVER}: {words}, {marks}"
