"""One text on its way through the stages."""

import sys
import warnings
from collections.abc import Iterator
from contextlib import contextmanager
from functools import cache, cached_property
from threading import RLock

from ..engine import tables
from ..engine.machine import MAX_NESTING
from ..engine.program import Program
from ..engine.stages import TEXT_STAGES
from ..engine.state import State
from ..extraction.chains import Chains
from ..extraction.events import Happening, Happenings
from ..extraction.facts import Triple
from ..extraction.notes import Notes
from ..language.checked import Place
from ..lexicon.lexicon import Lexicon
from ..lexicon.phrases import Match
from ..native.core import COMPILED
from . import sentences, stages
from .listening import Listener, Relay
from .words import PhraseMatch, Sentence, Word

_SLOW = (
    "spacy-semsin is running as plain Python, which is dozens of times slower. To compile it, "
    "install it again, not as editable, on a machine with a C compiler."
)
_FRAMES = 8 * MAX_NESTING  # what the deepest run takes of Python's stack
_LOCK = RLock()


class Analysis:
    """The state of a text and the stages that have run. The views of words are made on demand."""

    def __init__(
        self, program: Program, lexicon: Lexicon, text: str, spans: list[tuple[int, int]]
    ) -> None:
        self.text, self.lexicon, self.notes = text, lexicon, Notes(Happenings())
        self.state = State(program, lexicon, self.notes, text, len(spans))
        self.matches: list[Match] = []
        self.done: list[str] = []
        self._facts: list[Triple] | None = None  # as they were before the rules for events
        sentences.read_words(self.state, spans)

    def run(self, stage: str) -> None:
        if COMPILED:
            self._run(stage)
        else:
            with _as_plain_python():
                self._run(stage)
        self.done.append(stage)

    def _run(self, stage: str) -> None:
        if stage == "chains":
            self.state.notes = self.mentions
        if stage == "events":
            self._facts = self.facts()
        if stage in TEXT_STAGES:
            stages.run_over_text(self.state, stage)
        else:
            self.matches += stages.run_by_sentences(self.state, stage)

    def keep_sentences(self, starts: list[int]) -> None:
        """Take the sentences as given, by the indexes of their first words."""
        sentences.keep_starts(self.state, [index + 1 for index in starts])
        self.done.append("sentences")

    def sentence_starts(self) -> list[int]:
        return [first - 1 for first in sentences.sentence_firsts(self.state)]

    def cut_long_sentences(self) -> None:
        sentences.cut_long_sentences(self.state)

    def give_entity(self, first: int, last: int, label: str) -> None:
        """Show the rules an entity from elsewhere, unless one of its words is in another."""
        self.state.act_as(tables.GIVEN)
        self.notes.namesakes.add_entity(self.state, first + 1, last + 1, label)

    def facts(self) -> list[Triple]:
        return self.notes.claims.facts(self.state) if self._facts is None else self._facts

    def events(self) -> list[Happening]:
        happenings: Happenings = self.notes.events
        return happenings.events(self.state, self.notes.claims)

    def chains(self) -> list[list[tuple[int, int, int]]]:
        """The rows of each mention's head, first word and last word."""
        return self.mentions.chains(self.state)

    @cached_property
    def mentions(self) -> Chains:
        return Chains(self.notes)

    def listen(self, listener: Listener) -> None:
        self.relay.listeners.append(listener)
        self.state.hooks, self.state.heard = self.relay, True
        self.state.hears_choices |= listener.hears_choices

    @cached_property
    def relay(self) -> Relay:
        return Relay(self)

    @cached_property
    def rows(self) -> list[Word]:
        """The word that stands for none, and then the real ones."""
        rows: list[Word] = []
        rows += [Word(self.state, rows, row) for row in range(self.state.size + 1)]
        return rows

    @cached_property
    def words(self) -> list[Word]:
        return self.rows[1:]

    @property
    def sentences(self) -> list[Sentence]:
        return [self.words[first].sentence for first in self.sentence_starts()]

    @property
    def phrases(self) -> list[PhraseMatch]:
        rows = self.rows
        return [
            PhraseMatch(m.phrase, [rows[w] for w in m.words], rows[m.key]) for m in self.matches
        ]

    @property
    def rule(self) -> str:
        """The one that is acting."""
        return self.state.program.rule_names[self.state.rule]

    @property
    def place(self) -> Place:
        """Of the statement that is acting."""
        program = self.state.program
        return Place(*program.lines[program.places[self.state.at]])


@contextmanager
def _as_plain_python() -> Iterator[None]:
    _say_slow()
    with _LOCK:
        sys.setrecursionlimit(sys.getrecursionlimit() + _FRAMES)
        try:
            yield
        finally:
            sys.setrecursionlimit(sys.getrecursionlimit() - _FRAMES)


@cache
def _say_slow() -> None:
    warnings.warn(_SLOW, RuntimeWarning, stacklevel=1)
