"""Fits changes to the weights that make the parser agree with some corrections.

The fit stops at the smallest changes that do. It leans on the preferences that name words, which
reach few other sentences, and on the general ones only as far as there are sentences to back them.
"""

import re
from collections.abc import Callable
from dataclasses import replace

from ..analysis.parser import Parser
from ..evaluation.gold import GoldSentence
from ..language.checked import Choose, Rank, Ranking
from ..language.weights import weights_of, with_changes
from .corrections import link_fits, misses
from .fitter import Fitter, Settings
from .lessons import Lessons, Notebook, Sample, start
from .matches import NO_OPINION

ROUNDS = 8
SETTINGS = Settings(rate=1.0, l1=1.5, l2=1.0, admission=0.0, slots=1, enough=2 / 3, rounds=True)
_PASSES = 4  # over the lessons of a round
_SMALLEST = 0.025  # half a step of the weights
_FEW_SENTENCES = 10
_ENOUGH_SENTENCES = 100  # to trust the general preferences in full
_NAMES_A_WORD = re.compile(r"\b(lemma|form)\(")


def taught_rankings(parser: Parser) -> list[Ranking]:
    late = ("anaphora", "entities", "facts", "events", "chains")
    later = {rule.name for stage in late for rule in parser.grammar.stages.get(stage, ())}
    return [
        ranking
        for name, ranking in parser.grammar.rankings.items()
        if isinstance(ranking, Choose | Rank)
        and ranking.preferences
        and name.partition(".")[0] not in later
    ]


def _paces(ranking: Ranking, trust: float, reach: float, is_new: bool) -> list[float]:
    """By the number of words that each preference names. A new ranking has no weights to spoil."""
    paces = [0.3 if is_new else reach * (0.008 + 0.01 * trust), reach * (0.05 + 0.08 * trust), 1.0]
    names = [len(_NAMES_A_WORD.findall(own.formula)) for own in ranking.preferences]
    return [max(paces[: min(count, 2) + 1]) for count in names]


def _with_heads(parser: Parser, sentence: GoldSentence) -> GoldSentence:
    """A label with no head is meant for the link that the parser makes."""
    if all(word.head is not None or word.label in NO_OPINION for word in sentence.words):
        return sentence
    found, words = parser.advance(start(parser, sentence), "parser").words, []
    for gold, word in zip(sentence.words, found, strict=True):
        lacks = gold.head is None and gold.label not in NO_OPINION and word.head is not None
        words.append(replace(gold, head=word.head.index) if lacks and word.head else gold)
    return replace(sentence, words=words)


def fit_changes(
    parser: Parser, sentences: list[GoldSentence], on_sentence: Callable[[], object] = int
) -> dict[str, str]:
    """Tables by ranking, to add to the parser's weights. The parser is left as it was."""
    samples = [Sample(_with_heads(parser, sentence)) for sentence in sentences]
    fits = []
    for reach in reaches(len(samples)):
        fits.append(_fit(parser, samples, reach, on_sentence))
        if not fits[-1][0]:
            break
    return min(fits, key=lambda fit: fit[0])[1]


def reaches(sentences: int) -> list[float]:
    """A few sentences are first tried with nothing but pairs of words."""
    return [0.0, 1.0] if sentences < _FEW_SENTENCES else [1.0]


def _fit(
    parser: Parser, samples: list[Sample], reach: float, on_sentence: Callable[[], object]
) -> tuple[int, dict[str, str]]:
    """How many corrections still fail, and the tables."""
    base, trust = parser.weights, min(1.0, (len(samples) - 1) / _ENOUGH_SENTENCES)
    fitters, settings = {}, SETTINGS._replace(l1=SETTINGS.l1 * trust)
    for ranking in taught_rankings(parser):
        paces = _paces(ranking, trust, reach, f"{ranking.name} rows" not in base)
        fitters[ranking.name] = Fitter(ranking, settings, weights_of(base, ranking.name), paces)
    tables: dict[str, str] = {}
    lots: list[dict[str, Lessons]] = []
    best, fewest = tables, -1
    try:
        for number in range(ROUNDS + 1):
            free, forced, wrong = (
                Notebook(parser, fitters, False),
                Notebook(parser, fitters, True),
                0,
            )
            for sample in samples:
                analysis = free.study(parser, sample)
                wrong += (count := sum(1 for _ in misses(sample.sentence, analysis)))
                if count and not all(map(link_fits, sample.sentence.words, analysis.words)):
                    forced.study(parser, sample)  # to see the decisions that an error cuts off
                on_sentence()
            if not 0 <= fewest <= wrong:
                best, fewest = tables, wrong
            if not wrong or number == ROUNDS:
                break
            lots = [*lots[-2:], forced.lessons(), free.lessons()]
            for lot in lots * _PASSES:
                for name, lessons in lot.items():
                    fitters[name].learn(lessons)
            tables = {name: text for name in fitters if (text := fitters[name].table(_SMALLEST))}
            parser.use_weights(with_changes(base, tables))
    finally:
        parser.use_weights(base)
    return fewest, best
