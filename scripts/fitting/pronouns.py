"""Collects the decisions about pronouns from model-labelled antecedents."""

import gzip
import re
from collections.abc import Collection
from pathlib import Path
from typing import NamedTuple

from spacy_semsin.analysis.parser import Parser
from spacy_semsin.analysis.words import Word
from spacy_semsin.learning.lessons import Lessons, Notebook

from .corpora import LABELS

CONTEXT = 1500  # characters before a pronoun; more than a rule looks back
WRITTEN_STAKE = 3.0  # plain sentences are rare in the other texts
_IN_PARAGRAPHS = ("news",)  # the other texts have a sentence a line
_NUMBERED = re.compile(r"([\w-]+)/(\d)")
_NAME_LINKS = ("appos", "flat", "flat:name", "flat:foreign")


class Passage(NamedTuple):
    text: str
    antecedents: dict[int, list[int]]  # offsets: the names of the referent, by the pronoun
    stake: float = 1.0


def read_passages(texts: Path) -> list[Passage]:
    """Those written for the project, and those of each labelled text in a folder."""
    passages = read_written(LABELS / "pronouns" / "written.txt")
    for labels in sorted((LABELS / "pronouns").glob("*.tsv")):
        with gzip.open(texts / f"{labels.stem}.txt.gz", "rt", encoding="utf-8") as file:
            passages += read_labelled(labels, file.read())
    return passages


def read_written(path: Path) -> list[Passage]:
    """A line is a passage. An antecedent and its pronouns have one number: «кран/1… он/1»."""
    passages = []
    for line in path.read_text(encoding="utf-8").splitlines():
        firsts: dict[str, int] = {}
        antecedents, removed = {}, 0
        for found in _NUMBERED.finditer(line):
            start = found.start() - removed
            if firsts.setdefault(found[2], start) != start:
                antecedents[start] = [firsts[found[2]]]
            removed += len(found[2]) + 1
        if antecedents and not line.startswith("#"):
            passages.append(Passage(_NUMBERED.sub(r"\1", line), antecedents, WRITTEN_STAKE))
    return passages


def read_labelled(labels: Path, text: str) -> list[Passage]:
    """Whole lines around the labelled pronouns; docs/data.md gives the format."""
    rows = labels.read_text(encoding="utf-8").splitlines()
    offsets = sorted(list(map(int, row.split("\t"))) for row in rows if not row.startswith("#"))
    passages: list[Passage] = []
    start = end = -1
    line_break = "\n" if labels.stem in _IN_PARAGRAPHS else " "
    for pronoun, *antecedents in offsets:
        first = text.rfind("\n", 0, max(pronoun - CONTEXT, 0)) + 1
        known = passages.pop().antecedents if first <= end else {}
        start, end = start if known else first, text.find("\n", pronoun)
        known[pronoun - start] = [antecedent - start for antecedent in antecedents]
        passages.append(Passage(text[start:end].replace("\n", line_break), known))
    return passages


def _mention(word: Word) -> Word:
    """The word that stands for a title with its name, or for what a pronoun refers to."""
    word = word.antecedent or word
    while word.head is not None and word.label in _NAME_LINKS:
        word = word.head
    return word


def _names(word: Word) -> set[str]:
    own = {word.readings[0].key[:6]} if word.readings[0].pos in ("PROPN", "OTHER") else set()
    return own.union(*(_names(child) for child in word.children if child.label in _NAME_LINKS))


def corefer(one: Word, other: Word) -> bool:
    """A label names one mention. Those that share a name with it, or repeat it, are right too."""
    one, other = _mention(one), _mention(other)
    names, other_names = _names(one), _names(other)
    if names and other_names:
        return names <= other_names or other_names <= names
    return one.readings[0].key == other.readings[0].key


def is_right(pronoun: Word, option: Word, labelled: list[Word]) -> bool:
    """«Который» needs the very mention that its clause describes."""
    if pronoun.best.key == "который":
        return any(_mention(option) is _mention(word) for word in labelled)
    return any(corefer(option, word) for word in labelled)


def collect_pronouns(
    parser: Parser, passages: list[Passage], names: Collection[str]
) -> dict[str, Lessons]:
    """Each labelled pronoun takes a right option, so that later ones see the right chains."""
    notebook = Notebook(parser, names, forced=True)

    def judge(ranking: int, word: int, option: int) -> int:
        starts = passage.antecedents.get(analysis.rows[word].start, [])
        labelled = [words[start] for start in starts if start in words]
        return int(bool(option) and is_right(analysis.rows[word], analysis.rows[option], labelled))

    for passage in passages:
        analysis = parser.advance(parser.start(passage.text), "parser")
        words = {word.start: word for word in analysis.words}
        with notebook.taking(analysis, passage.stake) as recorder:
            recorder.judge = judge
            parser.advance(analysis, "anaphora")
    return notebook.lessons()
