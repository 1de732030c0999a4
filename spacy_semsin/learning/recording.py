"""Notes the decisions of rankings over labelled text, with the options that the labels favour."""

from collections.abc import Callable
from typing import Final

from ..engine import instructions as op
from ..engine import labels, tables
from ..engine.choosing import foresee
from ..engine.columns import HEAD, LABEL, NOWHERE
from ..engine.state import State
from ..native.arrays import Ints, ints_of, longer_ints, new_ints
from ..native.codes import bit

UNKNOWN_HEAD: Final = -1
ANY_LABEL: Final = -1
NO_VALUE: Final = -1
TAIL: Final = 3  # the cells of a row after its values
_MOST_BONUS: Final = 100.0
_FORCE: Final = 1000.0
_MEMO: Final = 2**16
_BASES: Final[Ints] = ints_of(
    [labels.LABEL_NUMBERS[name.partition(":")[0]] for name in labels.LABEL_NAMES]
)
_UNLABELLED, _BARRED, _WRONG, _RIGHT_HEAD, _NO_WORD, _RIGHT = range(-2, 4)


class Sheet:
    """The decisions of one ranking.

    A row is a candidate: the numbers of its factors' values, its bonus in hundredths, and two
    masks by the places of the ranking's labels: those that it may take, and those that are right.
    A row that has no features begins with NO_VALUE.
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

    def weighed(self, ranking: int, frame: int, candidate: int, bonus: float) -> None:
        if ranking in self.sheets:
            s = self.state
            first = frame + s.program.rankings[ranking, tables.CANDIDATE_PLACE] + 1
            for register in range(first, frame + s.program.rankings[ranking, tables.TOTALS]):
                self._seen.add(self._number(s.registers[register]))
            self._seen.add(int(100 * max(-_MOST_BONUS, min(bonus, _MOST_BONUS))))

    def values(self) -> dict[int, str]:
        """By their codes, in the order of their numbers."""
        return dict(zip(self._known, self.spelt, strict=True))

    def _number(self, value: int) -> int:
        slot = 2 * (value >> 8 & _MEMO - 1)
        if self._memo[slot] != value or not self._memo[slot + 1]:
            if value not in self._known:
                self.spelt.append(self.spell(value))
                self._known[value] = len(self._known)
            self._memo[slot], self._memo[slot + 1] = value, self._known[value] + 1
        return self._memo[slot + 1] - 1

    def deciding(self, ranking: int, frame: int, word: int, first: int) -> None:
        if ranking not in self.sheets:
            return
        s = self.state
        if s.program.code[s.at, op.NAME] == op.RATE:  # the rival is that the link is wrong
            for _ in range(self._seen.filled - 1):
                self._seen.add(NO_VALUE)
            self._seen.add(0)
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
        if s.program.code[s.at, op.NAME] == op.RATE:
            made = self._link_merit(s.words[word, HEAD], word, s.words[word, LABEL])
            return made if made == _UNLABELLED else int((made == _RIGHT) == (option != NOWHERE))
        if s.program.code[s.at, op.NAME] == op.RANK or not self.heads:
            return self.judge(ranking, word, option)
        if s.scores[place + 1] > 0:
            return _BARRED
        result = frame + s.program.code[s.at, op.RESULT]
        if not foresee(s, frame, ranking, result, option, label):
            return _WRONG if option else _NO_WORD
        return self._link_merit(s.foreseen_head, s.foreseen_word, s.foreseen_label)

    def _link_merit(self, head: int, word: int, label: int) -> int:
        right_head: int = self.heads[word]
        right_label: int = self.links[word]
        if right_head == UNKNOWN_HEAD:
            return _UNLABELLED
        if label == labels.ROOT:
            return _RIGHT if right_head == NOWHERE else _WRONG
        if head != right_head:
            return _WRONG
        if right_label == ANY_LABEL or _BASES[label] == _BASES[right_label]:
            return _RIGHT
        return _RIGHT_HEAD

    def _note(self, ranking: int, first: int, merits: list[int], best: int) -> None:
        s = self.state
        sheet: Sheet = self.sheets[ranking]
        own = s.program.rankings[ranking, tables.LABEL_LIST]
        width = s.program.rankings[ranking, tables.TOTALS]
        width -= s.program.rankings[ranking, tables.CANDIDATE_PLACE]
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
