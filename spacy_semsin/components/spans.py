"""Span groups that are made when they are read, and follow the Doc through a merge or a split."""

import struct
from collections.abc import Callable, Iterable, Iterator, MutableMapping
from typing import Any

import srsly
from spacy.errors import Errors
from spacy.tokens import Doc, Span, SpanGroup

Extent = tuple[int, int, str]  # character offsets, and a label
_STORED_SPAN = struct.Struct(">QQQllll")  # in `SpanGroup.to_bytes`


class _Groups(MutableMapping[str, SpanGroup]):
    """Takes the place of the dictionary inside `doc.spans`.

    With each group it notes how many tokens the Doc had, since spaCy leaves a group's indexes stale
    when that changes.
    """

    def __init__(self, reference: Callable[[], Doc | None]) -> None:
        self._reference = reference
        self.groups: dict[str, tuple[SpanGroup, int] | list[Extent]] = {}

    def _doc(self) -> Doc:
        doc = self._reference()
        if doc is None:
            raise ValueError(Errors.E866)
        return doc

    def __getitem__(self, name: str) -> SpanGroup:
        found, doc = self.groups[name], self._doc()
        if isinstance(found, list):
            self[name] = SpanGroup(doc, name=name, spans=[covering(doc, *at) for at in found])
        elif found[1] == len(doc):
            return found[0]
        else:
            self[name] = _realigned(found[0], doc)
        return self[name]

    def __setitem__(self, name: str, group: SpanGroup) -> None:
        self.groups[name] = group, len(self._doc())

    def __delitem__(self, name: str) -> None:
        del self.groups[name]

    def __contains__(self, name: object) -> bool:
        return name in self.groups

    def __iter__(self) -> Iterator[str]:
        return iter(self.groups)

    def __len__(self) -> int:
        return len(self.groups)

    def __repr__(self) -> str:
        return repr(self.copy())

    def copy(self) -> dict[str, SpanGroup]:
        return dict(self)


def offer_spans(doc: Doc, name: str, extents: list[Extent]) -> None:
    spans: Any = doc.spans
    if type(spans.data) is not _Groups:
        earlier, spans.data = spans.data, _Groups(spans.doc_ref)
        if earlier:
            spans.data.update(earlier)
    spans.data.groups[name] = extents


def covering(doc: Doc, start: int, end: int, label: str = "") -> Span:
    """The tokens that hold some characters."""
    span = doc.char_span(start, end, label, alignment_mode="expand")
    assert span is not None
    return span


def moved(spans: Iterable[Span], doc: Doc) -> list[Span]:
    """The same characters in a Doc with other tokens, widened to their boundaries."""
    return _found(doc, [(s.id, s.kb_id, s.label, 0, 0, s.start_char, s.end_char) for s in spans])


def _realigned(group: SpanGroup, doc: Doc) -> SpanGroup:
    """A stale group cannot be iterated, but it can still be serialised."""
    stored = map(_STORED_SPAN.unpack, srsly.msgpack_loads(group.to_bytes())["spans"])
    return SpanGroup(doc, name=group.name, attrs=group.attrs, spans=_found(doc, stored))


def _found(doc: Doc, stored: Iterable[tuple[int, ...]]) -> list[Span]:
    spans = (
        doc.char_span(start, end, label, kb_id, alignment_mode="expand", span_id=span_id)
        for span_id, kb_id, label, _, _, start, end in stored
    )
    return [span for span in spans if span is not None]
