"""The one door to all dictionaries."""

from typing import Final

from mypy_extensions import i64

from ..morphology.analyser import Analyser
from ..morphology.grammemes import ANIMACY, MASKS, POS, mask
from ..morphology.reading import Reading
from ..sources.user_folder import NO_FOLDER, UserFolder
from ..text.normalise import clean
from .attractions import Attractions
from .classes import read_classes
from .dictionary import Dictionary
from .entries import Entry
from .forms import Form
from .guesses import Guesses, by_animacy
from .phrase_tables import read_phrases
from .phrases import Node
from .prepositions import Prepositions
from .user_words import UserWords, read_spellings
from .valency import adjusted

FORM_CACHE_SIZE: Final = 30_000
_PREDICATIVE: Final[i64] = mask("Pred")
_PERSONAL: Final[i64] = mask("Name Surn Patr")
_SHAPES_ENTRY: Final[i64] = POS | ANIMACY | mask("Part Pass Cmp") | MASKS["Other"]


class Lexicon:
    """Forms, classes, frames and prepositions, with the changes in the user's folder."""

    def __init__(self, user: UserFolder = NO_FOLDER) -> None:
        self.analyser = Analyser(read_spellings(user))
        self._user_words = UserWords(user, self.analyser)
        self._forms: dict[str, Form] = {}
        self._older_forms: dict[str, Form] = {}
        self.classes = read_classes(user)
        self.dictionary = Dictionary(self.classes, user)
        self.prepositions = Prepositions()
        self.attractions = Attractions()
        self.phrases = Node()
        for phrase in read_phrases(self.classes, self.analyser, user):
            self.phrases.add(phrase)
            for case in phrase.cases:
                self.prepositions.add_default(phrase.folded, case)
        self._guesses = Guesses(self.dictionary)
        self._entries: dict[str, Entry] = {}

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
        key = f"{reading.key} {reading.bits & _SHAPES_ENTRY} {reading.source}"
        made = self._entries.get(key)
        if made is None:
            if len(self._entries) >= FORM_CACHE_SIZE:
                self._entries = {}
            made = self._entries[key] = self._make_entry(reading)
        reading.entry = made
        return made

    def _make_entry(self, reading: Reading) -> Entry:
        pos = "VERB" if reading.pos == "AUX" else reading.pos
        listed = self.dictionary.listed(pos, reading.key)
        if reading.bits & _PREDICATIVE and not listed.slots:
            adverb = self.dictionary.listed("ADV", reading.key)
            listed = Entry(listed.senses or adverb.senses, adverb.slots)
        senses = by_animacy(listed.senses, reading) or listed.senses
        if reading.bits & _PERSONAL and senses and "человек" not in senses[0].names:
            senses = []  # «Владимир» the man is not the town
        senses = senses or self._guesses.senses(pos, reading)
        return Entry(senses, adjusted(listed.slots, reading.bits, senses))
