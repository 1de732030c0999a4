"""Tries the rules of a stage on words, each within its budget of steps."""

import warnings
from typing import Final

from ..sources.errors import RuleWarning
from . import columns as col
from . import machine, tables, together
from .columns import NOWHERE
from .state import State

# For one rule on one sentence. docs/limits.md says what the built-in rules take.
BUDGET: Final = 5_000_000
BUDGET_PER_WORD: Final = 50_000
_RULE_COST: Final = 4  # steps, for starting a rule in a trial


def run_rules(s: State, first_rule: int, end: int, first: int, last: int) -> None:
    """Each rule sees all the words before the next one runs."""
    fired: bool = False
    for rule in range(first_rule, end):
        fired = run_rule(s, rule, first, last, _is_due(s, rule, fired))


def _is_due(s: State, rule: int, fired: bool) -> bool:
    needs = s.program.rules[rule, tables.NEEDS]
    return needs == tables.ANYTHING or (needs == tables.FIRED) == fired


def run_rule(s: State, rule: int, first: int, last: int, due: bool) -> bool:
    """Say whether the rule fired on any of the words."""
    if s.heard:
        s.hooks.rule_begins(rule, first, last, due)
    s.fired = False
    side, start, stop = 1, first, last + 1
    if s.program.rules[rule, tables.BACKWARDS]:
        side, start, stop = -1, last, first - 1
    word = next_word(s, rule, start, stop, side) if due else stop
    while word != stop:
        low, high = s.words[word, col.SENTENCE_FIRST], s.words[word, col.SENTENCE_LAST]
        give_sentence_budget(s, word)
        low, high = max(low, first), min(high, last)
        try:
            _run_in_sentence(s, rule, 0, word, low, high)
        except machine.Spent:
            stop_rule(s, rule)
        word = next_word(s, rule, (high if side > 0 else low) + side, stop, side)
    if s.heard:
        s.hooks.rule_ends(rule, s.fired)
    return s.fired


def give_sentence_budget(s: State, word: int) -> None:
    size = s.words[word, col.SENTENCE_LAST] - s.words[word, col.SENTENCE_FIRST] + 1
    machine.give_budget(s, BUDGET + BUDGET_PER_WORD * size)


def try_rules(s: State, end: int, first: int, last: int) -> None:
    """From inside a rule and on its budget, run those after it over some words, unheard."""
    own, trigger, frame, chosen, calls = s.rule, s.trigger, s.registers_top, s.chosen, s.calls
    plea, s.plea, s.trying = s.plea, 0, s.words[first, col.SENTENCE_FIRST]
    heard, hears_choices, fired, activation = s.heard, s.hears_choices, s.fired, s.activation
    s.heard, s.hears_choices, s.fired = False, False, True
    try:
        for rule in range(own + 1, min(end, s.program.rules[own, tables.STAGE_END])):
            due: bool = _is_due(s, rule, s.fired)
            s.fired = False
            machine.spend(s, _RULE_COST)
            if due:
                start = last if s.program.rules[rule, tables.BACKWARDS] else first
                _run_in_sentence(s, rule, frame, start, first, last)
    finally:
        _begin(s, own)
        s.trigger, s.registers_top, s.chosen, s.calls = trigger, frame, chosen, calls
        s.heard, s.hears_choices, s.fired, s.activation = heard, hears_choices, fired, activation
        s.plea, s.trying = plea, 0


def next_word(s: State, rule: int, word: int, stop: int, side: int) -> int:
    """The first word that the rule's gates let through, or else `stop`."""
    gate, mask = s.program.rules[rule, tables.GATE], s.program.rules[rule, tables.GATE_MASK]
    second_gate = s.program.rules[rule, tables.SECOND_GATE]
    second_mask = s.program.rules[rule, tables.SECOND_MASK]
    while word != stop and not (
        s.words[word, gate] & mask and s.words[word, second_gate] & second_mask
    ):
        word += side
    return word


def _begin(s: State, rule: int) -> None:
    s.rule, s.by_user = rule, s.program.rules[rule, tables.BY_USER] != 0
    s.lawless = s.program.rules[rule, tables.LAWLESS] != 0


def _run_in_sentence(s: State, rule: int, frame: int, word: int, first: int, last: int) -> None:
    """Over the words from `first` to `last`, of which none before `word` passes the gates."""
    _begin(s, rule)
    s.take_registers(frame + s.program.rules[rule, tables.FRAME_SIZE])
    if s.program.rules[rule, tables.TOGETHER]:
        together.run_together(s, rule, frame, first, last + 1)
        return
    side = -1 if s.program.rules[rule, tables.BACKWARDS] else 1
    stop = last + 1 if side > 0 else first - 1
    word = next_word(s, rule, word, stop, side)
    while word != stop:
        if passes_trigger(s, rule, frame, word):
            run_body(s, rule, frame, word)
        word = next_word(s, rule, word + side, stop, side)


def passes_trigger(s: State, rule: int, frame: int, word: int) -> bool:
    s.trigger = s.registers[frame] = word
    s.calls = 0
    return machine.run(s, s.program.rules[rule, tables.TRIGGER], frame)


def run_body(s: State, rule: int, frame: int, word: int) -> None:
    machine.open_frame(s, rule, frame, word)
    machine.run(s, s.program.rules[rule, tables.BODY], frame)


def _unwind(s: State) -> None:
    s.top = s.depth = s.nesting = s.plea = 0
    s.looking = False


def stop_rule(s: State, rule: int) -> None:
    """It has spent its budget. What it has done so far stays."""
    _unwind(s)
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
    s.take_registers(size)
    for register in range(size):
        s.registers[register] = words[register] if register < len(words) else NOWHERE
    s.calls = s.plea = 0
    machine.give_budget(s, BUDGET)
    try:
        return machine.run(s, at, 0)
    except machine.Spent:
        _unwind(s)
        return False
