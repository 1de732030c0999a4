"""The instructions that lead from one word to another. From NOWHERE they all lead NOWHERE."""

from . import columns as col
from . import instructions as op
from . import labels
from .columns import NOWHERE
from .state import State
from .tree import subtree_edge


def in_sentence(s: State, word: int, other: int) -> int:
    """`other`, if it lies in the sentence of `word`."""
    if s.words[word, col.SENTENCE_FIRST] <= other <= s.words[word, col.SENTENCE_LAST]:
        return other
    return NOWHERE


def beyond_group(s: State, word: int, side: int) -> int:
    """The row just past an edge of the word's group."""
    return s.words[s.words[word, col.GROUP], col.GROUP_LAST if side > 0 else col.GROUP_FIRST] + side


def move(s: State, name: int, word: int, first: int, second: int) -> int:
    if name == op.STEP:
        return in_sentence(s, word, word + first)
    elif name == op.FOLLOW:
        return s.words[word, first]
    elif name == op.FOLLOW_TWICE:
        return s.words[s.words[word, first], second]
    elif name == op.NEIGHBOUR:
        neighbour = in_sentence(s, word, beyond_group(s, word, first))
        return s.words[neighbour, col.GROUP] if second else neighbour
    elif name == op.EDGE:
        return subtree_edge(s, word, first)
    elif name == op.FIRST_CONJUNCT:
        return s.words[word, col.HEAD] if s.words[word, col.LABEL] == labels.CONJ else word
    elif name == op.REFERENT:
        return s.words[word, col.ANTECEDENT] or word
    elif name == op.TOP:
        while s.words[word, col.HEAD] != NOWHERE:
            word = s.words[word, col.HEAD]
            s.steps += 1
        return word
    else:  # COPY
        return word
