"""The listed senses and frames of lexemes."""

from typing import Final

from ..native.core import acyclic
from ..native.index import Texts, texts_of
from ..sources.compiled import Parts
from ..sources.errors import unknown
from ..sources.resources import data_path, read_table
from ..sources.user_folder import UserFolder
from ..text.normalise import fold
from .entries import Entry, Sense, Slot, named, parse_slot
from .valency import nominalised

# The first word of a table's name -> the part of speech of its lemmas.
TABLES: Final[dict[str, str]] = {
    "nouns": "NOUN", "names": "PROPN", "verbs": "VERB", "adjectives": "ADJ", "adverbs": "ADV",
    "pronouns": "PRON",
}  # fmt: skip
_MAX_REFERENCES: Final = 4
_RARE: Final = "?"  # before a sense that only the word's own clues select


NO_ENTRY: Final[Entry] = Entry([], [])


def compile_dictionary() -> Parts:
    assets, parts = data_path("assets"), Parts()
    for folder in ("dictionary", "derived"):
        rows: dict[str, str] = {}
        for path in sorted((assets / folder).glob("*.tsv")):
            pos = TABLES.get(path.stem.partition("-")[0])
            if pos is not None:
                for _, cells in read_table(path):
                    _add(rows, pos, cells[0], cells[1], cells[2] if len(cells) > 2 else "")
        texts = texts_of(rows)
        parts[folder], parts[f"{folder} rows"] = texts.index.slots, texts.joined
        parts.setdefault("names", _names(rows))
    return parts


def _names(rows: dict[str, str]) -> list[str]:
    return [key.removeprefix("PROPN ") for key in rows if key.startswith("PROPN ")]


@acyclic
class Dictionary:
    """Rows stay text until a word needs them, so loading is quick.

    The user's rows come before written ones, and those before derived ones. Classes and slots are
    each taken from the first of the three that has any.
    """

    classes: dict[str, Sense]
    names: list[str]  # the lemmas of proper nouns
    user: dict[str, str]
    written: Texts
    derived: Texts
    _slots: dict[str, Slot]

    def __init__(self, parts: Parts, classes: dict[str, Sense], user: UserFolder) -> None:
        self.classes, self.user, self._slots = classes, {}, {}
        self.written = Texts(parts["dictionary"], parts["dictionary rows"])
        self.derived = Texts(parts["derived"], parts["derived rows"])
        self._read_user(user)
        self.names = _names(self.user) + parts["names"]

    def _read_user(self, user: UserFolder) -> None:
        rows = list(user.rows("dictionary.tsv"))
        for row in rows:
            lemma, pos, classes, slots = row.cells
            if pos not in TABLES.values():
                raise row.error(unknown("part of speech", pos, TABLES.values()))
            _add(self.user, pos, lemma, " ".join(classes.split()), " ".join(slots.split()))
        for shared in (False, True):  # a shared frame is read only once all rows are sound
            for row in rows:
                own = [text for text in row.cells[3].split() if text.startswith("=") == shared]
                try:
                    self.check(row.cells[2], " ".join(own))
                except ValueError as error:
                    raise row.error(str(error)) from None

    def check(self, classes: str, slots: str) -> None:
        """Raise ValueError if the cells of a row name something unknown."""
        for text in slots.split():
            if not text.startswith("="):
                self._slot(text)
            elif not self.listed("VERB", fold(text[1:])).slots:
                raise ValueError(f"the verb '{text[1:]}' has no frame to share")
        names = classes.split()
        for name in names:
            named(self.classes, name.removeprefix(_RARE))
        if names and names[0].startswith(_RARE):
            raise ValueError(f"'{names[0]}' is the first sense, so it cannot be rare")

    def listed(self, pos: str, key: str, depth: int = 0) -> Entry:
        name = pos + " " + key
        own, written, derived = self.user.get(name), self.written.get(name), self.derived.get(name)
        if own is None and written is None and derived is None:
            return NO_ENTRY
        names: list[str] = []
        slots: list[Slot] = []
        for place, text in enumerate((own, written, derived)):
            if text is None:
                continue
            rows = [line.split("\t") for line in text.split("\n")]
            if not names:
                names = [name for row in rows for name in row[0].split()]
            if not slots:
                for classes, frame in rows:
                    found = self._frame(pos, frame, depth)
                    if classes and len(rows) > 1:
                        number = self.classes[classes.split()[0]].number
                        found = [slot.of_sense(number) for slot in found]
                    slots += found
            elif place == 2:
                slots += [s for s in self._frame(pos, rows[0][1], depth) if not s.is_in(slots)]
        entry = Entry([self.classes[name] for name in names if not name.startswith(_RARE)], slots)
        if len(entry.senses) < len(names):
            rare = [self.classes[name[1:]] for name in names if name.startswith(_RARE)]
            entry.possible = entry.senses + rare
        return entry

    def _slot(self, text: str) -> Slot:
        """The result is shared: never change it."""
        slot: Slot | None = self._slots.get(text)
        if slot is None:
            slot = self._slots[text] = parse_slot(text, self.classes)
        return slot

    def _frame(self, pos: str, text: str, depth: int) -> list[Slot]:
        parts = text.split()
        slots = [self._slot(part) for part in parts if not part.startswith("=")]
        for part in parts:
            if part.startswith("=") and depth < _MAX_REFERENCES:
                verb = self.listed("VERB", fold(part[1:]), depth + 1)
                shared = [slot.of_sense(0) for slot in verb.slots]
                shared = nominalised(shared) if pos == "NOUN" else shared
                slots += [slot for slot in shared if not slot.is_in(slots)]
        return slots


def _add(rows: dict[str, str], pos: str, lemma: str, classes: str, slots: str) -> None:
    key = f"{pos} {fold(lemma)}"
    earlier = rows.get(key)
    rows[key] = f"{classes}\t{slots}" if earlier is None else f"{earlier}\n{classes}\t{slots}"
