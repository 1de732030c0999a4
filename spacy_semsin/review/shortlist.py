"""Picks the sentences that are least sure and most unlike each other.

A sentence is worth the wrong links that it is expected to have, for the effort of reading it. A
doubtful link counts for less once the chosen sentences have its words or its construction.
"""

import heapq
from collections import defaultdict
from typing import NamedTuple

from .sentences import Row, Sentence

_NOT_WORDS = ("PUNCT", "SYM", "X")  # their links teach little
_OVERHEAD = 8  # the effort of turning to a sentence, in words
_EASY = 30  # tokens; in a longer sentence each takes more effort
_REPEATED = 0.1  # what is left of a link's worth for each chosen link between the same words
_SPARES = 4  # of so many times the wanted number, the best are kept for later rounds
_ROUND = 2000  # sentences that are gathered between two rounds


class _Doubt(NamedTuple):
    """The chance that a link is wrong, and what makes other links like it."""

    chance: float
    words: tuple[str, str]
    construction: tuple[str, str, str]


class _Candidate(NamedTuple):
    sentence: Sentence
    doubts: list[_Doubt]
    effort: float


class Shortlist:
    """Takes any number of sentences, and holds a bounded number."""

    def __init__(self, size: int) -> None:
        self._size = size
        self._held: dict[str, _Candidate] = {}

    def add(self, sentence: Sentence) -> None:
        if sentence.text not in self._held:
            self._held[sentence.text] = _candidate(sentence)
        if len(self._held) >= 2 * _SPARES * self._size + _ROUND:
            kept = _choose(list(self._held.values()), _SPARES * self._size)
            self._held = {candidate.sentence.text: candidate for candidate in kept}

    def best(self) -> list[Sentence]:
        """The worthiest first."""
        return [found.sentence for found in _choose(list(self._held.values()), self._size)]


def _candidate(sentence: Sentence) -> _Candidate:
    rows, doubts = sentence.rows, []
    for row in rows:
        if row.confidence and row.pos not in _NOT_WORDS:
            head = rows[row.head] if row.head >= 0 else row
            words, construction = (_name(head), _name(row)), (head.pos, row.label, row.pos)
            doubts.append(_Doubt(1 - row.confidence, words, construction))
    size = sum(row.pos != "PUNCT" for row in rows)
    return _Candidate(sentence, doubts, (_OVERHEAD + size) * max(len(rows) / _EASY, 1))


def _name(row: Row) -> str:
    """Sentences from one template differ in their names and numbers."""
    return row.pos if row.pos == "PROPN" or row.form[0].isdigit() else row.lemma


def _choose(candidates: list[_Candidate], count: int) -> list[_Candidate]:
    """Greedily. A sentence's worth only falls, so only the top of the heap is weighed again."""
    repeats: defaultdict[object, int] = defaultdict(int)
    covered: defaultdict[object, float] = defaultdict(float)

    def entry(place: int) -> tuple[float, int]:
        _, doubts, effort = candidates[place]
        gains = [
            chance * _REPEATED ** repeats.get(words, 0) / (1 + covered.get(construction, 0))
            for chance, words, construction in doubts
        ]
        return -sum(gains) / effort, place

    heap, chosen = sorted(map(entry, range(len(candidates)))), list[_Candidate]()
    while heap and len(chosen) < count:
        fresh = entry(heapq.heappop(heap)[1])
        if heap and fresh > heap[0]:
            heapq.heappush(heap, fresh)
            continue
        chosen.append(candidates[fresh[1]])
        for doubt in chosen[-1].doubts:
            repeats[doubt.words] += 1
            covered[doubt.construction] += doubt.chance
    return chosen
