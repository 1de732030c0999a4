"""Tells our entities from those that another component has made or changed."""

from bisect import bisect_left
from typing import Any

from spacy.tokens import Span

from . import record
from .spans import covering


def row_of(span: Span, words: dict[str, Any]) -> int | None:
    """The span's row in the table of entities. A merge may have widened it since."""
    starts = words.get("entity_start", ())
    if not span.label:
        return None
    for row in range(bisect_left(starts, span.start_char), bisect_left(starts, span.end_char)):
        size = record.cell(words, "entity_size", row)
        if size is None:  # format 1 kept only the start
            return row if starts[row] == span.start_char else None
        own = covering(span.doc, starts[row], starts[row] + size)
        if (own.start, own.end, words["entity_label"][row]) == (span.start, span.end, span.label_):
            return row
    return None


def entity_value(span: Span, column: str) -> Any:
    """A column's value for one of our entities, and None for any other span."""
    words = record.columns(span.doc)
    row = row_of(span, words)
    return None if row is None else record.cell(words, column, row)
