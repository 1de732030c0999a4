"""The one door to all dictionaries."""

from typing import Final

from mypy_extensions import i64

from ..morphology.analyser import Analyser
from ..morphology.grammemes import BITS
from ..morphology.reading import Reading
from ..resources import data_path, read_table
from ..text.normalise import clean, fold
from ..user_folder import NO_FOLDER, UserFolder
from .entries import CASE_NAMES, Entry, Sense, parse_slot
from .forms import Form
from .user_words import UserWords, read_spellings

FORM_CACHE_SIZE: Final = 30_000
TRANSITIVE: Final[i64] = BITS["Tran"]
GRAMMEME_CLASSES: Final[dict[str, str]] = {
    "Name": "человек", "Surn": "человек", "Patr": "человек", "Geox": "место", "Orgn": "организация",
}  # fmt: skip


class Lexicon:
    """Forms, classes, frames and prepositions, with the changes in the user's folder."""

    def __init__(self, user: UserFolder = NO_FOLDER) -> None:
        self.analyser = Analyser(read_spellings(user))
        self._user_words = UserWords(user, self.analyser)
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
                form = self._analyse(clean(token))
            if len(self._forms) >= FORM_CACHE_SIZE:
                self._older_forms, self._forms = self._forms, {}
            self._forms[token] = form
        return form

    def _analyse(self, text: str) -> Form:
        norm = self.analyser.standard(text)
        return Form(text, norm, self._user_words.revise(text, norm, self.analyser.readings(text)))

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
