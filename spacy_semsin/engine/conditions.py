"""The instructions that test one word, or two."""

from ..native.codes import bit
from . import columns as col
from . import instructions as op
from .columns import NOWHERE
from .government import related, suitability, takes
from .readings import any_row, matches
from .senses import has_verb, is_event_noun, pointed_sense
from .state import State
from .tree import confidence_of, crosses, dominates, preposition_of


def test_word(s: State, name: int, word: int, first: int, second: int) -> bool:
    if name == op.EQUALS:
        return s.words[word, first] == second
    elif name == op.IN_SET:
        return s.program.has_member(second, s.words[word, first])
    elif name == op.SOME_READING:
        return any_row(s, word, col.READINGS, first, True)
    elif name == op.BEST_READING:
        return matches(s, first, s.words[word, col.READINGS])
    elif name == op.EVERY_READING:
        return not any_row(s, word, col.READINGS, first, False)
    elif name == op.ONCE_A_READING:
        return any_row(s, word, col.FIRST_READINGS, first, True)
    elif name == op.MARKED:
        return _is_marked(s, word, first)
    elif name == op.PREPOSITION:
        return s.program.has_member(first, preposition_of(s, word))
    elif name == op.IN_CLASS:
        return _has_class(s, word, first)
    elif name == op.LISTED:
        return _is_listed(s, word, first)
    elif name == op.BEGINS_WITH:
        return s.forms[word].key.startswith(s.program.strings[first])
    elif name == op.ENDS_WITH:
        return s.forms[word].key.endswith(s.program.strings[first])
    elif name == op.TAGGED:
        return _is_tagged(s, word, first)
    elif name == op.POLYSEMOUS:
        best = s.words[word, col.READINGS]
        return not s.words[word, col.SENSE] and len(s.entry(best).possible) > 1
    elif name == op.CONFIDENT:
        return word != NOWHERE and confidence_of(s, word) >= first
    elif name == op.OF_VERB:
        return has_verb(s, word, first)
    elif name == op.EVENT_NOUN:
        return is_event_noun(s, word)
    elif name == op.TAKES:
        return takes(s, word, first)
    else:  # CHOSEN
        return bit(s.chosen) & first != 0


def test_pair(s: State, name: int, word: int, other: int, first: int, second: int) -> bool:
    if word == NOWHERE or other == NOWHERE:
        return False
    if name == op.SAME:
        return word == other
    elif name == op.PRECEDES:
        return word < other
    elif name == op.SHARE:
        return s.words[word, first] != 0 and s.words[word, first] == s.words[other, first]
    elif name == op.DOMINATES:
        return dominates(s, word, other)
    elif name == op.CROSSES:
        return crosses(s, word, other)
    elif name == op.SUITS:
        return suitability(s, word, other) == first
    elif first >= op.SIGNALS:  # FITS, for a sense
        return pointed_sense(s, first, word, other) != 0
    else:
        return related(s, first, second, word, other)


def _is_marked(s: State, word: int, marks: int) -> bool:
    cell = s.words[word, col.MARKS]
    while cell and not s.program.has_member(marks, s.cells[cell, col.ITEM]):
        cell = s.cells[cell, col.NEXT]
    return cell != 0


def _has_class(s: State, word: int, classes: int) -> bool:
    if s.words[word, col.SENSE]:
        return _lies_in(s, s.words[word, col.SENSE], classes)
    for row in range(s.words[word, col.READINGS], s.words[word, col.READINGS_END]):
        for sense in s.entry(row).senses:
            if _lies_in(s, sense.number, classes):
                return True
    return False


def _lies_in(s: State, sense: int, classes: int) -> bool:
    """The list has the first and the last number of each class with those under it."""
    for place in range(classes + 1, classes + 1 + s.program.lists[classes], 2):
        if s.program.lists[place] <= sense <= s.program.lists[place + 1]:
            return True
    return False


def _is_listed(s: State, word: int, lemmas: int) -> bool:
    """By its form or any lemma that it had at first."""
    for row in range(s.words[word, col.FIRST_READINGS], s.words[word, col.FIRST_READINGS_END]):
        if s.program.has_member(lemmas, s.readings[row, col.READING_LEMMA]):
            return True
    return s.program.has_member(lemmas, s.words[word, col.FORM])


def _is_tagged(s: State, word: int, tags: int) -> bool:
    for row in range(s.words[word, col.READINGS], s.words[word, col.READINGS_END]):
        marks = s.reading(row).marks
        if marks:
            for tag in s.program.strings[tags]:
                if tag in marks:
                    return True
    return False
