"""Noun chunks and normal forms, from what the parser has stored for them."""

from bisect import bisect_left, bisect_right
from collections.abc import Iterator
from functools import lru_cache
from typing import Any
from weakref import WeakKeyDictionary

import numpy as np
from spacy.attrs import IDX
from spacy.tokens import Doc, Span
from spacy.vocab import Vocab

from ..extraction.chunks import chunks
from ..extraction.normal import Item, normal_form
from ..morphology.grammemes import BITS, mask
from . import record

_mask = lru_cache(maxsize=4096)(mask)
# The chunks of a Doc, with the columns and the number of tokens that they were found from.
_FOUND: WeakKeyDictionary[Doc, tuple[object, int, list[tuple[int, int]]]] = WeakKeyDictionary()


def install(vocab: Vocab, doc: Doc | None = None) -> None:
    """A Doc takes its iterator from the vocabulary when it is made, which may have been earlier."""
    for owner, name in ((vocab, "get_noun_chunks"), (doc, "noun_chunks_iterator")):
        if owner is not None and getattr(owner, name) is None:
            setattr(owner, name, noun_chunks)


def noun_chunks(doclike: Doc | Span) -> Iterator[tuple[int, int, int]]:
    """spaCy's syntax iterator: the first token, the end and the label of each chunk."""
    doc = doclike.doc
    words = record.columns(doc)
    if "marks" not in words:
        if not len(doc):
            return
        raise ValueError(
            "noun_chunks needs semsin_parser to have run on this Doc. A stored Doc must keep its "
            "user data: DocBin(store_user_data=True)."
        )
    source, size, extents = _FOUND.get(doc, (None, 0, []))
    if source is not words or size != len(doc):
        extents = _extents(doc, words)
        _FOUND[doc] = words, len(doc), extents
    label = doc.vocab.strings.add("NP")
    low, high = (doclike.start, doclike.end) if isinstance(doclike, Span) else (0, len(doc))
    inside = extents[bisect_left(extents, (low, 0)) : bisect_left(extents, (high, 0))]
    yield from ((first, stop, label) for first, stop in inside if stop <= high)


def _extents(doc: Doc, words: dict[str, Any]) -> list[tuple[int, int]]:
    text, starts, ends = record.read(doc)["text"], words["start"], words["end"]
    found = list(chunks(words["head"], words["marks"], lambda i: text[starts[i] : ends[i]]))
    offsets = doc.to_array([IDX]).ravel().astype(np.intp)
    firsts = np.searchsorted(offsets, [starts[first] for first, _ in found], side="right") - 1
    stops = np.searchsorted(offsets, [ends[last] for _, last in found])
    extents: list[tuple[int, int]] = []
    for first, stop in zip(firsts.tolist(), stops.tolist(), strict=True):
        if extents and first < extents[-1][1]:  # a merged token joins the chunks that it touches
            first = extents.pop()[0]
        extents.append((first, stop))
    return extents


def normal(span: Span) -> str:
    """The span in the nominative; its text if it is no noun phrase, or has not been parsed."""
    text, words = span.text, record.columns(span.doc)
    if not text or "marks" not in words:
        return text
    origin, starts, ends = span[0].idx, words["start"], words["end"]
    rows = range(bisect_left(starts, origin), bisect_right(ends, origin + len(text)))
    if not rows:
        return text
    # semsin_anaphora may have settled «он» against «оно» since the parser ran.
    pronouns = {token.idx: token.lemma_ for token in span if token.pos_ == "PRON"}
    items = []
    for row in rows:
        start, end, head = starts[row] - origin, ends[row] - origin, words["head"][row]
        gap = text[end : starts[row + 1] - origin] if row + 1 in rows else text[end:]
        lemma, bits = words["lemma"][row], _mask(words["grammemes"][row])
        if bits & BITS["PRON"]:
            lemma = pronouns.get(starts[row], lemma)
        place = None if head < 0 else head - rows.start
        items.append(Item(text[start:end], gap, place, words["marks"][row], lemma, bits))
    return text[: starts[rows.start] - origin] + normal_form(items, words["dotted"][0])
