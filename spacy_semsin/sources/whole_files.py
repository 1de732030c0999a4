"""Files that appear whole or not at all."""

import errno
import os
import secrets
import shutil
from contextlib import closing, suppress
from pathlib import Path
from typing import BinaryIO


class WholeFile:
    """Written under a hidden name. Closing without `finish` leaves an older file as it was."""

    def __init__(self, path: Path) -> None:
        self.part: Path | None = None  # None for a device or a pipe, which is written directly
        self.file: BinaryIO
        if path.exists() and (not path.is_file() or path == Path("/dev/stdout")):
            self.file = path.open("ab")
            return
        self._target = Path(os.path.realpath(path))
        if self._target.exists() and not os.access(self._target, os.W_OK):
            raise OSError(errno.EACCES, "it is read-only")
        self.part = self._target.with_name(f".semsin-{secrets.token_hex(6)}.part")
        try:
            self.file = self.part.open("xb")
            with suppress(OSError):
                shutil.copymode(self._target, self.part)
        except KeyboardInterrupt:
            self.part.unlink(missing_ok=True)
            raise

    def finish(self) -> None:
        self.file.flush()
        if self.part:
            os.fsync(self.file.fileno())
            self.file.close()
            os.replace(self.part, self._target)

    def close(self) -> None:
        with suppress(OSError):  # a full disk fails again on closing
            self.file.close()
        if self.part:
            self.part.unlink(missing_ok=True)


def write_whole(path: str | os.PathLike[str], data: bytes) -> None:
    """Raises OSError."""
    with closing(WholeFile(Path(path))) as whole:
        whole.file.write(data)
        whole.finish()
