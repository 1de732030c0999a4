"""Programs that are ready to run: a grammar's, and conditions that belong to no rule."""

from collections.abc import Callable, Sequence
from pathlib import Path

from ..engine.program import Program
from ..engine.runner import run_test
from ..engine.state import State
from ..lexicon.frequencies import frequency_file
from ..lexicon.loading import dictionary_files
from ..sources.compiled import Parts, compiled
from ..sources.value_tables import table_files
from .assembler import Assembler
from .checked import Step
from .weights import weights_of


def program_of(parts: Parts, weights: Parts) -> Program:
    return Program(parts, [weights_of(weights, name) for name in parts["ranking_names"]])


def shipped_program(rule_files: Sequence[Path], make: Callable[[], Parts]) -> Parts:
    """The rules name classes, and ask what the dictionary of names lists."""
    tables = [*dictionary_files(), *table_files(), frequency_file()]
    return compiled("program", [*rule_files, *tables], make)


class Conditions:
    """Conditions to try on a finished or a halted analysis: those of examples and of networks."""

    def __init__(self, conditions: Sequence[tuple[Step, int]], weights: Parts) -> None:
        """Each comes with the number of its variables."""
        assembler = Assembler({}, {})
        self._starts = {test: (size, *assembler.add_test(test, size)) for test, size in conditions}
        self._program = program_of(assembler.finish(), weights)

    def holds(self, state: State, condition: Step, it: int, variables: Sequence[int] = ()) -> bool:
        size, start, frame = self._starts[condition]
        own, state.program, heard, state.heard = state.program, self._program, state.heard, False
        try:
            return run_test(state, start, frame, [*variables, *[0] * (size - len(variables)), it])
        finally:
            state.program, state.heard = own, heard
