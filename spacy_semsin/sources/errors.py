"""The errors that are shown to the user as one line."""

from collections.abc import Iterable
from difflib import get_close_matches


class SourceError(ValueError):
    """A mistake at a known place in a rule file, a table or an input."""

    def __init__(self, file: str, line: int, column: int, problem: str) -> None:
        super().__init__(file, line, column, problem)
        self.file, self.line, self.column, self.problem = file, line, column, problem

    def __str__(self) -> str:
        place = ":".join(str(part) for part in (self.file, self.line, self.column) if part)
        return f"{place}: {self.problem}"


class UsageError(ValueError):
    """A request that is refused before any work is done."""


class RunError(RuntimeError):
    """A run cannot go on, through no fault of its input: the disk is full, or a worker is lost."""


def unknown(what: str, name: str, valid: Iterable[str]) -> str:
    """Say that a name is unknown, and give the nearest valid one."""
    nearest = get_close_matches(name, sorted(valid), n=1, cutoff=0.0)
    return f"unknown {what} '{name}'" + (f"; the nearest is '{nearest[0]}'" if nearest else "")
