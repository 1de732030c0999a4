"""`semsin ontology`: a corpus to a glossary and a graph."""

import os
import sys
from contextlib import ExitStack, closing
from pathlib import Path
from typing import Annotated

import typer

from ..corpus.cluster import ClusterPool
from ..corpus.inputs import STANDARD_INPUT, find_inputs, identify
from ..corpus.pools import Pool, ProcessPool, usable_cores
from ..corpus.progress import Progress
from ..corpus.run import Outcome, Run
from ..corpus.settings import Format, Survey
from ..sources.errors import UsageError
from . import running
from .loading import load_user, one_line_errors
from .running import BAD_INPUT, codec, ending, exit_statuses, is_terminal, option

MOST_TERMS = 100_000


def ontology(
    context: typer.Context,
    output: Annotated[Path, option("--output", "-o", metavar="DIR", help="The folder to write.")],
    paths: running.Paths = None,
    max_terms: Annotated[
        int, typer.Option(metavar="N", min=1, max=MOST_TERMS, help="Keep so many of the best.")
    ] = 5000,
    min_count: Annotated[
        int, typer.Option(metavar="N", min=1, help="Leave out terms with fewer mentions.")
    ] = 1,
    min_confidence: Annotated[
        float, typer.Option(metavar="P", min=0, max=1, help="Leave out less sure facts and events.")
    ] = 0.0,
    input_format: running.GivenFormat = None,
    field: running.Field = None,
    encoding: running.Encoding = None,
    jobs: running.Jobs = 1,
    scheduler: running.Scheduler = None,
) -> None:
    """Write a glossary, SKOS, a graph of events, a page to browse them, and the new terms."""
    from ..ontology.target import PAGE, Limits, OntologyFolder

    paths = paths or [STANDARD_INPUT]
    with exit_statuses("ontology"), ExitStack() as stack:
        if output == STANDARD_INPUT:
            raise UsageError("name a folder for the results: -o DIR")
        running.check_scheduler(scheduler, jobs)
        if os.path.isdir(output) and identify(output) in map(identify, paths):
            raise UsageError(f"{output} is an input; give another --output")
        user, inputs = load_user(context), find_inputs(paths, skip=identify(output))
        settings = Survey(Format.JSONL, input_format, field, encoding and codec(encoding), user)
        limits = Limits(max_terms, min_count, min_confidence)
        folder = stack.enter_context(closing(OntologyFolder(output, inputs, settings, limits)))
        typed = any(source.path == STANDARD_INPUT for source in inputs) and is_terminal(sys.stdin)
        shown = is_terminal(sys.stderr) and not typed
        progress = stack.enter_context(closing(Progress(inputs, shown)))
        if scheduler:
            pool: Pool = ClusterPool(settings, scheduler, progress.say)
        else:
            jobs = jobs or usable_cores()
            pool = ProcessPool(settings, jobs) if jobs > 1 else Pool(settings)
        stack.callback(pool.close)
        with one_line_errors():
            run = Run(settings, pool, folder, progress)
            failed = run.over(inputs)[Outcome.FAILED]
    store = folder.store
    counts = {"inputs failed": failed, "records skipped": run.skipped_records}
    notes = "".join(f"; {name}: {number}" for name, number in counts.items() if number)
    if not store.words:
        raise ending("ontology", f"no words to read, so nothing is written{notes}", BAD_INPUT)
    cut = f" of {folder.found:,}" if folder.found > max_terms else ""
    made = f"terms: {folder.terms:,}{cut}, facts: {store.facts:,}, events: {store.events:,}"
    status = BAD_INPUT if failed or run.skipped_records else 0
    raise ending("ontology", f"{made}; open {output / PAGE}{notes}", status)
