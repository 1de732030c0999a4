"""Where results go: all into one output, or into a folder with a file for each input."""

import os
import sys
from collections.abc import Iterable, Sequence
from contextlib import suppress
from itertools import count
from pathlib import Path

from ..formats.passage import Passage
from ..sources.errors import RunError, UsageError
from .inputs import Input, identify
from .journal import Journal, file_digest
from .outputs import Output, writing
from .settings import SUFFIXES, Settings


class Target:
    """`wants` and `placed` are called as inputs are read; the others later, in the same order."""

    check_first = True  # whether to read a file through before parsing any of it

    def wants(self, source: Input) -> bool:
        return True

    def placed(self, source: Input, passages: Iterable[Passage]) -> Iterable[Passage]:
        """The passages with their places in the output."""
        raise NotImplementedError

    def add(self, source: Input, rendered: list[object]) -> None:
        raise NotImplementedError

    def end(self, source: Input, whole: bool) -> None:
        raise NotImplementedError

    def finish(self) -> None:
        pass

    def close(self) -> None:
        raise NotImplementedError


class OneOutput(Target):
    """`several` says that inputs must be told apart by name."""

    def __init__(
        self, path: Path | None, inputs: Sequence[Input], settings: Settings, several: bool
    ) -> None:
        if path and os.path.isdir(path):
            raise UsageError(f"{path} is a folder; use --output-dir")
        protect(inputs, [path], settings)
        self._path, self._several = path, several
        self._output = Output(path, settings.format)
        self._numbers = count()
        self._begun = self._any_whole = False
        self.check_first = several or self._output.is_file

    def placed(self, source: Input, passages: Iterable[Passage]) -> Iterable[Passage]:
        # A name that is not UTF-8 is spelt with escapes.
        label = os.fsencode(source.label.as_posix()).decode(errors="backslashreplace")
        file, first = label if self._several else "", self._several
        for passage in passages:
            opens, first = passage.opens or first, False
            yield passage._replace(number=next(self._numbers), file=file, opens=opens)

    def add(self, source: Input, rendered: list[object]) -> None:
        self._begun |= bool(rendered)
        self._output.add(rendered)

    def end(self, source: Input, whole: bool) -> None:
        if self._begun and not whole and self._several and self._output.is_file:
            advice = "--output-dir keeps the other files"
            raise RunError(f"{self._path} is not written, as {source.name} broke off; {advice}")
        self._begun = False
        self._any_whole |= whole

    def finish(self) -> None:
        if self._any_whole:
            self._output.finish()

    def close(self) -> None:
        self._output.close()


class OutputFolder(Target):
    """An input whose output is finished and up to date is left out."""

    def __init__(self, folder: Path, inputs: Sequence[Input], settings: Settings) -> None:
        self._folder, self._form = folder, settings.format
        taken: dict[Path, Input] = {}
        for source in inputs:
            if source.problem:
                continue
            if source.size is None:
                raise UsageError(f"--output-dir needs files; for {source.name} use --output")
            path = self._path(source)
            if (other := taken.setdefault(path, source)) is not source:
                raise UsageError(f"{other.name} and {source.name} would both be written to {path}")
        protect(inputs, taken, settings)
        if taken:
            with writing(folder):
                folder.mkdir(parents=True, exist_ok=True)
        self._journal = Journal(folder, settings)
        self._digests: dict[Input, str] = {}
        self._output: Output | None = None

    def wants(self, source: Input) -> bool:
        digest = ""
        with suppress(OSError):  # reported when the input is read
            digest = "" if source.problem else file_digest(source.path)
        if digest and self._journal.has(self._path(source), digest):
            return False
        self._digests[source] = digest
        return True

    def placed(self, source: Input, passages: Iterable[Passage]) -> Iterable[Passage]:
        return (passage._replace(number=number) for number, passage in enumerate(passages))

    def add(self, source: Input, rendered: list[object]) -> None:
        self._opened(source).add(rendered)

    def end(self, source: Input, whole: bool) -> None:
        digest = self._digests.pop(source, "")
        if whole:
            self._opened(source).finish()
            self._journal.add(self._path(source), digest)
        self.close()

    def close(self) -> None:
        if self._output:
            self._output.close()
        self._output = None

    def _path(self, source: Input) -> Path:
        return self._folder / f"{source.label}{SUFFIXES[self._form]}"

    def _opened(self, source: Input) -> Output:
        if self._output is None:
            path = self._path(source)
            with writing(path.parent):
                path.parent.mkdir(parents=True, exist_ok=True)
            self._output = Output(path, self._form)
        return self._output


def protect(inputs: Sequence[Input], outputs: Iterable[Path | None], settings: Settings) -> None:
    """Refuse to write over an input under any of its names. The user's folder is input too."""
    own = [Path(settings.user.location, name) for name, _ in settings.user.files]
    names = {identify(path): str(path) for path in own}
    names |= {source.identity: source.name for source in inputs}
    for path in outputs:
        identity = identify(path or sys.stdout)
        if identity and identity in names:
            raise UsageError(f"the output would replace an input, {names[identity]}")
