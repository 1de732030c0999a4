"""Writes to a Doc, through spaCy's Python interface."""

from array import array
from collections.abc import Iterable
from functools import partial
from typing import Any, cast
from uuid import uuid4
from weakref import WeakValueDictionary

import numpy as np
from numpy.typing import NDArray
from spacy.attrs import DEP, HEAD, IDX, NORM, ORTH, SENT_START
from spacy.parts_of_speech import IDS as POS_IDS
from spacy.tokens import Doc, MorphAnalysis, Span
from spacy.vocab import Vocab

from .filler import Filler
from .live import sentence_starts


class Writer:
    """The components of a pipeline share one, and keep it alive."""

    def __init__(self, vocab: Vocab) -> None:
        self.vocab = vocab
        parts_of_speech = {name: int(number) for name, number in POS_IDS.items()}
        self._filler = Filler(vocab.strings.add, partial(_morph, vocab), parts_of_speech)
        self._witness = ""

    def filler(self) -> Filler:
        """Strings added in a memory zone vanish with it. One of our own shows when they have."""
        if self._witness and self._witness not in self.vocab.strings:
            self._witness = ""
            self._filler.forget()
        if not self._witness and self.vocab.in_memory_zone:  # type: ignore[attr-defined]
            self._witness = uuid4().hex
            self.vocab.strings.add(self._witness)
        return self._filler


class Writing:
    """The part of a component or tokenizer that holds the writer of the last vocabulary."""

    _writer: Writer | None = None

    def filler(self, vocab: Vocab) -> Filler:
        if self._writer is None or self._writer.vocab is not vocab:
            self._writer = _WRITERS.setdefault(id(vocab), Writer(vocab))
        return self._writer.filler()

    def __getstate__(self) -> dict[str, Any]:
        return {**self.__dict__, "_writer": None}


_WRITERS: WeakValueDictionary[int, Writer] = WeakValueDictionary()


def _morph(vocab: Vocab, features: str) -> MorphAnalysis:
    return MorphAnalysis.from_id(vocab, vocab.morphology.add(features))


def write_columns(doc: Doc, attributes: list[int | str], table: NDArray[np.uint64]) -> None:
    doc.from_array(attributes, cast(Any, table))  # spaCy's stub asks for a signed array


def write_norms(doc: Doc, rows: list[int], norms: Iterable[Any]) -> None:
    """Whitespace is its own norm."""
    table = np.frombuffer(array("Q", norms), np.uint64)
    if len(rows) < len(doc):
        table, own = doc.to_array([ORTH]).view(np.uint64), table
        table[rows] = own
    write_columns(doc, [NORM], table)


def write_tree(doc: Doc, offsets: list[int], labels: list[Any]) -> None:
    if offsets:
        cells = array("q", offsets).tobytes() + array("Q", labels).tobytes()
        write_columns(doc, [HEAD, DEP], np.ndarray((len(doc), 2), np.uint64, cells, order="F"))


def write_sentences(doc: Doc, firsts: list[int]) -> None:
    """By their first tokens. Whitespace at the very start belongs to the first sentence."""
    starts = array("q", [-1]) * len(doc)
    for row in [0, *firsts[1:]] if starts else []:
        starts[row] = 1
    write_columns(doc, [SENT_START], np.frombuffer(starts, np.uint64))


def merge_tokens(doc: Doc, spans: list[Span]) -> None:
    """spaCy's merge forgets the sentence starts of an unparsed Doc."""
    offsets, starts = doc.to_array([IDX]).ravel(), sentence_starts(doc)
    with doc.retokenize() as retokenizer:
        for span in spans:
            retokenizer.merge(span)
    kept = starts[np.searchsorted(offsets, doc.to_array([IDX]).ravel())]
    write_columns(doc, [SENT_START], kept.view(np.uint64))
