"""`choose` ranks words, and `rank` ranks the readings of a word.

An option takes two places on the stack: a word or the row of a reading, and a label. Its score is
at the first of them.
"""

from typing import Final

from ..native.codes import POSITIVE
from . import columns as col
from . import instructions as op
from . import labels, machine, searches, tables
from .columns import NOWHERE
from .readings import NEVER_CHOSEN, copy_lexeme, copy_row, replace_readings, same_lexeme
from .scorer import UNIT_WEIGHT, key_part
from .state import State

_UNSURE: Final = 2490  # a lead between two steps of the weights, so that rounding cannot matter
_LEAST: Final = -1e9


def choose(s: State, at: int, frame: int, start: int, it: int, result: int) -> bool:
    """Put the best candidate into `result`. Fails if there is none, or if `none` wins."""
    ranking, first = s.program.code[at, op.SECOND], s.top
    searches.find_all(s, frame, start, result, s.program.code[at, op.FIRST], searches.MANY)
    options = s.top
    s.registers[result] = winner = NOWHERE
    if options > first:
        if options == first + 1 and _is_forced(s, ranking):
            _offer(s, frame, ranking, s.stack[first], result, False)
        else:
            _offer_all(s, frame, ranking, first, result)
    if s.top > options:
        _note_lead(s, it, options)
        best = _best(s, at, frame, ranking, it, options)
        winner, s.chosen = s.stack[best], s.stack[best + 1]
    s.registers[result], s.top = winner, first
    return winner != NOWHERE


def _is_forced(s: State, ranking: int) -> bool:
    """Whether a lone candidate wins whatever it weighs."""
    if s.hears_choices or s.program.lists[s.program.rankings[ranking, tables.LABEL_LIST]] != 1:
        return False
    return s.program.lists[s.program.rankings[ranking, tables.ROLES]] == 2


def _offer_all(s: State, frame: int, ranking: int, first: int, result: int) -> None:
    end, order = s.top, frame + s.program.rankings[ranking, tables.CANDIDATE_PLACE]
    machine.run(s, s.program.rankings[ranking, tables.SHARED], frame)
    for place in range(first, end):
        s.registers[order] = place - first + 1
        _offer(s, frame, ranking, s.stack[place], result, True)
    s.registers[result] = NOWHERE
    if s.top > end and s.program.rankings[ranking, tables.ALLOWS_NONE]:
        s.registers[order] = 0
        _weigh(s, frame, ranking, NOWHERE)
        _push_option(s, NOWHERE, labels.NONE, _score(s, frame, ranking, labels.NONE))


def _offer(s: State, frame: int, ranking: int, word: int, result: int, weighs: bool) -> None:
    """Push an option for each label that the `as` lines allow a candidate."""
    s.registers[result] = word
    roles, first, bonus = s.program.rankings[ranking, tables.ROLES], s.top, 0.0
    for role in range(roles + 1, roles + 1 + s.program.lists[roles], 2):
        if not machine.run(s, s.program.lists[role], frame):
            continue
        if weighs and s.top == first:
            _weigh(s, frame, ranking, word)
            bonus = _bonus(s, frame, ranking)
        own = s.program.lists[role + 1]
        for place in range(own + 1, own + 1 + s.program.lists[own]):
            label = s.program.lists[place]
            _push_option(
                s, word, label, _score(s, frame, ranking, label) + bonus if weighs else 0.0
            )


def _bonus(s: State, frame: int, ranking: int) -> float:
    """What the `prefer` lines add."""
    bonuses, total = s.program.rankings[ranking, tables.BONUSES], 0.0
    for place in range(bonuses + 1, bonuses + 1 + s.program.lists[bonuses], 2):
        if machine.run(s, s.program.lists[place], frame):
            total += s.program.reals[s.program.lists[place + 1]]
    return total


def _weigh(s: State, frame: int, ranking: int, candidate: int) -> None:
    """Add up the weights of a candidate's features: for any label in the total of FREE."""
    machine.run(s, s.program.rankings[ranking, tables.OWN], frame)
    if s.hears_choices:
        s.hooks.weighed(ranking, frame, candidate)
    totals = frame + s.program.rankings[ranking, tables.TOTALS]
    own = s.program.rankings[ranking, tables.LABEL_LIST]
    for place in range(own + 1, own + 1 + s.program.lists[own]):
        s.registers[totals + s.program.lists[place]] = 0
    s.registers[totals + labels.ROOT] = 0  # no candidate has this label, so it can fill rows
    first = s.program.rankings[ranking, tables.PREFERENCES]
    count = s.program.rankings[ranking, tables.PREFERENCES_END] - first
    s.need_stack(2 * count)
    s.steps += count
    weights, keys = s.program.weights[ranking], s.top
    for place in range(count):
        s.stack[keys + place] = _key(s, frame, first + place)
    # These loads do not wait for one another, so the processor fetches the slots side by side.
    for place in range(keys, keys + count):
        s.stack[place + count] = weights.index.slots[weights.index.home(s.stack[place]), 0]
    for place in range(keys, keys + count):
        s.stack[place] = weights.index.get(s.stack[place])
    shared: int = 0
    end = keys
    for place in range(keys, keys + count):
        s.stack[end] = row = s.stack[place]
        shared += weights.units[row]
        end += weights.units[row + 1] != 0
    for place in range(keys, end):  # the rows that have weights for single labels
        row = s.stack[place]
        for cell in range(row + 2, row + 2 + 2 * weights.units[row + 1], 2):
            s.registers[totals + weights.units[cell]] += weights.units[cell + 1]
    s.registers[totals + labels.FREE] = shared


