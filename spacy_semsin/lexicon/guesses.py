"""The class of a word that the dictionary does not list."""

from typing import Final

from ..morphology.grammemes import BITS
from ..morphology.reading import Reading
from ..native.core import acyclic
from ..sources.resources import data_path, read_table
from .dictionary import Dictionary
from .entries import Sense

_BY_GRAMMEME: Final[dict[str, str]] = {
    "Name": "имя-лица", "Surn": "имя-лица", "Patr": "имя-лица", "Init": "имя-лица",
    "Geox": "территория", "Orgn": "организация", "NUM": "число", "Ord": "признак-порядка",
    "Prnt": "вводное",
}  # fmt: skip
_BY_MARK: Final[dict[str, str]] = {"Code": "техника", "Unit": "единица", "Trad": "товар"}
_LAST_RESORT: Final[dict[str, str]] = {
    "NOUN": "предмет", "VERB": "действие", "ADJ": "свойство", "ADV": "как",
}  # fmt: skip
_SHORTEST_PART: Final = 5


@acyclic
class Guesses:
    dictionary: Dictionary
    classes: dict[str, Sense]
    suffixes: dict[str, str]

    def __init__(self, dictionary: Dictionary) -> None:
        self.dictionary = dictionary
        self.classes = dictionary.classes
        rows = read_table(data_path("assets") / "dictionary" / "guesses.tsv")
        self.suffixes = {f"{row[0]} {row[2]} {row[1]}": row[3] for _, row in rows}

    def senses(self, pos: str, reading: Reading) -> list[Sense]:
        """By grammemes, the guesser's mark, the word's last part, its suffix or its animacy."""
        for grammeme, name in _BY_GRAMMEME.items():
            if reading.bits & BITS[grammeme]:
                return [self.classes[name]]
        for mark, name in _BY_MARK.items():
            if mark in reading.marks:
                return [self.classes[name]]
        animate = reading.bits & BITS["Anim"] != 0
        if pos == "PROPN":
            if reading.source == "shape" and reading.key.isascii():
                return [self.classes["организация"]]
            common = self.dictionary.listed("NOUN", reading.key).senses
            return common or ([self.classes["имя-лица"]] if animate else [])
        if pos not in _LAST_RESORT:
            return []
        key = reading.key
        return (
            by_animacy(self._by_last_part(pos, key), reading)
            or self._by_suffix(pos, key, "Anim" if animate else "Inan")
            or [self.classes["человек" if animate and pos == "NOUN" else _LAST_RESORT[pos]]]
        )

    def _by_last_part(self, pos: str, key: str) -> list[Sense]:
        tails = [key.rpartition("-")[2]] if "-" in key else []
        if pos == "VERB" and key.endswith(("ся", "сь")):
            tails.append(key[:-2])
        tails += [key[start:] for start in range(2, len(key) - _SHORTEST_PART + 1)]
        for tail in tails:
            senses = self.dictionary.listed(pos, tail).senses
            if senses:
                return senses
        return []

    def _by_suffix(self, pos: str, key: str, animacy: str) -> list[Sense]:
        for start in range(1, len(key)):
            for wanted in (animacy, ""):
                name = self.suffixes.get(f"{pos} {wanted} {key[start:]}")
                if name is not None:
                    return [self.classes[name]]
        return []


def by_animacy(senses: list[Sense], reading: Reading) -> list[Sense]:
    """The senses that suit a noun's animacy: «дворник» is a person only where it is animate."""
    if reading.pos != "NOUN":
        return senses
    if reading.bits & BITS["Anim"]:
        return [sense for sense in senses if "существо" in sense.names]
    if reading.bits & BITS["Inan"]:
        return [sense for sense in senses if "человек" not in sense.names]
    return senses
