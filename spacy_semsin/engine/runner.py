"""Tries the rules of a stage on words, each within its budget of steps."""

import warnings
from typing import Final

from ..sources.errors import RuleWarning
from . import columns as col
from . import tables
from .columns import NOWHERE
from .machine import Spent, give_budget, open_frame, run
from .state import State

# For one rule on one sentence. docs/limits.md says what the built-in rules take.
BUDGET: Final = 5_000_000
BUDGET_PER_WORD: Final = 50_000


def run_rules(s: State, first_rule: int, end: int, first: int, last: int) -> None:
    """Each rule sees all the words before the next one runs."""
    fired: bool = False
    for rule in range(first_rule, end):
        needs = s.program.rules[rule, tables.NEEDS]
        due: bool = needs == tables.ANYTHING or (needs == tables.FIRED) == fired
        fired = run_rule(s, rule, first, last, due)


def run_rule(s: State, rule: int, first: int, last: int, due: bool) -> bool:
    """Say whether the rule fired on any of the words."""
    if s.heard:
        s.hooks.rule_begins(rule, first, last, due)
    s.fired = False
    side, start, stop = 1, first, last + 1
    if s.program.rules[rule, tables.BACKWARDS]:
        side, start, stop = -1, last, first - 1
    word = _next_word(s, rule, start, stop, side) if due else stop
    while word != stop:
        edge = s.words[word, col.SENTENCE_LAST if side > 0 else col.SENTENCE_FIRST] + side
        edge = min(edge, stop) if side > 0 else max(edge, stop)
        try:
            _run_in_sentence(s, rule, word, edge, side)
        except Spent:
            _stop(s, rule)
        word = _next_word(s, rule, edge, stop, side)
    if s.heard:
        s.hooks.rule_ends(rule, s.fired)
    return s.fired


def _next_word(s: State, rule: int, word: int, stop: int, side: int) -> int:
    """The first word that the rule's gates let through, or else `stop`."""
    gate, mask = s.program.rules[rule, tables.GATE], s.program.rules[rule, tables.GATE_MASK]
    second_gate = s.program.rules[rule, tables.SECOND_GATE]
    second_mask = s.program.rules[rule, tables.SECOND_MASK]
    while word != stop and not (
        s.words[word, gate] & mask and s.words[word, second_gate] & second_mask
    ):
        word += side
    return word


def _run_in_sentence(s: State, rule: int, word: int, stop: int, side: int) -> None:
    s.rule, s.by_user = rule, s.program.rules[rule, tables.BY_USER] != 0
    s.need_registers(s.program.rules[rule, tables.FRAME_SIZE])
    size = s.words[word, col.SENTENCE_LAST] - s.words[word, col.SENTENCE_FIRST] + 1
    give_budget(s, BUDGET + BUDGET_PER_WORD * size)
    while word != stop:
        s.trigger = s.registers[0] = word
        s.calls = 0
        if run(s, s.program.rules[rule, tables.TRIGGER], 0):
            open_frame(s, rule, 0, word)
            run(s, s.program.rules[rule, tables.BODY], 0)
        word = _next_word(s, rule, word + side, stop, side)


def _stop(s: State, rule: int) -> None:
    """What the rule has done so far stays."""
    s.top = s.depth = s.nesting = 0
    s.at = s.program.rules[rule, tables.BODY]
    name = s.program.rule_names[rule]
    if s.heard:
        s.hooks.changed("stopped", s.trigger, "the rule has spent its budget of steps")
    if rule not in s.program.warned:
        s.program.warned.add(rule)
        file, line, _ = s.program.lines[s.program.rules[rule, tables.LINE]]
        warnings.warn(RuleWarning(file, line, name), stacklevel=1)


def run_test(s: State, at: int, size: int, words: list[int]) -> bool:
    """Run code that belongs to no rule, in a frame of some size that begins with some words."""
    s.need_registers(size)
    for register in range(size):
        s.registers[register] = words[register] if register < len(words) else NOWHERE
    s.calls = 0
    give_budget(s, BUDGET)
    try:
        return run(s, at, 0)
    except Spent:
        s.top = s.depth = s.nesting = 0
        return False
