"""A reading's grammemes as UD features."""

from typing import Final

from ..native.codes import code, scramble
from .grammemes import BITS, CATEGORIES, mask
from .reading import Reading

_NOMINAL: Final = "NOUN PROPN PRON ADJ DET NUM VERB AUX"
# The parts of speech on which the UD validator allows each feature in Russian.
_HOSTS: Final[dict[str, int]] = {
    "Animacy": mask(_NOMINAL),
    "Aspect": mask("VERB AUX"),
    "Case": mask(_NOMINAL),
    "Degree": mask("ADJ ADV"),
    "Gender": mask(_NOMINAL),
    "Mood": mask("VERB AUX"),
    "Number": mask(_NOMINAL),
    "Person": mask("PRON VERB AUX"),
    "Tense": mask("VERB AUX"),
    "VerbForm": mask("VERB AUX"),
    "Voice": mask("VERB"),
}
# Values that it allows on fewer.
_NARROWER: Final[dict[str, int]] = {
    "Voc": mask("NOUN PROPN"),
    "Cnd": mask("AUX SCONJ"),
    "Perf": mask("VERB"),
}
_SPELLINGS: Final = {"Impf": "Imp", "Per1": "1", "Per2": "2", "Per3": "3"}
_VALUES: Final[list[tuple[str, int, int, str]]] = [
    (feature, BITS[name], _NARROWER.get(name, hosts), _SPELLINGS.get(name, name))
    for feature, hosts in _HOSTS.items()
    for name in CATEGORIES[feature]
]
_SHORT_HOSTS: Final = mask("ADJ DET PRON VERB")
_BY_WORD: Final = mask("NUM OTHER PRON PART CCONJ")  # their features depend on more than bits
_BY_BITS: Final[dict[int, str]] = {}


def ud_features(reading: Reading) -> str:
    """The FEATS column, or an empty string. Of two values in a category the first is written."""
    text = reading.features
    if text is None:
        text = None if reading.bits & _BY_WORD else _BY_BITS.get(reading.bits)
        if text is None:
            text = _BY_BITS[reading.bits] = _features(reading)
        reading.features = text
    return text


def value_code(text: str) -> int:
    """The code of a feature's value. For grammemes, as in `NOUN,Gen`, it comes from their bits."""
    names = text.split(",") if "A" <= text[:1] <= "Z" else []
    if names and all([name in BITS for name in names]):
        return scramble(mask(" ".join(names)))
    return code(text)


def _features(reading: Reading) -> str:
    bits: int = reading.bits
    pos = reading.pos
    features: dict[str, str] = {}
    for feature, bit, hosts, value in _VALUES:
        if bits & bit and bits & hosts:
            features.setdefault(feature, value)
    if pos == "ADJ" or pos == "ADV":
        features.setdefault("Degree", "Pos")
    elif pos == "VERB" or pos == "AUX":
        if "VerbForm" in features:
            features.setdefault("Voice", "Act")
    elif pos == "NUM":
        features["NumType"] = "Sets" if "Coll" in reading.marks else "Card"
    elif pos == "X":
        if reading.tag == "LATN":
            features["Foreign"] = "Yes"
    elif pos == "PRON":
        if reading.key == "себя":
            features["Reflex"] = "Yes"
    elif (pos == "PART" or pos == "CCONJ") and reading.key in ("не", "ни", "нет"):
        features["Polarity"] = "Neg"
    if bits & BITS["Short"] and bits & _SHORT_HOSTS:
        features["Variant"] = "Short"
    if bits & BITS["Abbr"]:
        features["Abbr"] = "Yes"
    return "|".join([f"{name}={features[name]}" for name in sorted(features, key=str.lower)])
