"""Which rule is behind a word's label, and which made it prefer one reading to another."""

from collections import defaultdict
from collections.abc import Callable

from ..analysis.analysis import Analysis
from ..analysis.listening import Listener
from ..analysis.words import Word
from ..morphology.reading import Reading

NO_RULE = "(no rule)"


class History(Listener):
    """Listens to an analysis from now on."""

    def __init__(self, analysis: Analysis) -> None:
        self._analysis = analysis
        self._labellers: dict[Word, str] = {}
        self._readings: defaultdict[Word, list[tuple[str, list[Reading]]]] = defaultdict(list)
        analysis.listen(self)

    def changed(self, kind: str, word: Word, detail: str) -> None:
        if kind == "link":
            self._labellers[word] = self._analysis.rule
        elif kind == "readings" and word.own_reading is None:
            self._readings[word].append((self._analysis.rule, word.readings))

    def labeller(self, word: Word) -> str:
        return self._labellers.get(word, word.rule)

    def chooser(self, word: Word, rival: Reading) -> str:
        """The last rule that put the best reading ahead of `rival`, or else that removed it."""
        view = _view(word.best, rival)
        own, other = view(word.best), view(rival)
        promoter = remover = ""
        was_ahead, had_rival = True, False
        for rule, readings in [("", word.form.readings), *self._readings[word]]:
            rivals = [seen for seen in map(view, readings) if seen in (own, other)]
            is_ahead, has_rival = rivals[:1] == [own], other in rivals
            if is_ahead and not was_ahead:
                promoter = rule
            if had_rival and not has_rival:
                remover = rule
            was_ahead, had_rival = is_ahead, has_rival
        return promoter or remover or NO_RULE


def _view(one: Reading, other: Reading) -> Callable[[Reading], object]:
    """As little of a reading as tells two apart, so that changes to the rest do not count."""
    if (one.lemma, one.pos) != (other.lemma, other.pos):
        return lambda reading: (reading.lemma, reading.pos)
    differences = one.bits ^ other.bits
    return lambda reading: (reading.lemma, reading.pos, reading.bits & differences)
