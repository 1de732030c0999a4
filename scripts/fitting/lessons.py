"""Runs the rules over labelled sentences and collects their decisions."""

from array import array
from collections.abc import Callable, Collection

from spacy_semsin.analysis.analysis import Analysis
from spacy_semsin.analysis.listening import Decision, Listener
from spacy_semsin.analysis.parser import Parser
from spacy_semsin.evaluation.gold import GoldSentence
from spacy_semsin.language.checked import Choose, Ranking

from .corpora import Item
from .teacher import right_options

FORCE = 1000.0


class Lessons:
    """The decisions of one ranking. A candidate has a row of values and two masks of labels."""

    def __init__(self) -> None:
        self.texts: list[str] = []  # of the values, by their numbers
        self._numbers: dict[int, int] = {}  # by their codes
        self.values = array("i")
        self.allowed = array("i")
        self.right = array("i")
        self.sizes = array("i")  # candidates in each decision
        self.importance = array("f")
        self.domains = array("i")

    def add(
        self,
        analysis: Analysis,
        decision: Decision,
        ranking: Ranking,
        right: list[bool],
        item: Item,
    ) -> None:
        before, seen = len(self.allowed), None
        for option, is_right in zip(decision.options, right, strict=True):
            if option.values is not seen:
                seen = option.values
                for value in seen:
                    if value not in self._numbers:
                        self._numbers[value] = len(self.texts)
                        self.texts.append(analysis.relay.spell(value))
                self.values.extend(map(self._numbers.__getitem__, seen))
                self.allowed.append(0)
                self.right.append(0)
            bit = 1 << ranking.labels.index(option.label)
            self.allowed[-1] |= bit
            if is_right:
                self.right[-1] |= bit
        self.sizes.append(len(self.allowed) - before)
        self.importance.append(item.weight)
        self.domains.append(item.domain)


class Choices(Listener):
    """Shows a function the decisions of some rankings."""

    hears_choices = True

    def __init__(self, names: Collection[str], hear: Callable[[Decision], None]) -> None:
        self.rankings, self._hear = names, hear

    def deciding(self, decision: Decision) -> None:
        self._hear(decision)


def start(parser: Parser, sentence: GoldSentence) -> Analysis:
    analysis = parser.start(sentence.text, sentence.spans())
    analysis.keep_sentences([])
    return analysis


def collect(
    parser: Parser, items: list[Item], names: Collection[str], stage: str, forced: bool
) -> dict[str, Lessons]:
    """The decisions of the named rankings. With `forced`, each takes a right option."""
    lessons = {name: Lessons() for name in names}

    def listen(decision: Decision) -> None:
        ranking = parser.grammar.rankings[decision.name]
        right = right_options(analysis.relay, decision, ranking, item.sentence.words)
        if any(right) and not all(right):
            lessons[decision.name].add(analysis, decision, ranking, right, item)
        if decision.word.label and isinstance(ranking, Choose):
            # A link under revision has no weights yet. It stays, unless the right one is offered.
            word = decision.word
            for option, is_right in zip(decision.options, right, strict=True):
                stays = (option.word is word.head) + (option.label == word.label) / 2
                option.score = FORCE * is_right + stays
        elif forced and any(right):
            for option, is_right in zip(decision.options, right, strict=True):
                option.score = FORCE * is_right

    for item in items:
        analysis = start(parser, item.sentence)
        analysis.listen(Choices(names, listen))
        parser.advance(analysis, stage)
    return lessons
