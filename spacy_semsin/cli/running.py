"""What the commands that parse files share: options, messages and exit statuses."""

import codecs
from collections.abc import Iterator
from contextlib import contextmanager, suppress
from pathlib import Path
from typing import IO, Annotated, Any

import typer

from ..corpus.progress import one_line
from ..corpus.settings import InputFormat
from ..sources.errors import RunError, UsageError

BAD_INPUT, BAD_USAGE, STOPPED, CLOSED_PIPE = 1, 2, 3, 141


def option(*names: str, metavar: str | None = None, help: str, **more: Any) -> Any:
    return typer.Option(*names, metavar=metavar, help=help, show_default=False, **more)


Paths = Annotated[
    list[Path] | None,
    typer.Argument(
        help="Files and folders; standard input if left out.",
        show_default=False,
        readable=False,  # an unreadable file must not stop the others
    ),
]
GivenFormat = Annotated[
    InputFormat | None, option(help="What to read. By default each input tells.")
]
Field = Annotated[
    str | None,
    option(metavar="NAME", help="The field or column to parse. By default the one with text."),
]
Encoding = Annotated[
    str | None, option(metavar="NAME", help="The encoding of input that is not Unicode.")
]
Jobs = Annotated[
    int, option("--jobs", "-j", metavar="N", min=0, help="Processes to use; 0 for all cores.")
]
Scheduler = Annotated[
    str | None, option(metavar="ADDRESS", help="Parse on the Dask cluster at this address.")
]


def check_scheduler(scheduler: str | None, jobs: int) -> None:
    if scheduler is not None and (jobs != 1 or not scheduler.strip()):
        raise UsageError("--scheduler takes an address, and no --jobs")


def codec(name: str) -> str:
    try:
        "a".encode(name)  # refuses codecs that are not for text, such as base64
        return codecs.lookup(name).name
    except (LookupError, ValueError):
        known = "utf-8, utf-16, cp1251, koi8-r and cp866"
        raise UsageError(f"unknown --encoding '{name}'; the usual ones are {known}") from None


def is_terminal(stream: IO[str] | None) -> bool:
    return stream is not None and stream.isatty()


def say(command: str, message: str) -> None:
    with suppress(OSError):
        typer.echo(f"semsin {command}: {one_line(message)}", err=True)


def ending(command: str, message: str, status: int) -> typer.Exit:
    say(command, message)
    return typer.Exit(status)


@contextmanager
def exit_statuses(command: str) -> Iterator[None]:
    """Turns what stops a run into one line and a status."""
    try:
        yield
    except UsageError as error:
        raise ending(command, str(error), BAD_USAGE) from None
    except RunError as error:
        raise ending(command, str(error), STOPPED) from None
    except MemoryError:
        raise ending(command, "out of memory", STOPPED) from None
    except BrokenPipeError:
        raise ending(command, "stopped, as the output pipe was closed", CLOSED_PIPE) from None
