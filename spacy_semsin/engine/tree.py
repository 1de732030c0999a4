"""The tree, and the guarded changes that rules can make to it.

Loops that grow with the sentence count towards the rule's budget of steps.
"""

from typing import Final

from ..native.codes import bit
from . import columns as col
from . import labels
from .columns import NOWHERE
from .state import State

MAX_STRETCH: Final = 80  # words that one test of a stretch looks at
MAX_CHAIN: Final = 20  # antecedents of antecedents that `refer` follows


def dominates(s: State, ancestor: int, word: int) -> bool:
    """Whether `word` is `ancestor` or lies under it."""
    while word != NOWHERE and word != ancestor:
        word = s.words[word, col.HEAD]
        s.steps += 1
    return word != NOWHERE


def child_with(s: State, word: int, label: int) -> int:
    """The earliest linked dependent with a label."""
    if not s.words[word, col.CHILD_LABELS] & bit(label):
        return NOWHERE
    child = s.words[word, col.FIRST_CHILD]
    while child != NOWHERE and s.words[child, col.LABEL] != label:
        child = s.words[child, col.SIBLING]
    return child


def name_of(s: State, word: int) -> int:
    """The lemma, or for the head of a fixed expression the whole expression."""
    return s.words[word, col.UNIT] or s.words[word, col.LEMMA]


def preposition_of(s: State, word: int) -> int:
    return name_of(s, child_with(s, word, labels.CASE))


def subtree_edge(s: State, word: int, side: int) -> int:
    """The leftmost (side -1) or rightmost (side 1) word of a subtree."""
    child = s.words[word, col.FIRST_CHILD]
    while child != NOWHERE:
        edge = word
        while child != NOWHERE:
            if (child - edge) * side > 0:
                edge = child
            child = s.words[child, col.SIBLING]
            s.steps += 1
        if edge != word:
            word, child = edge, s.words[edge, col.FIRST_CHILD]
    return word


def crosses(s: State, one: int, other: int) -> bool:
    """Whether a link between two words would cross an existing link or pass over the root."""
    low, high = min(one, other), max(one, other)
    for word in range(low + 1, min(high, low + MAX_STRETCH)):
        head = s.words[word, col.HEAD]
        if s.words[word, col.LABEL] != labels.FREE and (head < low or head > high):
            return True
        child = s.words[word, col.FIRST_CHILD]
        while child != NOWHERE:
            if child < low or child > high:
                return True
            child = s.words[child, col.SIBLING]
        s.steps += 1
    return False


def same_sentence(s: State, one: int, other: int) -> bool:
    return s.words[one, col.SENTENCE_FIRST] == s.words[other, col.SENTENCE_FIRST]


def root_of(s: State, word: int) -> int:
    return s.words[s.words[word, col.SENTENCE_FIRST], col.SENTENCE_ROOT]


def _is_fixed(s: State, word: int) -> bool:
    """A built-in rule cannot change the link that a user's rule made."""
    return s.has_flag(word, col.LINK_PINNED) and not s.by_user


def can_link(s: State, head: int, word: int, replace: bool) -> bool:
    """Not if that would make a cycle or leave the sentence."""
    if s.words[word, col.LABEL] != labels.FREE and (not replace or _is_fixed(s, word)):
        return False
    return same_sentence(s, head, word) and not dominates(s, word, head)


def link(s: State, head: int, word: int, label: int) -> None:
    detach(s, word)
    attach(s, head, word, label)
    _linked(s, word)


def can_be_root(s: State, word: int) -> bool:
    """A user's rule may displace another root; a built-in one may not."""
    return s.by_user or (s.words[word, col.LABEL] == labels.FREE and root_of(s, word) == NOWHERE)


def make_root(s: State, word: int) -> bool:
    if not can_be_root(s, word):
        return False
    root = root_of(s, word)
    if root != NOWHERE:
        unlink(s, root)
    detach(s, word)
    s.words[s.words[word, col.SENTENCE_FIRST], col.SENTENCE_ROOT] = word
    _put_label(s, word, labels.ROOT)
    return _linked(s, word)


def unlink(s: State, word: int) -> bool:
    if s.words[word, col.LABEL] == labels.FREE or _is_fixed(s, word):
        return False
    detach(s, word)
    s.changed("link", word, "")
    return True


