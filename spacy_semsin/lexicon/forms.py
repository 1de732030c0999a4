"""A word form as it is before any rule sees it."""

import re
from typing import Final

from ..morphology.reading import Reading
from ..native.codes import code
from ..native.core import acyclic
from ..text.normalise import fold, is_plain

SHAPES: Final[dict[str, int]] = {
    name: 1 << place
    for place, name in enumerate(
        """capitalised capitals lower-case digits has-digit latin hyphenated letter year
        inner-capital""".split()
    )
}
_LATIN: Final = re.compile(r"[^а-яёА-ЯЁ]*[A-Za-z][^а-яёА-ЯЁ]*\Z")
_INNER_CAPITAL: Final = re.compile(r"[а-яё][А-ЯЁ]")
_DIGIT: Final = re.compile(r"\d")
_YEAR: Final = re.compile(r"(1\d|20)\d\d\Z")


def _shapes(text: str) -> list[str]:
    if len(text) > 1 and is_plain(text):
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


@acyclic
class Form:
    """The cleaned text of a token, its shape and all its readings."""

    text: str
    norm: str  # the standard spelling, in lower case
    key: str  # the same, folded
    readings: list[Reading]
    shape: int
    shape_name: str
    text_code: int
    key_code: int
    suffix_code: int  # of the last three letters
    ending_code: int  # of the last two
    shape_code: int

    def __init__(self, text: str, norm: str, readings: list[Reading]) -> None:
        self.text, self.norm, self.key, self.readings = text, norm, fold(norm), readings
        shapes = _shapes(text)
        self.shape, self.shape_name = 0, ",".join(shapes)
        for name in shapes:
            self.shape |= SHAPES[name]
        if not is_plain(text) and _INNER_CAPITAL.search(text):  # weights know no such shape
            self.shape |= SHAPES["inner-capital"]
        self.text_code, self.key_code = code(text), code(self.key)
        self.suffix_code, self.ending_code = code(self.key[-3:]), code(self.key[-2:])
        self.shape_code = code(self.shape_name)

    def keys(self) -> list[str]:
        """The folded form, and then its lemmas."""
        keys = [self.key]
        for reading in self.readings:
            if reading.key not in keys:
                keys.append(reading.key)
        return keys


NO_FORM: Final[Form] = Form("", "", [Reading("", 0)])
