"""One output: a file that appears whole or not at all, or a stream."""

import errno
import sys
import zlib
from collections.abc import Iterable, Iterator
from contextlib import ExitStack, contextmanager, suppress
from pathlib import Path
from typing import TYPE_CHECKING, BinaryIO

from ..sources.errors import RunError
from ..sources.whole_files import WholeFile
from .settings import Format

if TYPE_CHECKING:
    from .writers import Joiner


@contextmanager
def writing(name: object) -> Iterator[None]:
    try:
        yield
    except BrokenPipeError:
        raise
    except OSError as error:
        raise RunError(f"cannot write {name}: {error.strerror}") from None


class Output:
    """`path` is None for standard output. Closing without `finish` leaves no new file."""

    def __init__(self, path: Path | None, form: Format) -> None:
        self._name, self._form = path or "standard output", form
        self._exits = ExitStack()
        self._whole: WholeFile | None = None
        zipped = path is not None and path.suffix.lower() == ".gz"
        self._packer = zlib.compressobj(wbits=16 + zlib.MAX_WBITS) if zipped else None
        self._joiner: Joiner | None = None
        with writing(self._name), ExitStack() as failing:
            failing.callback(self.close)
            self._file = self._open(path)
            failing.pop_all()

    @property
    def is_file(self) -> bool:
        """Whether what was written can still be taken back."""
        return self._whole is not None and self._whole.part is not None

    def add(self, rendered: Iterable[object]) -> None:
        with writing(self._name):
            for item in rendered:
                self._write(self._started().add(item))
            self._file.flush()

    def finish(self) -> None:
        with writing(self._name):
            for data in self._started().finish():
                self._write(data)
            if self._packer:
                self._file.write(self._packer.flush())
            self._file.flush()
            if self._whole:
                self._whole.finish()
        self.close()

    def close(self) -> None:
        with suppress(OSError):  # a full disk fails again on closing
            self._exits.close()

    def _open(self, path: Path | None) -> BinaryIO:
        if path is None:
            if sys.stdout is None:
                raise OSError(errno.EBADF, "it is closed")
            return sys.stdout.buffer
        self._whole = WholeFile(path)
        self._exits.callback(self._whole.close)
        return self._whole.file

    def _started(self) -> "Joiner":
        if self._joiner is None:
            from .writers import WRITERS  # imports spaCy, which a refusal does without

            self._joiner = WRITERS[self._form].joiner()
            self._exits.callback(self._joiner.close)
            self._write(self._joiner.start())
        return self._joiner

    def _write(self, data: bytes) -> None:
        rest = memoryview(self._packer.compress(data) if self._packer else data)
        while rest:  # an unbuffered stream may take only a part
            rest = rest[self._file.write(rest) :]
