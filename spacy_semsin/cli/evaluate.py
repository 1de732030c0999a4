"""`semsin evaluate`: accuracy against treebanks, and the ambiguity that each stage leaves."""

from collections.abc import Iterator, Sequence
from pathlib import Path
from typing import Annotated

import typer

from ..decoding import read_text
from ..errors import SourceError
from ..evaluation.accuracy import METRICS
from ..evaluation.gold import GoldSentence, read_gold
from ..evaluation.report import DICTIONARY, Report, measure
from .loading import load_parser, one_line_errors

_STAGE_COLUMNS = (
    "After", "Ambiguous lemma", "Cut", "Ambiguous morphology", "Lost lemma", "Lost reading",
)  # fmt: skip


def evaluate(
    context: typer.Context,
    files: Annotated[list[Path], typer.Argument(help="Gold CoNLL-U files.", show_default=False)],
) -> None:
    """Parse the text of treebanks; report accuracy, and the ambiguity left after each stage."""
    with one_line_errors():
        treebanks = [_read(path) for path in files]
    parser = load_parser(context)
    for number, (path, sentences) in enumerate(zip(files, treebanks, strict=True)):
        if number:
            typer.echo()
        tokens = sum(len(sentence.words) for sentence in sentences)
        typer.secho(f"{path}: {len(sentences)} sentences, {tokens} tokens", bold=True)
        for line in _lines(measure(parser, sentences)):
            typer.echo(line)


def _read(path: Path) -> list[GoldSentence]:
    sentences = list(read_gold(read_text(path).split("\n"), str(path)))
    if not sentences:
        raise SourceError(str(path), 0, 0, "no CoNLL-U sentences")
    return sentences


def _lines(report: Report) -> Iterator[str]:
    figures = [report.accuracy.f1(metric) for metric in METRICS]
    yield ""
    yield from _table([METRICS, ["-" if f1 is None else f"{f1:.1f}" for f1 in figures]])
    yield ""
    at_first = report.stages[DICTIONARY].ambiguous_lemma
    rows = [
        [
            name,
            _share(stage.ambiguous_lemma, stage.words),
            f"{1 - stage.ambiguous_lemma / at_first:.1%}" if at_first else "-",
            _share(stage.ambiguous_morphology, stage.words),
            _share(stage.lost_lemma, stage.had_lemma, digits=2),
            _share(stage.lost_reading, stage.had_reading, digits=2),
        ]
        for name, stage in report.stages.items()
    ]
    yield from _table([_STAGE_COLUMNS, *rows])


def _share(count: int, total: int, digits: int = 1) -> str:
    return f"{count} ({count / (total or 1):.{digits}%})"


def _table(rows: Sequence[Sequence[str]]) -> Iterator[str]:
    """The first column is flush left, and the others flush right."""
    widths = [max(map(len, column)) for column in zip(*rows, strict=True)]
    for first, *rest in rows:
        yield "  ".join([first.ljust(widths[0]), *map(str.rjust, rest, widths[1:])])
