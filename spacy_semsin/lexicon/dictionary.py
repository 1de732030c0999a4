"""The listed senses and frames of lexemes."""

from typing import Final

from ..sources.errors import unknown
from ..sources.resources import data_path, read_table
from ..sources.user_folder import UserFolder
from ..text.normalise import fold
from .classes import named
from .entries import Entry, Sense, Slot, parse_slot
from .valency import nominalised

# The first word of a table's name -> the part of speech of its lemmas.
TABLES: Final[dict[str, str]] = {
    "nouns": "NOUN", "names": "PROPN", "verbs": "VERB", "adjectives": "ADJ", "adverbs": "ADV",
    "pronouns": "PRON",
}  # fmt: skip
_MAX_REFERENCES: Final = 4


class Dictionary:
    """Rows stay text until a word needs them, so loading is quick.

    The user's rows come before written ones, and those before derived ones. Classes and slots are
    each taken from the first of the three that has any.
    """

    def __init__(self, classes: dict[str, Sense], user: UserFolder) -> None:
        self.classes = classes
        assets = data_path("assets")
        self.user: dict[str, str] = {}
        self.written: dict[str, str] = {}
        self.derived: dict[str, str] = {}
        for folder, rows in (("dictionary", self.written), ("derived", self.derived)):
            for path in sorted((assets / folder).glob("*.tsv")):
                pos = TABLES.get(path.stem.partition("-")[0])
                if pos is not None:
                    for _, cells in read_table(path):
                        _add(rows, pos, cells[0], cells[1], cells[2] if len(cells) > 2 else "")
        self._read_user(user)

    def _read_user(self, user: UserFolder) -> None:
        rows = list(user.rows("dictionary.tsv"))
        for row in rows:
            lemma, pos, classes, slots = row.cells
            if pos not in TABLES.values():
                raise row.error(unknown("part of speech", pos, TABLES.values()))
            _add(self.user, pos, lemma, " ".join(classes.split()), " ".join(slots.split()))
        for row in rows:
            try:
                self.check(row.cells[2], row.cells[3])
            except ValueError as error:
                raise row.error(str(error)) from None

    def check(self, classes: str, slots: str) -> None:
        """Raise ValueError if the cells of a row name something unknown."""
        names = classes.split()
        for text in slots.split():
            if not text.startswith("="):
                names += parse_slot(text).classes
            elif not self.listed("VERB", fold(text[1:])).slots:
                raise ValueError(f"the verb '{text[1:]}' has no frame to share")
        for name in names:
            named(self.classes, name)

    def listed(self, pos: str, key: str, depth: int = 0) -> Entry:
        senses: list[Sense] = []
        slots: list[Slot] = []
        for table in (self.user, self.written, self.derived):
            text = table.get(f"{pos} {key}")
            if text is None:
                continue
            rows = [line.split("\t") for line in text.split("\n")]
            if not senses:
                senses = [self.classes[name] for row in rows for name in row[0].split()]
            if not slots:
                for classes, frame in rows:
                    own = self._frame(pos, frame, depth)
                    if classes and len(rows) > 1:
                        own = [slot.of_sense(self.classes[classes.split()[0]]) for slot in own]
                    slots += own
            elif table is self.derived:
                slots += [s for s in self._frame(pos, rows[0][1], depth) if not s.is_in(slots)]
        return Entry(senses, slots)

    def _frame(self, pos: str, text: str, depth: int) -> list[Slot]:
        parts = text.split()
        slots = [parse_slot(part) for part in parts if not part.startswith("=")]
        for part in parts:
            if part.startswith("=") and depth < _MAX_REFERENCES:
                shared = [
                    s.of_sense(None) for s in self.listed("VERB", fold(part[1:]), depth + 1).slots
                ]
                shared = nominalised(shared) if pos == "NOUN" else shared
                slots += [slot for slot in shared if not slot.is_in(slots)]
        return slots


def _add(rows: dict[str, str], pos: str, lemma: str, classes: str, slots: str) -> None:
    key = f"{pos} {fold(lemma)}"
    earlier = rows.get(key)
    rows[key] = f"{classes}\t{slots}" if earlier is None else f"{earlier}\n{classes}\t{slots}"
