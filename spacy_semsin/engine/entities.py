"""Statements that mark named entities, and find them again elsewhere in the text."""

from functools import lru_cache
from typing import Final

from mypy_extensions import i64

from ..lexicon.dictionary import Dictionary
from ..morphology.reading import Reading
from .context import Context
from .logic import Condition
from .references import Reference
from .statements import Statement
from .words import NOWHERE, Entity, Word

NO_ENTITY: Final = "NONE"  # the label of words that a rule keeps out of every entity
MAX_NAMESAKES: Final = 8  # distinct entities remembered for one lemma


def add_entity(context: Context, first: i64, last: i64, label: str) -> bool:
    """Make an entity of a run of words, unless one of them is already in one."""
    words = context.words[first : last + 1]
    for word in words:
        if word.entity is not None:
            return False
    entity = Entity(first, last, label, context.rule)
    for word in words:
        word.entity = entity
    context.entities.append(entity)
    if label != NO_ENTITY:
        for word in words:
            _remember(context, word)
    context.changed("entity", words[0], label)
    return True


def _possible(word: Word) -> list[Reading]:
    """The lemma of an unknown word is a guess, so its other guesses count too."""
    return word.form.readings if word.best.guessed else word.readings


def _remember(context: Context, word: Word) -> None:
    keys = [word.form.key]
    for reading in _possible(word):
        if reading.key not in keys:
            keys.append(reading.key)
    for key in keys:
        known = context.namesakes.setdefault(key, [])
        if len(known) < MAX_NAMESAKES and not _repeats(context, known, word):
            known.append(word)


def _repeats(context: Context, known: list[Word], word: Word) -> bool:
    """Whether an entity of the same label and length has the word in the same place."""
    own = word.entity
    for other in known:
        its = other.entity
        if own is not None and its is not None and own.label == its.label:
            if own.last - word.index == its.last - other.index:
                if word.index - own.first == other.index - its.first:
                    if _spelt_alike(context, own.first, its):
                        return True
    return False


def _same_word(one: Word, other: Word) -> bool:
    if one.form.key == other.form.key:
        return True
    for reading in _possible(other):
        if reading.key in one.form.keys:
            return True
    return False


def _spelt_alike(context: Context, first: i64, entity: Entity) -> bool:
    """Whether the words from `first` on are those of an entity, in any form."""
    if first + entity.last - entity.first > context.words[first].sentence.last:
        return False
    for place in range(entity.last - entity.first + 1):
        if not _same_word(context.words[first + place], context.words[entity.first + place]):
            return False
    return True


class MakeEntity(Statement):
    def __init__(self, first: Reference, last: Reference, label: str) -> None:
        super().__init__()
        self.first = first
        self.last = last
        self.label = label

    def run(self, context: Context, it: Word) -> bool:
        first, last = self.first.get(context, it), self.last.get(context, it)
        if first is NOWHERE or first.sentence is not last.sentence or last.index < first.index:
            return False
        return add_entity(context, first.index, last.index, self.label)


class Recall(Statement):
    """Make an entity of the longest run from a word on that repeats an entity found elsewhere."""

    def __init__(self, word: Reference) -> None:
        super().__init__()
        self.word = word

    def run(self, context: Context, it: Word) -> bool:
        word = self.word.get(context, it)
        best: Entity | None = None
        for key in word.form.keys:
            for other in context.namesakes.get(key) or []:
                entity = other.entity
                if entity is None or entity.first != other.index:
                    continue
                if best is None or entity.last - entity.first > best.last - best.first:
                    if _spelt_alike(context, word.index, entity):
                        best = entity
        if best is None:
            return False
        return add_entity(context, word.index, word.index + best.last - best.first, best.label)


ENTITY_MOVES: Final[list[str]] = "entity-first entity-last namesake".split()


class EntityMove(Reference):
    """One of ENTITY_MOVES. A namesake is the same word, in any form, in an entity elsewhere."""

    def __init__(self, name: str, base: Reference) -> None:
        self.move: i64 = ENTITY_MOVES.index(name)
        self.base = base

    def get(self, context: Context, it: Word) -> Word:
        word = self.base.get(context, it)
        if self.move == 2:
            for key in word.form.keys:
                for other in context.namesakes.get(key) or []:
                    if other is not word:
                        return other
            return NOWHERE
        entity = word.entity
        if entity is None:
            return NOWHERE
        return context.words[entity.last if self.move else entity.first]


@lru_cache(maxsize=1)
def _classes_of_names(dictionary: Dictionary) -> dict[str, frozenset[str]]:
    rows = [*dictionary.user, *dictionary.written]
    keys = [row.removeprefix("PROPN ") for row in rows if row.startswith("PROPN ")]
    return {
        key: frozenset([name for s in dictionary.listed("PROPN", key).senses for name in s.names])
        for key in keys
    }


class Listed(Condition):
    """The dictionary of names has a lemma of the form in one of some classes.

    Unlike `class`, this never holds by a guess, and does not depend on the chosen reading.
    """

    def __init__(self, dictionary: Dictionary, classes: frozenset[str]) -> None:
        super().__init__()
        names = _classes_of_names(dictionary)
        self.keys = {key for key, own in names.items() if not own.isdisjoint(classes)}

    def test(self, context: Context, it: Word) -> bool:
        for key in it.form.keys:
            if key in self.keys:
                return True
        return False
