"""`semsin parse`: the options, and the exit status."""

import codecs
import os
import sys
from collections import Counter
from contextlib import ExitStack, closing, suppress
from pathlib import Path
from typing import IO, Annotated, Any

import typer

from ..corpus.cluster import ClusterPool
from ..corpus.inputs import STANDARD_INPUT, Input, find_inputs, identify
from ..corpus.pools import Pool, ProcessPool, usable_cores
from ..corpus.progress import Progress, one_line
from ..corpus.run import Outcome, Run
from ..corpus.settings import SUFFIXES, Format, InputFormat, Settings, format_of
from ..corpus.targets import OneOutput, OutputFolder, Target
from ..sources.errors import RunError, UsageError
from .loading import load_user, one_line_errors

BAD_INPUT, BAD_USAGE, STOPPED, CLOSED_PIPE = 1, 2, 3, 141


def _option(*names: str, metavar: str | None = None, help: str, **more: Any) -> Any:
    return typer.Option(*names, metavar=metavar, help=help, show_default=False, **more)


def parse(
    context: typer.Context,
    paths: Annotated[
        list[Path] | None,
        typer.Argument(
            help="Files and folders; standard input if left out.",
            show_default=False,
            readable=False,  # an unreadable file must not stop the others
        ),
    ] = None,
    form: Annotated[
        Format | None,
        _option("--format", help="What to write. By default the suffix of --output, or conllu."),
    ] = None,
    output: Annotated[
        Path | None, _option("--output", "-o", metavar="FILE", help="Write one file.")
    ] = None,
    output_dir: Annotated[
        Path | None,
        _option(metavar="DIR", help="Write a file for each input, and skip those that are done."),
    ] = None,
    input_format: Annotated[
        InputFormat | None, _option(help="What to read. By default each input tells.")
    ] = None,
    field: Annotated[
        str | None,
        _option(metavar="NAME", help="The field or column to parse. By default the one with text."),
    ] = None,
    encoding: Annotated[
        str | None, _option(metavar="NAME", help="The encoding of input that is not Unicode.")
    ] = None,
    jobs: Annotated[
        int, _option("--jobs", "-j", metavar="N", min=0, help="Processes to use; 0 for all cores.")
    ] = 1,
    scheduler: Annotated[
        str | None, _option(metavar="ADDRESS", help="Parse on the Dask cluster at this address.")
    ] = None,
) -> None:
    """Parse plain text, tables, JSON, web pages, books, Word files or CoNLL-U."""
    output = None if output == STANDARD_INPUT else output
    try:
        if output and output_dir:
            raise UsageError("give --output or --output-dir, not both")
        if scheduler is not None and (jobs != 1 or not scheduler.strip()):
            raise UsageError("--scheduler takes an address, and no --jobs")
        user, form = load_user(context), form or format_of(output)
        chosen = form or Format.CONLLU
        settings = Settings(chosen, input_format, field, encoding and _codec(encoding), user)
        with one_line_errors():
            outcomes, lost = _run(
                paths or [STANDARD_INPUT], output, output_dir, settings, jobs, scheduler
            )
    except UsageError as error:
        raise _ending(str(error), BAD_USAGE) from None
    except RunError as error:
        raise _ending(str(error), STOPPED) from None
    except MemoryError:
        raise _ending("out of memory", STOPPED) from None
    except BrokenPipeError:
        raise _ending("stopped, as the output pipe was closed", CLOSED_PIPE) from None
    if form is None and outcomes[Outcome.PARSED]:
        advice = f"give --format, or one of {', '.join(SUFFIXES.values())}"
        _say(f"{output} holds CoNLL-U, as its suffix names no format; {advice}")
    status = BAD_INPUT if outcomes[Outcome.FAILED] or lost else 0
    if outcomes[Outcome.SKIPPED] or lost or (status and outcomes.total() > 1):
        parsed, skipped, failed = (outcomes[outcome] for outcome in Outcome)
        done = f", {skipped} already done" if skipped else ""
        records = f"; {lost} record{'s' * (lost > 1)} skipped" if lost else ""
        raise _ending(f"{parsed} parsed{done}, {failed} failed{records}", status)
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
    on_screen = not (output or folder) and _is_terminal(sys.stdout)
    if on_screen and settings.format is Format.DOCBIN:
        raise UsageError("a DocBin is not for the terminal; give --output FILE.spacy")
    if folder and os.path.isdir(folder) and identify(folder) in map(identify, paths):
        raise UsageError(f"{folder} is an input; give another --output-dir")
    inputs = find_inputs(paths, skip=None if output else identify(folder or _fresh_stdout()))
    typed = any(source.path == STANDARD_INPUT for source in inputs) and _is_terminal(sys.stdin)
    with ExitStack() as stack:
        target = stack.enter_context(closing(_target(paths, inputs, output, folder, settings)))
        shown = _is_terminal(sys.stderr) and not on_screen and not typed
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


def _codec(name: str) -> str:
    try:
        "a".encode(name)  # refuses codecs that are not for text, such as base64
        return codecs.lookup(name).name
    except (LookupError, ValueError):
        known = "utf-8, utf-16, cp1251, koi8-r and cp866"
        raise UsageError(f"unknown --encoding '{name}'; the usual ones are {known}") from None


def _fresh_stdout() -> IO[str] | None:
    """Standard output if the shell has just made its file, perhaps in a folder to be read."""
    empty = identify(sys.stdout) and not os.fstat(sys.stdout.fileno()).st_size
    return sys.stdout if empty else None


def _is_terminal(stream: IO[str] | None) -> bool:
    return stream is not None and stream.isatty()


def _say(message: str) -> None:
    with suppress(OSError):
        typer.echo(f"semsin parse: {one_line(message)}", err=True)


def _ending(message: str, status: int) -> typer.Exit:
    _say(message)
    return typer.Exit(status)
