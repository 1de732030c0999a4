"""Chains of mentions: carries out what the rules of the stage `chains` ask."""

from typing import Any

from ..engine import columns as col
from ..engine.columns import NOWHERE
from ..engine.hooks import Answerer
from ..engine.state import State
from ..morphology.grammemes import mask
from ..native.codes import code
from .spelling import NameWord, abbreviates, is_part_of_name

_PART = code("mention-part")
_MINOR = mask("ADP CCONJ SCONJ PART PUNCT")
_LONGEST_NAME = 10  # words that an abbreviation may stand for
_QUOTES = {"«": "»", "„": "“", "“": "”", '"': '"'}


class Chains:
    """Answers in front of the other notes. A mention is known by its head."""

    def __init__(self, notes: Answerer) -> None:
        self._notes = notes
        self._earlier: dict[int, int] = {}  # leads to the first mention of the chain
        self._words: dict[int, NameWord] = {}
        self._names: dict[int, tuple[list[NameWord], set[str]]] = {}
        self.rules: dict[int, str] = {}  # that gave each mention an earlier one

    def answer(self, s: State, request: list[Any], words: list[int]) -> int:
        if request[0] != "chains":
            return self._notes.answer(s, request, words)
        if NOWHERE in words:
            return False
        word, other = words[0], words[-1]
        match request[1]:
            case "part-of-name":  # the commonest request, and it seldom holds
                (part, own), (whole, its) = self._name(s, word), self._name(s, other)
                return not own.isdisjoint(its) and is_part_of_name(part, whole)
            case "join":
                return self._join(s, _head(s, word), _head(s, other))
            case "chain-first":
                return self._first(_head(s, word))
            case "chained":
                return self._first(head := _head(s, word)) != head
            case "same-chain":
                return self._first(_head(s, word)) == self._first(_head(s, other))
        return self._abbreviates(s, word, other)

    def chains(self, s: State) -> list[list[tuple[int, int, int]]]:
        """The head, the first and the last word of each mention, all in the order of the text."""
        extents = {head: [head, head] for head in self._earlier}
        for word in range(1, s.size + 1) if extents else ():
            if extent := extents.get(_head(s, word)):
                extent[0] = min(extent[0], s.get(word, col.ENTITY_FIRST) or word)
                extent[1] = max(extent[1], s.get(word, col.ENTITY_LAST) or word)
        found: dict[int, list[tuple[int, int, int]]] = {}
        for head in sorted(extents):
            first, last = extents[head]
            if s.get(head, col.ENTITY_FIRST) and not _heads_entity(s, head):
                first = last = head  # a name inside another
            found.setdefault(self._first(head), []).append((head, first, _closed(s, first, last)))
        return list(found.values())

    def _first(self, head: int) -> int:
        while (earlier := self._earlier.get(head, head)) != head:
            self._earlier[head] = head = self._earlier[earlier]
        return head

    def _join(self, s: State, head: int, other: int) -> bool:
        first, second = sorted((self._first(head), self._first(other)))
        if first != second:
            self._earlier[first] = self._earlier[second] = first
            self.rules[second] = s.program.rule_names[s.rule]
            s.changed("chain", head, s.forms[other].text)
        return head != other

    def _word(self, s: State, word: int) -> NameWord:
        if word not in self._words:
            unknown = s.has_flag(word, col.GUESSED)
            rows = range(s.get(word, col.FIRST_READINGS), s.get(word, col.FIRST_READINGS_END))
            form = s.forms[word].key
            keys = frozenset([form, s.best(word).key, *(s.reading(row).key for row in rows)])
            minor = bool(s.get(word, col.BEST_BITS) & _MINOR)
            self._words[word] = NameWord(form, keys, unknown, minor)
        return self._words[word]

    def _name(self, s: State, word: int) -> tuple[list[NameWord], set[str]]:
        """The words of its entity, or else the word alone; and their beginnings."""
        if word not in self._names:
            first = s.get(word, col.ENTITY_FIRST) or word
            last = s.get(word, col.ENTITY_LAST) or word
            words = [self._word(s, own) for own in range(first, last + 1)]
            words = [own for own in words if not own.minor]
            self._names[word] = words, {key[:3] for own in words for key in own.keys}
        return self._names[word]

    def _abbreviates(self, s: State, word: int, first: int) -> bool:
        if s.forms[word].key[0] != s.forms[first].key[0]:
            return False
        end = min(first + _LONGEST_NAME, s.get(first, col.SENTENCE_LAST) + 1)
        words = [self._word(s, own) for own in range(first, word if first <= word < end else end)]
        initials = s.forms[word].text.isupper()
        keys = [s.forms[word].key] if initials else self._word(s, word).keys
        fewest = min(s.get(first, col.ENTITY_LAST) - first, len(words))  # all of a name but a word
        return any(abbreviates(key, words, initials, fewest) for key in keys)


def _head(s: State, word: int) -> int:
    """Of the mention that a word is a part of."""
    while _is_part(s, word) and s.get(word, col.HEAD):
        word = s.get(word, col.HEAD)
    return word


def _is_part(s: State, word: int) -> bool:
    cell = s.get(word, col.MARKS)
    while cell and s.cells[cell, col.ITEM] != _PART:
        cell = s.cells[cell, col.NEXT]
    return cell != 0


def _heads_entity(s: State, word: int) -> bool:
    return s.get(s.get(word, col.HEAD), col.ENTITY_FIRST) != s.get(word, col.ENTITY_FIRST)


def _closed(s: State, first: int, last: int) -> int:
    """The last word, or the quote after it that closes one inside the mention."""
    if last < s.get(last, col.SENTENCE_LAST) and first <= (opener := s.get(last, col.OPENER)):
        return last + (_QUOTES.get(s.forms[opener].text) == s.forms[last + 1].text)
    return last
