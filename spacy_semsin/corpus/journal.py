"""Which outputs in a folder are finished, and from what they were made."""

import hashlib
import json
from contextlib import suppress
from pathlib import Path
from typing import Any

from .outputs import writing
from .settings import Settings

FORMAT = 1
NAME = ".semsin-done.jsonl"


class Journal:
    """A line is added after each output. A line that cannot be read only costs doing it again."""

    def __init__(self, folder: Path, settings: Settings) -> None:
        self._folder, self._settings = folder, settings.digest()
        self._entries: dict[str, object] = {}
        data = b""
        with suppress(OSError):
            data = (folder / NAME).read_bytes()
        for line in data.splitlines():
            with suppress(ValueError, KeyError, TypeError):
                entry = json.loads(line)
                self._entries[entry["output"]] = entry
        self._lead = "\n" if data and not data.endswith(b"\n") else ""

    def has(self, output: Path, digest: str) -> bool:
        try:
            entry = self._entry(output, digest)
        except OSError:
            return False
        return self._entries.get(entry["output"]) == entry

    def add(self, output: Path, digest: str) -> None:
        path = self._folder / NAME
        with writing(path), path.open("a", encoding="ascii") as file:
            file.write(f"{self._lead}{json.dumps(self._entry(output, digest))}\n")
        self._lead = ""

    def _entry(self, output: Path, digest: str) -> dict[str, Any]:
        return {
            "format": FORMAT,
            "output": output.relative_to(self._folder).as_posix(),
            "output_digest": file_digest(output),
            "input_digest": digest,
            "settings": self._settings,
        }


def file_digest(path: Path) -> str:
    with path.open("rb") as file:
        return hashlib.file_digest(file, "sha256").hexdigest()[:32]
