"""Fits all the rankings of some stages side by side, each on what the others really decide."""

import random
from collections.abc import Callable, Iterator, Sequence
from multiprocessing import get_context
from typing import Any, TypeVar

from spacy_semsin.analysis.parser import Parser
from spacy_semsin.language.checked import Choose, Rank, Ranking
from spacy_semsin.language.weights import compile_table
from spacy_semsin.learning.fitter import SEED, Fitter, Settings
from spacy_semsin.learning.lessons import Lessons, Notebook

from .corpora import Item

PROCESSES = 2
LINKS = Settings(rate=0.06, l1=2.2)
READINGS = Settings(rate=0.08, l1=2.0, l2=1.0, private_l2=3.0, admission=0.3)
ROUNDS = (0.04, 0.12, 0.3, 0.6, 1.0)  # the share of the text that is read by the end of each
_LOT = 1000  # sentences

Given = TypeVar("Given")
Found = TypeVar("Found")
Lot = dict[str, Lessons]
_work: list[Callable[[int], Any]] = []


def _do(number: int) -> Any:
    return _work[-1](number)


def in_parallel(work: Callable[[Given], Found], tasks: Sequence[Given]) -> Iterator[Found]:
    """Forked processes inherit the parser and the corpora, so only results are copied."""
    _work.append(lambda number: work(tasks[number]))
    try:
        with get_context("fork").Pool(PROCESSES) as pool:
            yield from pool.imap(_do, range(len(tasks)))
    finally:
        _work.pop()


def rankings(parser: Parser, kinds: tuple[type[Ranking], ...], *stages: str) -> list[Ranking]:
    """A ranking in a sub-rule counts as the parser's."""
    stage_of = {rule.name: name for name, own in parser.grammar.stages.items() for rule in own}
    return [
        ranking
        for name, ranking in parser.grammar.rankings.items()
        if isinstance(ranking, kinds)
        and ranking.preferences
        and stage_of.get(name.partition(".")[0], "parser") in stages
    ]


def install(parser: Parser, tables: dict[str, str]) -> None:
    weights = dict(parser.weights)
    for name, table in tables.items():
        weights |= compile_table(name, table, name)
    parser.use_weights(weights)


class School:
    def __init__(self, parser: Parser, fitters: list[Fitter] | None = None) -> None:
        """By default it fits the choices of words and of readings."""
        fitters = fitters or [
            Fitter(ranking, LINKS if isinstance(ranking, Choose) else READINGS)
            for ranking in rankings(parser, (Choose, Rank), "presyntax", "parser")
        ]
        self.parser, self._random = parser, random.Random(SEED)
        self.fitters = {fitter.ranking.name: fitter for fitter in fitters}
        self.publish()

    def publish(self) -> dict[str, str]:
        """Give the parser the present weights."""
        fitters = list(self.fitters.values())
        tables = dict(zip(self.fitters, in_parallel(Fitter.table, fitters), strict=True))
        install(self.parser, tables)
        return tables

    def read(self, items: list[Item], forced: bool = False) -> list[Lot]:
        """Parse some sentences with the published weights, and learn from them once."""

        def gather(share: list[Item]) -> Lot:
            notebook = Notebook(self.parser, self.fitters, forced)
            for item in share:
                stage = "presyntax" if item.corpus == "opencorpora" else "parser"
                notebook.study(self.parser, item.sample(), stage)
            return notebook.lessons()

        items = self._random.sample(items, len(items))
        shares = [items[start : start + _LOT] for start in range(0, len(items), _LOT)]
        return [self.learn(lot) for lot in in_parallel(gather, shares)]

    def learn(self, lot: Lot) -> Lot:
        for name, lessons in lot.items():
            self.fitters[name].learn(lessons)
        return lot

    def revise(self, lots: list[Lot]) -> None:
        for lot in self._random.sample(lots, len(lots)):
            self.learn(lot)

    def read_in_rounds(self, items: list[Item]) -> list[Lot]:
        """The first round follows the right trees. Later ones learn to go on after errors."""
        items, start = self._random.sample(items, len(items)), 0
        lots: list[Lot] = []
        for share in ROUNDS:
            own = self.read(items[start : (end := round(share * len(items)))], forced=not start)
            lots, start = lots + own * bool(start), end
            self.publish()
        return lots
