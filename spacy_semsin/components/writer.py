"""Writes an analysis to a Doc, whole columns at a time."""

import struct
from collections.abc import Callable, Sequence
from typing import Any, Generic, TypeVar, cast

import numpy as np
from numpy.typing import NDArray
from spacy.attrs import DEP, HEAD, LEMMA, MORPH, NORM, ORTH, POS, SENT_START, TAG
from spacy.parts_of_speech import IDS as POS_IDS
from spacy.tokens import Doc, Span, Token
from spacy.vocab import Vocab

from ..engine.words import Word
from ..morphology.features import ud_features
from ..morphology.reading import Reading

Rows = NDArray[np.intp]
Key = TypeVar("Key")
_CACHE_SIZE = 100_000


class _Packed(dict[Key, bytes], Generic[Key]):
    """A bounded cache of table rows, packed so that joining them makes an array."""

    def __init__(self, hashes: Callable[[Key], Sequence[int]], width: int) -> None:
        self.hashes = hashes
        self.width = width
        self.pack = struct.Struct(f"{width}Q").pack

    def __missing__(self, key: Key) -> bytes:
        if len(self) >= _CACHE_SIZE:
            self.clear()
        row = self[key] = self.pack(*self.hashes(key))
        return row

    def table(self, keys: list[Key]) -> NDArray[np.uint64]:
        data = bytearray().join(map(self.__getitem__, keys))
        return np.frombuffer(data, dtype=np.uint64).reshape(-1, self.width)


class Writer:
    """Writes to the Docs of one vocabulary. It takes the `words` and `rows` of `Units`."""

    def __init__(self, vocab: Vocab) -> None:
        self.vocab = vocab
        self._strings: _Packed[str] = _Packed(lambda text: [vocab.strings.add(text)], 1)
        self._readings: _Packed[Reading] = _Packed(self._hashes, 4)

    def _hashes(self, reading: Reading) -> list[int]:
        add = self.vocab.strings.add
        morph = self.vocab.morphology.add(ud_features(reading))
        return [add(reading.lemma), POS_IDS[reading.pos], add(reading.tag), morph]

    def norms(self, doc: Doc, words: list[Word], rows: Rows) -> None:
        table = self._strings.table([word.form.norm for word in words])
        if len(words) < len(doc):
            table = _spread(table, rows, doc.to_array([ORTH]).reshape(-1, 1))
        write_columns(doc, [NORM], table)

    def morphology(self, doc: Doc, words: list[Word], rows: Rows) -> None:
        table = self._readings.table([word.readings[0] for word in words])
        if len(words) < len(doc):
            blank = [0, POS_IDS["SPACE"], self.vocab.strings.add("_SP")]
            spaces = np.empty((len(doc), 4), dtype=np.uint64)
            spaces[:] = np.array([*blank, self.vocab.morphology.add("")], dtype=np.uint64)
            spaces[:, 0] = doc.to_array([ORTH]).ravel()
            table = _spread(table, rows, spaces)
        write_columns(doc, [LEMMA, POS, TAG, MORPH], table)

    def word(self, token: Token, reading: Reading) -> None:
        """Rewrite the morphology of one token."""
        token.lemma, token.pos, token.tag, morph = self._readings.table([reading])[0].tolist()
        token.set_morph(morph)  # type: ignore[attr-defined]

    def tree(
        self, doc: Doc, words: list[Word], rows: Rows, heads: list[int], labels: list[str]
    ) -> None:
        """`heads` are places in `words`, -1 for a root. Whitespace hangs on the word before it."""
        if not len(doc):
            return
        add = self.vocab.strings.add
        tokens = np.arange(len(doc))
        table = np.empty((len(doc), 2), dtype=np.uint64)
        table[:, 1] = add("dep")
        if words:
            targets = rows[np.maximum(np.searchsorted(rows, tokens, side="right") - 1, 0)]
            indexes = np.array(heads)
            targets[rows] = np.where(indexes < 0, rows, rows[indexes])
            table[rows, 1] = self._strings.table(labels)[:, 0]
        else:
            targets = np.zeros_like(tokens)
        table[targets == tokens, 1] = add("ROOT")
        table[:, 0] = (targets - tokens).astype(np.int64).view(np.uint64)
        write_columns(doc, [HEAD, DEP], table)
        # spaCy derives the starts from the heads, and gives up on deeply non-projective trees.
        write_sentences(doc, words, rows)


def write_columns(doc: Doc, attributes: list[int | str], table: NDArray[np.uint64]) -> None:
    doc.from_array(attributes, cast(Any, table))  # spaCy's stub asks for a signed array


def _spread(table: NDArray[np.uint64], rows: Rows, whole: NDArray[Any]) -> NDArray[np.uint64]:
    whole[rows] = table
    return whole


def write_sentences(doc: Doc, words: list[Word], rows: Rows) -> None:
    """Whitespace belongs to the sentence before it, or at the very start to the first."""
    starts = np.full(len(doc), -1, dtype=np.int64)
    starts[rows[[place for place, word in enumerate(words) if word.opens_sentence][1:]]] = 1
    starts[:1] = 1
    write_columns(doc, [SENT_START], starts.view(np.uint64))


def write_spans(doc: Doc, name: str, rows: Rows, openings: list[tuple[int, str]]) -> None:
    """Cover the words with spans, given the first word and the label of each."""
    tokens = rows.tolist()
    stops = [first for first, _ in openings[1:]] + [len(tokens)]
    doc.spans[name] = [
        Span(doc, tokens[first], tokens[stop - 1] + 1, label)
        for (first, label), stop in zip(openings, stops, strict=False)
    ]
