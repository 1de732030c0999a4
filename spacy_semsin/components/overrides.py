"""Mends five members of spaCy's Doc and Span, which have no hooks. Only our Docs are affected.

spaCy's own `retokenize` leaves span groups stale, `Span.noun_chunks` and `Span.ents` go over the
whole Doc, `Span.as_doc` copies the whole Doc's record into each piece, and `Doc.noun_chunks`
depends on a vocabulary that a sourced component cannot reach.
"""

import ctypes
import gc
from collections.abc import Iterator
from functools import cache, wraps
from typing import Any

from spacy.tokens import Doc, Span
from spacy.tokens._retokenize import Retokenizer

from . import groups, record
from .spans import following_groups

_INSIDE, _BEGINS = 1, 3  # values of `ent_iob`
_retokenize, _doc_chunks = Doc.retokenize, vars(Doc)["noun_chunks"]
_as_doc, _span_chunks, _span_ents = Span.as_doc, vars(Span)["noun_chunks"], vars(Span)["ents"]


def _is_ours(doc: Doc) -> bool:
    """By any trace: each way of storing a Doc loses some of them."""
    return (
        groups.chunker_of(doc) is not None
        or record.is_on(doc)
        or ("paragraphs" in doc.spans and "segments" in doc.spans)
    )


class _Retokenizer(Retokenizer):
    def __init__(self, doc: Doc) -> None:
        super().__init__(doc)
        self._doc = doc

    def __exit__(self, *error: Any) -> None:
        groups.forget(self._doc)
        with following_groups(self._doc):
            super().__exit__(*error)


@wraps(_retokenize)
def retokenize(doc: Doc) -> Retokenizer:
    return _Retokenizer(doc) if _is_ours(doc) else _retokenize(doc)


def _our_chunker(doc: Any) -> groups.Chunker | None:
    if doc.noun_chunks_iterator is None and _is_ours(doc):
        doc.noun_chunks_iterator = groups.Chunker()
    return groups.chunker_of(doc)


def doc_chunks(doc: Doc) -> Any:
    _our_chunker(doc)
    return _doc_chunks.__get__(doc)


def span_chunks(span: Span) -> Iterator[Span]:
    doc = span.doc
    if chunker := _our_chunker(doc):
        yield from [Span(doc, *chunk) for chunk in chunker(span)]
    else:
        yield from _span_chunks.__get__(span)


def span_ents(span: Span) -> Any:
    doc, found = span.doc, []
    if not _is_ours(doc):
        return _span_ents.__get__(span)
    for token in span:
        if token.ent_iob == _BEGINS and token.ent_type:
            end = token.i + 1
            while end < len(doc) and doc[end].ent_iob == _INSIDE:
                end += 1
            if end <= span.end:
                ids: dict[str, Any] = {"kb_id": token.ent_kb_id, "span_id": token.ent_id}
                found.append(Span(doc, token.i, end, token.ent_type, **ids))
    return found


@wraps(_as_doc)
def as_doc(span: Span, **options: Any) -> Doc:
    _our_chunker(span.doc)
    piece = _as_doc(span, **options)
    if options.get("copy_user_data") and _is_ours(span.doc):
        record.read(piece)  # keeps only the piece's own rows
    return piece


@cache
def install() -> None:
    _replace(Doc, retokenize=retokenize, noun_chunks=property(doc_chunks, doc=_doc_chunks.__doc__))
    _replace(
        Span,
        as_doc=as_doc,
        noun_chunks=property(span_chunks, doc=_span_chunks.__doc__),
        ents=property(span_ents, doc=_span_ents.__doc__),
    )


def _replace(cls: type, **members: object) -> None:
    """A compiled class refuses `setattr`, so its dictionary is changed, and Python is told."""
    [names] = gc.get_referents(vars(cls))
    names.update(members)
    ctypes.PYFUNCTYPE(None, ctypes.py_object)(("PyType_Modified", ctypes.pythonapi))(cls)
