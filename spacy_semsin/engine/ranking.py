"""`rank` sorts the readings of a word, by its context as it stands or by trying each out.

`rate` weighs a word's link against nothing, which gives the probability that it is right.
"""

from math import exp
from typing import Final

from . import columns as col
from . import instructions as op
from . import labels, laws, machine, runner, tables
from .readings import copy_lexeme, copy_row, point_at, replace_readings, same_lexeme
from .state import State
from .weighing import best_option, note_doubt, odds_of_rivals, push_option, score_of, weigh

TRIAL_REACH: Final = 8  # words on each side of the one on trial, over which the rules run
_MOST_TRIALS: Final = 3


def rank(s: State, at: int, frame: int, word: int) -> None:
    """Sort a word's readings, its lexemes, or the forms of its best lexeme."""
    ranking, first = s.program.code[at, op.FIRST], s.top
    what, best = s.program.rankings[ranking, tables.WHAT], s.words[word, col.READINGS]
    end, tries = s.words[word, col.READINGS_END], s.program.rankings[ranking, tables.TRIAL_END]
    if s.looking:
        return
    if s.trying and (tries or s.words[word, col.SENTENCE_FIRST] != s.trying):
        s.skipped += end - best > 1
        return
    for row in range(best, end):
        if _is_rival(s, what, best, row) and not (tries and s.top == first + 2 * _MOST_TRIALS):
            push_option(s, row, labels.FREE, 0.0, 0)
    if s.top > first + 2:
        outer = s.weighed
        if not tries:
            machine.run(s, s.program.rankings[ranking, tables.SHARED], frame)
        for place in range(first, s.top, 2):
            s.weighed = s.stack[place]
            machine.run(s, s.program.rankings[ranking, tables.OWN], frame)
            if tries:
                _try_out(s, frame, ranking, word, s.stack[place])
            weigh(s, frame, ranking, s.stack[place], 0.0)
            s.scores[place] = score_of(s, frame, ranking, labels.FREE)
        s.weighed, s.at = outer, at
        if s.hears_choices:
            s.hooks.deciding(ranking, frame, word, first)
        if what == op.LEXEMES:
            note_doubt(s, word, odds_of_rivals(s, first, best_option(s, first, -1)))
        margin = s.program.reals[s.program.rankings[ranking, tables.MARGIN]]
        _reorder(s, word, what, first, s.scores[best_option(s, first, -1)] - margin)
        if s.words[word, col.READINGS_END] - s.words[word, col.READINGS] != end - best:
            laws.obey(s, word, best, end)
    s.top = first


def rate(s: State, at: int, frame: int, word: int) -> None:
    ranking, first = s.program.code[at, op.FIRST], s.top
    if s.looking or word == col.NOWHERE or s.trying:
        s.skipped += s.trying != 0
        return
    machine.run(s, s.program.rankings[ranking, tables.SHARED], frame)
    weigh(s, frame, ranking, word, 0.0)
    score, s.at = score_of(s, frame, ranking, labels.FREE), at
    if s.hears_choices:
        push_option(s, word, labels.FREE, score, 0)
        push_option(s, col.NOWHERE, labels.FREE, 0.0, 0)
        s.hooks.deciding(ranking, frame, word, first)
        s.top = first
    s.words[word, col.CONFIDENCE] = int(1 + 998 / (1 + exp(min(-score, 20.0))))
    s.changed("rating", word, "")


def _try_out(s: State, frame: int, ranking: int, word: int, row: int) -> None:
    """Run the next rules with one option, take the features of the words, and undo it all."""
    first, last = s.words[word, col.SENTENCE_FIRST], s.words[word, col.SENTENCE_LAST]
    before, rows = s.save(first, last), s.readings_top
    if s.program.rankings[ranking, tables.WHAT] == op.LEXEMES:
        copy_lexeme(s, word, row, True)
    else:
        copy_row(s, row)
    if s.readings_top > rows:  # unless a sub-rule among the features has taken the lexeme away
        point_at(s, word, rows, s.readings_top)
    end = s.program.rankings[ranking, tables.TRIAL_END]
    try:
        runner.try_rules(s, end, max(first, word - TRIAL_REACH), min(last, word + TRIAL_REACH))
        s.weighed, s.looking = row, True
        machine.run(s, s.program.rankings[ranking, tables.SHARED], frame)
    finally:
        s.looking = False
        s.restore(first, before)
        s.readings_top = rows  # no word points at the trial's readings any more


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
        best = best_option(s, options, -1)
        if s.scores[best] < floor:
            break
        if what == op.LEXEMES:
            copy_lexeme(s, word, s.stack[best], True)
        else:
            copy_row(s, s.stack[best])
        s.scores[best + 1] = 1  # taken
    if what == op.FORMS:
        copy_lexeme(s, word, model, False)
    replace_readings(s, word, first, s.readings_top)
