"""The tables that override the dictionary: function words, lexemes and abbreviations."""

from itertools import product
from pathlib import Path
from typing import Final

from ..sources.resources import data_path, read_table
from .grammemes import BITS, POS, mask
from .opencorpora import tag_for
from .reading import Reading

# Written among the grammemes, kept in the marks.
_MARKS: Final = frozenset(["Unit", "Code"])


def expand(grammemes: str) -> list[int]:
    """The bits of every combination in a pattern such as `NOUN Nom/Acc Sing/Plur`.

    `Fixd` with no case stands for every case, in both numbers unless one is given.
    """
    choices = [choice.split("/") for choice in grammemes.split() if choice not in _MARKS]
    given = {name for choice in choices for name in choice}
    cases = ["Nom", "Gen", "Dat", "Acc", "Ins", "Loc"]
    if "Fixd" in given and given.isdisjoint(cases):
        if given.isdisjoint(["Sing", "Plur"]):
            choices.append(["Sing", "Plur"])
        choices.append(cases)
    return [mask(" ".join(names)) for names in product(*choices)]


def make(lemma: str, grammemes: str, score: float, source: str, guessed: bool) -> list[Reading]:
    """The readings of a pattern, which share the score."""
    options = expand(grammemes)
    share = score / len(options)
    marks = _MARKS.intersection(grammemes.split())
    return [Reading(lemma, bits, tag_for(bits), share, source, guessed, marks) for bits in options]


def _row(path: Path, line: int, cells: list[str], source: str) -> list[Reading]:
    if len(cells) < 4:
        raise ValueError(f"{path}:{line}: expected at least four tab-separated cells")
    names = cells[2].replace("/", " ").split()
    for name in names:
        if name not in BITS and name not in _MARKS:
            raise ValueError(f"{path}:{line}: unknown grammeme {name!r}")
    if not names or not BITS.get(names[0], 0) & POS:
        raise ValueError(f"{path}:{line}: the grammemes must start with a part of speech")
    try:
        score = float(cells[3])
    except ValueError:
        raise ValueError(f"{path}:{line}: the score {cells[3]!r} is not a number") from None
    return make(cells[1], cells[2], score, source, False)


def words(name: str) -> list[str]:
    """The words of a table that is a plain list."""
    rows = read_table(data_path("assets") / "morphology" / f"{name}.tsv")
    return [word for _, cells in rows for word in cells[0].split()]


def load(name: str) -> dict[str, list[Reading]]:
    """The readings in a table of `assets/morphology`, by its first column."""
    path = data_path("assets") / "morphology" / f"{name}.tsv"
    table: dict[str, list[Reading]] = {}
    for line, cells in read_table(path):
        table.setdefault(cells[0], []).extend(_row(path, line, cells, name))
    return table
