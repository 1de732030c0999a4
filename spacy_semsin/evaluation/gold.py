"""Gold sentences, read from CoNLL-U."""

import re
from collections.abc import Iterable, Iterator
from dataclasses import dataclass

from ..morphology.features import ud_features
from ..morphology.reading import Reading
from ..sources.errors import SourceError
from ..text.normalise import fold

CORE_FEATURES = ("Case", "Number", "Gender", "Person", "Tense", "Mood", "VerbForm")
_ID = re.compile(r"\d+([-.]\d+)?")


@dataclass(slots=True)
class GoldWord:
    span: tuple[int, int]
    key: str
    pos: str
    features: dict[str, str]
    head: int | None  # an index in the sentence; -1 for the root; None where there is no syntax
    label: str
    sparse: bool = False  # a feature that it does not give may have any value

    def has_morphology_of(self, reading: Reading) -> bool:
        found = split_features(ud_features(reading))
        return all(found.get(name) == value for name, value in self.features.items())


@dataclass(slots=True)
class GoldSentence:
    text: str
    words: list[GoldWord]
    file: str = ""
    line: int = 0  # of the first word

    def spans(self) -> list[tuple[int, int]]:
        return [word.span for word in self.words]


def base(label: str) -> str:
    return label.partition(":")[0]


def split_features(features: str) -> dict[str, str]:
    pairs = (feature.partition("=") for feature in features.split("|"))
    return {name: value for name, _, value in pairs if name in CORE_FEATURES}


def read_gold(lines: Iterable[str], name: str) -> Iterator[GoldSentence]:
    """The text of a sentence is rebuilt from its words and SpaceAfter."""
    text, first_line = "", 0
    words: list[GoldWord] = []
    for number, line in enumerate([*lines, ""], 1):
        cells = line.rstrip("\r\n").split("\t")
        if not line.strip():
            if any((word.head or 0) >= len(words) for word in words):
                raise SourceError(name, number - 1, 0, "a head lies outside this sentence")
            if words:
                yield GoldSentence(text.rstrip(), words, name, first_line)
            text, words = "", []
        elif line.startswith("#"):
            continue
        elif len(cells) != 10 or not cells[1].strip():
            raise SourceError(name, number, 0, "expected a CoNLL-U row of 10 columns")
        elif not _ID.fullmatch(cells[0]):
            raise SourceError(name, number, 0, f"'{cells[0]}' is not the number of a word")
        elif cells[0].isdecimal():
            if int(cells[0]) != len(words) + 1:
                problem = f"expected word {len(words) + 1}; a blank line must end each sentence"
                raise SourceError(name, number, 0, problem)
            if not cells[6].isdecimal() and cells[6] != "_":
                raise SourceError(name, number, 0, f"the head '{cells[6]}' is not a number")
            head = int(cells[6]) - 1 if cells[6].isdecimal() else None
            first_line = first_line if words else number
            span = (len(text), len(text) + len(cells[1]))
            features = split_features(cells[5])
            words.append(GoldWord(span, fold(cells[2]), cells[3], features, head, cells[7]))
            text += cells[1] + ("" if "SpaceAfter=No" in cells[9] else " ")
