"""The analysis in progress, on its way from one component to the next.

It is too large to keep for every Doc and cannot be serialised, so each thread holds it only for
the Doc it saw last. A component that finds none, or a stale one, starts again from the Doc.
"""

import threading
from itertools import pairwise
from typing import Any
from weakref import WeakKeyDictionary

import numpy as np
from numpy.typing import NDArray
from spacy.attrs import IDX, LENGTH, ORTH, SENT_START, SPACY
from spacy.tokens import Doc

from ..engine.analysis import Analysis
from ..text.normalise import visible
from .record import PHRASES, columns

_MERGED = "spacy_semsin.merged"


class Live:
    """The words of a Doc: their character `spans`, and the `rows` of their tokens.

    A token is one word, unless `semsin_phrases` has merged several into it, or something has
    merged tokens since the parser ran.
    """

    def __init__(self, doc: Doc, text: str, spans: list[tuple[int, int]], rows: list[int]) -> None:
        self.text = text
        self.spans = spans
        self.rows = rows
        self.seen = _look(doc)
        self.untouched = False  # the Doc is just as the last of our components left it
        self.scanned = False  # the tokens are the scanner's
        self.outlived = False  # the words are the parser's, and tokens were merged after it
        self.analysis: Analysis | None = None
        self.starts: list[int] = []  # the Doc's sentence starts when the analysis last ran

    @property
    def merged(self) -> bool:
        return len(set(self.rows)) < len(self.rows)

    def follow(self, doc: Doc) -> None:
        """Find the same words in the Doc after a merge."""
        offsets = doc.to_array([IDX]).ravel().astype(np.intp)
        rows = np.searchsorted(offsets, [start for start, _ in self.spans], side="right") - 1
        self.rows, self.seen, self.scanned = rows.tolist(), _look(doc), False
        self.untouched = False

    def remember(self, doc: Doc) -> None:
        """Note the tokens and sentences that the analysis stands for."""
        self.seen = _look(doc)
        self.starts = self.seen[:, 2].view(np.int64).tolist()

    def has_tokens_of(self, doc: Doc) -> bool:
        now = _look(doc)
        self.untouched = now.tobytes() == self.seen.tobytes()
        return self.untouched or np.array_equal(now[:, :2], self.seen[:, :2])

    def note_merged(self, doc: Doc) -> None:
        """Keep the words of merged tokens with the phrases, which outlive `doc.user_data`."""
        words: dict[int, list[tuple[int, int]]] = {}
        for index, (row, following) in enumerate(pairwise(self.rows) if self.merged else ()):
            if row == following:
                words.setdefault(row, [self.spans[index]]).append(self.spans[index + 1])
        if words:
            doc.spans[PHRASES].attrs[_MERGED] = list(words.values())


class _Slot(threading.local):
    def __init__(self) -> None:
        self.held: WeakKeyDictionary[Doc, Live] = WeakKeyDictionary()


_SLOT = _Slot()


def _look(doc: Doc) -> NDArray[Any]:
    return doc.to_array([ORTH, SPACY, SENT_START])


def _merged_words(doc: Doc) -> dict[tuple[int, int], list[tuple[int, int]]]:
    noted = doc.spans[PHRASES].attrs.get(_MERGED, ()) if PHRASES in doc.spans else ()
    return {(words[0][0], words[-1][1]): [(start, end) for start, end in words] for words in noted}


def sentence_starts(doc: Doc) -> NDArray[np.int64]:
    """For each token: 1 if it opens a sentence, -1 if it does not, 0 if that is not known."""
    return doc.to_array([SENT_START]).reshape(-1).view(np.int64)


def hold(doc: Doc, live: Live) -> None:
    _SLOT.held.clear()
    _SLOT.held[doc] = live


def live_for(doc: Doc) -> Live:
    """What is held for the Doc if its tokens have not changed, or else a fresh start."""
    live = _SLOT.held.get(doc)
    if live is None or live.outlived or not live.has_tokens_of(doc):
        text = doc.text
        extents = [(start, start + size) for start, size in doc.to_array([IDX, LENGTH]).tolist()]
        rows = [row for row, (start, end) in enumerate(extents) if visible(text[start:end]).strip()]
        spans = [extents[row] for row in rows]
        if merged := _merged_words(doc):
            rows = [row for row in rows for _ in merged.get(extents[row], [None])]
            spans = [word for span in spans for word in merged.get(span, [span])]
        live = Live(doc, text, spans, rows)
        hold(doc, live)
    return live


def parsed_live_for(doc: Doc) -> Live:
    """Like `live_for`, but tokens merged since the parser ran keep the words that it saw."""
    live = _SLOT.held.get(doc)
    if live is not None and live.has_tokens_of(doc) and live.analysis is not None:
        return live
    stored = columns(doc)
    units = list(zip(stored.get("start", ()), stored.get("end", ()), strict=True))
    if not _merged_since(doc, units):
        return live_for(doc)
    merged = _merged_words(doc)
    spans = [word for unit in units for word in merged.get(unit, [unit])]
    if live is None or live.spans != spans:
        live = Live(doc, doc.text, spans, [])
        hold(doc, live)
    live.follow(doc)
    live.outlived = True
    if live.analysis is not None:
        starts = sentence_starts(doc)
        opened = [live.rows[sentence.first] for sentence in live.analysis.sentences[1:]]
        if opened == (np.flatnonzero(starts[1:] == 1) + 1).tolist():
            live.starts = starts.tolist()
    return live


def _merged_since(doc: Doc, units: list[tuple[int, int]]) -> bool:
    """Whether each of the character spans lies in one token, and some share theirs."""
    if not units:
        return False
    offsets, extents = doc.to_array([IDX]).ravel().astype(np.intp), np.array(units)
    rows = np.searchsorted(offsets, extents[:, 0], side="right")
    whole = (rows == np.searchsorted(offsets, extents[:, 1])).all()
    return bool(whole and (rows[1:] == rows[:-1]).any())
