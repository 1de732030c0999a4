"""Wrong links, grouped by the construction that the gold has in their place."""

from collections import Counter, defaultdict
from collections.abc import Sequence
from typing import NamedTuple

from .alignment import Pair, Span
from .bars import Bars
from .gold import GoldSentence, base


class Construction(NamedTuple):
    """A gold label without its subtype, and the gold parts of speech at its two ends."""

    label: str
    head: str  # empty for the root
    dependent: str


class WrongLink(NamedTuple):
    """A head of None makes the word the root."""

    sentence: GoldSentence
    word: Span
    gold_head: Span | None
    head: Span | None
    label: str
    rule: str
    laws: list[str]  # that barred the gold link


class Constructions:
    """`links` counts the gold links of aligned words, and `unaligned` those of the others."""

    def __init__(self) -> None:
        self.links: Counter[Construction] = Counter()
        self.unaligned = 0
        self._wrong: defaultdict[Construction, list[WrongLink]] = defaultdict(list)

    def add(self, sentence: GoldSentence, pairs: Sequence[Pair], bars: Bars) -> None:
        self.unaligned += sum(word.head is not None for word in sentence.words)
        for pair in pairs:
            gold, word = pair.gold, pair.word
            if gold.head is None:
                continue
            self.unaligned -= 1
            head_pos = sentence.words[gold.head].pos if gold.head >= 0 else ""
            construction = Construction(base(gold.label), head_pos, gold.pos)
            self.links[construction] += 1
            if not pair.link_is_right():
                head = None if word.head is None else (word.head.start, word.head.end)
                laws = bars.laws(word, pair.gold_head, gold.label)
                ends = gold.span, pair.gold_head, head
                self._wrong[construction].append(
                    WrongLink(sentence, *ends, word.label, word.rule, laws)
                )

    def errors(self, only: str | None = None) -> list[tuple[Construction, list[WrongLink]]]:
        """The largest group first. `only` is a gold label, a linking rule or a barring law."""
        groups = [
            (construction, [e for e in own if only in (None, construction.label, e.rule, *e.laws)])
            for construction, own in sorted(self._wrong.items(), key=lambda group: group[0])
        ]
        return sorted((group for group in groups if group[1]), key=lambda group: -len(group[1]))
