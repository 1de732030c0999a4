"""Wrong links, grouped by the construction that the gold has in their place."""

from collections import Counter, defaultdict
from collections.abc import Sequence
from typing import NamedTuple

from .alignment import Pair, Span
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


class Constructions:
    """`links` counts the gold links of aligned words, and `unaligned` those of the others."""

    def __init__(self) -> None:
        self.links: Counter[Construction] = Counter()
        self.unaligned = 0
        self._wrong: defaultdict[Construction, list[WrongLink]] = defaultdict(list)

    def add(self, sentence: GoldSentence, pairs: Sequence[Pair]) -> None:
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
                self._wrong[construction].append(
                    WrongLink(sentence, gold.span, pair.gold_head, head, word.label, word.rule)
                )

    def errors(self, only: str | None = None) -> list[tuple[Construction, list[WrongLink]]]:
        """The largest group first. `only` is a gold label, or the rule that made the links."""
        groups = [
            (construction, [e for e in errors if only in (None, construction.label, e.rule)])
            for construction, errors in sorted(self._wrong.items(), key=lambda group: group[0])
        ]
        return sorted((group for group in groups if group[1]), key=lambda group: -len(group[1]))
