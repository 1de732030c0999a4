"""How the tokenizer and the components are saved."""

import json
from collections.abc import Iterable
from pathlib import Path
from typing import Any, Self

FORMAT = 1


class Saved:
    """Writes a format version and `contents`. Settings are in the config."""

    def contents(self) -> dict[str, Any]:
        return {}

    def restore(self, contents: dict[str, Any]) -> None:
        """Replace the contents with saved ones."""

    def to_bytes(self, *, exclude: Iterable[str] = ()) -> bytes:
        return json.dumps({"format": FORMAT, **self.contents()}, ensure_ascii=False).encode()

    def from_bytes(self, data: bytes, *, exclude: Iterable[str] = ()) -> Self:
        try:
            contents = json.loads(data)
            found = contents["format"]
        except (ValueError, KeyError, TypeError):
            found = "unknown"
        if found != FORMAT:
            raise ValueError(
                f"The pipeline was saved in format {found}, and this spacy-semsin reads format "
                f"{FORMAT}. Install the version that saved it, or build and save it again."
            )
        self.restore(contents)
        return self

    def to_disk(self, path: str | Path, *, exclude: Iterable[str] = ()) -> None:
        Path(path).mkdir(parents=True, exist_ok=True)
        (Path(path) / "semsin.json").write_bytes(self.to_bytes())

    def from_disk(self, path: str | Path, *, exclude: Iterable[str] = ()) -> Self:
        return self.from_bytes((Path(path) / "semsin.json").read_bytes())
