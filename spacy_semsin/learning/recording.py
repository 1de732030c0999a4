"""Notes the decisions of rankings over labelled text, with the options that the labels favour."""

from collections.abc import Callable
from typing import Final

from ..engine import instructions as op
from ..engine import labels, tables
from ..engine.choosing import foresee
from ..engine.columns import NOWHERE
from ..engine.state import State
from ..native.arrays import Ints, ints_of, longer_ints, new_ints
from ..native.codes import bit

UNKNOWN_HEAD: Final = -1
_FORCE: Final = 1000.0
_MEMO: Final = 2**16
_BASES: Final[Ints] = ints_of(
    [labels.LABEL_NUMBERS[name.partition(":")[0]] for name in labels.LABEL_NAMES]
)
_UNLABELLED, _BARRED, _WRONG, _RIGHT_HEAD, _NO_WORD, _RIGHT = range(-2, 4)


class Sheet:
    """The decisions of one ranking.

    A row is a candidate: the numbers of its factors' values, then two masks by the places of the
    ranking's labels: those that it may take, and those that are right.
    """

    filled: int
    numbers: Ints
    sizes: list[int]  # the rows of each decision

    def __init__(self) -> None:
        self.numbers, self.filled, self.sizes = new_ints(1024), 0, []

    def add(self, number: int) -> None:
        if self.filled == len(self.numbers):
            self.numbers = longer_ints(self.numbers, self.filled)
        self.numbers[self.filled] = number
        self.filled += 1


class Recorder:
    """Stands in for the hooks of a state that hears only choices.

    `heads` and `links` have the right head and label of each word. Where they are empty, and for a
    `rank`, `judge` says how good an option is, given the ranking, the word and the option's row;
    0 is wrong. With `forced`, each decision takes a right option.
    """

    state: State
    sheets: dict[int, Sheet]  # by ranking
    spelt: list[str]  # the values, by their numbers
    heads: list[int]
    links: list[int]
    judge: Callable[[int, int, int], int]
    spell: Callable[[int], str]
    forced: bool
    _known: dict[int, int]
    _memo: Ints  # of `_known`: a code and its number plus 1
    _seen: Sheet  # the values of the candidates of the present decision

    def __init__(self, rankings: list[int], forced: bool) -> None:
        self.sheets, self.forced = {ranking: Sheet() for ranking in rankings}, forced
        self.spelt, self._known, self._memo, self._seen = [], {}, new_ints(2 * _MEMO), Sheet()

    def weighed(self, ranking: int, frame: int, candidate: int) -> None:
        if ranking in self.sheets:
            s = self.state
            first = frame + s.program.rankings[ranking, tables.CANDIDATE_PLACE] + 1
            for register in range(first, frame + s.program.rankings[ranking, tables.TOTALS]):
                self._seen.add(self._number(s.registers[register]))

    def _number(self, value: int) -> int:
        slot = 2 * (value >> 8 & _MEMO - 1)
        if self._memo[slot] != value or not self._memo[slot + 1]:
            if value not in self._known:
                self._known[value] = len(self.spelt)
                self.spelt.append(self.spell(value))
            self._memo[slot], self._memo[slot + 1] = value, self._known[value] + 1
        return self._memo[slot + 1] - 1

    def deciding(self, ranking: int, frame: int, word: int, first: int) -> None:
        if ranking not in self.sheets:
            return
        s = self.state
        merits = [self._merit(ranking, frame, word, place) for place in range(first, s.top, 2)]
        best: int = max(merits)
        if best > _WRONG and _UNLABELLED not in merits:
            if any([_BARRED < merit < best for merit in merits]):
                self._note(ranking, first, merits, best)
            if self.forced:
                for place in range(len(merits)):
                    s.scores[first + 2 * place] += _FORCE * (merits[place] == best)
        self._seen.filled = 0

    def _merit(self, ranking: int, frame: int, word: int, place: int) -> int:
        s = self.state
        option, label = s.stack[place], s.stack[place + 1]
        if s.program.code[s.at, op.NAME] == op.RANK or not self.heads:
            return self.judge(ranking, word, option)
        if s.scores[place + 1] > 0:
            return _BARRED
        result = frame + s.program.code[s.at, op.RESULT]
        if not foresee(s, frame, ranking, result, option, label):
            return _WRONG if option else _NO_WORD
        head: int = self.heads[s.foreseen_word]
        right: int = self.links[s.foreseen_word]
        if head == UNKNOWN_HEAD:
            return _UNLABELLED
        if s.foreseen_label == labels.ROOT:
            return _RIGHT if head == NOWHERE else _WRONG
        if head != s.foreseen_head:
            return _WRONG
        return _RIGHT if _BASES[s.foreseen_label] == _BASES[right] else _RIGHT_HEAD

    def _note(self, ranking: int, first: int, merits: list[int], best: int) -> None:
        s = self.state
        sheet: Sheet = self.sheets[ranking]
        own = s.program.rankings[ranking, tables.LABEL_LIST]
        width = s.program.rankings[ranking, tables.TOTALS]
        width -= s.program.rankings[ranking, tables.CANDIDATE_PLACE] + 1
        size = seen = allowed = right = 0
        for place in range(first, s.top, 2):
            merit: int = merits[(place - first) // 2]
            column = 0
            while s.program.lists[own + 1 + column] != s.stack[place + 1]:
                column += 1
            allowed |= bit(column) if merit != _BARRED else 0
            right |= bit(column) if merit == best else 0
            if place + 2 == s.top or s.stack[place + 2] != s.stack[place]:  # its last option
                if allowed:
                    for cell in range(seen, seen + width):
                        sheet.add(self._seen.numbers[cell])
                    sheet.add(allowed)
                    sheet.add(right)
                    size += 1
                seen, allowed, right = seen + width, 0, 0
        sheet.sizes.append(size)
