"""Laws: what must be true of every link with some label.

A law bars a link that would break it. Once a link is made, the law takes from its two words each
reading that does not fit, and goes on doing so as their readings change. So whichever reading a
later rule picks, it is a lawful one.
"""

from ..native.codes import bit
from . import columns as col
from . import labels, machine, tables
from .columns import NOWHERE
from .readings import copy_row, point_at, replace_readings
from .state import State
from .tree import attach, can_link, detach, link, put_back, relabel


def _holds(s: State, law: int, head: int, word: int) -> bool:
    frame = s.registers_top
    s.need_registers(frame + s.program.rules[law, tables.FRAME_SIZE])
    s.registers[frame], s.registers[frame + 1], s.law = head, word, law
    return machine.run(s, s.program.rules[law, tables.BODY], frame)


def _first_broken(s: State, head: int, word: int, laws: int, watched: int) -> int:
    """Of a list of laws; unless `watched` is 0, of those that watch one of its labels."""
    for place in range(laws + 1, laws + 1 + s.program.lists[laws]):
        law = s.program.lists[place]
        if not watched or s.program.rules[law, tables.WATCHES] & watched:
            if not _holds(s, law, head, word):
                return law
    return 0


def broken_law(s: State, word: int, kind: int, watched: int) -> int:
    """The first law that a word's link breaks now, unless one has already given way to it."""
    head, label = s.words[word, col.HEAD], s.words[word, col.LABEL]
    if head == NOWHERE or s.words[word, col.BROKEN_LAW]:
        return 0
    return _first_broken(s, head, word, s.program.laws[label, kind], watched)


def _upset_by(s: State, word: int, label: int) -> int:
    if not s.program.laws[s.words[word, col.LABEL], tables.WATCHED] & bit(label):
        return 0
    return broken_law(s, word, tables.EVERY_LAW, bit(label))


def objection(s: State, head: int, word: int, label: int) -> int:
    """The law that a new link would break, itself or in the other links of its head; or 0."""
    law = _first_broken(s, head, word, s.program.laws[label, tables.EVERY_LAW], 0)
    if law and s.program.rules[law, tables.READS] & tables.READS_WORD:
        rows = s.readings_top
        law = 0 if _copy_reserve(s, head, word, label) else law
        s.readings_top = rows
    if law or label == labels.FREE or not _is_watched(s, head, label):
        return law
    return _upset_nearby(s, head, word, label) if can_link(s, head, word, True) else 0


def _upset_nearby(s: State, head: int, word: int, label: int) -> int:
    """Make a link for a moment, to see if the other links of its head can bear it."""
    old_head, old_label = s.words[word, col.HEAD], s.words[word, col.LABEL]
    sibling, rule = s.words[word, col.SIBLING], s.words[word, col.RULE]
    broken = s.words[word, col.BROKEN_LAW]
    detach(s, word)
    attach(s, head, word, label)
    try:
        law, other = _upset_by(s, head, label), s.words[head, col.FIRST_CHILD]
        while not law and other != word:
            law, other = _upset_by(s, other, label), s.words[other, col.SIBLING]
    finally:  # the budget may run out
        detach(s, word)
        put_back(s, old_head, word, old_label, sibling)
        s.words[word, col.RULE], s.words[word, col.BROKEN_LAW] = rule, broken
    return law


def _copy_reserve(s: State, head: int, word: int, label: int) -> bool:
    """Copy those readings in a word's reserve that suit a new link and all its dependents."""
    first, end = s.words[word, col.READINGS], s.words[word, col.READINGS_END]
    if not s.words[word, col.RESERVE_END] or s.has_flag(word, col.READINGS_PINNED):
        return False
    kept = s.readings_top
    try:
        for row in range(s.words[word, col.RESERVE], s.words[word, col.RESERVE_END]):
            point_at(s, word, row, row + 1)
            if not _first_broken(s, head, word, s.program.laws[label, tables.EVERY_LAW], 0):
                if not _broken_below(s, word):
                    copy_row(s, row)
    finally:
        point_at(s, word, first, end)
    return s.readings_top > kept


def _call_reserve(s: State, head: int, word: int, label: int) -> None:
    if s.words[word, col.RESERVE_END]:
        law = _first_broken(s, head, word, s.program.laws[label, tables.EVERY_LAW], 0)
        rows = s.readings_top
        if law and _copy_reserve(s, head, word, label):
            _replace_as(s, law, word, rows, s.readings_top)
            _prune_around(s, word)


def _broken_below(s: State, word: int) -> int:
    """The first law about readings that the link of a dependent breaks."""
    law, child = 0, s.words[word, col.FIRST_CHILD]
    while not law and child != NOWHERE:
        law, child = broken_law(s, child, tables.READING_LAWS, 0), s.words[child, col.SIBLING]
    return law


