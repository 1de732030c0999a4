"""The scores of the options of a `choose` or a `rank`.

An option takes two places on the stack: a word or the row of a reading, and a label. Its score is
at the first of them. At the second is the law that bars it, or 0, or UNTRIED.
"""

from math import exp
from typing import Final

from ..native.codes import POSITIVE
from . import columns as col
from . import labels, tables
from .columns import NOWHERE
from .readings import NEVER_CHOSEN
from .scorer import UNIT_WEIGHT, key_part
from .state import State

UNTRIED: Final = -1
HOPELESS: Final = 4.99  # a rival that is further behind adds no doubt
_UNSURE: Final = 2490  # a lead between two steps of the weights, so that rounding cannot matter


def weigh(s: State, frame: int, ranking: int, candidate: int, bonus: float) -> None:
    """Add up the weights of the features in the registers: for any label in the total of FREE.

    The bonus, which `prefer` lines give the candidate, is only told to the hooks.
    """
    if s.hears_choices:
        s.hooks.weighed(ranking, frame, candidate, bonus)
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


def score_of(s: State, frame: int, ranking: int, label: int) -> float:
    totals = frame + s.program.rankings[ranking, tables.TOTALS]
    own = s.registers[totals + label] if label != labels.FREE else 0
    return (s.registers[totals + labels.FREE] + own) * UNIT_WEIGHT


def push_option(s: State, candidate: int, label: int, score: float, law: int) -> None:
    s.push(candidate)
    s.push(label)
    s.scores[s.top - 2], s.scores[s.top - 1] = score, law


def best_option(s: State, options: int, but: int) -> int:
    """The place of the first with the highest score, of those not known to be barred; or -1."""
    best = -1
    s.steps += (s.top - options) // 2
    for place in range(options, s.top, 2):
        if s.scores[place + 1] <= 0 and place != but:
            if best < 0 or s.scores[place] > s.scores[best]:
                best = place
    return best


def note_lead(s: State, word: int, lead: float) -> None:
    lead *= 1000
    if word != NOWHERE and lead < NEVER_CHOSEN and lead < s.words[word, col.LEAD]:
        s.words[word, col.LEAD] = int(lead)
        s.set_flag(word, col.UNSURE, s.words[word, col.LEAD] < _UNSURE)


def odds_of_rivals(s: State, options: int, best: int) -> float:
    """Against the best option, of all others that are not barred."""
    odds = 0.0
    for place in range(options, s.top, 2):
        lead = s.scores[best] - s.scores[place]
        if lead < HOPELESS and place != best and s.scores[place + 1] <= 0:
            odds += exp(-max(lead, 0.0))
    return odds


def note_doubt(s: State, word: int, odds: float) -> None:
    if word != NOWHERE:
        s.words[word, col.DOUBT] += int(1000 * odds)
