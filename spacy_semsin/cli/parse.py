"""`semsin parse`: the options, and the exit status."""

import os
import sys
from collections import Counter
from contextlib import ExitStack, closing
from pathlib import Path
from typing import IO, Annotated

import typer

from ..corpus.cluster import ClusterPool
from ..corpus.inputs import STANDARD_INPUT, Input, find_inputs, identify
from ..corpus.pools import Pool, ProcessPool, usable_cores
from ..corpus.progress import Progress
from ..corpus.run import Outcome, Run
from ..corpus.settings import RATED, SUFFIXES, Format, Settings, format_of
from ..corpus.targets import OneOutput, OutputFolder, Target
from ..sources.errors import UsageError
from . import running
from .loading import load_user, one_line_errors
from .running import BAD_INPUT, codec, ending, exit_statuses, is_terminal, option, say


def parse(
    context: typer.Context,
    paths: running.Paths = None,
    form: Annotated[
        Format | None,
        option("--format", help="What to write. By default the suffix of --output, or conllu."),
    ] = None,
    output: Annotated[
        Path | None, option("--output", "-o", metavar="FILE", help="Write one file.")
    ] = None,
    output_dir: Annotated[
        Path | None,
        option(metavar="DIR", help="Write a file for each input, and skip those that are done."),
    ] = None,
    input_format: running.GivenFormat = None,
    field: running.Field = None,
    encoding: running.Encoding = None,
    jobs: running.Jobs = 1,
    scheduler: running.Scheduler = None,
    min_confidence: Annotated[
        float, option(metavar="P", help="Leave out facts and events less sure than this, 0 to 1.")
    ] = 0,
) -> None:
    """Parse plain text, tables, JSON, web pages, books, Word files or CoNLL-U."""
    output = None if output == STANDARD_INPUT else output
    with exit_statuses("parse"):
        if output and output_dir:
            raise UsageError("give --output or --output-dir, not both")
        running.check_scheduler(scheduler, jobs)
        user, form = load_user(context), form or format_of(output)
        chosen = form or Format.CONLLU
        if not 0 <= min_confidence <= 1:
            raise UsageError("--min-confidence is a number from 0 to 1")
        if min_confidence and chosen not in RATED:
            raise UsageError(f"--min-confidence goes with --format {', '.join(RATED)}")
        reading = input_format, field, encoding and codec(encoding)
        settings = Settings(chosen, *reading, user, min_confidence=min_confidence)
        with one_line_errors():
            outcomes, lost = _run(
                paths or [STANDARD_INPUT], output, output_dir, settings, jobs, scheduler
            )
    if form is None and outcomes[Outcome.PARSED]:
        advice = f"give --format, or one of {', '.join(SUFFIXES.values())}"
        say("parse", f"{output} holds CoNLL-U, as its suffix names no format; {advice}")
    status = BAD_INPUT if outcomes[Outcome.FAILED] or lost else 0
    if outcomes[Outcome.SKIPPED] or lost or (status and outcomes.total() > 1):
        parsed, skipped, failed = (outcomes[outcome] for outcome in Outcome)
        done = f", {skipped} already done" if skipped else ""
        records = f"; {lost} record{'s' * (lost > 1)} skipped" if lost else ""
        raise ending("parse", f"{parsed} parsed{done}, {failed} failed{records}", status)
    raise typer.Exit(status)


def _run(
    paths: list[Path],
    output: Path | None,
    folder: Path | None,
    settings: Settings,
    jobs: int,
    scheduler: str | None,
) -> tuple[Counter[Outcome], int]:
    """What became of the inputs, and how many records were skipped."""
    on_screen = not (output or folder) and is_terminal(sys.stdout)
    if on_screen and settings.format is Format.DOCBIN:
        raise UsageError("a DocBin is not for the terminal; give --output FILE.spacy")
    if folder and os.path.isdir(folder) and identify(folder) in map(identify, paths):
        raise UsageError(f"{folder} is an input; give another --output-dir")
    inputs = find_inputs(paths, skip=None if output else identify(folder or _fresh_stdout()))
    typed = any(source.path == STANDARD_INPUT for source in inputs) and is_terminal(sys.stdin)
    with ExitStack() as stack:
        target = stack.enter_context(closing(_target(paths, inputs, output, folder, settings)))
        shown = is_terminal(sys.stderr) and not on_screen and not typed
        progress = stack.enter_context(closing(Progress(inputs, shown)))
        if scheduler:
            pool: Pool = ClusterPool(settings, scheduler, progress.say)
        else:
            jobs = jobs or usable_cores()
            pool = ProcessPool(settings, jobs) if jobs > 1 else Pool(settings)
        stack.callback(pool.close)
        stack.callback(target.close)  # before the wait for the workers
        run = Run(settings, pool, target, progress)
        return run.over(inputs), run.skipped_records


def _target(
    paths: list[Path],
    inputs: list[Input],
    output: Path | None,
    folder: Path | None,
    settings: Settings,
) -> Target:
    if folder:
        return OutputFolder(folder, inputs, settings)
    return OneOutput(output, inputs, settings, several=len(paths) > 1 or inputs[0].path != paths[0])


def _fresh_stdout() -> IO[str] | None:
    """Standard output if the shell has just made its file, perhaps in a folder to be read."""
    empty = identify(sys.stdout) and not os.fstat(sys.stdout.fileno()).st_size
    return sys.stdout if empty else None
