"""The loop that runs instructions, and the instructions that run other code in turn.

Every jump leads towards the end of a run, so only a search or a call can make one long. The budget
of steps and the check for signals therefore stand at the start of a run.
"""

from typing import Final

from ..native.core import breathe
from . import actions, choosing, ranking, searches, tables
from . import columns as col
from . import instructions as op
from .columns import NOWHERE
from .conditions import test_pair, test_word
from .features import NO_WORD, NUMBER_CODES, feature
from .moves import move
from .state import State
from .tree import MAX_STRETCH

MAX_DEPTH: Final = 50  # of calls of sub-rules
MAX_CALLS: Final = 2_000  # for one rule on one word
MAX_NESTING: Final = 400  # of runs, which bounds the C stack
_BREATH: Final = 1_000_000  # steps: a few milliseconds
_ASK_COST: Final = 200


class Spent(Exception):
    """The rule has spent its budget on this sentence."""


def run(s: State, at: int, frame: int) -> bool:
    """Run from an instruction to HOLDS or FAILS. Registers are counted from `frame`."""
    at = _follow_bits(s, at, frame)
    return at == op.HOLDS if at <= op.HOLDS else _run_on(s, at, frame)


def _follow_bits(s: State, at: int, frame: int) -> int:
    """Half of all instructions are HAS_BITS, and most short runs need no other."""
    while s.program.code[at, op.NAME] == op.HAS_BITS:
        word = s.registers[frame + s.program.code[at, op.WORD]]
        if s.words[word, s.program.code[at, op.FIRST]] & s.program.code[at, op.SECOND]:
            at = s.program.code[at, op.YES]
        else:
            at = s.program.code[at, op.NO]
        s.steps += 1
    return at


def _run_on(s: State, at: int, frame: int) -> bool:
    if s.steps > s.alarm or s.nesting == MAX_NESTING:
        _pause(s)
    holds: bool
    while at > op.HOLDS:
        name = s.program.code[at, op.NAME]
        word = s.registers[frame + s.program.code[at, op.WORD]]
        other = s.registers[frame + s.program.code[at, op.OTHER]]
        result = frame + s.program.code[at, op.RESULT]
        first, second = s.program.code[at, op.FIRST], s.program.code[at, op.SECOND]
        if op.FEATURES <= name < op.ACTIONS:
            s.registers[result] = feature(s, name, word, other, first, second)
            holds = True
        elif name < op.RELATIONS:
            holds = test_word(s, name, word, first, second)
        elif name < op.MOVES:
            holds = test_pair(s, name, word, other, first, second)
        elif name < op.FEATURES:
            s.registers[result] = word = move(s, name, word, first, second)
            holds = word != NOWHERE
        elif name < op.CONTROL:
            s.at = at
            holds = actions.act(s, name, word, other, first, second)
        else:
            s.nesting += 1
            holds = _control(s, at, frame, word, other, result)
            s.nesting -= 1
        s.steps += 1
        at = _follow_bits(s, s.program.code[at, op.YES if holds else op.NO], frame)
    return at == op.HOLDS


def give_budget(s: State, steps: int) -> None:
    s.deadline = s.steps + steps
    s.alarm = min(s.deadline, s.next_breath)


def spend(s: State, steps: int) -> None:
    """For work between runs that may take long."""
    s.steps += steps
    if s.steps > s.alarm:
        _pause(s)


def _pause(s: State) -> None:
    if s.steps > s.deadline or s.nesting == MAX_NESTING:
        raise Spent
    breathe()
    s.next_breath = s.steps + _BREATH
    s.alarm = min(s.deadline, s.next_breath)


