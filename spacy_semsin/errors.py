"""The error that a mistake in a rule file or a table raises."""

from collections.abc import Iterable
from difflib import get_close_matches


class SourceError(ValueError):
    """A mistake at a known place in a rule file or a table."""

    def __init__(self, file: str, line: int, column: int, problem: str) -> None:
        super().__init__(file, line, column, problem)
        self.file, self.line, self.column, self.problem = file, line, column, problem

    def __str__(self) -> str:
        place = ":".join(str(part) for part in (self.file, self.line, self.column) if part)
        return f"{place}: {self.problem}"


def unknown(what: str, name: str, valid: Iterable[str]) -> str:
    """Say that a name is unknown, and give the nearest valid one."""
    nearest = get_close_matches(name, sorted(valid), n=1, cutoff=0.0)
    return f"unknown {what} '{name}'" + (f"; the nearest is '{nearest[0]}'" if nearest else "")
