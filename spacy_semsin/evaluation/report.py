"""Runs a parser over gold sentences, a stage at a time, and gathers the measures."""

from collections.abc import Sequence
from dataclasses import dataclass

from ..parser import Parser
from .accuracy import Accuracy
from .alignment import align
from .ambiguity import Ambiguity, Watch
from .gold import GoldSentence

DICTIONARY = "dictionary"


@dataclass
class Report:
    accuracy: Accuracy
    stages: dict[str, Ambiguity]  # the dictionary, then each stage that has rules


def measure(parser: Parser, sentences: Sequence[GoldSentence]) -> Report:
    """Each sentence is given to the parser as raw text."""
    stages = [name for name, stage in parser.grammar.stages.items() if stage.rules]
    report = Report(Accuracy(), {name: Ambiguity() for name in [DICTIONARY, *stages]})
    for sentence in sentences:
        analysis = parser.start(sentence.text)
        pairs = align(sentence, analysis)
        watch = Watch(pairs)
        watch.count(report.stages[DICTIONARY])
        for name in stages:
            parser.advance(analysis, name)
            watch.count(report.stages[name])
        parser.advance(analysis)
        report.accuracy.add_words(sentence, len(analysis.words), pairs)
    report.accuracy.add_boundaries(parser, sentences)
    return report
