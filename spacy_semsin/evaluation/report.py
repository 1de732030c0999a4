"""Runs a parser over gold sentences, a stage at a time, and gathers the measures."""

from collections.abc import Sequence
from dataclasses import dataclass, field

from ..analysis.parser import Parser
from .accuracy import Accuracy
from .alignment import align
from .ambiguity import Ambiguity, Watch
from .bars import Bars
from .constructions import Constructions
from .gold import GoldSentence
from .rule_scores import Leftovers, RuleScores

DICTIONARY = "dictionary"


@dataclass
class Report:
    accuracy: Accuracy
    stages: dict[str, Ambiguity]  # the dictionary, then each stage that has rules
    leftovers: Leftovers = field(default_factory=Leftovers)


@dataclass
class Diagnosis:
    """What goes wrong and which rules are behind it, over any number of treebanks."""

    constructions: Constructions = field(default_factory=Constructions)
    rules: RuleScores = field(default_factory=RuleScores)


def measure(parser: Parser, sentences: Sequence[GoldSentence], diagnosis: Diagnosis) -> Report:
    """Each sentence is given to the parser as raw text. `diagnosis` is added to."""
    stages = [name for name, rules in parser.grammar.stages.items() if rules]
    report = Report(Accuracy(), {name: Ambiguity() for name in [DICTIONARY, *stages]})
    for sentence in sentences:
        analysis = parser.start(sentence.text)
        pairs = align(sentence, analysis)
        diagnosis.rules.listen(analysis, pairs)
        bars = Bars(analysis)
        watch = Watch(pairs)
        watch.count(report.stages[DICTIONARY])
        for name in stages:
            parser.advance(analysis, name)
            watch.count(report.stages[name])
        parser.advance(analysis)
        report.accuracy.add_words(sentence, len(analysis.words), pairs)
        report.leftovers.add(analysis.words)
        diagnosis.constructions.add(sentence, pairs, bars)
    report.accuracy.add_boundaries(parser, sentences, diagnosis.rules.listen)
    return report
