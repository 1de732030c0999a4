"""Walks from a word: along the text, or up and down the tree."""

from typing import Final

from mypy_extensions import i64

from .context import Context
from .logic import FAILS, Condition, chain, follow
from .references import Reference, subtree_edge
from .words import NOWHERE, Word

DIRECTIONS: Final[list[str]] = "after before near among under above around beside".split()
SCOPES: Final[list[str]] = "segment sentence text".split()
DEFAULT_REACH: Final = 40
MANY: Final = 1_000


class Search:
    """The words in a direction that pass a test, the nearest first.

    A walk along the text steps from group head to group head unless `by_words` is set. It ends
    after `reach` steps, at the edge of its scope, or at a word that passes `barrier`; that word
    itself can still be found.
    """

    def __init__(self, direction: str, start: Reference, slot: i64, wanted: Condition) -> None:
        self.direction: i64 = DIRECTIONS.index(direction)
        self.start = start
        self.slot = slot
        self.condition = wanted
        self.wanted = chain(wanted)
        self.barrier = FAILS
        self.by_words = False
        self.scope: i64 = 1
        self.reach: i64 = DEFAULT_REACH
        self.most: i64 = MANY  # matches to take on each side

    def run(self, context: Context, it: Word, most: i64) -> list[Word]:
        found: list[Word] = []
        start = self.start.get(context, it)
        direction = self.direction
        most = min(most, self.most)
        if start is NOWHERE:
            return found
        if direction == 0:
            self._walk(context, start, 1, most, found)
        elif direction == 1:
            self._walk(context, start, -1, most, found)
        elif direction == 2:
            self._walk(context, start, -1, most, found)
            self._walk(context, start, 1, most, found)
            _sort_by_distance(found, start.index)
        elif direction == 3:
            first = start.segment.whole.parts[0].first if self.scope == 0 else start.sentence.first
            self._scan(context, start, first, 1, most, found)
        elif direction == 4:
            for child in start.children:
                self._try(context, child, found)
            _sort_by_distance(found, start.index)
            if len(found) > most:
                return found[:most]
        elif direction == 5:
            self._climb(context, start.head, most, found)
        elif direction == 6:
            self._climb(context, _linked_neighbour(context, start, -1), most, found)
            self._climb(context, _linked_neighbour(context, start, 1), most + len(found), found)
        else:
            left = _linked_neighbour(context, subtree_edge(start, -1), -1)
            right = _linked_neighbour(context, subtree_edge(start, 1), 1)
            self._climb(context, left, most, found)
            self._climb(context, right, most + len(found), found)
            if start.head is not None and not _is_among(start.head, found):
                self._try(context, start.head, found)
        return found

    def _try(self, context: Context, word: Word, found: list[Word]) -> bool:
        """Take a word if it is wanted, and say whether the walk may go past it."""
        context.variables[self.slot] = word
        if follow(self.wanted, context, word):
            found.append(word)
        return not follow(self.barrier, context, word)

    def _walk(self, context: Context, start: Word, step: i64, most: i64, found: list[Word]) -> None:
        if self.by_words:
            edge = start.index
        else:
            edge = start.owner.last if step > 0 else start.owner.first
        self._scan(context, start, edge + step, step, most + len(found), found)

    def _scan(
        self, context: Context, start: Word, index: i64, step: i64, most: i64, found: list[Word]
    ) -> None:
        whole = start.segment.whole
        low, high = start.sentence.first, start.sentence.last
        if self.scope == 0:
            low, high = whole.parts[0].first, whole.parts[-1].last
        elif self.scope == 2:
            low, high = 0, len(context.words) - 1
        steps = self.reach
        while low <= index <= high and steps > 0 and len(found) < most:
            word = context.words[index]
            if self.by_words:
                index += step
            else:
                word = word.owner
                index = (word.last if step > 0 else word.first) + step
            steps -= 1
            if self.scope == 0 and word.segment.whole is not whole:
                continue
            if not self._try(context, word, found):
                return

    def _climb(self, context: Context, word: Word | None, most: i64, found: list[Word]) -> None:
        steps = self.reach
        while word is not None and word is not NOWHERE and steps > 0 and len(found) < most:
            if _is_among(word, found) or not self._try(context, word, found):
                return
            word = word.head
            steps -= 1


def _is_among(word: Word, words: list[Word]) -> bool:
    for other in words:
        if other is word:
            return True
    return False


def _linked_neighbour(context: Context, start: Word, step: i64) -> Word:
    """The nearest word on one side that is in the tree, other than as punctuation."""
    word = context.at(start.index + step)
    for _ in range(DEFAULT_REACH):
        if word is NOWHERE or word.children or (word.label and word.label != "punct"):
            return word
        word = context.at(word.index + step)
    return NOWHERE


def _sort_by_distance(words: list[Word], origin: i64) -> None:
    """An insertion sort: the lists are short, and compiled code needs no key function for it."""
    for place in range(1, len(words)):
        word = words[place]
        distance = max(word.index - origin, origin - word.index)
        while (
            place
            and max(words[place - 1].index - origin, origin - words[place - 1].index) > distance
        ):
            words[place] = words[place - 1]
            place -= 1
        words[place] = word


class Exists(Condition):
    def __init__(self, search: Search) -> None:
        super().__init__()
        self.search = search

    def test(self, context: Context, it: Word) -> bool:
        return len(self.search.run(context, it, 1)) > 0
