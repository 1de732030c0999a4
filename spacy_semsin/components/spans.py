"""Span groups that are made when they are read, and follow the Doc through a merge or a split."""

from collections.abc import Callable, Iterable, Iterator, MutableMapping
from contextlib import contextmanager
from typing import Any

from spacy.errors import Errors
from spacy.tokens import Doc, Span, SpanGroup

Extent = tuple[int, int, str]  # character offsets, and a label
Offer = list[Extent] | Callable[[], list[Extent]]


class _Groups(MutableMapping[str, SpanGroup]):
    """Takes the place of the dictionary inside `doc.spans`."""

    def __init__(self, reference: Callable[[], Doc | None]) -> None:
        self._reference = reference
        self.groups: dict[str, SpanGroup | Offer] = {}

    def __getitem__(self, name: str) -> SpanGroup:
        found = self.groups[name]
        if not isinstance(found, SpanGroup):
            if (doc := self._reference()) is None:
                raise ValueError(Errors.E866)
            spans = [covering(doc, *extent) for extent in (found() if callable(found) else found)]
            found = self.groups[name] = SpanGroup(doc, name=name, spans=spans)
        return found

    def __setitem__(self, name: str, group: SpanGroup) -> None:
        self.groups[name] = group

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


def offer_spans(doc: Doc, name: str, extents: Offer) -> None:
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
    return [_same_characters(span, doc) for span in spans]


def _same_characters(span: Span, doc: Doc) -> Span:
    """A Span keeps the offsets that it was made with, even when its tokens are gone."""
    ids: dict[str, Any] = {"label": span.label, "kb_id": span.kb_id, "span_id": span.id}
    start, end = span.start_char, span.end_char
    found = doc.char_span(start, end, alignment_mode="expand", **ids) if start < end else None
    if found is None:
        place = sum(token.idx < start for token in doc)
        return Span(doc, place, place, **ids)
    return found


@contextmanager
def following_groups(doc: Doc) -> Iterator[None]:
    """Tokens may be merged and split inside. The groups that are not made yet need no care."""
    data: Any = doc.spans.data
    groups = data.groups if isinstance(data, _Groups) else data
    made = [(group, list(group)) for group in groups.values() if isinstance(group, SpanGroup)]
    try:
        yield
    finally:
        for group, spans in made:
            for place, span in enumerate(moved(spans, doc)):
                group[place] = span  # type: ignore[index]
