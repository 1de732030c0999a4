"""`span._.value`, which is read from the entity's words when it is asked for."""

from spacy.tokens import Doc, Span

from ..analysis.analysis import Analysis
from ..engine import columns as col
from ..extraction.values.reading import Entity, read_value
from ..extraction.values.words import Value
from . import record
from .entity_rows import entity_value
from .groups import normal
from .shared import shared_parser
from .spans import covering

_CONTEXT = 12  # tokens on each side, where a legal form may stand


def given_items(doc: Doc, analysis: Analysis) -> dict[int, list[list[str]]]:
    """What `value` statements have set, by the first word of each entity."""
    get, items = analysis.state.get, dict[int, list[list[str]]]()
    for word, first, last, key, kind, text in analysis.notes.values:
        nominative = ""
        if kind == "words":
            span = covering(doc, get(first, col.START), get(last, col.END))
            text, nominative = span.text, normal(span)
        items.setdefault(get(word, col.ENTITY_FIRST) - 1, []).append([key, kind, text, nominative])
    return items


def _label(span: Span) -> str:
    """Of the entity that has just the span's tokens; empty if there is none."""
    doc, start, end = span.doc, span.start, span.end
    if start == end or doc[start].ent_iob_ != "B" or (end < len(doc) and doc[end].ent_iob_ == "I"):
        return ""
    label = doc[start].ent_type_
    whole = all(token.ent_iob_ == "I" for token in span[1:])
    return label if whole and span.label_ in ("", label) else ""


def value(span: Span) -> Value | None:
    doc, origin, label = span.doc, span.start_char, _label(span)
    if not label:
        return None
    entity = Entity(
        label,
        span.text,
        doc[max(0, span.start - _CONTEXT) : span.start].text,
        doc[span.end : span.end + _CONTEXT].text,
        lambda start, end: normal(covering(doc, origin + start, origin + end)),
    )
    given = entity_value(Span(doc, span.start, span.end, label), "entity_given") or ()
    return read_value(shared_parser(record.user_digest(doc)).vocabulary, entity, given)
