"""The class of a word that the dictionary does not list."""

from typing import Final

from ..morphology.grammemes import BITS
from ..morphology.reading import Reading
from ..native.core import acyclic
from ..sources.resources import data_path, read_table
from ..text.normalise import fold
from .dictionary import NO_ENTRY, Dictionary
from .entries import Entry, Sense
from .relatives import Relatives

_BY_GRAMMEME: Final[dict[str, str]] = {
    "Name": "имя-лица", "Surn": "имя-лица", "Patr": "имя-лица", "Init": "имя-лица",
    "Geox": "территория", "Orgn": "организация", "NUM": "число", "Ord": "признак-порядка",
    "Prnt": "вводное",
}  # fmt: skip
_BY_MARK: Final[dict[str, str]] = {"Code": "техника", "Unit": "единица", "Trad": "товар"}
_LAST_RESORT: Final[dict[str, str]] = {
    "NOUN": "предмет", "VERB": "действие", "ADJ": "свойство", "ADV": "как",
}  # fmt: skip
_KINDS: Final[dict[str, str]] = {"NOUN": "noun", "VERB": "verb", "ADJ": "adjective"}
_SHORTEST_PART: Final = 5
_SHORTEST_STEM: Final = 4  # of a noun, after a seam
_SHORTEST_BASE: Final = 3


def _rows(*path: str) -> list[list[str]]:
    return [cells for _, cells in read_table(data_path("assets").joinpath(*path))]


def _guess(senses: list[Sense], ground: str) -> Entry:
    entry = Entry(senses, [])
    entry.ground = ground
    return entry


@acyclic
class Guesses:
    dictionary: Dictionary
    relatives: Relatives
    classes: dict[str, Sense]
    _suffixes: dict[str, dict[str, list[list[str]]]]  # rows, by part of speech and suffix
    _seams: tuple[str, ...]
    _adjectives: list[list[str]]

    def __init__(self, dictionary: Dictionary, relatives: Relatives) -> None:
        self.dictionary, self.relatives, self.classes = dictionary, relatives, dictionary.classes
        self._suffixes = {pos: {} for pos in _LAST_RESORT}
        for row in _rows("derivation", "bases.tsv") + _rows("dictionary", "guesses.tsv"):
            self._suffixes[row[0]].setdefault(row[1], []).append(row[2:])
        self._seams = tuple(" ".join([row[0] for row in _rows("derivation", "seams.tsv")]).split())
        self._adjectives = _rows("derivation", "adjectives.tsv")

    def guess(self, pos: str, reading: Reading) -> Entry:
        """By grammemes, the guesser's mark, the word's making or its animacy. It has no slots."""
        for grammeme, name in _BY_GRAMMEME.items():
            if reading.bits & BITS[grammeme]:
                return Entry([self.classes[name]], [])
        for mark, name in _BY_MARK.items():
            if mark in reading.marks:
                return Entry([self.classes[name]], [])
        animate = reading.bits & BITS["Anim"] != 0
        if pos == "PROPN":
            if reading.source == "shape" and reading.key.isascii():
                return Entry([self.classes["организация"]], [])
            common = self.dictionary.listed("NOUN", reading.key).senses
            return Entry(common or ([self.classes["имя-лица"]] if animate else []), [])
        if pos not in _LAST_RESORT:
            return NO_ENTRY
        found = self._by_relative(pos, reading)
        if not found.senses:
            found = self._by_end(pos, reading, "Anim" if animate else "Inan")
        if not found.senses:
            name = "человек" if animate and pos == "NOUN" else _LAST_RESORT[pos]
            return Entry([self.classes[name]], [])
        return found

    def noun_of(self, adjective: str) -> str:
        """The listed noun that an adjective comes from, or an empty string."""
        for row in self._adjectives:
            if adjective.endswith(row[0]):
                noun = self._base(adjective[: -len(row[0])], "NOUN", row[1])
                if noun:
                    return noun
        return ""

    def _base(self, stem: str, pos: str, endings: str) -> str:
        for ending in endings.split():
            base = stem + ending.strip("0")
            if len(base) >= _SHORTEST_BASE and self.dictionary.listed(pos, base).senses:
                return base
        return ""

    def _like(self, pos: str, key: str, reading: Reading) -> list[Sense]:
        return by_animacy(self.dictionary.listed(pos, key).senses, reading)

    def _by_relative(self, pos: str, reading: Reading) -> Entry:
        key = reading.key
        if "-" in key:
            part = key.rpartition("-")[2]
            return _guess(self._like(pos, part, reading), f"its last part «{part}»")
        verbs = self.relatives.verbs(key) if pos == "NOUN" else []
        if pos == "VERB":
            verbs = self.relatives.partners(key) + ([key[:-2]] if key[-2:] in ("ся", "сь") else [])
        for verb in verbs:
            senses = self._like("VERB", fold(verb), reading)
            if senses:
                return _guess(senses, f"the verb «{verb}»")
        return NO_ENTRY

    def _by_end(self, pos: str, reading: Reading, animacy: str) -> Entry:
        """The longest end that tells anything decides; of two alike, a suffix beats a stem."""
        key, suffixes = reading.key, self._suffixes[pos]
        for start in range(1, len(key)):
            tail = key[start:]
            rows = suffixes.get(tail)
            if rows is not None:
                found = self._by_suffix(key[:start], tail, rows, reading, animacy)
                if found.senses:
                    return found
            if start > 1 and self._is_stem(pos, key[:start], len(tail)):
                senses = self._like(pos, tail, reading)
                if senses:
                    return _guess(senses, f"its last part «{tail}»")
        return NO_ENTRY

    def _is_stem(self, pos: str, head: str, length: int) -> bool:
        if pos == "NOUN" and _SHORTEST_STEM <= length <= _SHORTEST_PART:
            return head.endswith(self._seams)
        return length >= _SHORTEST_PART

    def _by_suffix(
        self, stem: str, suffix: str, rows: list[list[str]], reading: Reading, animacy: str
    ) -> Entry:
        """A row of bases.tsv has three more cells, and one of guesses.tsv two."""
        for row in rows:
            if len(row) == 3:
                base = self._base(stem, row[0], row[1])
                wanted = row[2].split()
                senses = self._like(row[0], base, reading) if base else []
                senses = [sense for sense in senses if not sense.names.isdisjoint(wanted)]
                if senses:
                    return _guess(senses, f"the {_KINDS[row[0]]} «{base}»")
            elif row[0] == animacy or not row[0]:
                senses = [self.classes[name] for name in row[1].split()]
                return _guess(senses, f"the suffix «-{suffix.lstrip('-')}»")
        return NO_ENTRY


def by_animacy(senses: list[Sense], reading: Reading) -> list[Sense]:
    """The senses that suit a noun's animacy: «дворник» is a person only where it is animate.

    A participant may be an inanimate noun: «сторона договора».
    """
    if reading.pos != "NOUN":
        return senses
    if reading.bits & BITS["Anim"]:
        return [sense for sense in senses if "существо" in sense.names]
    if reading.bits & BITS["Inan"]:
        return [s for s in senses if "человек" not in s.names or "участник" in s.names]
    return senses
