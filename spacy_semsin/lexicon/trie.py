"""The dictionary of set phrases, as a trie over the codes of forms and lemmas."""

from typing import Final

from ..native.arrays import Ints, ints_of
from ..native.codes import code, combine
from ..native.core import acyclic
from ..native.index import Index, index_of
from ..sources.compiled import Parts
from .entries import Sense
from .phrases import Part, Phrase, parse_phrase

START_NODE: Final = 0
# What a node's number says of the phrases that go on from it, or end there.
DIVISIBLE_NODE: Final = 1  # one admits inserted words
LEMMAS_NODE: Final = 2  # one goes on with a word that inflects
FINAL_NODE: Final = 4


def _edge(node: int, key: int, by_lemma: bool) -> int:
    return combine(key, 2 * node + by_lemma)


def compile_trie(phrases: list[Phrase]) -> Parts:
    edges: dict[int, int] = {}
    kinds: list[int] = [0]
    ends: dict[int, list[str]] = {}
    for phrase in phrases:
        for order, parts in enumerate(phrase.orders()):
            node = START_NODE
            for part in parts:
                kinds[node] |= DIVISIBLE_NODE * phrase.divisible | LEMMAS_NODE * bool(part.lemma)
                edge = _edge(node, code(part.lemma or part.step), bool(part.lemma))
                node = edges.setdefault(edge, len(kinds))
                if node == len(kinds):
                    kinds.append(0)
            kinds[node] |= FINAL_NODE
            ends.setdefault(node, []).append("\t".join([str(order), *phrase.cells]))
    return {
        "edges": index_of(edges).slots,
        "nodes": ints_of(kinds),
        "phrases": "\0".join(["\n".join(ends.get(node, [])) for node in range(len(kinds))]),
        "compound": [[phrase.folded, case] for phrase in phrases for case in phrase.cases],
    }


@acyclic
class Trie:
    """The rows of phrases stay text until their words are met."""

    edges: Index
    nodes: Ints
    rows: list[str]
    read: dict[int, list[tuple[Phrase, list[Part]]]]
    classes: dict[str, Sense]

    def __init__(self, parts: Parts, classes: dict[str, Sense]) -> None:
        self.edges, self.nodes = Index(parts["edges"]), parts["nodes"]
        self.rows, self.read, self.classes = parts["phrases"].split("\0"), {}, classes

    def following(self, node: int, key: int, by_lemma: bool) -> int:
        """The node that a form or a lemma leads to; 0 if there is none."""
        return self.edges.get(_edge(node, key, by_lemma))

    def ends(self, node: int) -> list[tuple[Phrase, list[Part]]]:
        """The phrases that end at a node, each with its words in the order that led there."""
        found = self.read.get(node)
        if found is None:
            found = []
            for row in self.rows[node].split("\n"):
                cells = row.split("\t")
                phrase = parse_phrase(cells[1:], self.classes)
                found.append((phrase, phrase.orders()[int(cells[0])]))
            self.read[node] = found
        return found
