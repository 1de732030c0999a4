"""Runs the rules over labelled sentences and collects their decisions."""

from array import array
from collections import defaultdict
from collections.abc import Collection
from itertools import count

from spacy_semsin.analysis.parser import Parser
from spacy_semsin.engine.analysis import Analysis
from spacy_semsin.engine.ranking import Choose, Decision
from spacy_semsin.evaluation.gold import GoldSentence

from .corpora import Item
from .teacher import right_options

FORCE = 1000.0


class Lessons:
    """The decisions of one ranking. A candidate has a row of values and two masks of labels."""

    def __init__(self) -> None:
        self.texts: dict[str, int] = defaultdict(count().__next__)
        self.values = array("i")
        self.allowed = array("i")
        self.right = array("i")
        self.sizes = array("i")  # candidates in each decision
        self.importance = array("f")
        self.domains = array("i")

    def add(self, decision: Decision, right: list[bool], item: Item) -> None:
        place_of, number_of = decision.statement.scales.labels.index, self.texts.__getitem__
        before, seen = len(self.allowed), None
        for option, is_right in zip(decision.options, right, strict=True):
            if option.values is not seen:
                seen = option.values
                self.values.extend(map(number_of, seen))
                self.allowed.append(0)
                self.right.append(0)
            bit = 1 << place_of(option.label)
            self.allowed[-1] |= bit
            if is_right:
                self.right[-1] |= bit
        self.sizes.append(len(self.allowed) - before)
        self.importance.append(item.weight)
        self.domains.append(item.domain)


def start(parser: Parser, sentence: GoldSentence) -> Analysis:
    analysis = parser.start(sentence.text, sentence.spans())
    analysis.keep_sentences([])
    return analysis


def collect(
    parser: Parser, items: list[Item], names: Collection[str], stage: str, forced: bool
) -> dict[str, Lessons]:
    """The decisions of the named rankings. With `forced`, each takes a right option."""
    lessons = {name: Lessons() for name in names}

    def listen(decision: object) -> None:
        assert isinstance(decision, Decision)
        right = right_options(analysis.context, decision, item.sentence.words)
        if any(right) and not all(right):
            lessons[decision.statement.name].add(decision, right, item)
        if decision.word.label and isinstance(decision.statement, Choose):
            # A link under revision has no weights yet. It stays, unless the right one is offered.
            word = decision.word
            for option, is_right in zip(decision.options, right, strict=True):
                stays = (option.word is word.head) + (option.label == word.label) / 2
                option.score = FORCE * is_right + stays
        elif forced and any(right):
            for option, is_right in zip(decision.options, right, strict=True):
                option.score = FORCE * is_right

    for name, ranking in parser.grammar.rankings.items():
        ranking.heard = name in lessons
    for item in items:
        analysis = start(parser, item.sentence)
        analysis.context.on_choice = listen
        parser.advance(analysis, stage)
    for ranking in parser.grammar.rankings.values():
        ranking.heard = True
    for own in lessons.values():
        own.texts = dict(own.texts)
    return lessons
