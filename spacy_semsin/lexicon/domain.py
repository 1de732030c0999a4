"""Fields of knowledge, and what a user's folder says about senses: its fields and exclusions."""

from typing import Final

from ..native.codes import bit
from ..sources.errors import unknown
from ..sources.resources import data_path, read_table
from ..sources.user_folder import UserFolder
from ..sources.user_tables import Row
from ..text.normalise import clean, fold
from .dictionary import TABLES, Dictionary
from .entries import Entry, Sense, named

MOST_FIELDS: Final = 62  # each has a bit of a number


class Domain:
    """Raises SourceError at the first bad row of `fields.tsv` or `excluded.tsv`."""

    def __init__(self, dictionary: Dictionary, user: UserFolder) -> None:
        self.names: list[str] = []
        self.class_fields = [0] * (len(dictionary.classes) + 1)  # the bits of fields, by its number
        self.of_word: dict[str, int] = {}
        self.faint: set[str] = set()  # words of a field that are common outside it too
        self.customs: dict[str, list[tuple[Sense, int]]] = {}  # a noun's classes in some fields
        self.favoured = 0
        self._dictionary = dictionary
        self._excluded: dict[str, list[Sense]] = {}
        folder = data_path("assets") / "senses"
        for _, (name, classes, words, faint) in read_table(folder / "fields.tsv"):
            self._extend(name, classes, f"{words} {faint}")
            self.faint.update(faint.split())
        for _, (names, own, nouns) in read_table(folder / "subjects.tsv"):
            fields = sum([bit(self.names.index(name)) for name in names.split()])
            for noun in nouns.split():
                self.customs.setdefault(noun, []).append((dictionary.classes[own], fields))
        for row in user.rows("fields.tsv"):
            self._favour(row)
        for row in user.rows("excluded.tsv"):
            if row.cells[2]:
                self._exclude(row)
        self.revises = bool(self.favoured or self._excluded)

    def revised(self, pos: str, key: str, entry: Entry) -> Entry:
        """Without the excluded senses and their slots, and with the favoured senses first."""
        excluded = self._excluded.get(f"{pos} {key}", [])
        possible = [sense for sense in entry.possible if sense not in excluded] or entry.possible
        senses = [sense for sense in entry.senses if sense in possible] or possible
        noun = key if pos == "NOUN" else ""
        first = [sense for sense in possible if self.customary(noun, sense) & self.favoured]
        first = first or [own for own in senses if self.class_fields[own.number] & self.favoured]
        senses = first + [sense for sense in senses if sense not in first]
        gone = {sense.number for sense in entry.senses if sense not in senses}
        revised = Entry(senses, [slot for slot in entry.slots if slot.sense not in gone])
        revised.possible = senses + [sense for sense in possible if sense not in senses]
        revised.ground, revised.favoured = entry.ground, len(first) > 0
        return revised

    def customary(self, noun: str, sense: Sense) -> int:
        """The fields in whose texts a noun usually has this sense."""
        found = 0
        for own, fields in self.customs.get(noun, []):
            if own is sense:
                found |= fields
        return found

    def name_of(self, fields: int) -> str:
        """Of the first of some fields."""
        return [name for place, name in enumerate(self.names) if fields & bit(place)][0]

    def _extend(self, name: str, classes: str, words: str) -> int:
        if name not in self.names:
            self.names.append(name)
        field = bit(self.names.index(name))
        for sense in [named(self._dictionary.classes, own) for own in classes.split()]:
            for number in range(sense.number, sense.last + 1):
                self.class_fields[number] |= field
        for word in words.split():
            self.of_word[word] = self.of_word.get(word, 0) | field
        return field

    def _favour(self, row: Row) -> None:
        name, classes = row.cells[0].lower(), row.cells[1]
        if name not in self.names:
            if not classes:
                raise row.error(f"{unknown('field', name, self.names)}; a new one needs classes")
            if len(self.names) == MOST_FIELDS:
                raise row.error(f"there can be at most {MOST_FIELDS} fields")
        try:
            self.favoured |= self._extend(name, classes, "")
        except ValueError as error:
            raise row.error(str(error)) from None

    def _exclude(self, row: Row) -> None:
        lemma, part, key = row.cells[0], row.cells[1].upper(), fold(clean(row.cells[0]))
        if part and part not in TABLES.values():
            raise row.error(unknown("part of speech", part, TABLES.values()))
        parts = [part] if part else list(TABLES.values())
        listed = {pos: self._dictionary.listed(pos, key).possible for pos in parts}
        for name in row.cells[2].split():
            if name not in self._dictionary.classes:
                raise row.error(unknown("class", name, self._dictionary.classes))
            if not any(name in sense.names for senses in listed.values() for sense in senses):
                own = ", ".join(sense.name for senses in listed.values() for sense in senses)
                raise row.error(
                    f"'{lemma}' has no sense in '{name}'; it has {own or 'none listed'}"
                )
            for pos, senses in listed.items():
                excluded = self._excluded.setdefault(f"{pos} {key}", [])
                excluded += [sense for sense in senses if name in sense.names]
                if senses and set(senses) <= set(excluded):
                    raise row.error(f"'{lemma}' would have no sense; give one in dictionary.tsv")
