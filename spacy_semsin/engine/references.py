"""Expressions that point at a word."""

from typing import Final

from mypy_extensions import i64

from .context import Context
from .words import NOWHERE, Word


class Reference:
    def get(self, context: Context, it: Word) -> Word:
        raise NotImplementedError


class It(Reference):
    def get(self, context: Context, it: Word) -> Word:
        return it


class Variable(Reference):
    def __init__(self, slot: i64) -> None:
        self.slot = slot

    def get(self, context: Context, it: Word) -> Word:
        return context.variables[self.slot]


class Offset(Reference):
    """A plain step by words, within the word's sentence."""

    def __init__(self, base: Reference, step: i64) -> None:
        self.base = base
        self.step = step

    def get(self, context: Context, it: Word) -> Word:
        word = self.base.get(context, it)
        return NOWHERE if word is NOWHERE else _in_sentence(context, word, word.index + self.step)


def _in_sentence(context: Context, word: Word, index: i64) -> Word:
    if index < word.sentence.first or index > word.sentence.last:
        return NOWHERE
    return context.words[index]


def subtree_edge(word: Word, step: i64) -> Word:
    """The leftmost (step -1) or rightmost (step 1) word of a subtree."""
    while True:
        edge = word
        for child in word.children:
            if (child.index - edge.index) * step > 0:
                edge = child
        if edge is word:
            return word
        word = edge


MOVES: Final[list[str]] = (
    "next prev ahead behind group first last head top antecedent centre segment-first "
    "segment-last sentence-first sentence-last sentence-root first-conjunct "
    "phrase-first phrase-last phrase-key leftmost rightmost opener referent"
).split()


class Move(Reference):
    """One of MOVES, from another word."""

    def __init__(self, name: str, base: Reference) -> None:
        self.move: i64 = MOVES.index(name)
        self.base = base

    def get(self, context: Context, it: Word) -> Word:
        word = self.base.get(context, it)
        move = self.move
        if word is NOWHERE:
            return word
        if move == 0:
            return _in_sentence(context, word, word.owner.last + 1).owner
        if move == 1:
            return _in_sentence(context, word, word.owner.first - 1).owner
        if move == 2:
            return _in_sentence(context, word, word.owner.last + 1)
        if move == 3:
            return _in_sentence(context, word, word.owner.first - 1)
        if move == 4:
            return word.owner
        if move == 5:
            return context.words[word.owner.first]
        if move == 6:
            return context.words[word.owner.last]
        if move == 7:
            return word.head or NOWHERE
        if move == 8:
            while word.head is not None:
                word = word.head
            return word
        if move == 9:
            return word.antecedent or NOWHERE
        if move == 10:
            return _in_sentence(context, word, word.segment.whole.centre)
        if move == 11:
            return context.words[word.segment.whole.parts[0].first]
        if move == 12:
            return context.words[word.segment.whole.parts[-1].last]
        if move == 13:
            return context.words[word.sentence.first]
        if move == 14:
            return context.words[word.sentence.last]
        if move == 15:
            return _in_sentence(context, word, word.sentence.root)
        if move == 16:
            return word.head if word.head is not None and word.label == "conj" else word
        if move == 22:
            return word.opener or NOWHERE
        if move == 23:
            return word.antecedent or word
        if move > 19:
            return subtree_edge(word, -1 if move == 20 else 1)
        match = word.phrase
        if match is None:
            return NOWHERE
        return match.key if move == 19 else match.words[0 if move == 17 else -1]
