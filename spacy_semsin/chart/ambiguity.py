"""How many ways each sentence of a text reads, and where the readings part."""

from collections.abc import Iterator
from dataclasses import dataclass, field
from functools import lru_cache
from itertools import islice
from typing import NamedTuple

from ..analysis.analysis import Analysis
from ..analysis.parser import Parser
from ..analysis.words import Word
from ..morphology.grammemes import spell
from . import noun_groups
from .forest import Forest, Link, TooAmbiguous, Unit
from .network import Network, built_in, load_network
from .units import fold, plain_units
from .walker import Walker

MAX_WORDS = 40


class Piece(NamedTuple):
    """A word or a folded phrase, with its character offsets in the text."""

    text: str
    start: int
    end: int


class Attachment(NamedTuple):
    word: Piece
    head: Piece | None
    label: str


class NounGroup(NamedTuple):
    text: str
    start: int
    end: int
    head: Piece
    cases: tuple[str, ...]


Tree = list[Attachment]


@dataclass
class Ambiguity:
    """One sentence. docs/ambiguity.md describes the fields."""

    text: str
    parses: int | None = None
    parses_unfolded: int | None = None
    problem: str = ""
    phrases: list[Piece] = field(default_factory=list)
    differences: dict[Piece, dict[Attachment, int]] = field(default_factory=dict)
    key_groups: list[NounGroup] = field(default_factory=list)
    noun_groups: list[NounGroup] = field(default_factory=list)
    _chart: "Chart | None" = field(default=None, repr=False, compare=False)

    def trees(self, limit: int | None = None) -> Iterator[Tree]:
        """The parses, each built only when it is asked for."""
        return islice(self._chart.trees() if self._chart else (), limit)


class Chart:
    """A forest over the words of a sentence, of which `parsed` is the analysis by the rules."""

    def __init__(self, parsed: Analysis, walker: Walker, units: list[Unit]) -> None:
        words = parsed.words
        places = {i: place for place, u in enumerate(units) for i in range(u.first, u.last + 1)}
        likely = [
            Link(places[word.index], places.get(word.head.index, -1), word.label)
            for word in words
            if word.index in places and word.head
        ]
        likely = [link for link in likely if link.dependent != link.head]
        self.text, self.forest = parsed.text, Forest(walker, units, likely)
        self.roots = self.forest.wholes(walker.network.goals)
        self.count = sum(root.count for root in self.roots)
        self.pieces = [self._piece(words[u.first].start, words[u.last].end) for u in units]

    def _piece(self, start: int, end: int) -> Piece:
        return Piece(self.text[start:end], start, end)

    def _attachment(self, link: Link) -> Attachment:
        head = self.pieces[link.head] if link.head >= 0 else None
        return Attachment(self.pieces[link.dependent], head, link.label)

    def trees(self) -> Iterator[Tree]:
        for root in self.roots:
            for number in range(root.count):
                links = sorted([*root.tree(number), Link(root.head, -1, "root")])
                yield [self._attachment(link) for link in links]

    def differences(self) -> dict[Piece, dict[Attachment, int]]:
        found: dict[Piece, dict[Attachment, int]] = {}
        counts = self.forest.link_counts(self.roots)
        for link in sorted(counts, key=lambda link: (link.dependent, -counts[link], link)):
            if counts[link] < self.count:
                attachment = self._attachment(link)
                found.setdefault(attachment.word, {})[attachment] = counts[link]
        return found

    def groups(self, groups: noun_groups.Groups) -> list[NounGroup]:
        pieces = self.pieces
        return [
            NounGroup(
                *self._piece(pieces[start].start, pieces[stop - 1].end),
                pieces[head],
                tuple(spell(groups[start, stop, head])),
            )
            for start, stop, head in sorted(groups, key=lambda key: (key[0], -key[1], key[2]))
        ]


@lru_cache(maxsize=4)
def network_of(parser: Parser) -> Network:
    return load_network(built_in(), parser.grammar.definitions)


def ambiguities(parser: Parser, text: str) -> Iterator[Ambiguity]:
    """The rules only divide the sentences, judge the matches of phrases, and order the trees."""
    whole = parser.advance(parser.start(text), "sentences")
    for sentence in whole.sentences:
        words = whole.words[sentence.first : sentence.last + 1]
        found = Ambiguity(text[words[0].start : words[-1].end])
        size = sum(word.best.pos != "PUNCT" for word in words)
        if size > MAX_WORDS or len(words) > 3 * MAX_WORDS:
            what, most = ("words", MAX_WORDS) if size > MAX_WORDS else ("tokens", 3 * MAX_WORDS)
            number = size if size > MAX_WORDS else len(words)
            found.problem = f"the sentence has {number} {what}, and the limit is {most}; split it"
        else:
            try:
                _examine(found, *charts(parser, text, words))
            except TooAmbiguous:
                found.problem = "the sentence reads in too many ways to count; split it"
        yield found


def charts(parser: Parser, text: str, words: list[Word]) -> tuple[Chart, Chart]:
    """With phrases folded, and without."""

    def analysed(stage: str) -> Analysis:
        analysis = parser.start(text, [(word.start, word.end) for word in words])
        analysis.keep_sentences([])
        return parser.advance(analysis, stage)

    raw, matched, parsed = map(analysed, ("sentences", "phrases", "parser"))
    walker = Walker(network_of(parser), raw)
    units = plain_units(walker, raw.words)
    plain = Chart(parsed, walker, units)
    for match in matched.phrases:
        inside = matched.words[match.words[0].index : match.words[-1].index + 1]
        units = fold(walker, units, plain_units(walker, inside), match)
    return plain if units == plain.forest.units else Chart(parsed, walker, units), plain


def _examine(found: Ambiguity, folded: Chart, plain: Chart) -> None:
    found.parses, found.parses_unfolded = folded.count, plain.count
    pairs = zip(folded.pieces, folded.forest.units, strict=True)
    found.phrases = [piece for piece, unit in pairs if unit.first < unit.last]
    chart = found._chart = plain if plain.count and not folded.count else folded
    every = noun_groups.every_group(chart.forest)
    found.noun_groups = chart.groups(every)
    if chart.count:
        found.differences = chart.differences()
        found.key_groups = chart.groups(noun_groups.key_groups(chart.forest, chart.roots))
    else:
        found.problem = "the sentence is outside the network's coverage"
        found.key_groups = chart.groups(noun_groups.widest(every))
