"""Says which options of a decision agree with the gold."""

from functools import cache

from spacy_semsin.analysis.listening import Decision, Relay
from spacy_semsin.engine.instructions import LEXEMES
from spacy_semsin.evaluation.gold import GoldWord, base, split_features
from spacy_semsin.language.checked import Rank, Ranking
from spacy_semsin.morphology.features import ud_features
from spacy_semsin.morphology.grammemes import BITS, mask
from spacy_semsin.morphology.reading import Reading

# The parts of speech that one of OpenCorpora's may stand for.
_OPENCORPORA_POS = {
    "CONJ": {"CCONJ", "SCONJ"},
    "VERB": {"VERB", "AUX"},
    "NOUN": {"NOUN", "PROPN"},
    "PART": {"PART", "AUX"},
}
_PERSONAL = mask("Surn Patr")


def right_options(
    relay: Relay, decision: Decision, ranking: Ranking, gold: list[GoldWord]
) -> list[bool]:
    if isinstance(ranking, Rank):
        word = gold[decision.word.index]
        match = _lexeme_match if ranking.what == LEXEMES else _reading_match
        scores = [match(word, option.reading) for option in decision.options if option.reading]
    else:
        scores = _link_matches(relay, decision, gold)
    best = max(scores)
    return [score == best and best > 0 for score in scores]


def _lexeme_match(gold: GoldWord, reading: Reading) -> int:
    if gold.head is not None:
        same_form = _features(reading).get("VerbForm") == gold.features.get("VerbForm")
        found = 4 * (reading.pos == gold.pos) + 2 * (reading.key == gold.key)
        return found and found + same_form
    if gold.pos == "X":
        return 0
    if gold.pos == "PROPN" and reading.bits & _PERSONAL and gold.features.get("Gender") == "Fem":
        # OpenCorpora gives women's surnames and patronymics a masculine lemma.
        return 7 if reading.bits & BITS["Fem"] else 4
    if gold.pos == "ADJ" and _features(reading).get("VerbForm") == "Part":
        return 4 + 2 * (reading.key == gold.key)
    fits = reading.pos in _OPENCORPORA_POS.get(gold.pos, (gold.pos,))
    if gold.pos == "VERB" and _features(reading).get("VerbForm") == "Part":
        return 1
    return 4 * fits + 2 * (reading.key == gold.key)


def _reading_match(gold: GoldWord, reading: Reading) -> int:
    lexeme = _lexeme_match(gold, reading)
    if not lexeme or not gold.features:
        return 0
    found = _features(reading)
    return 8 * lexeme + sum(found.get(name) == value for name, value in gold.features.items())


@cache
def _features(reading: Reading) -> dict[str, str]:
    return split_features(ud_features(reading))


def _link_matches(relay: Relay, decision: Decision, gold: list[GoldWord]) -> list[int]:
    """3 for the right head and label, 2 for `none`, 1 for the right head alone."""
    scores = []
    for option in decision.options:
        link = relay.foresee(option) if option.word else None
        if link is None:
            scores.append(0 if option.word else 2)
            continue
        word = gold[link.word.index]
        if word.head is None:
            return [0] * len(decision.options)
        if word.head != (link.head.index if link.head else -1) or (link.head and not word.label):
            scores.append(0)
        else:
            scores.append(
                3 if not link.head or base(link.label or option.label) == base(word.label) else 1
            )
    return scores
