"""The annotated text that weights are fitted on."""

import gzip
from dataclasses import dataclass
from pathlib import Path

from spacy_semsin.evaluation.gold import GoldSentence, read_gold

# How much a sentence counts, and whether the corpus has conventions that the parser should not
# follow. Such a corpus gets private corrections to the weights, which are not shipped.
TREEBANKS = {
    "gsd": (1.5, False),
    "pud": (1.5, False),
    "taiga": (1.0, False),
    "poetry": (0.6, True),
    "taiga-2.7": (0.8, True),
}
OPENCORPORA = "opencorpora"
OPENCORPORA_WEIGHT = 0.4
_NO_SPACE_BEFORE = frozenset(".,:;!?)»…")
_NO_SPACE_AFTER = frozenset("(«")


@dataclass
class Corpus:
    name: str
    weight: float
    divergent: bool
    sentences: list[GoldSentence]


def read_treebanks(folder: Path) -> list[Corpus]:
    corpora = []
    for path in sorted(folder.glob("*.conllu")):
        lines = path.read_text(encoding="utf-8").split("\n")
        weight, divergent = TREEBANKS.get(path.stem, (1.0, False))
        corpora.append(Corpus(path.stem, weight, divergent, list(read_gold(lines, str(path)))))
    return corpora


def read_opencorpora(path: Path) -> Corpus:
    """The file has no SpaceAfter, and writes a few features in its own way."""
    with gzip.open(path, "rt", encoding="utf-8") as file:
        rows = [line.rstrip("\n").split("\t") for line in file]
    for row, following in zip(rows, rows[1:], strict=False):
        if len(row) == 10:
            row[5] = row[5].replace("Tense=Notpast", "").replace("Ptan", "Plur")
            row[5] = row[5].replace("Coll", "Sing")
            if row[1] in _NO_SPACE_AFTER or following[1:2] and following[1] in _NO_SPACE_BEFORE:
                row[9] = "SpaceAfter=No"
    sentences = list(read_gold(("\t".join(row) for row in rows), str(path)))
    return Corpus(OPENCORPORA, OPENCORPORA_WEIGHT, True, sentences)
