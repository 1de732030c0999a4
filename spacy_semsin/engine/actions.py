"""The instructions that change the state. One that returns False ends the rule on this word."""

from ..morphology.grammemes import displaced_by
from . import columns as col
from . import instructions as op
from . import labels, laws
from .columns import NOWHERE
from .government import narrow, usual_sense
from .phrasing import fold_words, reject_match
from .readings import (
    add_reading,
    change_readings,
    filter_readings,
    is_pinned,
    restore_readings,
    settle,
    stand_for_phrase,
)
from .senses import follow_clue
from .state import State
from .structure import add_mark, enclose, join_groups, join_segments, split_segment
from .tree import make_root, preposition_of, refer, same_sentence, unlink


def act(s: State, name: int, word: int, other: int, first: int, second: int) -> bool:
    """The laws hear of each change of readings; those that a link leads to are their own."""
    if s.looking or (s.trying and _leaves_trial(s, name, word, other)):
        return False
    if name == op.SET_LABEL or op.LINK <= name <= op.ABSORB:
        return _act(s, name, word, other, first, second)
    rows, end = s.words[word, col.READINGS], s.words[word, col.READINGS_END]
    others, others_end = s.words[other, col.READINGS], s.words[other, col.READINGS_END]
    holds: bool = _act(s, name, word, other, first, second)
    other_changed: bool = other != word and s.words[other, col.READINGS] != others
    if s.words[word, col.READINGS] != rows:
        laws.obey(s, word, rows, end)
    if other_changed:
        laws.obey(s, other, others, others_end)
    return holds


def _leaves_trial(s: State, name: int, word: int, other: int) -> bool:
    """Only the sentence on trial can be put back, so an action on another is skipped."""
    if name == op.REFER or name == op.COPY_GRAMMEMES:  # these only read their first word
        word = other
    outside: bool = _is_outside(s, word) or (name == op.NARROW and _is_outside(s, other))
    s.skipped += outside
    return outside


def _is_outside(s: State, word: int) -> bool:
    return word != NOWHERE and s.words[word, col.SENTENCE_FIRST] != s.trying


def _act(s: State, name: int, word: int, other: int, first: int, second: int) -> bool:
    if name == op.SETTLE:
        if word != NOWHERE:
            settle(s, word)
    elif name == op.NARROW:
        if word != NOWHERE and other != NOWHERE:
            if first >= op.SIGNALS:
                follow_clue(s, first, word, other)
            else:
                narrow(s, first, second, word, other)
    elif word == NOWHERE:
        return False
    elif name < op.PAIR_ACTIONS:
        return _act_on_word(s, name, word, first, second)
    else:
        return other != NOWHERE and _act_on_pair(s, name, word, other, first)
    return True


def _act_on_word(s: State, name: int, word: int, first: int, second: int) -> bool:
    if name == op.MAKE_ROOT:
        return make_root(s, word)
    elif name == op.UNLINK:
        return unlink(s, word)
    elif name == op.SET_LABEL:
        return laws.lawful_link(s, NOWHERE, word, first, True)
    elif name == op.NAME_LINK:
        return _name_link(s, word)
    elif name == op.REJECT:
        return reject_match(s, word)
    elif name == op.SET_LINK_NAME:
        s.words[word, col.LINK_NAME] = first
        s.changed("link set", word, "")
    elif name == op.SET_CLASS:
        s.words[word, col.SENSE] = first
        s.changed("class", word, "")
    elif name == op.MARK:
        add_mark(s, word, first)
        s.changed("mark set", word, "")
    elif name == op.RESERVE:
        s.words[word, col.RESERVE] = s.words[word, col.READINGS]
        s.words[word, col.RESERVE_END] = s.words[word, col.READINGS_END]
    elif name == op.FILTER:
        filter_readings(s, word, first, second != 0)
    elif name == op.TREAT:
        stand_for_phrase(s, word, first)
    elif name >= op.TYPE_GROUP:
        _restructure(s, name, word, first)
    elif is_pinned(s, word):
        pass
    elif name == op.RESTORE:
        restore_readings(s, word, first)
    elif name == op.ADD_READING:
        add_reading(s, word, first, s.text_of(second))
    else:  # SET_READINGS
        given, cleared = s.program.lists[first + 1], s.program.lists[first + 2]
        change_readings(s, word, given, cleared, s.text_of(second))
    return True