def _is_watched(s: State, head: int, label: int) -> bool:
    watched = s.program.laws[s.words[head, col.LABEL], tables.WATCHED]
    child = s.words[head, col.FIRST_CHILD]
    while child != NOWHERE:
        watched |= s.program.laws[s.words[child, col.LABEL], tables.WATCHED]
        child = s.words[child, col.SIBLING]
        s.steps += 1
    return watched & bit(label) != 0


def lawful_link(s: State, head: int, word: int, label: int, replace: bool) -> bool:
    """`tree.link`, under the laws. With no head, it only changes the label."""
    was_free: bool = s.words[word, col.LABEL] == labels.FREE
    only_label: bool = head == NOWHERE
    head = head or s.words[word, col.HEAD]
    if head == NOWHERE or not can_link(s, head, word, replace):
        return False
    law = objection(s, head, word, label)
    if law and not s.lawless:
        if s.heard:
            s.hooks.barred(law, head, word, label)
        return False
    _call_reserve(s, head, word, label)
    if only_label:
        relabel(s, word, label)
    else:
        link(s, head, word, label)
    if law or not was_free:
        s.words[word, col.BROKEN_LAW] = 0
        _give_way_around(s, head)
    _prune_link(s, word)
    return True


def _give_way_around(s: State, word: int) -> None:
    """Note each law that the link of a word, or that of a dependent, now breaks."""
    _give_way(s, word)
    child = s.words[word, col.FIRST_CHILD]
    while child != NOWHERE:
        _give_way(s, child)
        child = s.words[child, col.SIBLING]


def _give_way(s: State, word: int) -> None:
    law = broken_law(s, word, tables.EVERY_LAW, 0)
    if law:
        s.words[word, col.BROKEN_LAW] = law
        s.changed("law gave way", word, s.program.rule_names[law])


def obey(s: State, word: int, first: int, end: int) -> None:
    """A word has new readings. It gets back a run of rows if a law cannot hold with them."""
    law = broken_law(s, word, tables.READING_LAWS, 0) or _broken_below(s, word)
    if law and not s.lawless:
        _replace_as(s, law, word, first, end)
        return
    if law:
        _give_way_around(s, word)
    _prune_around(s, word)


def _prune_around(s: State, word: int) -> None:
    _prune_link(s, word)
    child = s.words[word, col.FIRST_CHILD]
    while child != NOWHERE:
        _prune_link(s, child)
        child = s.words[child, col.SIBLING]


def _prune_link(s: State, word: int) -> None:
    """Leave both ends of a word's link the readings that its laws allow, and pass the news on."""
    head = s.words[word, col.HEAD]
    laws = s.program.laws[s.words[word, col.LABEL], tables.READING_LAWS]
    flags = s.words[word, col.FLAGS] | s.words[head, col.FLAGS]
    if not s.program.lists[laws] or not flags & col.UNDECIDED or s.words[word, col.BROKEN_LAW]:
        return
    pruned: int = 0
    for place in range(laws + 1, laws + 1 + s.program.lists[laws]):
        law = s.program.lists[place]
        reads = s.program.rules[law, tables.READS]
        if reads & tables.READS_WORD and _prune(s, law, head, word, word):
            pruned |= tables.READS_WORD
        if reads & tables.READS_HEAD and _prune(s, law, head, word, head):
            pruned |= tables.READS_HEAD
    if s.nesting < machine.MAX_NESTING // 2:  # a chain of links can be as long as the sentence
        s.nesting += 1
        if pruned & tables.READS_WORD:
            _prune_around(s, word)
        if pruned & tables.READS_HEAD:
            _prune_around(s, head)
        s.nesting -= 1


def _prune(s: State, law: int, head: int, word: int, target: int) -> bool:
    """Try the law with each reading of one end alone."""
    first, end = s.words[target, col.READINGS], s.words[target, col.READINGS_END]
    if end - first == 1:
        return False
    kept = s.readings_top
    try:
        for row in range(first, end):
            point_at(s, target, row, row + 1)
            if _holds(s, law, head, word):
                copy_row(s, row)
    finally:  # the budget may run out
        point_at(s, target, first, end)
    if s.readings_top == kept or s.readings_top - kept == end - first:
        s.readings_top = kept
        return False
    _replace_as(s, law, target, kept, s.readings_top)
    return True


def _replace_as(s: State, law: int, word: int, first: int, end: int) -> None:
    """The change is the law's, and not that of the rule which led to it."""
    rule, at, by_user = s.rule, s.at, s.by_user
    s.rule, s.at, s.by_user = law, s.program.rules[law, tables.TRIGGER], False
    replace_readings(s, word, first, end)
    s.rule, s.at, s.by_user = rule, at, by_user
