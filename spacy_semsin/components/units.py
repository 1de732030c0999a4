"""The words of an analysis as the tokens of a Doc show them, where phrases are merged."""

from collections.abc import Callable
from operator import itemgetter
from typing import TypeVar

from ..analysis import columns
from ..analysis.analysis import Analysis
from ..analysis.words import Word
from ..engine import columns as col
from ..lexicon.phrases import Match
from ..morphology.grammemes import mask
from ..morphology.reading import Reading
from .live import Live
from .spans import Extent

Value = TypeVar("Value")

# For each outer group: its part of speech and tag, and those of a key word that it keeps instead.
_GROUPS: dict[str, tuple[str, str, tuple[str, ...]]] = {
    "PREP": ("ADP", "PREP", ()),
    "CONJ": ("SCONJ", "CONJ", ()),
    "PART": ("PART", "PRCL", ()),
    "PARENTH": ("ADV", "CONJ,Prnt", ()),
    "PRED": ("ADV", "PRED", ("VERB", "ADJ")),
    "ADVP": ("ADV", "ADVB", ()),
    "PP": ("ADV", "ADVB", ()),
    "NP": ("NOUN", "NOUN,Fixd", ("NOUN", "PROPN", "PRON")),
    "VP": ("VERB", "VERB", ("VERB",)),
    "AP": ("ADJ", "ADJF,Fixd", ("ADJ", "DET")),
}
_FUNCTION_GROUPS = ("PREP", "CONJ", "PART")


class Units:
    """A unit for each token that is not whitespace, with the `rows` of those tokens.

    `merged` has the words of each unit that has several, and `places` the unit of each word.
    """

    def __init__(self, analysis: Analysis, live: Live) -> None:
        self.analysis, self.rows, self.spans = analysis, live.rows, live.spans
        self.places: list[int] | range = range(len(live.rows))
        self.merged: dict[int, list[Word]] = {}
        if not live.merged:
            return
        self._members: dict[int, list[Word]] = {}
        for row, word in zip(live.rows, analysis.words, strict=True):
            self._members.setdefault(row, []).append(word)
        self.rows, members = list(self._members), list(self._members.values())
        self.spans = [(words[0].start, words[-1].end) for words in members]
        self.places = [place for place, words in enumerate(members) for _ in words]
        self.merged = {place: words for place, words in enumerate(members) if len(words) > 1}

    def of(
        self, values: list[Value], speaker: Callable[[list[Word]], Word] = itemgetter(0)
    ) -> list[Value]:
        """From a value for each word, one for each unit: that of the word which speaks for it."""
        if not self.merged:
            return values
        return [values[(speaker(w) if w[1:] else w[0]).index] for w in self._members.values()]

    def norms(self) -> list[str]:
        norms = self.of(columns.list_norms(self.analysis.state))
        for place, members in self.merged.items():
            norms[place] = _joined(members, [word.form.norm for word in members])
        return norms

    def readings(self) -> list[Reading]:
        readings = self.of(columns.list_readings(self.analysis.state))
        for place, members in self.merged.items():
            readings[place] = merged_reading(members)
        return readings

    def classes(self) -> list[str]:
        """A merged token has the class of its key word, unless it is a function word."""
        paths = self.of(columns.list_classes(self.analysis.state), _key_word)
        for place, members in self.merged.items():
            if members[0].phrase and members[0].phrase.phrase.outer in _FUNCTION_GROUPS:
                paths[place] = ""
        return paths

    def sentence_rows(self) -> list[int]:
        firsts = columns.words_with(self.analysis.state, col.FLAGS, col.SENTENCE_START)
        return [self.rows[self.places[index]] for index in firsts]

    def stretches(self, flags: int, labelled: bool) -> list[Extent]:
        """The text, cut before each word with some flags. Of cuts in one token the last stays."""
        openings = columns.list_openings(self.analysis.state, flags, labelled)
        if self.merged:
            openings = list({self.places[index]: label for index, label in openings}.items())
        spans, end, extents = self.spans, len(self.spans), []
        for first, label in reversed(openings):
            extents.append((spans[first][0], spans[end - 1][1], label))
            end = first
        return extents[::-1]


def dictionary_form(analysis: Analysis, match: Match) -> str:
    """A phrase that a rule has made has no entry, and so is spelt as in the text."""
    if match.rows:
        return match.phrase.text
    words = [analysis.rows[row] for row in match.words]
    return _joined(words, [word.form.text for word in words])


def bare_reading(form: str, outer: str, coordinating: bool = False) -> Reading:
    """The reading of a phrase as one word with no grammemes."""
    pos, tag, _ = _GROUPS[outer]
    bits = mask("CCONJ" if coordinating and outer == "CONJ" else pos)
    return Reading(form, bits, tag, source="phrase")


def outer_group(members: list[Word]) -> str:
    """Of the phrase that a token holds; empty if it was rejected after the merge."""
    match = members[0].phrase
    return match.phrase.outer if match and match.words == members else ""


def merged_reading(members: list[Word]) -> Reading:
    first, match = members[0].best, members[0].phrase
    if match is None or not outer_group(members):
        return first.changed(_joined(members, [word.form.norm for word in members]), first.bits)
    phrase, key = match.phrase, match.key.best
    form = phrase.text if phrase.cells else _joined(members, [w.form.text for w in members])
    if key.pos in _GROUPS[phrase.outer][2]:
        return key.changed(form, key.bits)
    return bare_reading(form, phrase.outer, "coordinating" in phrase.traits)


def _key_word(members: list[Word]) -> Word:
    return members[0].phrase.key if members[0].phrase else members[0]


def _joined(words: list[Word], texts: list[str]) -> str:
    spaces = [" " * word.has_flag(col.SPACED) for word in words]
    return "".join([space + text for space, text in zip(spaces, texts, strict=True)]).lstrip()
