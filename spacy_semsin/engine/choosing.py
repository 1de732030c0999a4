"""`choose` takes the best of the words that a search finds, among those that the laws allow."""

from typing import Final

from . import instructions as op
from . import labels, laws, machine, searches, tables, together
from .columns import NOWHERE
from .state import State
from .weighing import (
    HOPELESS,
    UNTRIED,
    best_option,
    note_doubt,
    note_lead,
    odds_of_rivals,
    push_option,
    score_of,
    weigh,
)

_CLEAR_LEAD: Final = 3.0  # no feature tells a greater lead from this one


def choose(s: State, at: int, frame: int, start: int, it: int, result: int) -> bool:
    """Put the best candidate into `result`. Fails if there is none, or if `none` wins."""
    ranking, first, plea = s.program.code[at, op.SECOND], s.top, s.plea
    if plea and together.is_for(s, plea - 1, ranking):
        s.plea = 0
        if not s.looking:
            if s.heard:
                _show_search(s, at, frame, start, result)
            s.at = at
            return together.take_pick(s, plea - 1, frame, ranking, result)
    else:
        plea = 0
    searches.find_all(s, frame, start, result, s.program.code[at, op.FIRST], searches.MANY)
    options = s.top
    if options == first + 1 and s.program.rankings[ranking, tables.FORCED] and not s.hears_choices:
        _offer(s, frame, ranking, s.stack[first], result, False)
    elif options > first:
        _offer_all(s, frame, ranking, first, result)
    winner = NOWHERE
    if s.top > options:
        best = _decide(s, at, frame, it, options)
        if plea or not s.looking:
            _note_lead(s, frame, ranking, result, it, options, best)
        if best >= 0 and (plea or not (s.looking or s.trying)):
            _note_doubt(s, frame, ranking, result, it, options, best)
        if plea:
            together.keep_options(s, plea - 1, frame, ranking, result, options)
        elif best >= 0:
            winner, s.chosen = s.stack[best], s.stack[best + 1]
    s.registers[result], s.top = winner, first
    return winner != NOWHERE


def _show_search(s: State, at: int, frame: int, start: int, result: int) -> None:
    """The options were listed unheard, so a listener is shown them now, with nothing changed."""
    ranking, first = s.program.code[at, op.SECOND], s.top
    chosen, calls, fired, hears_choices = s.chosen, s.calls, s.fired, s.hears_choices
    s.looking, s.hears_choices = True, False
    try:
        searches.find_all(s, frame, start, result, s.program.code[at, op.FIRST], searches.MANY)
        options = s.top
        for place in range(first, options):
            _offer(s, frame, ranking, s.stack[place], result, False)
        _try_all(s, at, frame, options)
    finally:
        s.chosen, s.calls, s.fired, s.hears_choices = chosen, calls, fired, hears_choices
        s.looking, s.top = False, first


def _offer_all(s: State, frame: int, ranking: int, first: int, result: int) -> None:
    end, order = s.top, frame + s.program.rankings[ranking, tables.CANDIDATE_PLACE]
    s.registers[result] = NOWHERE
    machine.run(s, s.program.rankings[ranking, tables.SHARED], frame)
    for place in range(first, end):
        s.registers[order] = place - first + 1
        _offer(s, frame, ranking, s.stack[place], result, True)
    s.registers[result] = NOWHERE
    if s.top > end and s.program.rankings[ranking, tables.ALLOWS_NONE]:
        s.registers[order] = 0
        machine.run(s, s.program.rankings[ranking, tables.OWN], frame)
        weigh(s, frame, ranking, NOWHERE, 0.0)
        push_option(s, NOWHERE, labels.NONE, score_of(s, frame, ranking, labels.NONE), 0)


def _offer(s: State, frame: int, ranking: int, word: int, result: int, weighs: bool) -> None:
    """Push an option for each label that the `as` lines allow a candidate."""
    s.registers[result] = word
    roles, first, bonus = s.program.rankings[ranking, tables.ROLES], s.top, 0.0
    # The laws bind weights that were fitted under them, even in a rule that they do not bind.
    law = UNTRIED if not s.lawless or len(s.program.weights[ranking].units) > 2 else 0
    for role in range(roles + 1, roles + 1 + s.program.lists[roles], 2):
        if not machine.run(s, s.program.lists[role], frame):
            continue
        if weighs and s.top == first:
            machine.run(s, s.program.rankings[ranking, tables.OWN], frame)
            bonus = _bonus(s, frame, ranking)
            weigh(s, frame, ranking, word, bonus)
        own = s.program.lists[role + 1]
        for place in range(own + 1, own + 1 + s.program.lists[own]):
            label = s.program.lists[place]
            score = score_of(s, frame, ranking, label) + bonus if weighs else 0.0
            push_option(s, word, label, score, law)


