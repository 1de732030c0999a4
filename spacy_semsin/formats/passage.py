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
    """A paragraph or a record as `text`, or else `sentences` from CoNLL-U."""

    line: int  # or else a table's row, an array's item or Word's paragraph
    text: str = ""
    sentences: tuple[GivenSentence, ...] = ()
    id: str = ""  # of the record, or of the CoNLL-U document
    opens: bool = False  # the first passage of a document
    file: str = ""  # named only in an output that gathers several inputs
    number: int = 0  # in its output, from 0
    sheet: str = ""  # named only if several sheets of a workbook are read
    numbered: bool = False  # a record that goes by its `line` if it has no `id`

    @property
    def size(self) -> int:
        """In characters."""
        return len(self.text) + sum(len(word) + 1 for s in self.sentences for word in s.words)

    def origin(self) -> dict[str, str | int]:
        """Where the Doc comes from, as the output formats state it."""
        known: dict[str, str | int] = {"file": self.file, "sheet": self.sheet}
        known |= {"line": self.line, "id": self.id}
        return {"doc": self.number} | {name: value for name, value in known.items() if value}

    def document(self) -> str:
        """The name of the document that it opens: `FILE:SHEET:ID`, less what is not known."""
        numbered = self.numbered or not (self.file or self.sentences)
        own = self.id or (str(self.line) if numbered else "")
        return ":".join(filter(None, [self.file, self.sheet, own]))

    def sentences_by_start(self) -> dict[int, GivenSentence]:
        starts = accumulate((len(sentence.words) for sentence in self.sentences), initial=0)
        return dict(zip(starts, self.sentences, strict=False))
