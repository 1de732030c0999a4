"""Tables that give an unknown word its lemma and grammemes by its ending."""

import re
from typing import Final

from ..native.core import acyclic
from ..sources.resources import data_path, read_table
from .opencorpora import tag_for
from .reading import Reading
from .tables import expand

# No name ends like «Светк» or «Макаровц»: there is an ending to come, or a vowel has dropped out.
CLUSTER: Final = "[бвджзмптфхчшщ]к|вц"
_CONSONANT: Final = "[бвгджзклмнпрстфхцчшщ]"
_CLASSES: Final = {"C": _CONSONANT, "F": f"{_CONSONANT}(?<!{CLUSTER})", "V": "[аеёиоуыэюя]"}
_LONGEST_ENDING: Final = 5


@acyclic
class _Row:
    stem: re.Pattern[str]
    base: str
    options: list[tuple[int, str]]
    share: float

    def __init__(self, cells: list[str]) -> None:
        stem = "".join([_CLASSES.get(letter, letter) for letter in cells[0]])
        self.stem = re.compile(f"(?:{stem})$")
        self.base = cells[2].strip("-")
        self.options = [(bits, tag_for(bits)) for bits in expand(cells[3])]
        self.share = float(cells[4]) / len(self.options)


@acyclic
class Paradigms:
    """A table of `assets/morphology`: stem pattern, endings, lemma ending, grammemes, score."""

    _source: str
    _rows: dict[str, list[_Row]]

    def __init__(self, name: str, source: str) -> None:
        self._source = source
        self._rows = {}
        for _, cells in read_table(data_path("assets") / "morphology" / f"{name}.tsv"):
            row = _Row(cells)
            for ending in cells[1].split():
                self._rows.setdefault(ending.strip("-"), []).append(row)

    def readings(self, word: str, factor: float) -> list[Reading]:
        """The readings of a lower-case word by every row that fits it."""
        found: list[Reading] = []
        for cut in range(max(2, len(word) - _LONGEST_ENDING), len(word) + 1):
            rows: list[_Row] = self._rows.get(word[cut:], [])
            stem, tried, fits = word[:cut] if rows else "", None, False
            for row in rows:
                if row.stem is not tried:
                    tried, fits = row.stem, row.stem.search(stem) is not None
                if fits:
                    lemma, score = stem + row.base, row.share * factor
                    for bits, tag in row.options:
                        found.append(Reading(lemma, bits, tag, score, self._source, True))
        return found
