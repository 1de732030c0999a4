"""What every reader yields: the material for one Doc."""

from itertools import accumulate
from typing import NamedTuple


class GivenSentence(NamedTuple):
    """A sentence whose tokens are kept."""

    words: list[str]
    spaces: list[bool]
    id: str
    comments: list[str]


class Passage(NamedTuple):
    """A paragraph or a JSONL record as `text`, or else `sentences` from CoNLL-U."""

    line: int
    text: str = ""
    sentences: tuple[GivenSentence, ...] = ()
    id: str = ""  # of the record, or of the CoNLL-U document
    opens: bool = False  # the first passage of a document
    file: str = ""  # named only in an output that gathers several inputs
    number: int = 0  # in its output, from 0

    @property
    def size(self) -> int:
        """In characters."""
        return len(self.text) + sum(len(word) + 1 for s in self.sentences for word in s.words)

    def origin(self) -> dict[str, str | int]:
        """Where the Doc comes from, as the output formats state it."""
        known: dict[str, str | int] = {"file": self.file, "line": self.line, "id": self.id}
        return {"doc": self.number} | {name: value for name, value in known.items() if value}

    def sentences_by_start(self) -> dict[int, GivenSentence]:
        starts = accumulate((len(sentence.words) for sentence in self.sentences), initial=0)
        return dict(zip(starts, self.sentences, strict=False))
