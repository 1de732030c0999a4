"""Says how well a reading agrees with the gold: the more the better, and 0 for not at all."""

from functools import lru_cache

from ..evaluation.gold import GoldWord, split_features
from ..morphology.features import ud_features
from ..morphology.reading import Reading

NO_OPINION = ("", "_")


def lexeme_match(gold: GoldWord, reading: Reading) -> int:
    found = 4 * (reading.pos == gold.pos) + 2 * (reading.key == gold.key)
    if gold.pos in NO_OPINION and gold.key in NO_OPINION:
        found = 1
    if not found or (gold.sparse and "VerbForm" not in gold.features):
        return found
    return found + (features_of(reading).get("VerbForm") == gold.features.get("VerbForm"))


def features_match(gold: GoldWord, reading: Reading) -> int:
    found = features_of(reading)
    return sum([found.get(name) == value for name, value in gold.features.items()])


def features_of(reading: Reading) -> dict[str, str]:
    return _split(ud_features(reading))


_split = lru_cache(maxsize=2**14)(split_features)
