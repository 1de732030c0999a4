"""What in a noun's context tells its senses apart: the tables of `assets/senses/`."""

from typing import Final

from ..morphology.reading import Reading
from ..native.arrays import Ints, ints_of
from ..native.codes import code
from ..native.core import acyclic
from ..sources.resources import data_path, read_table
from .domain import Domain
from .entries import Entry, Sense, named
from .guesses import Guesses

_IDENTIFIER: Final = "_"  # stands in fields.tsv for the names that programs use


@acyclic
class Clues:
    """A cell of a table: lemmas, and classes after a colon."""

    words: frozenset[str]
    classes: list[Sense]

    def __init__(self, cell: str, classes: dict[str, Sense]) -> None:
        items = cell.split()
        self.words = frozenset([item for item in items if item[0] != ":"])
        self.classes = [named(classes, item[1:]) for item in items if item[0] == ":"]


@acyclic
class Hint:
    """A row: the classes that it selects, and the dependents and heads that make it do so."""

    classes: list[Sense]
    dependents: Clues
    heads: Clues

    def __init__(self, cells: list[str], classes: dict[str, Sense]) -> None:
        self.classes = [named(classes, name) for name in cells[0].split()]
        self.dependents = Clues(cells[1], classes)
        self.heads = Clues(cells[2] if len(cells) > 2 else "", classes)

    def selects(self, senses: list[Sense]) -> int:
        """The word's sense of the first class, or else its first under any of them; or 0."""
        if self.classes[0] in senses:
            return self.classes[0].number
        for sense in senses:
            if any_includes(self.classes, sense.number):
                return sense.number
        return 0


def any_includes(classes: list[Sense], number: int) -> bool:
    for sense in classes:
        if sense.includes(number):
            return True
    return False


@acyclic
class Profile:
    """A lexeme as a clue to other words, and as a word that needs clues."""

    lemmas: list[str]  # its own and those of its relatives, folded
    verb_codes: list[int]  # of the verbs among them
    origin: int  # for an adjective, the usual class of its noun; or 0
    fields: int  # that the table lists it or that noun under
    customs: list[int]  # for each possible sense, the fields in whose texts it is the usual one
    own_hints: list[Hint]
    common_hints: list[Hint]  # those that can select one of its senses

    def __init__(self, key: str, verbs: list[str]) -> None:
        self.lemmas, self.verb_codes = [key, *verbs], [code(verb) for verb in verbs]
        self.customs, self.own_hints, self.common_hints = [], [], []
        self.origin = self.fields = 0


@acyclic
class Contexts:
    of_class: Ints  # the bits of a class's fields, by its number
    _domain: Domain
    _of_word: dict[str, int]
    _guesses: Guesses
    _own: dict[str, list[list[str]]]  # rows stay text until a word needs them
    _common: list[Hint]
    _by_class: dict[int, list[int]]  # the places of common rows

    def __init__(self, guesses: Guesses, domain: Domain) -> None:
        self.of_class, self._domain = ints_of(domain.class_fields), domain
        self._of_word, self._guesses, self._own, self._by_class = domain.of_word, guesses, {}, {}
        folder = data_path("assets") / "senses"
        for _, cells in read_table(folder / "words.tsv"):
            self._own.setdefault(cells[0], []).append(cells[1:])
        rows = read_table(folder / "classes.tsv")
        self._common = [Hint(cells, guesses.classes) for _, cells in rows]

    def witnessed(self, key: str, senses: list[Sense]) -> int:
        """The fields that a lexeme speaks of in whichever sense."""
        bits: int = self.of_class[senses[0].number] if senses else 0
        for sense in senses:
            bits &= self.of_class[sense.number]
        listed: int = self._of_word.get(_IDENTIFIER if "_" in key else key, 0)
        return listed or bits

    def profile(self, reading: Reading, entry: Entry) -> Profile:
        profile = entry.profile
        if isinstance(profile, Profile):
            return profile
        key, pos = reading.key, reading.pos
        made = Profile(key, self._guesses.relatives.family(pos, key))
        made.fields = self._of_word.get(_IDENTIFIER if key.isascii() and pos == "X" else key, 0)
        noun = self._guesses.noun_of(key) if pos == "ADJ" else ""
        if noun:
            origin = self._guesses.dictionary.listed("NOUN", noun)
            made.lemmas.append(noun)
            made.origin = origin.usual
            made.fields = made.fields or self.witnessed(noun, origin.senses)
        if pos == "NOUN" and len(entry.possible) > 1:
            made.customs = [self._domain.customary(key, sense) for sense in entry.possible]
            made.own_hints = [Hint(row, self._guesses.classes) for row in self._own.get(key, [])]
            made.common_hints = self._common_hints(entry.senses)
        entry.profile = made
        return made

    def _common_hints(self, senses: list[Sense]) -> list[Hint]:
        places: set[int] = set()
        for sense in senses:
            if sense.number not in self._by_class:
                self._by_class[sense.number] = [
                    place
                    for place in range(len(self._common))
                    if any_includes(self._common[place].classes, sense.number)
                ]
            places.update(self._by_class[sense.number])
        return [self._common[place] for place in sorted(places)]
