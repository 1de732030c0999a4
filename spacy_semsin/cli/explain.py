"""`semsin explain`: the rules behind each word, why one did not fire, or the explanation page."""

import sys
from pathlib import Path
from typing import Annotated

import typer

from ..inspection.explanation import Explanation
from ..inspection.findings import findings
from ..inspection.silences import Silences
from ..inspection.trace import Trace
from ..inspection.why_not import why_not
from ..inspection.wording import Wording
from ..sources.errors import UsageError
from .explanation_lines import SentenceLines
from .layout import say_all
from .loading import Text, given_text, load_parser, one_line_errors


def explain(
    context: typer.Context,
    text: Text,
    verbose: Annotated[
        bool,
        typer.Option("--verbose", "-v", help="Also show every change and every score."),
    ] = False,
    rule: Annotated[
        str | None,
        typer.Option(
            metavar="NAME", help="With --word: show why a rule did not fire, or what a law did."
        ),
    ] = None,
    word: Annotated[
        str | None,
        typer.Option(metavar="N", help="The word's number in the text, from 1, or its spelling."),
    ] = None,
    html: Annotated[
        bool, typer.Option("--html", help="Write an interactive page, to --output or to a pipe.")
    ] = False,
    output: Annotated[
        Path | None, typer.Option("--output", "-o", metavar="FILE", help="The page's file.")
    ] = None,
    page: Annotated[str | None, typer.Argument(hidden=True)] = None,
) -> None:
    """Print the tree, each word's reasons, and the entities, chains, facts and events."""
    with one_line_errors():
        if page is not None:  # `--html page.html`, before the text or after it
            text, page = sorted([text, page], key=_is_page)
            if not html or output or not _is_page(page):
                raise UsageError("the text is one argument; put it in quotes")
            output = Path(page)
        if (rule is None) != (word is None):
            raise UsageError("--rule and --word go together")
        if (html and rule) or (output and not html):
            raise UsageError("--output goes with --html, and --html goes without --rule")
        if html and not output and sys.stdout.isatty():
            raise UsageError("name the page's file: --html -o page.html")
        text = given_text(text)
        parser = load_parser(context)
        if rule is not None and word is not None:
            say_all(why_not(parser, text, rule, word))
            return
    analysis = parser.start(text)
    if html:
        _write(Explanation(parser, analysis), output)
        return
    wording = Wording(parser.grammar, Trace(parser, analysis))
    parser.advance(analysis)
    found, silences = findings(analysis), Silences(parser)
    for number, sentence in enumerate(analysis.sentences):
        if number:
            typer.echo()
        lines = SentenceLines(sentence, wording, verbose)
        say_all([*lines.lines(), *lines.finding_lines(found.get(sentence, []), silences)])


def _is_page(argument: str) -> bool:
    return argument.lower().endswith((".html", ".htm"))


def _write(page: Explanation, output: Path | None) -> None:
    if output is None:
        typer.echo(page.html.encode(), nl=False)
        return
    try:
        page.save(output)
    except OSError as error:
        typer.echo(f"{output}: cannot be written: {error.strerror}", err=True)
        raise typer.Exit(1) from None
