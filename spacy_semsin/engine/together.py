"""A rule that decides `together`: the choices of all the words of a segment are made at once.

First each word lists its best options, all in the same state. Then the rule is run with one option
for each word after another, in search of the lawful set that loses least to everybody's favourite.
Mostly the favourites get along, and the first run is the only one.

A word's plea lies on the stack: the cells below, and then a candidate, a label and a loss for each
option, the best first.
"""

from typing import Final

from . import choosing, labels, laws, machine, runner
from . import columns as col
from .columns import NOWHERE
from .state import State
from .tree import can_be_root, can_link
from .weighing import best_option

_WORD, _RANKING, _COUNT, _PICK, _BEST_PICK, _TAKEN = range(6)
_MISSED_HEAD, _MISSED_WORD, _MISSED_LABEL, _OPTIONS = range(6, 10)  # the favourite's link, if lost
_MOST_OPTIONS: Final = 6
_PLEA: Final = _OPTIONS + 3 * (_MOST_OPTIONS + 1)
_MOST_RUNS: Final = 60
_MOST_LOSS: Final = 12_000  # in thousandths; that of no word, where the rule does not offer it
_HUGE_LOSS: Final = 10**9  # a `prefer` line may add any number


def run_together(s: State, rule: int, frame: int, first: int, stop: int) -> None:
    for word in range(first, stop):
        if _opens_segment(s, word, first):
            last = s.words[s.words[word, col.SEGMENT], col.SEGMENT_LAST]
            _decide_segment(s, rule, frame, word, min(stop, last + 1))


def _opens_segment(s: State, word: int, first: int) -> bool:
    """Whether it is the first word of its segment from `first` on, where a trial may begin."""
    segment = s.words[word, col.SEGMENT]
    if s.words[segment, col.SEGMENT_FIRST] >= first:
        return word == s.words[segment, col.SEGMENT_FIRST]
    while s.words[first, col.SEGMENT] != segment:
        first += 1
    return word == first


def _decide_segment(s: State, rule: int, frame: int, first: int, stop: int) -> None:
    pleas, heard, hears_choices, trying = s.top, s.heard, s.hears_choices, s.trying
    try:
        s.heard, s.looking = False, True
        _gather(s, rule, frame, first, stop)
        s.looking = s.hears_choices = False
        s.trying = s.words[first, col.SENTENCE_FIRST]
        done: bool = s.top > pleas + _PLEA and _search(s, rule, frame, pleas, not heard)
    finally:
        s.heard, s.hears_choices, s.trying = heard, hears_choices, trying
    plea, segment = pleas, s.words[first, col.SEGMENT]
    for word in range(first, first if done else stop):
        if plea < s.top and s.stack[plea + _WORD] == word:
            s.stack[plea + _PICK] = s.stack[plea + _BEST_PICK]
            _run_plea(s, rule, frame, plea)
            plea += _PLEA
        elif heard and s.words[word, col.SEGMENT] == segment:
            _show_trigger(s, rule, frame, word)
    if heard:
        _tell_missed(s, pleas)
    s.top = pleas


def _gather(s: State, rule: int, frame: int, first: int, stop: int) -> None:
    chosen, fired = s.chosen, s.fired
    word = runner.next_word(s, rule, first, stop, 1)
    while word != stop:
        if s.words[word, col.SEGMENT] == s.words[first, col.SEGMENT]:
            if runner.passes_trigger(s, rule, frame, word):
                plea = s.top
                for _ in range(_PLEA):
                    s.push(0)
                s.stack[plea + _WORD], s.plea = word, plea + 1
                runner.run_body(s, rule, frame, word)
            s.plea, s.chosen, s.fired = 0, chosen, fired
        word = runner.next_word(s, rule, word + 1, stop, 1)
    machine.spend(s, stop - first)


def _show_trigger(s: State, rule: int, frame: int, word: int) -> None:
    """A listener may want to know why a word has no plea."""
    chosen, fired, s.looking = s.chosen, s.fired, True
    runner.passes_trigger(s, rule, frame, word)
    s.chosen, s.fired, s.looking = chosen, fired, False


def _tell_missed(s: State, pleas: int) -> None:
    """Name the laws for whose sake words have given up their favourites."""
    for plea in range(pleas, s.top, _PLEA):
        head, word = s.stack[plea + _MISSED_HEAD], s.stack[plea + _MISSED_WORD]
        law = laws.objection(s, head, word, s.stack[plea + _MISSED_LABEL]) if word else 0
        if law:
            s.trigger = s.stack[plea + _WORD]
            s.hooks.barred(law, head, word, s.stack[plea + _MISSED_LABEL])


def is_for(s: State, plea: int, ranking: int) -> bool:
    """A plea belongs to the first `choose` that the rule meets while it lists the options."""
    return s.stack[plea + _COUNT] == 0 if s.looking else s.stack[plea + _RANKING] == ranking


