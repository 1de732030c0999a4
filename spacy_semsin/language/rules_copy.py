"""A copy of the rules folder, which stands in for the built-in one."""

from pathlib import Path

from ..sources.decoding import read_text
from ..sources.errors import SourceError
from ..sources.resources import rule_files
from .syntax import Source

WEIGHTS = "weights"


def read_copy(folder: Path) -> list[Source]:
    """The rule files in the order of their paths. Its weights, if any, must be readable."""
    try:
        paths = rule_files(folder)
    except OSError as error:
        problem = f"cannot read the folder of rules: {error.strerror}"
        raise SourceError(str(folder), 0, 0, problem) from None
    sources = [Source(str(path), read_text(path)) for path in paths]
    if not sources:
        raise SourceError(str(folder), 0, 0, "no .rules files; expected a copy of the rules folder")
    for table in (folder / WEIGHTS).rglob("*.tsv"):
        try:
            table.read_text(encoding="utf-8")
        except (OSError, UnicodeDecodeError):
            raise SourceError(str(table), 0, 0, "cannot be read as UTF-8 text") from None
    return sources
