"""Named entities: marking them, and finding them again elsewhere in the text."""

from typing import Final

from ..engine import columns as col
from ..engine import tables
from ..engine.columns import NOWHERE
from ..engine.state import State
from ..native.codes import code
from ..native.core import acyclic

NO_ENTITY: Final = code("NONE")  # the label of words that a rule keeps out of every entity
MAX_NAMESAKES: Final = 8  # distinct entities remembered for one lemma


@acyclic
class Namesakes:
    """The words of entities, by the codes of their forms and lemmas."""

    words: dict[int, list[int]]

    def __init__(self) -> None:
        self.words = {}

    def add_entity(self, s: State, first: int, last: int, label: str) -> bool:
        """Make an entity of a run of words, unless one of them is already in one."""
        s.steps += 10 * (last - first)
        for word in range(first, last + 1):
            if s.words[word, col.ENTITY_FIRST]:
                return False
        number = s.remember(label)
        for word in range(first, last + 1):
            s.words[word, col.ENTITY], s.words[word, col.ENTITY_RULE] = number, s.rule
            s.words[word, col.ENTITY_FIRST], s.words[word, col.ENTITY_LAST] = first, last
        if number != NO_ENTITY:
            for word in range(first, last + 1):
                for key in _keys(s, word, _possible(s, word)):
                    known = self.words.setdefault(key, [])
                    if len(known) < MAX_NAMESAKES and not _repeats(s, known, word):
                        known.append(word)
        s.changed("entity", first, label)
        return True

    def join(self, s: State, word: int, member: int) -> bool:
        """Stretch the entity of `member` over a word, over its entity, and over all between."""
        number, rule = s.words[member, col.ENTITY], s.words[member, col.ENTITY_RULE]
        if not s.words[member, col.ENTITY_FIRST]:
            return False
        first = min(s.words[member, col.ENTITY_FIRST], s.words[word, col.ENTITY_FIRST] or word)
        last = max(s.words[member, col.ENTITY_LAST], s.words[word, col.ENTITY_LAST] or word)
        s.steps += 10 * (last - first)
        for inner in range(first, last + 1):
            if s.words[inner, col.ENTITY_FIRST]:
                if s.words[inner, col.ENTITY] != number or _is_kept(s, inner):
                    return False
        for inner in range(first, last + 1):
            s.words[inner, col.ENTITY], s.words[inner, col.ENTITY_RULE] = number, rule
            s.words[inner, col.ENTITY_FIRST], s.words[inner, col.ENTITY_LAST] = first, last
        s.changed("entity", first, s.text_of(number))
        return True

    def of(self, s: State, word: int) -> list[int]:
        """The same word, in any form, in entities."""
        found: list[int] = []
        if self.words and word != NOWHERE:
            for key in _keys(s, word, col.FIRST_READINGS):
                found += self.words.get(key, ())
        return found

    def namesake(self, s: State, word: int) -> int:
        for other in self.of(s, word):
            if other != word:
                return other
        return NOWHERE

    def recall(self, s: State, word: int) -> bool:
        """Make an entity of the longest run from a word on that repeats one found elsewhere."""
        best, size = NOWHERE, -1
        other: int
        for other in self.of(s, word):
            if s.words[other, col.ENTITY_FIRST] == other:
                if s.words[other, col.ENTITY_LAST] - other > size and _spelt_alike(s, word, other):
                    best, size = other, s.words[other, col.ENTITY_LAST] - other
        if best == NOWHERE:
            return False
        return self.add_entity(s, word, word + size, s.text_of(s.words[best, col.ENTITY]))


def _is_kept(s: State, word: int) -> bool:
    """No rule stretches an entity that the Doc came with, and no built-in rule a user's."""
    rule = s.words[word, col.ENTITY_RULE]
    return rule == tables.GIVEN or (s.program.rules[rule, tables.BY_USER] != 0 and not s.by_user)


def _possible(s: State, word: int) -> int:
    """The column of its readings. An unknown word's lemma is a guess, so the others count too."""
    return col.FIRST_READINGS if s.has_flag(word, col.GUESSED) else col.READINGS


def _keys(s: State, word: int, column: int) -> list[int]:
    """Its form, and the lemmas of a run of its readings."""
    keys = [s.words[word, col.FORM]]
    previous = s.words[word, col.FORM]
    for row in range(s.words[word, column], s.words[word, column + 1]):
        lemma = s.readings[row, col.READING_LEMMA]
        if lemma != previous and lemma not in keys:
            keys.append(lemma)
        previous = lemma
    return keys


def _repeats(s: State, known: list[int], word: int) -> bool:
    """Whether an entity of the same label and length has the word in the same place."""
    first, last = s.words[word, col.ENTITY_FIRST], s.words[word, col.ENTITY_LAST]
    other: int
    for other in known:
        its_first = s.words[other, col.ENTITY_FIRST]
        if s.words[word, col.ENTITY] == s.words[other, col.ENTITY]:
            if last - word == s.words[other, col.ENTITY_LAST] - other:
                if word - first == other - its_first and _spelt_alike(s, first, its_first):
                    return True
    return False


def _same_word(s: State, one: int, other: int) -> bool:
    if s.words[one, col.FORM] == s.words[other, col.FORM]:
        return True
    column = _possible(s, other)
    for row in range(s.words[other, column], s.words[other, column + 1]):
        lemma = s.readings[row, col.READING_LEMMA]
        if lemma == s.words[one, col.FORM]:
            return True
        for own in range(s.words[one, col.FIRST_READINGS], s.words[one, col.FIRST_READINGS_END]):
            if lemma == s.readings[own, col.READING_LEMMA]:
                return True
    return False


def _spelt_alike(s: State, first: int, entity: int) -> bool:
    """Whether the words from `first` on are those of the entity that begins at another word."""
    size = s.words[entity, col.ENTITY_LAST] - entity + 1
    if first + size - 1 > s.words[first, col.SENTENCE_LAST]:
        return False
    for place in range(size):
        if not _same_word(s, first + place, entity + place):
            return False
    return True
