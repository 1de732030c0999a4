"""Noun chunks and normal forms, from what the parser has stored for them, or from the tree."""

from bisect import bisect_left, bisect_right
from collections.abc import Iterator
from functools import lru_cache
from typing import TYPE_CHECKING, Any
from weakref import WeakKeyDictionary

import numpy as np
from spacy.attrs import IDX
from spacy.tokens import Doc, Span

from ..extraction.chunks import chunks
from ..extraction.normal import Item, normal_form
from ..morphology.grammemes import BITS, mask
from . import record
from .given_trees import group_columns

if TYPE_CHECKING:
    from .morph import Morph

_mask = lru_cache(maxsize=4096)(mask)
# The chunks of a Doc, with the columns that they were found from.
_FOUND: WeakKeyDictionary[Doc, tuple[object, list[tuple[int, int]]]] = WeakKeyDictionary()
_FROM_TREE: WeakKeyDictionary[Doc, dict[str, Any]] = WeakKeyDictionary()


class Chunker:
    """spaCy's syntax iterator. `morph` has the user's folder, for a Doc with no record."""

    def __init__(self, morph: "Morph | None" = None) -> None:
        self.morph = morph

    def __call__(self, doclike: Doc | Span) -> Iterator[tuple[int, int, int]]:
        """The first token, the end and the label of each chunk."""
        doc = doclike.doc
        words = _columns(doc)
        if not words:
            if not len(doc):
                return
            raise ValueError("noun_chunks needs a tree: run semsin_parser on this Doc.")
        source, extents = _FOUND.get(doc, (None, []))
        if source is not words:
            extents = _extents(doc, words)
            _FOUND[doc] = words, extents
        label = doc.vocab.strings.add("NP")
        low, high = (doclike.start, doclike.end) if isinstance(doclike, Span) else (0, len(doc))
        inside = extents[bisect_left(extents, (low, 0)) : bisect_left(extents, (high, 0))]
        yield from ((first, stop, label) for first, stop in inside if stop <= high)


noun_chunks = Chunker()  # older pickles name it


def chunker_of(doc: Any) -> Chunker | None:
    found = doc.noun_chunks_iterator
    return found if isinstance(found, Chunker) else None


def forget(doc: Doc) -> None:
    """Its tokens are about to change."""
    _FOUND.pop(doc, None)


def _columns(doc: Doc) -> dict[str, Any]:
    """Empty if the Doc has no tree."""
    from .morph import parser_of

    stored = record.read(doc)
    words: dict[str, Any] = stored.get("words", {})
    if "marks" in words and "semsin_parser" in stored["done"] and not stored.get("partial"):
        return words
    if doc not in _FROM_TREE:
        if not len(doc) or not doc.has_annotation("DEP"):
            return {}
        chunker = chunker_of(doc)
        parser = parser_of(chunker.morph if chunker else None)
        _FROM_TREE[doc] = group_columns(doc, parser)
    return _FROM_TREE[doc]


def _extents(doc: Doc, words: dict[str, Any]) -> list[tuple[int, int]]:
    text, starts, ends = record.read(doc).get("text") or doc.text, words["start"], words["end"]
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
    text, words = span.text, _columns(span.doc)
    if not text or not words:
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
