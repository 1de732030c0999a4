"""The tree over tokens: the tree over words, with each merged phrase drawn into one node."""

from collections import defaultdict

from ..analysis import columns
from ..analysis.words import Word
from ..engine import columns as col
from ..engine.state import State
from ..engine.tree import confidence_of
from .units import Units, merged_reading, outer_group

_MARKERS = {"PREP": ("case",), "CONJ": ("mark", "cc")}
# The label and link name of a marker, and the labels of the dependents that it may be marking.
_GOVERNED: dict[str, tuple[str, str, tuple[str, ...]]] = {
    "PREP": ("case", "Предлог", ("nmod", "obl", "obj", "iobj")),
    "CONJ": ("mark", "Союз", ("acl", "advcl", "ccomp")),
}
# What a label becomes on an adverb, and on a group or clause that takes the place of its marker.
_OF_ADVERB = {"obl": "advmod", "obl:tmod": "advmod", "nmod": "advmod", "punct": "advmod"}
_OF_HOST = {
    "case": {"advmod": "obl", "advcl": "obl", "parataxis": "obl"},
    "mark": {"advmod": "advcl", "obl": "advcl", "parataxis": "advcl", "nmod": "acl"},
    "cc": {"advmod": "conj", "obl": "conj", "nmod": "conj"},
}


class Links:
    """For each of the units: the place of its head or -1, its label, link name and rule, and the
    confidence in its link, in thousandths or 0.
    """

    def __init__(self, units: Units) -> None:
        state = units.analysis.state
        self.heads, self.labels = columns.list_heads(state), columns.list_labels(state)
        self.names, self.rules = columns.list_link_names(state), columns.list_rules(state)
        self.confidences = _confidences(state)
        if not units.merged:
            return
        self._places = places = units.places
        self.heads = [-1 if head < 0 else places[head] for head in self.heads]
        self.heads, self.labels = units.of(self.heads, _top), units.of(self.labels, _top)
        self.names, self.rules = units.of(self.names, _top), units.of(self.rules, _top)
        self.confidences = units.of(self.confidences, _top)
        self._children: defaultdict[int, set[int]] = defaultdict(set)
        for place, head in enumerate(self.heads):
            self._children[head].add(place)
        for place, members in units.merged.items():
            label, outer = self.labels[place], outer_group(members)
            if outer in _MARKERS:
                if label not in _MARKERS[outer]:
                    self._demote(place, members, outer)
            elif merged_reading(members).pos in ("ADV", "PART"):
                self.labels[place] = _OF_ADVERB.get(label, label)

    def _demote(self, place: int, members: list[Word], outer: str) -> None:
        """Hang a preposition or conjunction on the word that it marks, if there is one."""
        for word in reversed(members):
            if word.label in _MARKERS[outer] and word.head and word.head not in members:
                self._hang(place, self._places[word.head.index], word.label, word.link_name)
                return
        label, name, relations = _GOVERNED[outer]
        governed = [
            child.index
            for word in members
            for child in word.children
            if child.index > members[-1].index and child.label.split(":")[0] in relations
        ]
        if governed:
            self._hang(place, self._places[min(governed)], label, name)

    def _hang(self, marker: int, host: int, label: str, name: str) -> None:
        rule = self.rules[marker]
        if self._is_above(marker, host):
            self._move(host, self.heads[marker])
            self.labels[host] = _OF_HOST[label].get(self.labels[marker], self.labels[marker])
            self.names[host] = self.names[marker]
            rule, self.rules[host] = self.rules[host], rule
            sure = self.confidences
            sure[marker], sure[host] = sure[host], sure[marker]
        for child in list(self._children[marker]):
            self._move(child, host)
        self._move(marker, host)
        self.labels[marker], self.names[marker], self.rules[marker] = label, name, rule

    def _move(self, place: int, head: int) -> None:
        self._children[self.heads[place]].remove(place)
        self._children[head].add(place)
        self.heads[place] = head

    def _is_above(self, upper: int, place: int) -> bool:
        while place >= 0 and place != upper:
            place = self.heads[place]
        return place == upper


def _confidences(state: State) -> list[int]:
    found = columns.list_numbers(state, col.CONFIDENCE)
    for index in columns.words_with(state, col.FLAGS, col.LINK_PINNED):
        found[index] = confidence_of(state, index + 1)
    return found


def _top(members: list[Word]) -> Word:
    """The highest word speaks for all, which rules out cycles."""
    return min(members, key=lambda word: (_depth(word), word.label == "punct"))


def _depth(word: Word) -> int:
    depth = 0
    while word.head is not None:
        word, depth = word.head, depth + 1
    return depth
