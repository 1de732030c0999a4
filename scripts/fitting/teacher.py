"""Says which options of a decision agree with the gold."""

from functools import cache

from spacy_semsin.engine.actions import Link, MakeRoot
from spacy_semsin.engine.context import Context
from spacy_semsin.engine.ranking import Choose, Decision, Rank
from spacy_semsin.engine.statements import If, Statement
from spacy_semsin.engine.words import NOWHERE, Word
from spacy_semsin.evaluation.gold import GoldWord, base, split_features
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


def right_options(context: Context, decision: Decision, gold: list[GoldWord]) -> list[bool]:
    statement = decision.statement
    if isinstance(statement, Rank):
        word = gold[decision.word.index]
        match = _lexeme_match if statement.by_lexeme else _reading_match
        scores = [match(word, option.reading) for option in decision.options]
    else:
        assert isinstance(statement, Choose)
        scores = _link_matches(context, decision, statement, gold)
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


def _outcome(block: list[Statement], context: Context, it: Word) -> Link | MakeRoot | None:
    """The first link that some statements would make."""
    for statement in block:
        if isinstance(statement, Link | MakeRoot):
            return statement
        if isinstance(statement, If):
            branch = statement.then if statement.condition.test(context, it) else statement.other
            if found := _outcome(branch, context, it):
                return found
    return None


def _link_matches(
    context: Context, decision: Decision, choose: Choose, gold: list[GoldWord]
) -> list[int]:
    """3 for the right head and label, 2 for `none`, 1 for the right head alone."""
    scores, variables, it = [], context.variables, decision.word
    slot, sequel = choose.search.slot, choose.sequel
    by_label = not isinstance(sequel[0], Link | MakeRoot)
    seen, wanted, fixed = NOWHERE, "", ""
    for option in decision.options:
        if option.word is NOWHERE:
            scores.append(2)
            continue
        if by_label or option.word is not seen:
            seen = variables[slot] = option.word
            context.label, wanted = option.label, ""
            if (outcome := _outcome(sequel, context, it)) is not None:
                word = gold[outcome.word.get(context, it).index]
                if word.head is None:
                    return [0] * len(decision.options)
                if isinstance(outcome, MakeRoot):
                    wanted = fixed = "root" * (word.head == -1)
                elif word.head == outcome.head.get(context, it).index:
                    wanted, fixed = base(word.label), outcome.label
        scores.append(0 if not wanted else 3 if base(fixed or option.label) == wanted else 1)
    return scores
