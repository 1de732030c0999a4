"""The machine's hooks, in words and readings instead of numbers."""

from collections.abc import Container
from dataclasses import dataclass
from functools import lru_cache
from typing import TYPE_CHECKING, NamedTuple

from ..engine import instructions as op
from ..engine.choosing import foresee
from ..engine.labels import LABEL_NAMES, LABEL_NUMBERS
from ..engine.values import EVERY_VALUE
from ..lexicon.lexicon import Lexicon
from ..lexicon.phrases import OUTER
from ..morphology.features import value_code
from ..morphology.reading import Reading
from ..native.codes import code
from .words import Word

if TYPE_CHECKING:
    from .analysis import Analysis


@dataclass
class Option:
    """A word under one label, or a reading. `values` are the codes of what each factor saw."""

    word: Word | None  # None for the choice of no word
    label: str
    reading: Reading | None
    score: float
    values: list[int]
    law: str = ""  # that bars it


class Link(NamedTuple):
    """A root has no head."""

    head: Word | None
    word: Word
    label: str


class Decision(NamedTuple):
    """A `choose` or a `rank`, by the name of its table, before the best option is taken."""

    name: str
    word: Word
    options: list[Option]


class Listener:
    """Hears what the rules do, once `Analysis.listen` has been given it."""

    hears_choices = False  # which slows the machine down
    rankings: Container[str] | None = None  # the only ones that it wants to hear of

    def rule_begins(self, rule: str, words: list[Word], due: bool) -> None:
        """A rule is not `due` if its option holds it back."""

    def rule_ends(self, rule: str, fired: bool) -> None: ...

    def changed(self, kind: str, word: Word, detail: str) -> None: ...

    def reread(self, word: Word, before: list[Reading]) -> None:
        self.changed("readings", word, "")

    def deciding(self, decision: Decision) -> None:
        """A listener may overrule the weights by changing the scores."""

    def barred(self, law: str, link: Link) -> None:
        """A law has kept a rule from making a link, or a `choose` from taking it."""

    def agreed(self, word: Word, winner: Word | None, label: str) -> None:
        """A rule that decides `together` takes an option of its earlier `choose` on a word."""

    def entered(self, site: int, frame: int) -> None:
        """This and `left` come only from a program that was compiled for stepping."""

    def left(self, site: int, frame: int, holds: bool) -> None: ...


class Relay:
    """Passes the machine's hooks on to the listeners of an analysis."""

    def __init__(self, analysis: "Analysis") -> None:
        self.listeners: list[Listener] = []
        self._state, self._rows = analysis.state, analysis.rows
        self._values: dict[tuple[int, int, int], list[int]] = {}
        self._deciding = (0, 0, 0)  # the instruction, its ranking and its frame
        self._texts: dict[int, str] = {}

    def rule_begins(self, rule: int, first: int, last: int, due: bool) -> None:
        name, words = self._state.program.rule_names[rule], self._rows[first : last + 1]
        for listener in self.listeners:
            listener.rule_begins(name, words, due)

    def rule_ends(self, rule: int, fired: bool) -> None:
        for listener in self.listeners:
            listener.rule_ends(self._state.program.rule_names[rule], fired)

    def changed(self, kind: str, word: int, detail: str) -> None:
        for listener in self.listeners:
            listener.changed(kind, self._rows[word], detail)

    def reread(self, word: int, first: int, end: int) -> None:
        before = [self._state.reading(row) for row in range(first, end)]
        for listener in self.listeners:
            listener.reread(self._rows[word], before)

    def entered(self, site: int, frame: int) -> None:
        for listener in self.listeners:
            listener.entered(site, frame)

    def left(self, site: int, frame: int, holds: bool) -> None:
        for listener in self.listeners:
            listener.left(site, frame, holds)

    def weighed(self, ranking: int, frame: int, candidate: int, bonus: float) -> None:
        self._values[ranking, frame, candidate] = self._state.factor_values(ranking, frame)

    def deciding(self, ranking: int, frame: int, word: int, first: int) -> None:
        state, name = self._state, self._state.program.ranking_names[ranking]
        listeners = [own for own in self.listeners if own.rankings is None or name in own.rankings]
        if not listeners or state.program.code[state.at, op.NAME] == op.RATE:
            return
        stack, scores, places = state.stack, state.scores, range(first, state.top, 2)
        ranks = state.program.code[state.at, op.NAME] == op.RANK
        options = []
        for place in places:
            rival, label = stack[place], LABEL_NAMES[stack[place + 1]]
            who = self._rows[word] if ranks else self._rows[rival] if rival else None
            reading = state.reading(rival) if ranks else None
            values = self._values[ranking, frame, rival]
            law = state.program.rule_names[int(scores[place + 1])]
            options.append(Option(who, label, reading, scores[place], values, law))
        self._deciding = state.at, ranking, frame
        decision = Decision(name, self._rows[word], options)
        for listener in listeners:
            listener.deciding(decision)
        for place, option in zip(places, options, strict=True):
            state.scores[place] = option.score

    def barred(self, law: int, head: int, word: int, label: int) -> None:
        name = LABEL_NAMES[label]
        link = Link(None if name == "root" else self._rows[head], self._rows[word], name)
        for listener in self.listeners:
            listener.barred(self._state.program.rule_names[law], link)

    def agreed(self, word: int, candidate: int, label: int) -> None:
        winner = self._rows[candidate] if candidate else None
        for listener in self.listeners:
            listener.agreed(self._rows[word], winner, LABEL_NAMES[label])

    @property
    def in_choose(self) -> bool:
        """Whether the statement that is acting is a `choose`."""
        return bool(self._state.program.code[self._state.at, op.NAME] == op.CHOOSE)

    def foresee(self, option: Option) -> Link | None:
        """The first link that the rule would make if an option of the present `choose` won."""
        state, (at, ranking, frame) = self._state, self._deciding
        result = frame + state.program.code[at, op.RESULT]
        word, label = option.word.row if option.word else 0, LABEL_NUMBERS[option.label]
        links = foresee(state, frame, ranking, result, word, label)
        state.at = at
        if not links:
            return None
        name = LABEL_NAMES[state.foreseen_label]
        head = None if name == "root" else self._rows[state.foreseen_head]
        return Link(head, self._rows[state.foreseen_word], name)

    def spell(self, value: int) -> str:
        """The text of a feature's value."""
        state = self._state
        for known in (
            _dictionary_values(state.lexicon),
            state.texts,
            state.program.texts,
            self._texts,
        ):
            if value in known:
                return known[value]
        texts = [text for r in state.objects for text in (r.key, r.source)]
        texts += [t for f in state.forms for t in (f.key, f.key[-3:], f.key[-2:], f.shape_name)]
        self._texts = {code(text): text for text in [*texts, *state.program.rule_names]}
        return self._texts[value]


@lru_cache(maxsize=8)
def _dictionary_values(lexicon: Lexicon) -> dict[int, str]:
    """The values that do not come from the text or from the rules."""
    links = [link for rows in lexicon.prepositions.rows.values() for _, link in rows]
    classes = [text for sense in lexicon.senses for text in (sense.name, sense.broad)]
    texts = {code(text): text for text in [*EVERY_VALUE, *links, *classes]}
    return texts | {value_code(name): name for name in OUTER}
