"""The analysis in progress, on its way from one component to the next.

It is too large to keep for every Doc and cannot be serialised, so each thread holds it only for
the Doc it saw last. A component that finds none, or a stale one, starts again from the Doc.
"""

import threading
from weakref import WeakKeyDictionary

import numpy as np
from numpy.typing import NDArray
from spacy.attrs import IDX, LENGTH, ORTH, SENT_START, SPACY
from spacy.tokens import Doc

from ..engine.analysis import Analysis
from ..text.normalise import visible


class Live:
    """The words of a Doc: their character `spans`, and the `rows` of their tokens."""

    def __init__(self, doc: Doc, text: str, spans: list[tuple[int, int]], rows: list[int]) -> None:
        self.text = text
        self.spans = spans
        self.rows: NDArray[np.intp] = np.array(rows, dtype=np.intp)
        self.tokens = _tokens(doc)
        self.scanned = False  # the tokens are the scanner's
        self.analysis: Analysis | None = None
        self.starts = b""  # the Doc's sentence starts when the analysis last ran


class _Slot(threading.local):
    def __init__(self) -> None:
        self.held: WeakKeyDictionary[Doc, Live] = WeakKeyDictionary()


_SLOT = _Slot()


def _tokens(doc: Doc) -> bytes:
    return doc.to_array([ORTH, SPACY]).tobytes()


def sentence_starts(doc: Doc) -> NDArray[np.int64]:
    """For each token: 1 if it opens a sentence, -1 if it does not, 0 if that is not known."""
    return doc.to_array([SENT_START]).reshape(-1).view(np.int64)


def hold(doc: Doc, live: Live) -> None:
    _SLOT.held.clear()
    _SLOT.held[doc] = live


def live_for(doc: Doc) -> Live:
    """What is held for the Doc if its tokens have not changed, or else a fresh start."""
    live = _SLOT.held.get(doc)
    if live is None or live.tokens != _tokens(doc):
        text = doc.text
        extents = [(start, start + size) for start, size in doc.to_array([IDX, LENGTH]).tolist()]
        rows = [row for row, (start, end) in enumerate(extents) if visible(text[start:end]).strip()]
        live = Live(doc, text, [extents[row] for row in rows], rows)
        hold(doc, live)
    return live
