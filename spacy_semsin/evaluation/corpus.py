"""Files of CoNLL-U or text, as passages to parse."""

from pathlib import Path
from typing import NamedTuple

from ..corpus.reading import read_passages
from ..corpus.settings import Settings
from ..sources.decoding import read_text
from ..sources.errors import SourceError
from .gold import GoldSentence, read_gold


class Passage(NamedTuple):
    """A paragraph of plain text, or a gold sentence."""

    file: str
    line: int
    text: str
    gold: GoldSentence | None = None


def read_treebank(path: Path) -> list[GoldSentence]:
    return _sentences(read_text(path), str(path))


def read_corpus(path: Path) -> list[Passage]:
    """A file is CoNLL-U if its suffix or its first row says so. Raises SourceError."""
    if path.suffix.lower() != ".conllu":
        found = list(read_passages([path], Settings()))
        if not found:
            raise SourceError(str(path), 0, 0, "no text")
        if not any(passage.sentences for passage in found):
            return [Passage(passage.file, passage.line, passage.text) for passage in found]
    return [Passage(str(path), gold.line, gold.text, gold) for gold in read_treebank(path)]


def _sentences(text: str, name: str) -> list[GoldSentence]:
    sentences = list(read_gold(text.split("\n"), name))
    if not sentences:
        raise SourceError(name, 0, 0, "no CoNLL-U sentences")
    return sentences
