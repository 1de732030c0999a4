"""A reading's grammemes as UD features."""

import re
from typing import Final

from ..native.codes import code, scramble
from .feature_tables import read_fixed_heads, read_word_features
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
_BY_WORD: Final = mask("NUM OTHER PRON DET ADJ ADV PART CCONJ")  # more than bits may matter
_NUMERAL: Final = mask("NUM")
_FOREIGN: Final = mask("OTHER")
_FRACTION: Final = re.compile(r"\+?\d+[.,/]\d+")
_OF_WORDS: Final[dict[str, dict[str, str]]] = read_word_features()
_FIXED_HEADS: Final[dict[str, list[str]]] = read_fixed_heads()
_BY_BITS: Final[dict[int, str]] = {}
_MERGED: Final[dict[tuple[str, str], str]] = {}
_PRONOUN_TYPES: Final[dict[str, list[str]]] = {}


def ud_features(reading: Reading) -> str:
    """The FEATS column, or an empty string. Of two values in a category the first is written."""
    text = reading.features
    if text is None:
        text = _BY_BITS.get(reading.bits)
        if text is None:
            text = _BY_BITS[reading.bits] = _of_grammemes(reading.bits, reading.pos)
        if reading.bits & _BY_WORD:
            own = _of_word(reading)
            if own:
                text = _merged(text, own)
                reading.varies = "/" in own
        reading.features = text
    return text


def with_feature(reading: Reading, feature: str) -> Reading:
    """A copy for one place in a text, with a feature such as `PronType=Int` added or replaced."""
    copy = reading.changed(reading.lemma, reading.bits)
    copy.features = _merged(ud_features(reading), feature)
    return copy


def pronoun_types(reading: Reading) -> list[str]:
    """The values of `PronType` that a word can have, the usual one first."""
    own = _of_word(reading)
    found = _PRONOUN_TYPES.get(own)
    if found is None:
        found = _PRONOUN_TYPES[own] = own.partition("PronType=")[2].partition("|")[0].split("/")
    return found


def heading_expression(reading: Reading, acting_as: str) -> Reading:
    """A copy with `ExtPos`: that part of speech if UD allows it on this word, or else another."""
    allowed = _FIXED_HEADS.get(reading.pos)
    if allowed is None:
        return reading
    return with_feature(reading, "ExtPos=" + (acting_as if acting_as in allowed else allowed[0]))


def value_code(text: str) -> int:
    """The code of a feature's value. For grammemes, as in `NOUN,Gen`, it comes from their bits."""
    names = text.split(",") if "A" <= text[:1] <= "Z" else []
    if names and all([name in BITS for name in names]):
        return scramble(mask(" ".join(names)))
    return code(text)


def _of_grammemes(bits: int, pos: str) -> str:
    features: dict[str, str] = {}
    for feature, bit, hosts, value in _VALUES:
        if bits & bit and bits & hosts:
            features.setdefault(feature, value)
    if pos == "ADJ" and bits & BITS["Ord"]:
        features["NumType"] = "Ord"
    if pos == "ADJ" or pos == "ADV":
        features.setdefault("Degree", "Pos")
    elif pos == "VERB" or pos == "AUX":
        if "VerbForm" in features:
            features.setdefault("Voice", "Act")
    elif pos == "NUM":
        features["NumType"] = "Card"
    if bits & BITS["Short"] and bits & _SHORT_HOSTS:
        features["Variant"] = "Short"
    if bits & BITS["Abbr"]:
        features["Abbr"] = "Yes"
    return _written(features)


def _of_word(reading: Reading) -> str:
    """What the table gives, with its alternatives, or else what the spelling shows."""
    if reading.bits & _FOREIGN:
        return "Foreign=Yes" if reading.tag == "LATN" else ""
    listed = _OF_WORDS.get(reading.pos)
    if listed is None:
        return ""
    found = listed.get(reading.key)
    if found is not None:
        return found
    for mark in reading.marks:
        found = listed.get("@" + mark)
        if found is not None:
            return found
    if reading.bits & _NUMERAL and _FRACTION.fullmatch(reading.key):
        return "NumType=Frac"
    return _of_parts(listed, reading.key.split("-")) if "-" in reading.key else ""


def _of_parts(listed: dict[str, str], parts: list[str]) -> str:
    first, second = listed.get(parts[0], ""), listed.get(parts[1], "")
    if "Int" in first and "*-" + parts[1] in listed:
        return _merged(first, listed["*-" + parts[1]])
    if "Int" in second and parts[0] + "-*" in listed:
        return _merged(second, listed[parts[0] + "-*"])
    return first


def _merged(old: str, new: str) -> str:
    """The new values win. Of alternatives, the first is taken."""
    text = _MERGED.get((old, new))
    if text is None:
        pairs = [feature.split("=") for feature in f"{old}|{new}".split("|") if feature]
        text = _MERGED[old, new] = _written({pair[0]: pair[1].partition("/")[0] for pair in pairs})
    return text


def _written(features: dict[str, str]) -> str:
    return "|".join([f"{name}={features[name]}" for name in sorted(features, key=str.lower)])
