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


class RuleWarning(UserWarning):
    """A rule has spent its budget of steps on a sentence."""

    def __init__(self, file: str, line: int, rule: str) -> None:
        super().__init__(file, line, rule)

    def __str__(self) -> str:
        return (
            "{}:{}: the rule '{}' takes too many steps, and is stopped in each sentence where it "
            "does; narrow its searches with 'within', 'nearest' or 'until'"
        ).format(*self.args)


class FolderWarning(UserWarning):
    """A file or a row of a user's folder is not read, or has no effect."""


def unknown(what: str, name: str, valid: Iterable[str]) -> str:
    """Say that a name is unknown, and give the nearest valid one."""
    nearest = get_close_matches(name, sorted(valid), n=1, cutoff=0.0)
    return f"unknown {what} '{name}'" + (f"; the nearest is '{nearest[0]}'" if nearest else "")
