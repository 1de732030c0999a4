"""What a reader has to say about an input that it could read."""

from ..sources.errors import SourceError

_SHOWN = 10


class Remarks:
    """`skipped` counts the records that were left out."""

    def __init__(self) -> None:
        self.skipped = 0
        self._said: list[str] = []

    def skip(self, name: str, line: int, problem: str) -> None:
        self.skipped += 1
        if self.skipped <= _SHOWN:
            self.note(name, line, f"skipped: {problem}")

    def note(self, name: str, line: int, remark: str) -> None:
        self._said.append(str(SourceError(name, line, 0, remark)))

    def lines(self, name: str) -> list[str]:
        more = self.skipped - _SHOWN
        return self._said + [f"{name}: {more} more skipped"] * (more > 0)