def keep_options(s: State, plea: int, frame: int, ranking: int, result: int, options: int) -> None:
    """Take the best lawful options of a `choose`. The last is always "no word"."""
    best, s.stack[plea + _RANKING] = best_option(s, options, -1), ranking
    top, none = s.scores[best] if best >= 0 else 0.0, _MOST_LOSS
    if s.stack[s.top - 2] == NOWHERE:
        none = _loss(top - s.scores[s.top - 2])
    while best >= 0 and s.stack[best] != NOWHERE and s.stack[plea + _COUNT] < _MOST_OPTIONS:
        loss = _loss(top - s.scores[best])
        if loss > _MOST_LOSS:
            break
        if choosing.is_lawful(s, frame, ranking, result, best):
            _add_option(s, plea, s.stack[best], s.stack[best + 1], loss)
        s.scores[best + 1] = 1  # taken
        best = best_option(s, options, -1)
    _add_option(s, plea, NOWHERE, labels.NONE, none)


def _loss(lead: float) -> int:
    return int(lead * 1000 + 0.5) if lead * 1000 < _HUGE_LOSS else _HUGE_LOSS


def _add_option(s: State, plea: int, word: int, label: int, loss: int) -> None:
    place = plea + _OPTIONS + 3 * s.stack[plea + _COUNT]
    s.stack[place], s.stack[place + 1], s.stack[place + 2] = word, label, loss
    s.stack[plea + _COUNT] += 1


def _picked(s: State, plea: int) -> int:
    return plea + _OPTIONS + 3 * s.stack[plea + _PICK]


def take_pick(s: State, plea: int, frame: int, ranking: int, result: int) -> bool:
    """In place of a `choose`: the option that is being tried, if it is still possible."""
    word, label = s.stack[_picked(s, plea)], s.stack[_picked(s, plea) + 1]
    if s.heard and s.stack[plea + _PICK]:
        _note_missed(s, plea, frame, ranking, result)
    if choosing.foresee(s, frame, ranking, result, word, label) and not _is_possible(s):
        word = NOWHERE
    s.stack[plea + _TAKEN] = s.registers[result] = word
    s.chosen = label
    if s.heard:
        s.hooks.agreed(s.stack[plea + _WORD], word, label)
    return word != NOWHERE


def _is_possible(s: State) -> bool:
    """Whether the foreseen link can be made."""
    head, word, label = s.foreseen_head, s.foreseen_word, s.foreseen_label
    if label == labels.ROOT:
        return s.foreseen_replaces or can_be_root(s, word)
    if not can_link(s, head, word, s.foreseen_replaces):
        return False
    return s.lawless or not laws.objection(s, head, word, label)


def _note_missed(s: State, plea: int, frame: int, ranking: int, result: int) -> None:
    """Unless a law bars the favourite already, which the listener has then heard."""
    word, label = s.stack[plea + _OPTIONS], s.stack[plea + _OPTIONS + 1]
    if choosing.foresee(s, frame, ranking, result, word, label) and _is_possible(s):
        s.stack[plea + _MISSED_HEAD], s.stack[plea + _MISSED_WORD] = (
            s.foreseen_head,
            s.foreseen_word,
        )
        s.stack[plea + _MISSED_LABEL] = s.foreseen_label


def _run_plea(s: State, rule: int, frame: int, plea: int) -> bool:
    """Whether the word got the option that was picked for it."""
    s.stack[plea + _TAKEN] = NOWHERE
    if runner.passes_trigger(s, rule, frame, s.stack[plea + _WORD]):
        s.plea = plea + 1 if s.stack[plea + _COUNT] else 0
        runner.run_body(s, rule, frame, s.stack[plea + _WORD])
        s.plea = 0
    return s.stack[plea + _TAKEN] == s.stack[_picked(s, plea)]


def _search(s: State, rule: int, frame: int, pleas: int, may_keep: bool) -> bool:
    """Leave each plea its best pick. Says so if it has left their links made, too."""
    before = s.save(s.trying, s.words[s.trying, col.SENTENCE_LAST])
    chosen, fired, skipped = s.chosen, s.fired, s.skipped
    least, plea = _HUGE_LOSS * s.top, pleas
    machine.spend(s, len(before))
    for _ in range(_MOST_RUNS):
        plea, loss = pleas, 0
        kept: bool = False
        try:
            while plea < s.top and _run_plea(s, rule, frame, plea):
                loss += s.stack[_picked(s, plea) + 2]
                plea += _PLEA
            kept = may_keep and plea == s.top and not loss and s.skipped == skipped
        finally:  # the budget may run out
            if not kept:
                s.restore(s.trying, before)
                s.chosen, s.fired = chosen, fired
        if kept:
            return True
        if plea == s.top:
            least, plea = loss, plea - _PLEA
            loss -= s.stack[_picked(s, plea) + 2]
            for own in range(pleas, s.top, _PLEA):
                s.stack[own + _BEST_PICK] = s.stack[own + _PICK]
        if not _next_picks(s, pleas, plea, least - loss):
            break
    return False


def _next_picks(s: State, pleas: int, plea: int, room: int) -> bool:
    """Go on to a plea's next option if it loses less than `room`, or else to an earlier one's."""
    while plea >= pleas:
        s.stack[plea + _PICK] += 1
        if s.stack[plea + _PICK] < s.stack[plea + _COUNT] and s.stack[_picked(s, plea) + 2] < room:
            return True
        s.stack[plea + _PICK] = 0
        plea -= _PLEA
        if plea >= pleas:
            room += s.stack[_picked(s, plea) + 2]
    return False