def _control(s: State, at: int, frame: int, word: int, other: int, result: int) -> bool:
    name = s.program.code[at, op.NAME]
    first, second = s.program.code[at, op.FIRST], s.program.code[at, op.SECOND]
    if name == op.CHILD:
        return _find_child(s, frame, word, result, first)
    elif name == op.FIND:
        return _find(s, frame, word, result, first)
    elif name == op.BETWEEN:
        return _count_between(s, frame, word, other, result, first, 1) > 0
    elif name == op.COUNT:
        count = _count_between(s, frame, word, other, result, first, 3)
        s.registers[frame + second] = NUMBER_CODES[count] if word and other else NO_WORD
    elif name == op.CHOOSE:
        return choosing.choose(s, at, frame, word, other, result)
    elif name == op.RANK:
        ranking.rank(s, at, frame, word)
    elif name == op.RATE:
        ranking.rate(s, at, frame, word)
    elif name == op.FOR_EACH:
        _for_each(s, frame, word, result, first, second)
    elif name == op.CALL:
        s.at = at
        return _call(s, frame, word, result, first, second)
    elif name == op.ASK:
        s.at = at
        return _ask(s, frame, result, first, second)
    elif name == op.FORESEE:
        s.foreseen_head, s.foreseen_word, s.foreseen_label = word, other, first
        s.foreseen_replaces = second != 0
    elif name == op.ENTER:
        if s.heard:
            s.hooks.entered(first, frame)
    elif s.heard:  # LEAVE
        s.hooks.left(first, frame, second != 0)
    return True


def _find_child(s: State, frame: int, word: int, result: int, test: int) -> bool:
    child = s.words[word, col.FIRST_CHILD]
    while child != NOWHERE:
        s.registers[result] = child
        if run(s, test, frame):
            return True
        child = s.words[child, col.SIBLING]
    s.registers[result] = NOWHERE
    return False


def _count_between(
    s: State, frame: int, word: int, other: int, result: int, test: int, most: int
) -> int:
    """How many words between two pass a test, counting no further than `most`."""
    low, high = min(word, other), max(word, other)
    count = 0
    if low != NOWHERE:
        for between in range(low + 1, min(high, low + MAX_STRETCH)):
            s.registers[result] = between
            if run(s, test, frame):
                count += 1
                if count == most:
                    break
    return count


def _find(s: State, frame: int, start: int, result: int, search: int) -> bool:
    first = s.top
    searches.find_all(s, frame, start, result, search, 1)
    found = s.stack[first] if s.top > first else NOWHERE
    s.registers[result], s.top = found, first
    return found != NOWHERE


def _for_each(s: State, frame: int, start: int, result: int, search: int, body: int) -> None:
    """A failure in the body goes on to the next word."""
    first = s.top
    searches.find_all(s, frame, start, result, search, searches.MANY)
    for place in range(first, s.top):
        s.registers[result] = s.stack[place]
        run(s, body, frame)
    s.top = first


def open_frame(s: State, rule: int, frame: int, it: int) -> None:
    """All variables but the first point at no word, and that is `it` too."""
    variables = s.program.rules[rule, tables.VARIABLES]
    for register in range(frame + 1, frame + variables):
        s.registers[register] = NOWHERE
    s.registers[frame] = s.registers[frame + variables] = it
    s.activations += 1
    s.activation = s.activations


def _call(s: State, frame: int, it: int, inner: int, subrule: int, arguments: int) -> bool:
    """Holds if the sub-rule runs to its end. A call that is too deep, or one too many, fails."""
    if s.depth >= MAX_DEPTH or s.calls >= MAX_CALLS:
        s.changed("limit", it, s.program.rule_names[subrule])
        return False
    outer, registers_top = s.activation, s.registers_top
    s.take_registers(inner + s.program.rules[subrule, tables.FRAME_SIZE])
    open_frame(s, subrule, inner, s.registers[frame + s.program.lists[arguments + 1]])
    for place in range(1, s.program.lists[arguments]):
        s.registers[inner + place] = s.registers[frame + s.program.lists[arguments + 1 + place]]
    s.depth += 1
    s.calls += 1
    holds: bool = run(s, s.program.rules[subrule, tables.BODY], inner)
    s.depth -= 1
    s.activation, s.registers_top = outer, registers_top
    return holds


def _ask(s: State, frame: int, result: int, request: int, arguments: int) -> bool:
    if (s.trying or s.looking) and s.program.requests[request][0] != "namesake":
        s.registers[result] = NOWHERE
        s.skipped += 1  # notes cannot be undone
        return False
    words: list[int] = []
    for place in range(arguments + 1, arguments + 1 + s.program.lists[arguments]):
        words.append(s.registers[frame + s.program.lists[place]])
    s.steps += _ASK_COST
    s.registers[result] = s.notes.answer(s, s.program.requests[request], words)
    return s.registers[result] != 0
