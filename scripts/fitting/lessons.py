"""Runs the rules over gold sentences and collects their decisions."""

from collections.abc import Collection

from spacy_semsin.engine.analysis import Analysis
from spacy_semsin.engine.ranking import Decision
from spacy_semsin.evaluation.gold import GoldSentence
from spacy_semsin.parser import Parser

from .corpora import Corpus
from .model import Model
from .teacher import right_options

FORCE = 1000.0


def start(parser: Parser, sentence: GoldSentence) -> Analysis:
    analysis = parser.start(sentence.text, sentence.spans())
    analysis.keep_sentences([])
    return analysis


def collect(
    parser: Parser,
    corpora: list[Corpus],
    models: dict[str, Model],
    stage: str,
    forced: Collection[str] = (),
) -> None:
    """Add decisions to their models. Rankings named in `forced` take a right option."""
    for corpus in corpora:
        for number, sentence in enumerate(corpus.sentences):
            _collect(parser, corpus, number, sentence, models, stage, forced)


def _collect(
    parser: Parser,
    corpus: Corpus,
    number: int,
    sentence: GoldSentence,
    models: dict[str, Model],
    stage: str,
    forced: Collection[str],
) -> None:
    analysis = start(parser, sentence)

    def listen(decision: object) -> None:
        assert isinstance(decision, Decision)
        name = decision.statement.name
        if name not in models:
            return
        right = right_options(analysis.context, decision, sentence.words)
        if any(right) and not all(right):
            models[name].add(decision, right, corpus, number)
        if name in forced:
            for option, is_right in zip(decision.options, right, strict=True):
                option.score = FORCE * is_right

    analysis.context.on_choice = listen
    parser.advance(analysis, stage)
