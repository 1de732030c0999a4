"""A word form as it is before any rule sees it."""

import re
from typing import Final

from mypy_extensions import i64, mypyc_attr

from ..morphology.reading import Reading
from ..text.normalise import fold
from ..text.sketch import bit_of

SHAPES: Final[dict[str, int]] = {
    name: 1 << place
    for place, name in enumerate(
        "capitalised capitals lower-case digits has-digit latin hyphenated letter year".split()
    )
}
_LATIN: Final = re.compile(r"[^а-яёА-ЯЁ]*[A-Za-z][^а-яёА-ЯЁ]*\Z")
_PLAIN: Final = re.compile("[А-я][а-я]+")
_DIGIT: Final = re.compile(r"\d")
_YEAR: Final = re.compile(r"(1\d|20)\d\d\Z")


def _shapes(text: str) -> list[str]:
    if _PLAIN.fullmatch(text):
        return ["lower-case" if text.islower() else "capitalised"]
    letters = text.rstrip(".")
    holds = {
        "capitalised": text[:1].isupper(),
        "capitals": len(letters) > 1 and text.isupper(),
        "lower-case": text[:1].islower(),
        "digits": text.isdigit(),
        "has-digit": _DIGIT.search(text) is not None,
        "latin": _LATIN.match(text[:64]) is not None,
        "hyphenated": "-" in text[1:-1],
        "letter": len(letters) == 1 and letters.isalpha(),
        "year": _YEAR.match(text) is not None,
    }
    return [name for name, value in holds.items() if value]


@mypyc_attr(acyclic=True)
class Form:
    """The cleaned text of a token, its shape and all its readings."""

    def __init__(self, text: str, norm: str, readings: list[Reading]) -> None:
        self.text = text
        self.norm = norm
        self.key = fold(norm)
        self.suffix = self.key[-3:]
        self.ending = self.key[-2:]
        self.readings = readings
        shapes = _shapes(text)
        self.shape_name = ",".join(shapes)
        self.shape: i64 = 0
        for name in shapes:
            self.shape |= SHAPES[name]
        self.bits: i64 = 0
        self.sketch = bit_of(self.key)
        self.lemma_sketch: i64 = 0
        self.indexed_by: object = None  # the index of rules that `stages` is true of
        self.stages: i64 = 0  # those with a rule that one of `keys` triggers
        self.keys = [self.key]
        for reading in readings:
            self.bits |= reading.bits
            self.lemma_sketch |= reading.sketch
            if reading.key not in self.keys:
                self.keys.append(reading.key)
