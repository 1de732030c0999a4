"""Collects the decisions about pronouns from model-labelled antecedents."""

from collections.abc import Collection
from typing import NamedTuple

from spacy_semsin.analysis.parser import Parser
from spacy_semsin.analysis.words import Word
from spacy_semsin.learning.lessons import Lessons, Notebook

from .corpora import LABELS

CONTEXT = 1500  # characters before a pronoun; more than a rule looks back
_NAME_LINKS = ("appos", "flat", "flat:name", "flat:foreign")


class Passage(NamedTuple):
    text: str
    antecedents: dict[int, int]  # by the offset of the pronoun


def read_passages(text: str) -> list[Passage]:
    """Whole lines around the labelled pronouns; docs/data.md gives the format."""
    rows = (LABELS / "pronouns.tsv").read_text(encoding="utf-8").splitlines()
    pairs = sorted(tuple(map(int, row.split("\t"))) for row in rows if not row.startswith("#"))
    passages: list[Passage] = []
    start = end = -1
    for pronoun, antecedent in pairs:
        first = text.rfind("\n", 0, max(pronoun - CONTEXT, 0)) + 1
        known = passages.pop().antecedents if first <= end else {}
        start, end = start if known else first, text.find("\n", pronoun)
        known[pronoun - start] = antecedent - start
        passages.append(Passage(text[start:end], known))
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


def collect_pronouns(
    parser: Parser, passages: list[Passage], names: Collection[str]
) -> dict[str, Lessons]:
    """Each labelled pronoun takes a right option, so that later ones see the right chains."""
    notebook = Notebook(parser, names, forced=True)

    def judge(ranking: int, word: int, option: int) -> int:
        labelled = words.get(passage.antecedents.get(analysis.rows[word].start, -1))
        return int(bool(labelled and option and corefer(analysis.rows[option], labelled)))

    for passage in passages:
        analysis = parser.advance(parser.start(passage.text), "parser")
        words = {word.start: word for word in analysis.words}
        with notebook.taking(analysis) as recorder:
            recorder.judge = judge
            parser.advance(analysis, "anaphora")
    return notebook.lessons()
