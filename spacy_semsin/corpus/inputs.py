"""Finds the inputs that the arguments name."""

import os
import stat
import sys
from collections.abc import Iterator, Sequence
from contextlib import suppress
from pathlib import Path
from typing import IO, Any, NamedTuple

Identity = tuple[int, int]
STANDARD_INPUT = Path("-")
_LITTER = ("thumbs.db", "desktop.ini", "__macosx")


class Input(NamedTuple):
    path: Path
    label: Path  # its name in the output
    size: int | None = None  # None for what can be read only once
    identity: Identity | None = None
    problem: str = ""

    @property
    def name(self) -> str:
        """For messages."""
        return "standard input" if self.path == STANDARD_INPUT else str(self.path)


def identify(file: Path | IO[Any] | None) -> Identity | None:
    """What is the same for every name of a file or folder; None for pipes and devices."""
    with suppress(OSError, ValueError):
        if file is not None:
            found = file.stat() if isinstance(file, Path) else os.fstat(file.fileno())
            if stat.S_ISREG(found.st_mode) or stat.S_ISDIR(found.st_mode):
                return found.st_dev, found.st_ino
    return None


def find_inputs(paths: Sequence[Path], skip: Identity | None = None) -> list[Input]:
    """Arguments in their order, and a folder's files by name. Folders are searched past `skip`."""
    inputs: list[Input] = []
    for path in paths:
        if path == STANDARD_INPUT:
            inputs.append(Input(path, path, identity=identify(sys.stdin)))
        elif os.path.isdir(path):
            label = Path(Path(os.path.abspath(path)).name if len(paths) > 1 else "")
            found = list(_walk(path, label, {skip, identify(path)} - {None}))
            inputs += found or [Input(path, label, problem="no files in this folder")]
        else:
            inputs.append(_file(path, Path(path.name)))
    return inputs


def _walk(folder: Path, label: Path, closed: set[Identity | None]) -> Iterator[Input]:
    try:
        names = sorted(os.listdir(folder))
    except OSError as error:
        yield Input(folder, label, problem=error.strerror or "cannot be read")
        return
    for name in names:
        path = folder / name
        if name.startswith((".", "~$")) or name.lower() in _LITTER:
            continue
        if (identity := identify(path)) in closed:
            continue
        if os.path.isdir(path):
            yield from _walk(path, label / name, closed | {identity})
        else:
            found = _file(path, label / name)
            special = found.size is None and not found.problem
            yield found._replace(problem="not a regular file") if special else found


def _file(path: Path, label: Path) -> Input:
    try:
        found = path.stat()
    except OSError as error:
        return Input(path, label, problem=error.strerror or "cannot be read")
    if not stat.S_ISREG(found.st_mode):
        return Input(path, label)
    return Input(path, label, found.st_size, (found.st_dev, found.st_ino))