def _key(s: State, frame: int, preference: int) -> int:
    """Most preferences have up to four factors, and a loop of a fixed length is quicker."""
    key = s.program.preferences[preference, 0] + _part(s, frame, preference, 0)
    key += _part(s, frame, preference, 1) + _part(s, frame, preference, 2)
    key += _part(s, frame, preference, 3)
    for place in range(4, s.program.preferences[preference, tables.FACTOR_COUNT]):
        key += _part(s, frame, preference, place)
    return key & POSITIVE


def _part(s: State, frame: int, preference: int, place: int) -> int:
    register = s.program.preferences[preference, tables.FACTORS + place]
    return key_part(place, s.registers[frame + register])


def _score(s: State, frame: int, ranking: int, label: int) -> float:
    totals = frame + s.program.rankings[ranking, tables.TOTALS]
    own = s.registers[totals + label] if label != labels.FREE else 0
    return (s.registers[totals + labels.FREE] + own) * UNIT_WEIGHT


def _push_option(s: State, candidate: int, label: int, score: float) -> None:
    s.push(candidate)
    s.push(label)
    s.scores[s.top - 2] = score


def _note_lead(s: State, word: int, options: int) -> None:
    best = second = _LEAST
    for place in range(options, s.top, 2):
        if s.scores[place] > second:
            best, second = max(best, s.scores[place]), min(best, s.scores[place])
    lead = (best - second) * 1000
    if word != NOWHERE and lead < NEVER_CHOSEN and lead < s.words[word, col.LEAD]:
        s.words[word, col.LEAD] = int(lead)
        s.set_flag(word, col.UNSURE, s.words[word, col.LEAD] < _UNSURE)


def _best(s: State, at: int, frame: int, ranking: int, word: int, options: int) -> int:
    """The place of the option with the highest score; of several, the first."""
    s.at = at
    if s.hears_choices:
        s.hooks.deciding(ranking, frame, word, options)
    best = options
    for place in range(options + 2, s.top, 2):
        if s.scores[place] > s.scores[best]:
            best = place
    return best


def rank(s: State, at: int, frame: int, word: int) -> None:
    """Sort a word's readings, its lexemes, or the forms of its best lexeme."""
    ranking, first = s.program.code[at, op.FIRST], s.top
    what, best = s.program.rankings[ranking, tables.WHAT], s.words[word, col.READINGS]
    for row in range(best, s.words[word, col.READINGS_END]):
        if _is_rival(s, what, best, row):
            _push_option(s, row, labels.FREE, 0.0)
    if s.top > first + 2:
        outer = s.weighed
        machine.run(s, s.program.rankings[ranking, tables.SHARED], frame)
        for place in range(first, s.top, 2):
            s.weighed = s.stack[place]
            _weigh(s, frame, ranking, s.weighed)
            s.scores[place] = _score(s, frame, ranking, labels.FREE)
        s.weighed = outer
        margin = s.program.reals[s.program.rankings[ranking, tables.MARGIN]]
        floor = s.scores[_best(s, at, frame, ranking, word, first)] - margin
        _reorder(s, word, what, first, floor)
    s.top = first


def _is_rival(s: State, what: int, best: int, row: int) -> bool:
    if what == op.LEXEMES:  # the first reading of a lexeme stands for all
        for earlier in range(best, row):
            if same_lexeme(s, earlier, row):
                return False
    return what != op.FORMS or same_lexeme(s, best, row)


def _reorder(s: State, word: int, what: int, options: int, floor: float) -> None:
    """Give the word its options from the best down, without those that score under `floor`."""
    first, model = s.readings_top, s.stack[options]
    for _ in range(options, s.top, 2):
        best = -1
        for place in range(options, s.top, 2):
            if s.stack[place] and (best < 0 or s.scores[place] > s.scores[best]):
                best = place
        if s.scores[best] < floor:
            break
        if what == op.LEXEMES:
            copy_lexeme(s, word, s.stack[best], True)
        else:
            copy_row(s, s.stack[best])
        s.stack[best] = 0  # taken
    if what == op.FORMS:
        copy_lexeme(s, word, model, False)
    replace_readings(s, word, first, s.readings_top)