def _bonus(s: State, frame: int, ranking: int) -> float:
    """What the `prefer` lines add."""
    bonuses, total = s.program.rankings[ranking, tables.BONUSES], 0.0
    for place in range(bonuses + 1, bonuses + 1 + s.program.lists[bonuses], 2):
        if machine.run(s, s.program.lists[place], frame):
            total += s.program.reals[s.program.lists[place + 1]]
    return total


def _try_all(s: State, at: int, frame: int, options: int) -> None:
    """Only a listener needs every option tried by the laws."""
    ranking, result = s.program.code[at, op.SECOND], frame + s.program.code[at, op.RESULT]
    for place in range(options, s.top, 2):
        if not is_lawful(s, frame, ranking, result, place) and s.heard:
            law, s.at = int(s.scores[place + 1]), at
            s.hooks.barred(law, s.foreseen_head, s.foreseen_word, s.foreseen_label)
    s.at = at


def _decide(s: State, at: int, frame: int, word: int, options: int) -> int:
    """The place of the winner, or -1."""
    ranking, result = s.program.code[at, op.SECOND], frame + s.program.code[at, op.RESULT]
    if s.heard or s.hears_choices:
        _try_all(s, at, frame, options)
        if s.hears_choices:
            s.hooks.deciding(ranking, frame, word, options)
    best = best_option(s, options, -1)
    while best >= 0 and not is_lawful(s, frame, ranking, result, best):
        best = best_option(s, options, -1)
    if best < 0 and s.lawless:
        for place in range(options, s.top, 2):
            s.scores[place + 1] = 0
        best = best_option(s, options, -1)
    return best


def _note_lead(
    s: State, frame: int, ranking: int, result: int, word: int, options: int, best: int
) -> None:
    second = best_option(s, options, best)
    while second >= 0 and s.scores[best] - s.scores[second] < _CLEAR_LEAD:
        if is_lawful(s, frame, ranking, result, second):
            note_lead(s, word, s.scores[best] - s.scores[second])
            break
        second = best_option(s, options, best)


def _note_doubt(
    s: State, frame: int, ranking: int, result: int, word: int, options: int, best: int
) -> None:
    """The doubt goes to the word that the winner would link, if there is one."""
    for place in range(options, s.top, 2):
        if place != best and s.scores[best] - s.scores[place] < HOPELESS:
            is_lawful(s, frame, ranking, result, place)
    odds = odds_of_rivals(s, options, best)
    if odds and foresee(s, frame, ranking, result, s.stack[best], s.stack[best + 1]):
        word = s.foreseen_word
    note_doubt(s, word, odds)


def is_lawful(s: State, frame: int, ranking: int, result: int, option: int) -> bool:
    if s.scores[option + 1] == UNTRIED:
        law = 0
        if foresee(s, frame, ranking, result, s.stack[option], s.stack[option + 1]):
            law = laws.objection(s, s.foreseen_head, s.foreseen_word, s.foreseen_label)
        s.scores[option + 1] = law
    return s.scores[option + 1] == 0


def foresee(s: State, frame: int, ranking: int, result: int, word: int, label: int) -> bool:
    """Find the first link that the rule would make if an option won, and say if there is one."""
    sequel = s.program.rankings[ranking, tables.SEQUEL]
    if word == NOWHERE or sequel == op.FAILS:
        return False
    chosen, calls, fired, looking = s.chosen, s.calls, s.fired, s.looking
    heard, hears_choices, plea = s.heard, s.hears_choices, s.plea
    s.registers[result], s.chosen, s.plea = word, label, 0
    s.looking, s.heard, s.hears_choices = True, False, False  # its conditions may call sub-rules
    try:
        links: bool = machine.run(s, sequel, frame)
    finally:
        s.chosen, s.calls, s.fired, s.looking = chosen, calls, fired, looking
        s.heard, s.hears_choices, s.plea = heard, hears_choices, plea
    s.foreseen_label = s.foreseen_label or label
    return links and s.foreseen_word != NOWHERE and s.foreseen_head != NOWHERE