def relabel(s: State, word: int, label: int) -> None:
    _put_label(s, word, label)
    _count_children(s, s.words[word, col.HEAD])
    s.set_flag(word, col.LINK_PINNED, s.by_user)
    s.changed("link", word, "")


def refer(s: State, antecedent: int, word: int) -> bool:
    """Only a user's rule replaces an antecedent. A long chain is cut short at its first mention."""
    if s.words[word, col.ANTECEDENT] != NOWHERE and not s.by_user:
        return False
    first, steps = antecedent, 0
    while first != word and s.words[first, col.ANTECEDENT] != NOWHERE and steps < MAX_CHAIN:
        first, steps = s.words[first, col.ANTECEDENT], steps + 1
    if first == word or s.words[first, col.ANTECEDENT] != NOWHERE:
        return False
    s.words[word, col.ANTECEDENT] = antecedent if steps < MAX_CHAIN else first
    s.changed("antecedent", word, "")
    return True


def attach(s: State, head: int, word: int, label: int) -> None:
    """Hang a free word on another, with no checks."""
    s.words[word, col.HEAD] = head
    last = s.words[head, col.FIRST_CHILD]
    if last == NOWHERE:
        s.words[head, col.FIRST_CHILD] = word
    else:
        while s.words[last, col.SIBLING] != NOWHERE:
            last = s.words[last, col.SIBLING]
            s.steps += 1
        s.words[last, col.SIBLING] = word
    _put_label(s, word, label)
    s.words[head, col.CHILD_LABELS] |= bit(label)


def detach(s: State, word: int) -> None:
    head = s.words[word, col.HEAD]
    if head != NOWHERE:
        child = s.words[head, col.FIRST_CHILD]
        if child == word:
            s.words[head, col.FIRST_CHILD] = s.words[word, col.SIBLING]
        else:
            while child != NOWHERE and s.words[child, col.SIBLING] != word:
                child = s.words[child, col.SIBLING]
            s.words[child, col.SIBLING] = s.words[word, col.SIBLING]
        _count_children(s, head)
    elif s.words[word, col.LABEL] != labels.FREE:
        s.words[s.words[word, col.SENTENCE_FIRST], col.SENTENCE_ROOT] = NOWHERE
    s.words[word, col.HEAD] = s.words[word, col.SIBLING] = NOWHERE
    s.words[word, col.RULE] = s.words[word, col.BROKEN_LAW] = 0
    _put_label(s, word, labels.FREE)


def put_back(s: State, head: int, word: int, label: int, sibling: int) -> None:
    """Undo `detach`, given the head, the label and the next sibling that the word had."""
    _put_label(s, word, label)
    if head != NOWHERE:
        before, child = NOWHERE, s.words[head, col.FIRST_CHILD]
        while child != sibling:
            before, child = child, s.words[child, col.SIBLING]
        s.words[before or head, col.SIBLING if before else col.FIRST_CHILD] = word
        s.words[word, col.HEAD], s.words[word, col.SIBLING] = head, sibling
        s.words[head, col.CHILD_LABELS] |= bit(label)
    elif label != labels.FREE:
        s.words[s.words[word, col.SENTENCE_FIRST], col.SENTENCE_ROOT] = word


def _put_label(s: State, word: int, label: int) -> None:
    s.words[word, col.LABEL], s.words[word, col.LABEL_BIT] = label, bit(label)
    s.set_flag(word, col.UNLINKED, label == labels.FREE)


def _count_children(s: State, head: int) -> None:
    bits: int = 0
    child = s.words[head, col.FIRST_CHILD]
    while child != NOWHERE:
        bits |= s.words[child, col.LABEL_BIT]
        child = s.words[child, col.SIBLING]
        s.steps += 1
    s.words[head, col.CHILD_LABELS] = bits


def _linked(s: State, word: int) -> bool:
    s.words[word, col.RULE] = s.rule
    s.set_flag(word, col.LINK_PINNED, s.by_user)
    s.changed("link", word, "")
    return True


def confidence_of(s: State, word: int) -> int:
    """In thousandths. A user's link is certain."""
    return 1000 if s.has_flag(word, col.LINK_PINNED) else s.words[word, col.CONFIDENCE]
