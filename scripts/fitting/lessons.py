"""Runs the rules over labelled text and collects their decisions."""

from collections.abc import Collection, Iterator
from contextlib import contextmanager
from typing import NamedTuple, cast

import numpy as np
from numpy.typing import NDArray

from spacy_semsin.analysis.analysis import Analysis
from spacy_semsin.analysis.parser import Parser
from spacy_semsin.engine.hooks import Hooks
from spacy_semsin.engine.instructions import LEXEMES
from spacy_semsin.engine.labels import LABEL_NUMBERS
from spacy_semsin.evaluation.gold import GoldSentence, base
from spacy_semsin.language.checked import Rank
from spacy_semsin.learning.recording import UNKNOWN_HEAD, Recorder

from .corpora import Item
from .matches import lexeme_match, reading_match

_FLUSH = 2**20  # cells


class Lessons(NamedTuple):
    """The decisions of one ranking. `Sheet` describes the rows."""

    texts: list[str]  # of the values, by their numbers
    rows: NDArray[np.int32]
    sizes: NDArray[np.int32]  # the rows of each decision
    importance: NDArray[np.float32]
    domains: NDArray[np.int32]


class Notebook:
    """Gathers the lessons of the named rankings, one analysis after another."""

    def __init__(self, parser: Parser, names: Collection[str], forced: bool) -> None:
        numbered = enumerate(parser.program.ranking_names)
        self._rankings = {n: parser.grammar.rankings[name] for n, name in numbered if name in names}
        self.recorder = Recorder(list(self._rankings), forced)
        self._cells: dict[int, list[NDArray[np.int32]]] = {n: [] for n in self._rankings}
        self._sources: dict[int, list[tuple[float, int]]] = {n: [] for n in self._rankings}

    @contextmanager
    def taking(self, analysis: Analysis, importance: float, domain: int) -> Iterator[Recorder]:
        recorder, state = self.recorder, analysis.state
        recorder.state, recorder.spell = state, lambda value: analysis.relay.spell(value)
        recorder.heads = recorder.links = []
        state.hooks, state.hears_choices = cast(Hooks, recorder), True
        yield recorder
        for number, sheet in recorder.sheets.items():
            sources = self._sources[number]
            sources += [(importance, domain)] * (len(sheet.sizes) - len(sources))
            if sheet.filled > _FLUSH:
                self._flush(number)

    def _flush(self, number: int) -> None:
        sheet = self.recorder.sheets[number]
        self._cells[number].append(np.asarray(sheet.numbers)[: sheet.filled].astype(np.int32))
        sheet.filled = 0

    def lessons(self) -> dict[str, Lessons]:
        found = {}
        for number, ranking in self._rankings.items():
            self._flush(number)
            sources = np.array(self._sources[number], np.float32).reshape(-1, 2)
            found[ranking.name] = Lessons(
                self.recorder.spelt,
                np.concatenate(self._cells[number]).reshape(-1, len(ranking.factors) + 2),
                np.array(self.recorder.sheets[number].sizes, np.int32),
                sources[:, 0].copy(),
                sources[:, 1].astype(np.int32),
            )
        return found


def start(parser: Parser, sentence: GoldSentence) -> Analysis:
    analysis = parser.start(sentence.text, sentence.spans())
    analysis.keep_sentences([])
    return analysis


def collect(
    parser: Parser, items: list[Item], names: Collection[str], stage: str, forced: bool
) -> dict[str, Lessons]:
    """The decisions of the named rankings. With `forced`, each takes a right option."""
    notebook = Notebook(parser, names, forced)
    rankings = [parser.grammar.rankings[name] for name in parser.program.ranking_names]
    matches = [
        lexeme_match if isinstance(ranking, Rank) and ranking.what == LEXEMES else reading_match
        for ranking in rankings
    ]

    def judge(ranking: int, word: int, row: int) -> int:
        return matches[ranking](words[word - 1], analysis.state.reading(row))

    for item in items:
        analysis, words = start(parser, item.sentence), item.sentence.words
        with notebook.taking(analysis, item.weight, item.domain) as recorder:
            recorder.heads = [0, *(UNKNOWN_HEAD if w.head is None else w.head + 1 for w in words)]
            recorder.links = [0, *(LABEL_NUMBERS.get(base(w.label), 0) for w in words)]
            recorder.judge = judge
            parser.advance(analysis, stage)
    return notebook.lessons()
