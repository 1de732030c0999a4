"""One text under analysis, and the machine's place in the program."""

from typing import Annotated, Final

from ..lexicon.entries import Entry
from ..lexicon.forms import Form
from ..lexicon.lexicon import Lexicon
from ..lexicon.phrases import Match
from ..morphology.reading import Reading
from ..native.arrays import (
    Floats,
    Grid,
    Ints,
    longer_floats,
    longer_grid,
    longer_ints,
    new_floats,
    new_grid,
    new_ints,
)
from ..native.codes import code
from . import columns as col
from . import tables
from .hooks import Answerer, Hooks
from .program import Program

_STACK: Final = 256
_ROW_COST: Final = 10  # steps, so that a rule's budget bounds its memory too
_RESTORE_COST: Final = 3  # steps for a word


class State:
    """`columns.py` describes the arrays. A rule changes only rows of `words`.

    The other arrays just grow, so a copy of a sentence's rows is all that it takes to come back to
    an earlier state: see `save` and `restore`.
    """

    program: Program
    lexicon: Lexicon
    text: str
    size: int  # the last word
    words: Annotated[Grid, col.WORD_WIDTH]
    readings: Annotated[Grid, col.READING_WIDTH]
    readings_top: int
    cells: Annotated[Grid, 2]
    cells_top: int
    forms: list[Form]  # by word
    objects: list[Reading]
    matches: list[Match]
    texts: dict[int, str]  # strings made for this text, by their codes
    notes: Answerer

    registers: Ints
    registers_top: int  # the first that no running rule uses
    stack: Ints  # the matches of searches, and the options of rankings
    scores: Floats  # of the options, at the same places
    top: int
    rule: int
    by_user: bool
    lawless: bool
    trigger: int  # the word of the `on` line
    at: int  # the instruction that acts; 0 for the engine itself
    fired: bool
    chosen: int  # the label that the last `choose` picked
    foreseen_head: int  # the link that an option of a `choose` would lead to
    foreseen_word: int
    foreseen_label: int
    foreseen_replaces: bool  # whether its word need not be free
    law: int  # the last that was tested
    plea: int  # in a rule that decides `together`: the word's place on the stack, plus 1
    looking: bool  # every action fails
    trying: int  # the first word of a sentence in which all that happens may be undone; or 0
    skipped: int  # counts what was left out of such runs, since it could not have been undone
    weighed: int  # the row of the reading that `rank` is weighing
    depth: int  # of calls
    calls: int  # for this rule on this word
    nesting: int  # of runs
    steps: int
    deadline: int  # the step at which the rule has spent its budget
    next_breath: int
    alarm: int  # the earlier of the two
    activation: int  # tells one run of a rule's or a sub-rule's body from another
    activations: int

    heard: bool
    hears_choices: bool
    hooks: Hooks

    def __init__(
        self, program: Program, lexicon: Lexicon, notes: Answerer, text: str, size: int
    ) -> None:
        """`readings.read_words` fills in the words."""
        self.program, self.lexicon, self.notes = program, lexicon, notes
        self.text, self.size = text, size
        self.words = new_grid(size + 1, col.WORD_WIDTH)
        self.readings, self.readings_top = new_grid(10 * size + 16, col.READING_WIDTH), 0
        self.cells, self.cells_top = new_grid(2 * size + 4, 2), 1
        self.forms, self.objects, self.matches, self.texts = [], [], [], {}
        self.registers = new_ints(_STACK)
        self.stack, self.scores, self.top = new_ints(_STACK), new_floats(_STACK), 0
        self.rule = self.trigger = self.at = self.chosen = self.weighed = 0
        self.depth = self.calls = self.nesting = self.activation = self.activations = 0
        self.steps = self.deadline = self.next_breath = self.alarm = 0
        self.foreseen_head = self.foreseen_word = self.foreseen_label = 0
        self.registers_top = self.plea = self.law = self.trying = self.skipped = 0
        self.by_user = self.lawless = self.looking = self.foreseen_replaces = False
        self.fired = self.heard = self.hears_choices = False

    def get(self, word: int, column: int) -> int:
        return self.words[word, column]

    def has_flag(self, word: int, flag: int) -> bool:
        return self.words[word, col.FLAGS] & flag != 0

    def set_flag(self, word: int, flag: int, value: bool) -> None:
        self.words[word, col.FLAGS] = self.words[word, col.FLAGS] & ~flag | (flag if value else 0)

    def changed(self, kind: str, word: int, detail: str) -> None:
        self.fired = True
        if self.heard:
            self.hooks.changed(kind, word, detail)

    def act_as(self, rule: int) -> None:
        """What follows is done by one of the engine's own rules."""
        self.rule, self.at, self.by_user, self.lawless = rule, 0, False, True

    def remember(self, text: str) -> int:
        number = code(text)
        self.texts[number] = text
        return number

    def text_of(self, number: int) -> str:
        """The string of a mark, a type, a link name, an entity's label or a fixed expression."""
        return (self.program.texts.get(number) or self.texts[number]) if number else ""

    def marks_of(self, word: int) -> list[str]:
        marks: list[str] = []
        cell = self.words[word, col.MARKS]
        while cell:
            marks.insert(0, self.text_of(self.cells[cell, col.ITEM]))
            cell = self.cells[cell, col.NEXT]
        return marks

    def factor_values(self, ranking: int, frame: int) -> list[int]:
        """What each factor saw in the candidate that was weighed last."""
        first = frame + self.program.rankings[ranking, tables.CANDIDATE_PLACE] + 1
        end = frame + self.program.rankings[ranking, tables.TOTALS]
        return [self.registers[register] for register in range(first, end)]

    def reading(self, row: int) -> Reading:
        return self.objects[self.readings[row, col.READING_OBJECT]]

    def best(self, word: int) -> Reading:
        return self.reading(self.words[word, col.READINGS])

    def entry(self, row: int) -> Entry:
        """The senses and frame of a reading."""
        return self.lexicon.entry(self.reading(row))

    def push(self, value: int) -> None:
        self.need_stack(1)
        self.stack[self.top] = value
        self.top += 1

    def need_stack(self, count: int) -> None:
        if self.top + count > len(self.stack):
            self._grow_stack(self.top + count)

    def _grow_stack(self, size: int) -> None:
        self.stack, self.scores = longer_ints(self.stack, size), longer_floats(self.scores, size)

    def new_reading_row(self) -> int:
        if self.readings_top == len(self.readings):
            self._grow_readings()
        self.readings_top += 1
        self.steps += _ROW_COST
        return self.readings_top - 1

    def _grow_readings(self) -> None:
        self.readings = longer_grid(self.readings, self.readings_top, col.READING_WIDTH)

    def need_registers(self, count: int) -> None:
        if count > len(self.registers):
            self.registers = longer_ints(self.registers, count)

    def take_registers(self, count: int) -> None:
        self.need_registers(count)
        self.registers_top = count

    def new_cell(self, item: int, following: int) -> int:
        cell = self.cells_top
        if cell == len(self.cells):
            self.cells = longer_grid(self.cells, cell, 2)
        self.cells[cell, col.ITEM], self.cells[cell, col.NEXT] = item, following
        self.cells_top += 1
        return cell

    def spare_word(self) -> int:
        """A row beyond the text, for a word that only the tree leads to."""
        self.forms.append(self.forms[0])
        word = len(self.forms) - 1
        if word == len(self.words):
            self.words = longer_grid(self.words, word, col.WORD_WIDTH)
        self.restore(word, self.save(0, 0))
        return word

    def save(self, first: int, last: int) -> Grid:
        """All that the rules have decided about a run of words."""
        rows = new_grid(last - first + 1, col.WORD_WIDTH)
        for word in range(first, last + 1):
            for column in range(col.WORD_WIDTH):
                rows[word - first, column] = self.words[word, column]
        return rows

    def restore(self, first: int, rows: Grid) -> None:
        for row in range(len(rows)):
            for column in range(col.WORD_WIDTH):
                self.words[first + row, column] = rows[row, column]
        self.steps += _RESTORE_COST * len(rows)
