"""The one door to all dictionaries."""

from typing import Final

from ..morphology.analyser import Analyser
from ..morphology.grammemes import ANIMACY, MASKS, POS, mask
from ..morphology.reading import Reading
from ..native.codes import code, combine
from ..native.core import acyclic, breathe
from ..sources.compiled import Parts
from ..text.normalise import clean
from .attractions import Attractions
from .clues import Contexts
from .dictionary import NO_ENTRY, Dictionary
from .domain import Domain
from .entries import Entry, Sense
from .fillers import Fillers
from .forms import Form
from .guesses import Guesses, by_animacy
from .prepositions import Prepositions
from .relatives import Relatives
from .revisions import Revisions
from .trie import Trie
from .valency import adjusted

FORM_CACHE_SIZE: Final = 30_000
_PREDICATIVE: Final = mask("Pred")
_PERSONAL: Final = mask("Name Surn Patr")
_SHAPES_ENTRY: Final = POS | ANIMACY | mask("Part Pass Cmp") | MASKS["Other"]


@acyclic
class Lexicon:
    """Forms, classes, frames, prepositions and phrases. `loading.py` puts one together."""

    analyser: Analyser
    revisions: Revisions
    dictionary: Dictionary
    classes: dict[str, Sense]
    senses: list[Sense]  # by their numbers; the first is no class
    prepositions: Prepositions
    attractions: Attractions
    fillers: Fillers
    phrases: Trie
    relatives: Relatives
    domain: Domain
    contexts: Contexts
    _guesses: Guesses
    _forms: dict[str, Form]
    _older_forms: dict[str, Form]
    _entries: dict[int, Entry]

    def __init__(
        self,
        analyser: Analyser,
        revisions: Revisions,
        dictionary: Dictionary,
        domain: Domain,
        parts: Parts,
    ) -> None:
        self.analyser, self.revisions, self.dictionary = analyser, revisions, dictionary
        self.classes = dictionary.classes
        self.senses = [Sense(""), *self.classes.values()]
        self.prepositions = Prepositions(self.classes, parts["compound"])
        self.attractions = Attractions(parts["attractions"])
        self.fillers = Fillers(parts["fillers"], parts["kinds"])
        self.phrases = Trie(parts, self.classes)
        self.relatives, self.domain = Relatives(parts), domain
        self._guesses = Guesses(dictionary, self.relatives)
        self.contexts = Contexts(self._guesses, domain)
        self._forms, self._older_forms, self._entries = {}, {}, {}

    def form(self, token: str) -> Form:
        """Analyse a token. Two generations of the cache keep the forms that are still in use."""
        form: Form | None = self._forms.get(token)
        if form is None:
            form = self._older_forms.get(token)
            if form is None:
                form = self._analyse(clean(token))
            if len(self._forms) >= FORM_CACHE_SIZE:
                self._older_forms, self._forms = self._forms, {}
            self._forms[token] = form
        return form

    def _analyse(self, text: str) -> Form:
        breathe()
        norm = self.analyser.standard(text)
        return Form(text, norm, self.revisions.revise(text, norm, self.analyser.readings(text)))

    def entry(self, reading: Reading) -> Entry:
        """The senses and frame of a reading."""
        entry = reading.entry
        return entry if isinstance(entry, Entry) else self._look_up(reading)

    def _look_up(self, reading: Reading) -> Entry:
        key = combine(combine(reading.key_code, code(reading.source)), reading.bits & _SHAPES_ENTRY)
        made: Entry | None = self._entries.get(key)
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
        guess = NO_ENTRY if senses else self._guesses.guess(pos, reading)
        senses = senses or guess.senses
        entry = Entry(senses, adjusted(listed.slots, reading.bits, senses))
        entry.ground = guess.ground
        if pos == "NOUN" and guess is NO_ENTRY:
            entry.possible = senses + [sense for sense in listed.possible if sense not in senses]
        if len(entry.possible) > 1 and self.domain.revises:
            entry = self.domain.revised(pos, reading.key, entry)
        if pos != "PROPN" or reading.key.isascii():
            senses = [] if pos == "PROPN" else entry.senses  # a name counts only if it is listed
            entry.fields = self.contexts.witnessed(reading.key, senses)
            entry.faint = reading.key in self.domain.faint
        return entry
