"""A parsed Doc as JSON, in the layout that `Doc.from_json` reads."""

import re
from collections.abc import Mapping
from dataclasses import fields, is_dataclass
from typing import Any

import srsly
from spacy.tokens import Doc, Span, Token

from ..components import extensions, values
from .passage import Passage
from .words import getter

FORMAT = 1
_LINE_BREAKS = re.compile(r"[\x85\u2028\u2029]")  # those that JSON lets through


def json_line(row: Mapping[str, object]) -> str:
    line = srsly.ujson.dumps(row, ensure_ascii=False, escape_forward_slashes=False)
    return _LINE_BREAKS.sub(lambda match: f"\\u{ord(match[0]):04X}", line) + "\n"


def to_json(doc: Doc, *, readings: bool = False) -> dict[str, Any]:
    """`doc.to_json()` with the noun chunks and every extension, as plain data."""
    row: dict[str, Any] = {"format": FORMAT, "ents": [], "sents": [], **doc.to_json()}
    getters = {n: g for n, g in extensions.TOKEN_GETTERS.items() if readings or n != "readings"}
    for token, own in zip(doc, row["tokens"], strict=True):
        found = {name: _plain(get(token)) for name, get in getters.items()}
        own |= {"text": token.text} | {n: v for n, v in found.items() if v is not None}
    row["ents"] = _plain(doc.ents)
    row["noun_chunks"] = _plain(list(doc.noun_chunks)) if doc.has_annotation("DEP") else []
    return row | {name: _plain(get(doc)) for name, get in extensions.DOC_GETTERS.items()}


def _plain(value: Any) -> Any:
    """A Token becomes its `id`, and a Span its offsets, text, label and extensions."""
    if isinstance(value, Token):
        return value.i
    if isinstance(value, Span):
        own = {name: get(value) for name, get in extensions.SPAN_GETTERS.items()}
        own = {"text": value.text, "label": value.label_ or None} | own
        known = {name: _plain(item) for name, item in own.items() if item is not None}
        return {"start": value.start_char, "end": value.end_char} | known
    if is_dataclass(value):
        return {field.name: _plain(getattr(value, field.name)) for field in fields(value)}
    if isinstance(value, Mapping):
        return {name: _plain(item) for name, item in value.items()}
    return [_plain(item) for item in value] if isinstance(value, list | tuple) else value


def render(doc: Doc, passage: Passage) -> list[str]:
    row = {"format": FORMAT, **passage.origin(), "ents": [], "sents": [], **doc.to_json()}
    getters = {name: getter(name) for name in ("sem_class", "sem_link", "rule")}
    antecedent, confidence = getter("antecedent"), getter("confidence")
    for token, own in zip(doc, row["tokens"], strict=True):
        own["text"] = token.text
        for name, get in getters.items():
            own[name] = get(token)
        if sure := confidence(token):
            own["confidence"] = sure
        if (found := antecedent(token)) is not None:
            own["antecedent"] = found.i
    for entity, own in zip(doc.ents, row["ents"], strict=True):
        own["value"] = values.value(entity)
    return [json_line(row)]
