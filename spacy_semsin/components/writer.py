"""Writes an analysis to a Doc, whole columns at a time.

A Doc is often a few dozen tokens, for which lists are quicker than numpy's operations.
"""

import struct
from collections.abc import Callable
from typing import Any, Generic, TypeVar, cast
from uuid import uuid4
from weakref import WeakValueDictionary

import numpy as np
from numpy.typing import NDArray
from spacy.attrs import DEP, HEAD, LEMMA, MORPH, NORM, ORTH, POS, SENT_START, TAG
from spacy.parts_of_speech import IDS as POS_IDS
from spacy.tokens import Doc, Span, Token
from spacy.vocab import Vocab

from ..engine.words import Word
from ..morphology.features import ud_features
from ..morphology.reading import Reading

Rows = list[int]
Key = TypeVar("Key")
Value = TypeVar("Value")
_CACHE_SIZE = 100_000
_UNSIGNED = 2**64 - 1
_pack = struct.Struct("4Q").pack


class _Cache(dict[Key, Value], Generic[Key, Value]):
    def __init__(self, make: Callable[[Key], Value]) -> None:
        self.make = make

    def __missing__(self, key: Key) -> Value:
        if len(self) >= _CACHE_SIZE:
            self.clear()
        value = self[key] = self.make(key)
        return value


class Writer:
    """Writes to the Docs of one vocabulary. It takes the `words` and `rows` of `Units`."""

    def __init__(self, vocab: Vocab) -> None:
        self.vocab = vocab
        self._strings: _Cache[str, int] = _Cache(vocab.strings.add)
        self._features: _Cache[str, int] = _Cache(vocab.morphology.add)
        self._readings: _Cache[Reading, bytes] = _Cache(self._row)
        self._witness = ""

    def refresh(self) -> None:
        """Strings added in a memory zone vanish with it. One of our own shows when they have."""
        if self._witness and self._witness not in self.vocab.strings:
            self._witness = ""
            for cache in (self._strings, self._features, self._readings):
                cache.clear()
        if not self._witness and self.vocab.in_memory_zone:  # type: ignore[attr-defined]
            self._witness = uuid4().hex
            self.vocab.strings.add(self._witness)

    def _row(self, reading: Reading) -> bytes:
        strings, morph = self._strings, self._features[ud_features(reading)]
        return _pack(strings[reading.lemma], POS_IDS[reading.pos], strings[reading.tag], morph)

    def norms(self, doc: Doc, words: list[Word], rows: Rows) -> None:
        strings = self._strings
        table = np.array([strings[word.form.norm] for word in words], dtype=np.uint64)
        if len(words) < len(doc):
            table = _spread(table, rows, doc.to_array([ORTH]).ravel())
        write_columns(doc, [NORM], table)

    def morphology(self, doc: Doc, words: list[Word], rows: Rows) -> None:
        packed = self._readings
        data = bytearray().join([packed[word.best] for word in words])
        table: NDArray[np.uint64] = np.ndarray((len(words), 4), np.uint64, data)
        if len(words) < len(doc):
            blank = [0, POS_IDS["SPACE"], self._strings["_SP"], self._features[""]]
            spaces = np.empty((len(doc), 4), dtype=np.uint64)
            spaces[:] = np.array(blank, dtype=np.uint64)
            spaces[:, 0] = doc.to_array([ORTH]).ravel()
            table = _spread(table, rows, spaces)
        write_columns(doc, [LEMMA, POS, TAG, MORPH], table)

    def word(self, token: Token, reading: Reading) -> None:
        """Rewrite the morphology of one token."""
        token.lemma, token.pos, token.tag, morph = struct.unpack("4Q", self._readings[reading])
        token.set_morph(morph)  # type: ignore[attr-defined]

    def tree(
        self, doc: Doc, words: list[Word], rows: Rows, heads: list[int], labels: list[str]
    ) -> None:
        """`heads` are places in `words`, -1 for a root. Whitespace hangs on the word before it."""
        if not len(doc):
            return
        strings = self._strings
        offsets, deps = [0] * len(doc), [strings["ROOT"]] * len(doc)
        if len(words) < len(doc):
            own, anchor = set(rows), rows[0] if rows else 0
            for row in range(len(doc)):
                if row in own:
                    anchor = row
                elif row != anchor:
                    offsets[row], deps[row] = (anchor - row) & _UNSIGNED, strings["dep"]
        for row, head, label in zip(rows, heads, labels, strict=True):
            if head >= 0:
                offsets[row], deps[row] = (rows[head] - row) & _UNSIGNED, strings[label]
        write_columns(doc, [HEAD, DEP], np.array([offsets, deps], dtype=np.uint64).T)
        # spaCy derives the starts from the heads, and gives up on deeply non-projective trees.
        write_sentences(doc, words, rows)


_WRITERS: WeakValueDictionary[int, Writer] = WeakValueDictionary()


def writer_for(vocab: Vocab) -> Writer:
    """The components of a pipeline share one writer, and keep it alive."""
    return _WRITERS.setdefault(id(vocab), Writer(vocab))


def write_columns(doc: Doc, attributes: list[int | str], table: NDArray[np.uint64]) -> None:
    doc.from_array(attributes, cast(Any, table))  # spaCy's stub asks for a signed array


def _spread(table: NDArray[np.uint64], rows: Rows, whole: NDArray[Any]) -> NDArray[np.uint64]:
    whole[rows] = table
    return whole


def write_sentences(doc: Doc, words: list[Word], rows: Rows) -> None:
    """Whitespace belongs to the sentence before it, or at the very start to the first."""
    starts = [_UNSIGNED] * len(doc)
    for place in [place for place, word in enumerate(words) if word.opens_sentence][1:]:
        starts[rows[place]] = 1
    if starts:
        starts[0] = 1
    write_columns(doc, [SENT_START], np.array(starts, dtype=np.uint64))


def write_spans(doc: Doc, name: str, rows: Rows, openings: list[tuple[int, str]]) -> None:
    """Cover the words with spans, given the first word and the label of each."""
    stops = [first for first, _ in openings[1:]] + [len(rows)]
    doc.spans[name] = [
        Span(doc, rows[first], rows[stop - 1] + 1, label)
        for (first, label), stop in zip(openings, stops, strict=False)
    ]
