"""The links that laws kept the rules from making."""

from ..analysis.analysis import Analysis
from ..analysis.listening import Link, Listener
from ..analysis.words import Word
from .alignment import Span
from .gold import base


class Bars(Listener):
    """Listens to an analysis from now on."""

    def __init__(self, analysis: Analysis) -> None:
        self._laws: dict[tuple[int, Span | None, str], list[str]] = {}
        analysis.listen(self)

    def barred(self, law: str, link: Link) -> None:
        key = link.word.index, span_of(link.head), base(link.label)
        self._laws.setdefault(key, []).append(law)

    def laws(self, word: Word, head: Span | None, label: str) -> list[str]:
        """Those that barred a link of the word, under any subtype of the label."""
        return self._laws.get((word.index, head, base(label)), [])


def span_of(word: Word | None) -> Span | None:
    return None if word is None else (word.start, word.end)
