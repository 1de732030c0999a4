"""The state that rules work on, and the guarded changes that they can make to it."""

from collections.abc import Callable
from typing import Any, Final

from mypy_extensions import i64

from ..lexicon.lexicon import Lexicon
from ..morphology.reading import Reading
from .claims import Claim, Stance
from .words import NO_SENTENCE, NOWHERE, Entity, Word

MAX_DEPTH: Final = 50
MAX_CALLS: Final = 2_000


class Place:
    """Where a rule, statement or condition is written."""

    def __init__(self, file: str, line: int, text: str) -> None:
        self.file = file
        self.line = line
        self.text = text


NO_PLACE: Final = Place("", 0, "")


class Context:
    """One text under analysis.

    The hooks are None in normal runs. `on_change(kind, word, detail)` hears of every change,
    `on_step(statement)` is called before each statement, and `on_choice(decision)` may overrule a
    ranking by changing the decision's scores. `on_rule(rule, words, due)` runs each rule in place
    of the runner, and says whether it fired; a rule is not `due` if its option holds it back.
    """

    def __init__(self, lexicon: Lexicon, words: list[Word]) -> None:
        self.lexicon = lexicon
        self.words = words
        self.sentence = NO_SENTENCE
        self.variables: list[Word] = []
        self.rule = ""
        self.place = NO_PLACE
        self.by_user = False
        self.fired = False
        self.lemmas_changed = False
        self.depth: i64 = 0
        self.calls: i64 = 0
        self.label = ""  # the label that the last `choose` picked
        self.order: i64 = 0  # the place of the candidate that is being weighed
        self.reading = NOWHERE.best  # the reading that is being weighed
        self.by_lexeme = False  # that reading stands for all of its lexeme
        self.entities: list[Entity] = []
        self.namesakes: dict[str, list[Word]] = {}  # words of entities, by their forms and lemmas
        # By the first word of their sentence, then by basis, subject, object and predicate.
        self.claims: dict[int, dict[tuple[int, int, int, str], Claim]] = {}
        self.stances: dict[int, Stance] = {}
        self.mentions: dict[int, set[int]] = {}  # the words included in an argument, by its head
        self.on_change: Callable[[str, Word, object], None] | None = None
        self.on_step: Callable[[object], None] | None = None
        self.on_choice: Callable[[object], None] | None = None
        self.on_rule: Callable[[Any, list[Word], bool], bool] | None = None

    def at(self, index: i64) -> Word:
        """The word at an index, if it is in the current sentence."""
        if index < self.sentence.first or index > self.sentence.last:
            return NOWHERE
        return self.words[index]

    def changed(self, kind: str, word: Word, detail: object) -> None:
        self.fired = True
        hook = self.on_change
        if hook is not None:
            hook(kind, word, detail)

    def set_readings(self, word: Word, readings: list[Reading]) -> bool:
        """Replace a word's readings, unless none would be left."""
        if not readings or word is NOWHERE:
            return False
        before = word.readings
        word.set_readings(readings)
        if self.by_user:
            word.readings_pinned = True
        self.changed("readings", word, before)
        return True

    def narrow(self, word: Word, kept: list[Reading]) -> bool:
        """Leave a word with some of its readings."""
        if len(kept) == len(word.readings):
            self.fired = True
            word.readings_pinned = word.readings_pinned or self.by_user
            return True
        return self.set_readings(word, kept)

    def link(self, head: Word, word: Word, label: str, replace: bool) -> bool:
        """Attach a word, unless that would make a cycle or leave the sentence."""
        if head is NOWHERE or word is NOWHERE or head.sentence is not word.sentence:
            return False
        if word.label and (not replace or (word.link_pinned and not self.by_user)):
            return False
        if dominates(word, head):
            return False
        _detach(word)
        word.head = head
        head.children.append(word)
        self._attached(word, label)
        return True

    def make_root(self, word: Word) -> bool:
        """Make a word the root. A user's rule may displace another root; a built-in one may not."""
        if word is NOWHERE or (not self.by_user and (word.label or word.sentence.root >= 0)):
            return False
        if word.sentence.root >= 0:
            self.unlink(self.words[word.sentence.root])
        _detach(word)
        word.sentence.root = word.index
        self._attached(word, "root")
        return True

    def unlink(self, word: Word) -> bool:
        if not word.label or (word.link_pinned and not self.by_user):
            return False
        _detach(word)
        self.changed("link", word, None)
        return True

    def _attached(self, word: Word, label: str) -> None:
        word.set_label(label)
        word.rule = self.rule
        word.link_pinned = self.by_user
        self.changed("link", word, None)


def dominates(ancestor: Word, word: Word) -> bool:
    """Whether `word` is `ancestor` or lies under it."""
    current: Word | None = word
    while current is not None:
        if current is ancestor:
            return True
        current = current.head
    return False


def _detach(word: Word) -> None:
    head = word.head
    if head is not None:
        head.children.remove(word)
        head.count_children()
    elif word.label:
        word.sentence.root = -1
    word.head = None
    word.rule = ""
    word.set_label("")
