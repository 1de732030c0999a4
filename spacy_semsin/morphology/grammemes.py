"""Grammemes as the bits of one 63-bit integer, under the names that rules use."""

from typing import Final

CATEGORIES: Final[dict[str, list[str]]] = {
    "POS": (
        "NOUN PROPN PRON ADJ DET NUM VERB AUX ADV ADP CCONJ SCONJ PART INTJ PUNCT SYM OTHER"
    ).split(),
    "Case": "Nom Gen Dat Acc Ins Loc Voc".split(),
    "Number": "Sing Plur".split(),
    "Gender": "Masc Fem Neut".split(),
    "Animacy": "Anim Inan".split(),
    "Person": "Per1 Per2 Per3".split(),
    "Tense": "Past Pres Fut".split(),
    "Mood": "Ind Imp Cnd".split(),
    "VerbForm": "Fin Inf Part Conv".split(),
    "Aspect": "Perf Impf".split(),
    "Voice": "Pass Mid".split(),
    "Degree": "Cmp Sup".split(),
    # Short form, transitive, first name, surname, patronymic, place, organisation, indeclinable,
    # abbreviation, predicative, parenthetical, ordinal, initial.
    "Other": "Short Tran Name Surn Patr Geox Orgn Fixd Abbr Pred Prnt Ord Init".split(),
}
NAMES: Final[list[str]] = [name for names in CATEGORIES.values() for name in names]
BITS: Final[dict[str, int]] = {name: 1 << place for place, name in enumerate(NAMES)}


def mask(names: str) -> int:
    """The bits of space-separated grammeme names."""
    bits = 0
    for name in names.split():
        bits |= BITS[name]
    return bits


def spell(bits: int) -> list[str]:
    """The names of the set bits, in the order of the categories."""
    return [name for name in NAMES if bits & BITS[name]]


MASKS: Final[dict[str, int]] = {
    category: mask(" ".join(names)) for category, names in CATEGORIES.items()
}
POS: Final = MASKS["POS"]
CASE: Final = MASKS["Case"]
NUMBER: Final = MASKS["Number"]
GENDER: Final = MASKS["Gender"]
ANIMACY: Final = MASKS["Animacy"]
PERSON: Final = MASKS["Person"]
TAG: Final = POS | MASKS["VerbForm"] | mask("Short Pred Cmp")  # with a lemma, it makes a lexeme
_EXCLUSIVE: Final = [members for name, members in MASKS.items() if name != "Other"]


def displaced_by(bits: int) -> int:
    """What a reading gives up when it takes some grammemes: all of their categories."""
    return sum([members for members in _EXCLUSIVE if members & bits])
