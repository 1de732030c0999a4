"""The one door to all dictionaries."""

from typing import Final

from mypy_extensions import i64

from ..morphology.analyser import Analyser
from ..morphology.grammemes import BITS
from ..morphology.reading import Reading
from ..resources import data_path, read_table
from ..text.normalise import clean, fold
from .entries import CASE_NAMES, Entry, Sense, parse_slot
from .forms import Form

FORM_CACHE_SIZE: Final = 30_000
TRANSITIVE: Final[i64] = BITS["Tran"]
GRAMMEME_CLASSES: Final[dict[str, str]] = {
    "Name": "человек", "Surn": "человек", "Patr": "человек", "Geox": "место", "Orgn": "организация",
}  # fmt: skip


class Lexicon:
    """Forms, classes, frames and prepositions."""

    def __init__(self) -> None:
        self.analyser = Analyser()
        self._forms: dict[str, Form] = {}
        self._older_forms: dict[str, Form] = {}
        assets = data_path("assets")
        self.classes: dict[str, Sense] = {}
        for _, (path, *_) in read_table(assets / "classes.tsv"):
            sense = Sense(path)
            self.classes[sense.name] = sense
        self.preposition_cases: dict[str, int] = {}
        for _, (preposition, case, *_) in read_table(assets / "prepositions.tsv"):
            known = self.preposition_cases.get(preposition, 0)
            self.preposition_cases[preposition] = known | BITS[CASE_NAMES[case]]
        self._frames = {row[0]: row[2] for _, row in read_table(assets / "derived" / "frames.tsv")}

    def form(self, token: str) -> Form:
        """Analyse a token. Two generations of the cache keep the forms that are still in use."""
        form = self._forms.get(token)
        if form is None:
            form = self._older_forms.get(token)
            if form is None:
                text = clean(token)
                form = Form(text, text.lower(), self.analyser.readings(text))
            if len(self._forms) >= FORM_CACHE_SIZE:
                self._older_forms, self._forms = self._forms, {}
            self._forms[token] = form
        return form

    def entry(self, reading: Reading) -> Entry:
        """The senses and frame of a reading."""
        entry = reading.entry
        if isinstance(entry, Entry):
            return entry
        names = [name for mark, name in GRAMMEME_CLASSES.items() if reading.bits & BITS[mark]]
        frame = self._frames.get(fold(reading.lemma), "").split() if reading.pos == "VERB" else []
        if reading.bits & TRANSITIVE:
            frame.append("Вин")
        made = Entry([self.classes[name] for name in names[:1]], [parse_slot(s) for s in frame])
        reading.entry = made
        return made
