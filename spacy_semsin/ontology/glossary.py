"""The best terms of a corpus, with their variants and their hierarchy."""

import heapq
from collections import Counter
from dataclasses import dataclass, field
from typing import NamedTuple

from ..text.normalise import fold
from .findings import Word
from .ranking import score
from .relations import BROADER, PART, SYNONYM
from .store import Link, Store

_MOST_LINKS = 50  # from one term
_MOST_USES = 3
_ALWAYS_PLURAL = 3  # mentions, none of them singular, after which a term stays plural


class Tie(NamedTuple):
    """To another entry. With `stated` false, the term's own words show it."""

    key: str
    sentence: int
    stated: bool = True


@dataclass
class Entry:
    key: str
    name: str
    words: list[Word]
    count: int
    score: float
    uses: list[tuple[int, str]]  # a sentence, and the words of the term in it
    variants: dict[str, int] = field(default_factory=dict)  # each with its sentence
    definition: tuple[str, int] | None = None
    broader: list[Tie] = field(default_factory=list)
    parts: list[Tie] = field(default_factory=list)

    @property
    def sentence(self) -> int:
        return self.definition[1] if self.definition else self.uses[0][0]


class Glossary:
    """`entries` are by key, the best first. `found` counts the terms before they were cut."""

    def __init__(self, store: Store, most: int, fewest: int) -> None:
        self._store, self.found = store, 0
        best: list[tuple[float, str, int]] = []
        for key, count, linked in store.candidates():
            if count >= fewest:
                self.found += 1
                heapq.heappush(best, (score(key, count, store.words, linked), key, count))
                if len(best) > most:
                    heapq.heappop(best)
        self.entries = {key: self._entry(key, count, points) for points, key, count in best}
        self._full: dict[str, str] = {}
        links = [link for key in sorted(self.entries) for link in store.links(key, _MOST_LINKS)]
        self._merge([link for link in links if link.kind == SYNONYM])
        for link in links:
            self._link(link)
        for key in sorted(self.entries):
            self._place_by_words(self.entries[key])
        ranked = sorted(self.entries.values(), key=lambda entry: (-entry.score, entry.name))
        self.entries = {entry.key: entry for entry in ranked}

    def entry(self, key: str) -> Entry | None:
        """By its own key, or by that of a variant."""
        while key in self._full:
            key = self._full[key]
        return self.entries.get(key)

    def _entry(self, key: str, count: int, points: float) -> Entry:
        forms, uses = self._store.forms(key), self._store.uses(key, _MOST_USES)
        plural = count >= _ALWAYS_PLURAL and all(form.plural for form in forms)
        names = Counter[str]()
        for form in forms:
            names[form.plural if plural else form.singular] += form.count
        name, *others = (own for own, _ in names.most_common())
        words = next(form.words for form in forms if name in (form.singular, form.plural))
        variants = {own: uses[0][0] for own in others if fold(own) != fold(name)}
        return Entry(key, name, words, count, points, uses, variants)

    def _merge(self, links: list[Link]) -> None:
        """A short name becomes a variant. Only an acronym with one meaning ceases to be a term."""
        meanings = Counter(link.key for link in links)
        for link in links:
            short, full = self.entries.get(link.key), self.entry(link.other)
            if short is None or full is None or short is full:
                continue
            full.variants |= {short.name: link.sentence, **short.variants}
            if meanings[link.key] == 1 and short.name.isupper():
                full.count += short.count
                full.score = max(full.score, score(full.key, full.count, self._store.words, True))
                full.uses = sorted(dict(short.uses + full.uses).items())[:_MOST_USES]
                self._full[self.entries.pop(short.key).key] = full.key

    def _link(self, link: Link) -> None:
        entry, other = self.entry(link.key), self.entry(link.other)
        if entry and link.definition and entry.definition is None:
            entry.definition = link.definition, link.sentence
        if entry is None or other is None or entry is other:
            return
        if link.kind in BROADER:
            self._put_under(entry, Tie(other.key, link.sentence))
        elif link.kind == PART and entry.key not in [tie.key for tie in other.parts]:
            other.parts.append(Tie(entry.key, link.sentence))

    def _place_by_words(self, entry: Entry) -> None:
        """«Центробежный насос» is a «насос»: the entry that has a word less, or its head."""
        head, *rest = entry.key.split() or [""]
        shorter = [" ".join([head, *rest[:at], *rest[at + 1 :]]) for at in range(len(rest))]
        wider = next(filter(None, map(self.entries.get, [*shorter, head])), None)
        if wider and wider is not entry:
            self._put_under(entry, Tie(wider.key, entry.uses[0][0], stated=False))

    def _put_under(self, entry: Entry, tie: Tie) -> None:
        """Unless it is there already, or that would close a circle."""
        waiting, seen = [tie.key], {tie.key}
        while waiting:
            above = {own.key for own in self.entries[waiting.pop()].broader} - seen
            seen |= above
            waiting += above
        if entry.key not in seen and tie.key not in [own.key for own in entry.broader]:
            entry.broader.append(tie)
