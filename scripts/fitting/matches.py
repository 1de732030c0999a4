"""Says how well a reading agrees with the gold: the more the better, and 0 for not at all."""

from functools import cache

from spacy_semsin.evaluation.gold import GoldWord, split_features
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


def lexeme_match(gold: GoldWord, reading: Reading) -> int:
    if gold.sparse:
        return 4 * (reading.pos == gold.pos) + 2 * (reading.key == gold.key)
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


def reading_match(gold: GoldWord, reading: Reading) -> int:
    lexeme = lexeme_match(gold, reading)
    if not lexeme or not gold.features:
        return 0
    found = _features(reading)
    return 8 * lexeme + sum(found.get(name) == value for name, value in gold.features.items())


@cache
def _features(reading: Reading) -> dict[str, str]:
    return split_features(ud_features(reading))
