"""The values that features take, other than the words of the text and of the dictionaries."""

from typing import Final

from .labels import LABEL_NAMES, ROLES

NUMBERS: Final = "0 1 2 3 4 5 6-7 6-7 8-11 8-11 8-11 8-11 12+".split()
NEGATIVE_NUMBERS: Final = ["-" + name for name in NUMBERS]
PROBABILITIES: Final = [0.002, 0.01, 0.03, 0.1, 0.2, 0.35, 0.501, 0.65, 0.8, 0.9, 0.97, 0.995]
PROBABILITY_NAMES: Final = [*(f"<{bound}" for bound in PROBABILITIES), "sure"]
ROLE_SETS: Final = [""]  # by the bits of their labels
for _role in ROLES:
    ROLE_SETS.extend([f"{others},{_role}" if others else _role for others in ROLE_SETS])
WORDS: Final = (
    "none, yes, no, can, -, before, after, first, later, part, unknown, together, apart, "
    "first in quotes, first in brackets, second in quotes, second in brackets, no frame, no slot, "
    "adjunct, adjunct of its class, argument, argument of its class, argument of another class"
).split(", ")
EVERY_VALUE: Final = [
    *NUMBERS,
    *NEGATIVE_NUMBERS,
    *PROBABILITY_NAMES,
    *ROLE_SETS,
    *WORDS,
    *LABEL_NAMES,
]
