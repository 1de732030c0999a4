"""The labelled text that weights are fitted on."""

import gzip
import re
from pathlib import Path
from typing import NamedTuple

from spacy_semsin.evaluation.gold import GoldSentence, GoldWord, read_gold
from spacy_semsin.learning.lessons import Sample
from spacy_semsin.learning.matches import lexeme_match
from spacy_semsin.text.scanner import scan

from .opencorpora import opencorpora_match
from .textbook import read_textbook

LABELS = Path(__file__).parent.parent / "labels"
# How much a sentence counts, and its domains for links and for readings: see `Sample`.
CORPORA = {
    "gsd": (2.0, 0, 0),
    "pud": (2.0, 0, 0),
    "taiga": (1.5, 0, 4),  # it gives some function words other parts of speech
    "poetry": (0.7, 1, 1),
    "taiga-2.7": (1.0, 2, 2),
    "opencorpora": (0.5, 3, 3),
    "model-labelled": (1.0, 0, 0),
    "textbook": (3.0, 0, 0),
    "silver": (0.7, 0, 0),
}
LEAST_CONFIDENCE = 0.5  # of a link of the teacher's that is learnt
_NO_SPACE_BEFORE = frozenset(".,:;!?)»…")
_NO_SPACE_AFTER = frozenset("(«")


class Item(NamedTuple):
    corpus: str
    sentence: GoldSentence

    def sample(self) -> Sample:
        match = opencorpora_match if self.corpus == "opencorpora" else lexeme_match
        return Sample(self.sentence, *CORPORA.get(self.corpus, (1.0, 0, 0)), match)


def read_treebanks(folder: Path) -> list[Item]:
    return [
        Item(path.stem, sentence)
        for path in sorted(folder.glob("*.conllu"))
        for sentence in read_gold(path.read_text(encoding="utf-8").split("\n"), str(path))
    ]


def read_textbooks() -> list[Item]:
    paths = sorted((LABELS / "textbook").glob("*.txt"))
    return [Item("textbook", sentence) for path in paths for sentence in read_textbook(path)]


def read_silver(path: Path) -> list[Item]:
    with gzip.open(path, "rt", encoding="utf-8") as file:
        return [Item("silver", sentence) for sentence in read_gold(map(_sure, file), str(path))]


def _sure(row: str) -> str:
    """Without its link, if the teacher doubts that."""
    found = re.search(r"\tConfidence=([\d.]+)", row)
    if not found or float(found[1]) >= LEAST_CONFIDENCE:
        return row
    cells = row.split("\t")
    return "\t".join([*cells[:6], "_", "_", *cells[8:]])


def read_opencorpora(path: Path) -> list[Item]:
    """The file has no SpaceAfter, and writes a few features in its own way."""
    with gzip.open(path, "rt", encoding="utf-8") as file:
        rows = [line.rstrip("\n").split("\t") for line in file]
    for row, following in zip(rows, rows[1:], strict=False):
        if len(row) == 10:
            row[5] = row[5].replace("Tense=Notpast", "").replace("Ptan", "Plur")
            row[5] = row[5].replace("Coll", "Sing")
            if row[1] in _NO_SPACE_AFTER or following[1:2] and following[1] in _NO_SPACE_BEFORE:
                row[9] = "SpaceAfter=No"
    sentences = read_gold(("\t".join(row) for row in rows), str(path))
    return [Item("opencorpora", sentence) for sentence in sentences]


def read_model_labelled(opencorpora: list[Item], news: str) -> list[Item]:
    items = read_labels("news", news.split("\n"))
    return items + read_labels("opencorpora", [item.sentence.text for item in opencorpora])


def read_labels(name: str, lines: list[str]) -> list[Item]:
    """The model-labelled trees over some lines of text; docs/data.md gives the format.

    A sentence that the scanner now splits into another number of tokens is left out.
    """
    items = []
    for row in (LABELS / f"{name}.tsv").read_text(encoding="utf-8").splitlines():
        if row.startswith("#"):
            continue
        line, start, end, written = row.split("\t")
        text, links = lines[int(line) - 1][int(start) : int(end)], written.split()
        spans = scan(text)
        if len(spans) == len(links):
            words = [_word(span, link) for span, link in zip(spans, links, strict=True)]
            items.append(Item("model-labelled", GoldSentence(text, words)))
    return items


def _word(span: tuple[int, int], link: str) -> GoldWord:
    label = link.lstrip("0123456789")
    head = None if link == "_" else int(link.removesuffix(label)) - 1
    return GoldWord(span, "", "", {}, head, label, True)
