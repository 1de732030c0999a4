"""`semsin review`: write a page on which the least sure sentences can be corrected."""

import sys
from contextlib import ExitStack, closing
from pathlib import Path
from typing import Annotated

import typer

from ..corpus.inputs import STANDARD_INPUT, find_inputs
from ..corpus.pools import Pool, ProcessPool, usable_cores
from ..corpus.progress import Progress
from ..corpus.run import Outcome, Run
from ..corpus.settings import Format, Settings
from ..sources.errors import UsageError
from . import running
from .loading import load_user, one_line_errors
from .running import BAD_INPUT, codec, ending, exit_statuses, is_terminal, option

MOST_SENTENCES = 1000


def review(
    context: typer.Context,
    output: Annotated[Path, option("--output", "-o", metavar="FILE", help="The page's file.")],
    paths: running.Paths = None,
    count: Annotated[
        int,
        typer.Option(
            "--count", "-n", metavar="N", min=1, max=MOST_SENTENCES, help="Sentences to show."
        ),
    ] = 30,
    input_format: running.GivenFormat = None,
    field: running.Field = None,
    encoding: running.Encoding = None,
    jobs: running.Jobs = 1,
) -> None:
    """Write a page for correcting the least sure sentences, which gives CoNLL-U for teach."""
    from ..review.target import ReviewPage

    with exit_statuses("review"), ExitStack() as stack:
        if output == STANDARD_INPUT:
            raise UsageError("name the page's file: -o page.html")
        user, inputs = load_user(context), find_inputs(paths or [STANDARD_INPUT])
        settings = Settings(Format.CONLLU, input_format, field, encoding and codec(encoding), user)
        typed = any(source.path == STANDARD_INPUT for source in inputs) and is_terminal(sys.stdin)
        jobs = jobs or usable_cores()
        pool = ProcessPool(settings, jobs) if jobs > 1 else Pool(settings)
        stack.callback(pool.close)
        progress = stack.enter_context(
            closing(Progress(inputs, is_terminal(sys.stderr) and not typed))
        )
        with one_line_errors():
            page = stack.enter_context(closing(ReviewPage(output, inputs, settings, count)))
            run = Run(settings, pool, page, progress)
            failed = run.over(inputs)[Outcome.FAILED]
    counts = {
        "sentences taught before": page.taught,
        "inputs failed": failed,
        "records skipped": run.skipped_records,
    }
    notes = "".join(f"; {name}: {number}" for name, number in counts.items() if number)
    if not page.shown:
        raise ending("review", f"no sentences to review, so no page is written{notes}", BAD_INPUT)
    status = BAD_INPUT if failed or run.skipped_records else 0
    sentences = f"{page.shown} of {page.read:,} sentence{'s' * (page.read > 1)}"
    raise ending("review", f"{output} has {sentences}{notes}", status)
