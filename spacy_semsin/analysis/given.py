"""Puts readings and trees from elsewhere in place of those that the rules found."""

from ..engine import columns as col
from ..engine import tables
from ..engine.readings import add_row, point_at
from ..engine.runner import run_rules
from ..engine.state import State
from ..engine.structure import add_mark
from ..engine.tree import can_link, detach, link, make_root
from ..extraction.marks import MARK_NAMES
from ..morphology.reading import Reading
from ..native.codes import code


def give_reading(s: State, word: int, reading: Reading) -> None:
    first = s.readings_top
    add_row(s, reading)
    point_at(s, word, first, first + 1)


def give_tree(s: State, first: int, heads: list[int], given_labels: list[int]) -> None:
    """Link the sentence that begins at a word anew. A head outside it leaves its word free."""
    s.act_as(tables.GIVEN)
    for word in range(first, first + len(heads)):
        detach(s, word)
    for word in range(first, first + len(heads)):
        head: int = heads[word - first]
        if head == col.NOWHERE:
            make_root(s, word)
        elif can_link(s, head, word, False):
            link(s, head, word, given_labels[word - first])


def mark_groups_again(s: State, first: int, first_rule: int) -> None:
    """Drop a sentence's marks of noun groups, and run the parser's rules from one of them on."""
    last = s.words[first, col.SENTENCE_LAST]
    for word in range(first, last + 1):
        names = s.marks_of(word)
        s.words[word, col.MARKS] = s.words[word, col.MARK_BITS] = 0
        for name in names:
            if name not in MARK_NAMES:
                add_mark(s, word, code(name))
    run_rules(s, first_rule, s.program.stages["parser"][1], first, last)
