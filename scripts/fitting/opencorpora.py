"""How well a reading agrees with the tags of OpenCorpora, whose parts of speech are not UD's."""

from spacy_semsin.evaluation.gold import GoldWord
from spacy_semsin.learning.matches import features_of
from spacy_semsin.morphology.grammemes import BITS, mask
from spacy_semsin.morphology.reading import Reading

# The parts of speech that one of OpenCorpora's may stand for.
_STANDS_FOR = {
    "CONJ": {"CCONJ", "SCONJ"},
    "VERB": {"VERB", "AUX"},
    "NOUN": {"NOUN", "PROPN"},
    "PART": {"PART", "AUX"},
}
_PERSONAL = mask("Surn Patr")


def opencorpora_match(gold: GoldWord, reading: Reading) -> int:
    if gold.pos == "X":
        return 0
    if gold.pos == "PROPN" and reading.bits & _PERSONAL and gold.features.get("Gender") == "Fem":
        # OpenCorpora gives women's surnames and patronymics a masculine lemma.
        return 7 if reading.bits & BITS["Fem"] else 4
    if gold.pos in ("ADJ", "VERB") and features_of(reading).get("VerbForm") == "Part":
        return 4 + 2 * (reading.key == gold.key) if gold.pos == "ADJ" else 1
    fits = reading.pos in _STANDS_FOR.get(gold.pos, (gold.pos,))
    return 4 * fits + 2 * (reading.key == gold.key)