def _restructure(s: State, name: int, word: int, kind: int) -> None:
    is_last = s.has_flag(word, col.SENTENCE_END)
    if name == op.TYPE_GROUP:
        s.words[s.words[word, col.GROUP], col.GROUP_TYPE] = kind
        s.changed("group", word, "type")
    elif name == op.TYPE_SEGMENT:
        s.words[s.words[word, col.SEGMENT], col.SEGMENT_TYPE] = kind
        s.changed("segment", word, "type")
    elif name == op.SET_CENTRE:
        s.words[s.words[word, col.SEGMENT], col.CENTRE] = word
        s.changed("segment", word, "centre")
    elif name == op.OPEN_SEGMENT:
        split_segment(s, word)
        s.changed("segment", word, "open")
    elif name == op.CLOSE_SEGMENT:
        if not is_last:
            split_segment(s, word + 1)
        s.changed("segment", word, "close")
    elif name == op.OPEN_SENTENCE:
        s.set_flag(word, col.OPENS_SENTENCE, True)
        s.changed("sentence", word, "open")
    else:  # CLOSE_SENTENCE
        if not is_last:
            s.set_flag(word + 1, col.OPENS_SENTENCE, True)
        s.changed("sentence", word, "close")


def _act_on_pair(s: State, name: int, word: int, other: int, first: int) -> bool:
    if name <= op.ABSORB:
        return _link(s, name, word, other, first or s.chosen)
    elif name == op.REFER:
        return refer(s, word, other)
    elif name == op.COPY_GRAMMEMES:
        bits = s.words[word, col.BEST_BITS] & first
        if bits and not is_pinned(s, other):
            change_readings(s, other, bits, displaced_by(bits), "")
    elif not same_sentence(s, word, other):
        return False
    elif name == op.OPEN_GROUP or name == op.CLOSE_GROUP:
        join_groups(s, word, other)
        s.changed("group", word, "open" if name == op.OPEN_GROUP else "close")
    elif name == op.JOIN_GROUP:
        join_groups(s, other, word)
        s.changed("group", word, "join")
    elif name == op.JOIN_SEGMENT:
        join_segments(s, s.words[other, col.SEGMENT], s.words[word, col.SEGMENT])
        s.changed("segment", word, "join")
    elif other <= word:
        return False
    elif name == op.ENCLOSE:
        enclose(s, word, other)
        s.changed("enclosure", word, s.forms[other].text)
    else:  # FOLD
        return fold_words(s, word, other)
    return True


def _link(s: State, name: int, head: int, word: int, label: int) -> bool:
    if label == labels.FREE or label == labels.NONE:  # no `choose` has picked one
        return False
    if name == op.RELINK and not s.by_user:
        if s.words[word, col.HEAD] == head and s.words[word, col.LABEL] == label:
            s.changed("link confirmed", word, "")
            return True
    if not laws.lawful_link(s, head, word, label, name == op.RELINK):
        return False
    if name == op.ABSORB:
        join_groups(s, head, word)
        s.changed("group", head, "join")
    if label == labels.FIXED:
        _name_expression(s, head)
    return True


def _name_expression(s: State, head: int) -> None:
    parts: list[int] = []
    child = s.words[head, col.FIRST_CHILD]
    while child != NOWHERE:
        if s.words[child, col.LABEL] == labels.FIXED:
            parts.append(child)
        child = s.words[child, col.SIBLING]
    s.steps += 100 * len(parts)
    text = " ".join([s.forms[word].key for word in [head, *sorted(parts)]])
    s.words[head, col.UNIT] = s.remember(text)


def _name_link(s: State, word: int) -> bool:
    """By the table of prepositions. Fails if that has no name."""
    bits, sense = s.words[word, col.BEST_BITS], usual_sense(s, word)
    name = s.lexicon.prepositions.link_name(preposition_of(s, word), bits, sense)
    if not name:
        return False
    s.words[word, col.LINK_NAME] = s.remember(name)
    s.changed("link set", word, "")
    return True
