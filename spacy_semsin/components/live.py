"""The analysis in progress, on its way from one component to the next.

It is too large to keep for every Doc and cannot be serialised, so each thread holds it only for
the Doc it saw last. A component that finds none, or a stale one, starts again from the Doc.
"""

import threading
import weakref
from itertools import pairwise
from typing import Any

import numpy as np
from numpy.typing import NDArray
from spacy.attrs import IDX, LENGTH, ORTH, SENT_START, SPACY
from spacy.tokens import Doc

from ..analysis.analysis import Analysis
from ..text.normalise import visible
from .record import KEY, PHRASES, columns, read
from .tables import Record

_MERGED = "spacy_semsin.merged"


class Live:
    """The words of a Doc: their character `spans`, and the `rows` of their tokens.

    A token is one word, unless `semsin_phrases` has merged several into it, or something has
    merged tokens since the parser ran.
    """

    def __init__(self, doc: Doc, text: str, spans: list[tuple[int, int]], rows: list[int]) -> None:
        self.doc = weakref.ref(doc, _let_go)
        self.text, self.spans, self.rows = text, spans, rows
        self.seen = _look(doc)
        self.merged = False  # some words share a token
        self.same_sentences = True  # the Doc's are those that the analysis knows of
        self.scanned = False  # the tokens are the scanner's
        self.outlived = False  # the words are the parser's, and tokens were merged after it
        self.analysis: Analysis | None = None
        self.record: Record | None = None  # the one that our last component left

    def follow(self, doc: Doc) -> None:
        """Find the same words in the Doc after a merge."""
        offsets = doc.to_array([IDX]).ravel().astype(np.intp)
        rows = np.searchsorted(offsets, [start for start, _ in self.spans], side="right") - 1
        self.rows, self.seen, self.scanned = rows.tolist(), _look(doc), False
        self.merged = len(set(self.rows)) < len(self.rows)

    def remember(self, doc: Doc) -> None:
        """Note the tokens and sentences that the analysis stands for."""
        self.seen, self.same_sentences = _look(doc), True

    def has_tokens_of(self, doc: Doc) -> bool:
        now, before = _look(doc), self.seen
        if now.tobytes() == before.tobytes():
            return True
        if not np.array_equal(now[:, :2], before[:, :2]):
            return False
        self.seen, self.same_sentences = now, False
        return True

    def stored(self, doc: Doc) -> Record:
        """The Doc's record. One that our last component left needs no checking."""
        if self.record is not None and doc.user_data.get(KEY) is self.record:  # type: ignore[call-overload]
            return self.record
        return read(doc) if doc.user_data else {}

    def given_starts(self) -> list[int]:
        """For each token: 1 if it opens a sentence, -1 if it does not, 0 if that is not known."""
        starts: list[int] = self.seen.view(np.int64)[:, 2].tolist()
        return starts

    def note_merged(self, doc: Doc) -> None:
        """Keep the words of merged tokens with the phrases, which outlive `doc.user_data`."""
        words: dict[int, list[tuple[int, int]]] = {}
        for index, (row, following) in enumerate(pairwise(self.rows)):
            if row == following:
                words.setdefault(row, [self.spans[index]]).append(self.spans[index + 1])
        if words:
            doc.spans[PHRASES].attrs[_MERGED] = list(words.values())


class _Slot(threading.local):
    live: Live | None = None


_SLOT = _Slot()


def _let_go(reference: "weakref.ref[Doc]") -> None:
    if _SLOT.live is not None and _SLOT.live.doc is reference:
        _SLOT.live = None


def _held(doc: Doc) -> Live | None:
    live = _SLOT.live
    return live if live is not None and live.doc() is doc else None


def _look(doc: Doc) -> NDArray[Any]:
    return doc.to_array([ORTH, SPACY, SENT_START])


def _merged_words(doc: Doc) -> dict[tuple[int, int], list[tuple[int, int]]]:
    noted = doc.spans[PHRASES].attrs.get(_MERGED, ()) if PHRASES in doc.spans else ()
    return {(words[0][0], words[-1][1]): [(start, end) for start, end in words] for words in noted}


def sentence_starts(doc: Doc) -> NDArray[np.int64]:
    return doc.to_array([SENT_START]).reshape(-1).view(np.int64)


def hold(doc: Doc, text: str, spans: list[tuple[int, int]], rows: list[int]) -> Live:
    live = _SLOT.live = Live(doc, text, spans, rows)
    return live


def live_for(doc: Doc) -> Live:
    """What is held for the Doc if its tokens have not changed, or else a fresh start."""
    live = _held(doc)
    if live is None or live.outlived or not live.has_tokens_of(doc):
        text = doc.text
        extents = [(start, start + size) for start, size in doc.to_array([IDX, LENGTH]).tolist()]
        rows = [row for row, (start, end) in enumerate(extents) if visible(text[start:end]).strip()]
        live = hold(doc, text, [extents[row] for row in rows], rows)
        if merged := _merged_words(doc):
            live.spans = [word for span in live.spans for word in merged.get(span, [span])]
            live.follow(doc)
    return live


def parsed_live_for(doc: Doc) -> Live:
    """Like `live_for`, but tokens merged since the parser ran keep the words that it saw."""
    live = _held(doc)
    if live is not None and live.has_tokens_of(doc) and live.analysis is not None:
        return live
    stored = columns(doc)
    units = list(zip(stored.get("start", ()), stored.get("end", ()), strict=True))
    if not _merged_since(doc, units):
        return live_for(doc)
    merged = _merged_words(doc)
    spans = [word for unit in units for word in merged.get(unit, [unit])]
    if live is None or live.spans != spans:
        live = hold(doc, doc.text, spans, [])
    live.follow(doc)
    live.outlived = True
    if live.analysis is not None:
        opened = [live.rows[sentence.first] for sentence in live.analysis.sentences[1:]]
        live.same_sentences = opened == (np.flatnonzero(sentence_starts(doc)[1:] == 1) + 1).tolist()
    return live


def _merged_since(doc: Doc, units: list[tuple[int, int]]) -> bool:
    """Whether each of the character spans lies in one token, and some share theirs."""
    if not units:
        return False
    offsets, extents = doc.to_array([IDX]).ravel().astype(np.intp), np.array(units)
    rows = np.searchsorted(offsets, extents[:, 0], side="right")
    whole = (rows == np.searchsorted(offsets, extents[:, 1])).all()
    return bool(whole and (rows[1:] == rows[:-1]).any())
