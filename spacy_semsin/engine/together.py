"""A rule that decides `together`: the choices of all the words of a segment are made at once.

First each word lists its best options, all in the same state. Then the rule is run with one option
for each word after another, in search of the lawful set that loses least to everybody's favourite.
Mostly the favourites get along, and the first run is the only one.

A word's plea lies on the stack: the cells below, and then a candidate, a label and a loss for each
option, the best first.
"""

from typing import Final

from . import choosing, labels, laws, runner, tables
from . import columns as col
from .columns import NOWHERE
from .state import State
from .tree import dominates
from .weighing import best_option

_WORD, _COUNT, _PICK, _BEST_PICK, _TAKEN, _OPTIONS = range(6)
_MOST_OPTIONS: Final = 6
_PLEA: Final = _OPTIONS + 3 * (_MOST_OPTIONS + 1)
_MOST_RUNS: Final = 60
_MOST_LOSS: Final = 12_000  # in thousandths; that of no word, where the rule does not offer it


def run_together(s: State, rule: int, frame: int, first: int, stop: int) -> None:
    for word in range(first, stop):
        segment = s.words[word, col.SEGMENT]
        if word == first or word == s.words[segment, col.SEGMENT_FIRST]:
            _decide_segment(s, rule, frame, word, min(stop, s.words[segment, col.SEGMENT_LAST] + 1))


def _decide_segment(s: State, rule: int, frame: int, first: int, stop: int) -> None:
    pleas, heard, hears_choices, trying = s.top, s.heard, s.hears_choices, s.trying
    try:
        s.heard, s.gathering = False, True
        _gather(s, rule, frame, first, stop)
        s.gathering = s.hears_choices = False
        s.trying = True
        done = s.top > pleas + _PLEA and _search(s, rule, frame, pleas, not heard)
    finally:
        s.heard, s.hears_choices, s.trying = heard, hears_choices, trying
        s.gathering, s.plea = False, 0
    plea, segment = pleas, s.words[first, col.SEGMENT]
    for word in range(first, first if done else stop):
        if plea < s.top and s.stack[plea + _WORD] == word:
            s.stack[plea + _PICK] = s.stack[plea + _BEST_PICK]
            _run_plea(s, rule, frame, plea)
            plea += _PLEA
        elif heard and s.words[word, col.SEGMENT] == segment:
            s.gathering = True  # a listener may want to know why the word has no plea
            runner.run_on_word(s, rule, frame, word)
            s.gathering = False
    s.top = pleas


def _gather(s: State, rule: int, frame: int, first: int, stop: int) -> None:
    word = runner.next_word(s, rule, first, stop, 1)
    while word != stop:
        if s.words[word, col.SEGMENT] == s.words[first, col.SEGMENT]:
            plea = s.top
            for _ in range(_PLEA):
                s.push(0)
            s.stack[plea + _WORD], s.plea = word, plea + 1
            if not runner.run_on_word(s, rule, frame, word):
                s.top = plea
        word = runner.next_word(s, rule, word + 1, stop, 1)


def keep_options(s: State, plea: int, frame: int, ranking: int, result: int, options: int) -> None:
    """Take the best lawful options of a `choose`. The last is always "no word"."""
    best = best_option(s, options, -1)
    top, none = s.scores[best] if best >= 0 else 0.0, _MOST_LOSS
    if s.stack[s.top - 2] == NOWHERE:
        none = int((top - s.scores[s.top - 2]) * 1000 + 0.5)
    while best >= 0 and s.stack[best] != NOWHERE and s.stack[plea + _COUNT] < _MOST_OPTIONS:
        loss = int((top - s.scores[best]) * 1000 + 0.5)
        if loss > _MOST_LOSS:
            break
        if choosing.is_lawful(s, frame, ranking, result, best):
            _add_option(s, plea, s.stack[best], s.stack[best + 1], loss)
        s.scores[best + 1] = 1  # taken
        best = best_option(s, options, -1)
    _add_option(s, plea, NOWHERE, labels.NONE, none)


def _add_option(s: State, plea: int, word: int, label: int, loss: int) -> None:
    place = plea + _OPTIONS + 3 * s.stack[plea + _COUNT]
    s.stack[place], s.stack[place + 1], s.stack[place + 2] = word, label, loss
    s.stack[plea + _COUNT] += 1


def _picked(s: State, plea: int) -> int:
    return plea + _OPTIONS + 3 * s.stack[plea + _PICK]


def take_pick(s: State, plea: int, frame: int, ranking: int, result: int) -> bool:
    """In place of a `choose`: the option that is being tried, if it is still possible."""
    word, label = s.stack[_picked(s, plea)], s.stack[_picked(s, plea) + 1]
    if choosing.foresee(s, frame, ranking, result, word, label):
        head, dependent = s.foreseen_head, s.foreseen_word
        if head != dependent and dominates(s, dependent, head):
            word = NOWHERE
        elif not s.lawless and laws.objection(s, head, dependent, s.foreseen_label):
            word = NOWHERE
    s.stack[plea + _TAKEN] = s.registers[result] = word
    s.chosen = label
    if s.heard:
        s.hooks.agreed(s.stack[plea + _WORD], word, label)
    return word != NOWHERE


def _run_plea(s: State, rule: int, frame: int, plea: int) -> bool:
    """Whether the word got the option that was picked for it."""
    s.stack[plea + _TAKEN] = NOWHERE
    s.plea = plea + 1 if s.stack[plea + _COUNT] else 0
    runner.run_on_word(s, rule, frame, s.stack[plea + _WORD])
    s.plea = 0
    return s.stack[plea + _TAKEN] == s.stack[_picked(s, plea)]


def _search(s: State, rule: int, frame: int, pleas: int, may_keep: bool) -> bool:
    """Leave each plea its best pick. Says so if it has left their links made, too."""
    word = s.stack[pleas + _WORD]
    first = s.words[word, col.SENTENCE_FIRST]
    before, fired = s.save(first, s.words[word, col.SENTENCE_LAST]), s.fired
    least, plea = _MOST_LOSS * s.top, pleas
    for _ in range(_MOST_RUNS):
        plea, loss = pleas, 0
        while plea < s.top and _run_plea(s, rule, frame, plea):
            loss += s.stack[_picked(s, plea) + 2]
            plea += _PLEA
        if plea == s.top:
            if may_keep and not loss and not s.program.rules[rule, tables.BY_USER]:
                return True
            least, plea = loss, plea - _PLEA
            for own in range(pleas, s.top, _PLEA):
                s.stack[own + _BEST_PICK] = s.stack[own + _PICK]
        s.restore(first, before)
        s.fired = fired
        if not _next_picks(s, pleas, plea, least):
            break
    return False


def _next_picks(s: State, pleas: int, plea: int, least: int) -> bool:
    """Go on to the next option of a plea, or else of an earlier one, with a loss under `least`."""
    while plea >= pleas:
        s.stack[plea + _PICK] += 1
        if s.stack[plea + _PICK] < s.stack[plea + _COUNT]:
            loss = 0
            for own in range(pleas, plea + 1, _PLEA):
                loss += s.stack[_picked(s, own) + 2]
            if loss < least:
                return True
        s.stack[plea + _PICK] = 0
        plea -= _PLEA
    return False
