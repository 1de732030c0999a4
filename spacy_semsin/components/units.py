"""The words of an analysis as the tokens of a Doc show them, where phrases are merged."""

from functools import lru_cache

import numpy as np

from ..engine.words import Match, Word
from ..lexicon.forms import Form
from ..morphology.grammemes import mask
from ..morphology.reading import Reading
from .writer import Rows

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
    """One of `words` for each token that is not whitespace, and the `rows` of those tokens.

    A merged token has a stand-in word, and its real ones in `merged` under its place in `words`.
    `places` gives that place for each word of the analysis.
    """

    def __init__(self, words: list[Word], rows: Rows) -> None:
        self.words, self.rows = words, rows
        self.places: list[int] | range = range(len(words))
        self.merged: dict[int, list[Word]] = {}
        if len(set(rows)) == len(rows):
            return
        tokens, firsts, places, sizes = np.unique(
            rows, return_index=True, return_inverse=True, return_counts=True
        )
        self.rows, self.places = tokens.tolist(), places.tolist()
        self.words = [words[first] for first in firsts.tolist()]
        for place in np.flatnonzero(sizes > 1).tolist():
            members = self.merged[place] = words[firsts[place] : firsts[place] + sizes[place]]
            self.words[place] = _stand_in(members)

    def openings(self, openings: list[tuple[int, str]]) -> list[tuple[int, str]]:
        """Labelled first words as places. Of those that share a token the last one stays."""
        if not self.merged:
            return openings
        return list({self.places[index]: label for index, label in openings}.items())


def dictionary_form(match: Match) -> str:
    """A phrase that a rule has made has no entry, and so is spelt as in the text."""
    if match.readings:
        return match.phrase.text
    return _joined(match.words, [word.form.text for word in match.words])


def bare_reading(form: str, outer: str, coordinating: bool = False) -> Reading:
    """The reading of a phrase as one word with no grammemes."""
    pos, tag, _ = _GROUPS[outer]
    return _reading(form, "CCONJ" if coordinating and outer == "CONJ" else pos, tag)


@lru_cache(maxsize=4096)
def _reading(form: str, pos: str, tag: str) -> Reading:
    return Reading(form, mask(pos), tag, source="phrase")


@lru_cache(maxsize=4096)
def _renamed(reading: Reading, form: str) -> Reading:
    return reading.changed(form, reading.bits)


def _joined(words: list[Word], texts: list[str]) -> str:
    return "".join([" " * w.spaced + text for w, text in zip(words, texts, strict=True)]).lstrip()


def _stand_in(members: list[Word]) -> Word:
    first, match = members[0], members[0].phrase
    text = _joined(members, [word.form.text for word in members])
    norm = _joined(members, [word.form.norm for word in members])
    if match is None or match.words != members:  # the phrase was rejected after the merge
        match, reading = None, _renamed(first.readings[0], norm)
    else:
        key, phrase, form = match.key, match.phrase, dictionary_form(match)
        if key.readings[0].pos in _GROUPS[phrase.outer][2]:
            reading = _renamed(key.readings[0], form)
        else:
            reading = bare_reading(form, phrase.outer, "coordinating" in phrase.traits)
    word = Word(first.index, first.start, members[-1].end, Form(text, norm, [reading]))
    word.opens_sentence, word.phrase = first.opens_sentence, match
    return word


def class_bearer(members: list[Word]) -> Word | None:
    """The word whose class a merged token has: its key word, unless it is a function word."""
    match = members[0].phrase
    if match is None:
        return members[0]
    return None if match.phrase.outer in _FUNCTION_GROUPS else match.key
