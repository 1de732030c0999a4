"""Runs the rules over labelled text and collects their decisions."""

from collections.abc import Callable, Collection, Iterator
from contextlib import contextmanager
from typing import NamedTuple, cast

import numpy as np
from numpy.typing import NDArray

from ..analysis.analysis import Analysis
from ..analysis.parser import Parser
from ..engine.hooks import Hooks
from ..engine.instructions import LEXEMES
from ..engine.labels import LABEL_NUMBERS
from ..evaluation.gold import GoldSentence, GoldWord, base
from ..language.checked import Rank
from ..morphology.reading import Reading
from .matches import NO_OPINION, features_match, lexeme_match
from .recording import ANY_LABEL, TAIL, UNKNOWN_HEAD, Recorder


class Sample(NamedTuple):
    """A labelled sentence, and how much it counts.

    A domain above 0 has conventions that the parser should not follow, for links or for readings.
    """

    sentence: GoldSentence
    stake: float = 1.0
    domain: int = 0
    reading_domain: int = 0
    match: Callable[[GoldWord, Reading], int] = lexeme_match


class Lessons(NamedTuple):
    """The decisions of one ranking. `Sheet` describes the rows."""

    values: dict[int, str]  # by their codes, in the order of their numbers
    rows: NDArray[np.int32]
    sizes: NDArray[np.int64]  # the rows of each decision
    stakes: NDArray[np.float64]
    domains: NDArray[np.int64]


class Notebook:
    """Gathers the lessons of the named rankings, one analysis after another."""

    def __init__(self, parser: Parser, names: Collection[str], forced: bool) -> None:
        numbered = enumerate(parser.program.ranking_names)
        self.rankings = {n: parser.grammar.rankings[name] for n, name in numbered if name in names}
        self.recorder = Recorder(list(self.rankings), forced)
        self._sources: dict[int, list[tuple[float, int]]] = {n: [] for n in self.rankings}

    @contextmanager
    def taking(
        self, analysis: Analysis, stake: float = 1.0, domain: int = 0, reading_domain: int = 0
    ) -> Iterator[Recorder]:
        recorder, state = self.recorder, analysis.state
        recorder.state, recorder.spell = state, lambda value: analysis.relay.spell(value)
        recorder.heads = recorder.links = []
        state.hooks, state.hears_choices = cast(Hooks, recorder), True
        yield recorder
        for number, sheet in recorder.sheets.items():
            sources = self._sources[number]
            if added := len(sheet.sizes) - len(sources):
                own = reading_domain if isinstance(self.rankings[number], Rank) else domain
                sources += [(stake, own)] * added

    def study(self, parser: Parser, sample: Sample, stage: str = "parser") -> Analysis:
        """Parse a sample up to a stage."""

        def judge(number: int, word: int, row: int) -> int:
            gold, ranking = words[word - 1], self.rankings[number]
            if not isinstance(ranking, Rank):
                return 0
            reading = analysis.state.reading(row)
            lexeme = sample.match(gold, reading)
            if ranking.what == LEXEMES or not lexeme:
                return lexeme
            return 8 * lexeme + features_match(gold, reading)

        analysis, words = start(parser, sample.sentence), sample.sentence.words
        with self.taking(analysis, sample.stake, sample.domain, sample.reading_domain) as recorder:
            recorder.heads = [0, *(UNKNOWN_HEAD if w.head is None else w.head + 1 for w in words)]
            recorder.links = [0, *map(_label_number, words)]
            recorder.judge = judge
            return parser.advance(analysis, stage)

    def lessons(self) -> dict[str, Lessons]:
        """Of the rankings that have any."""
        found, values = {}, self.recorder.values()
        for number, ranking in self.rankings.items():
            sheet, width = self.recorder.sheets[number], len(ranking.factors) + TAIL
            if sheet.sizes:
                rows = np.asarray(sheet.numbers)[: sheet.filled].astype(np.int32).reshape(-1, width)
                stakes, domains = map(np.array, zip(*self._sources[number], strict=True))
                found[ranking.name] = Lessons(values, rows, np.array(sheet.sizes), stakes, domains)
        return found


def _label_number(word: GoldWord) -> int:
    return ANY_LABEL if word.label in NO_OPINION else LABEL_NUMBERS.get(base(word.label), 0)


def start(parser: Parser, sentence: GoldSentence) -> Analysis:
    analysis = parser.start(sentence.text, sentence.spans())
    analysis.keep_sentences([])
    return analysis
