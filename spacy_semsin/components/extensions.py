"""The extension attributes. All are getters: nothing is paid for one that is not read."""

from collections.abc import Callable
from functools import partial
from typing import Any, TypedDict

from spacy.tokens import Doc, Span, Token

from ..morphology.features import ud_features
from ..morphology.reading import Reading
from . import chain_getter, event_getter, fact_getter, groups, overrides, record, values
from .entity_rows import entity_value
from .shared import shared_parser
from .spans import covering
from .units import bare_reading


class PlainReading(TypedDict):
    """One item of `token._.readings`."""

    lemma: str
    pos: str
    morph: str
    tag: str
    score: float
    source: str


def _readings(token: Token) -> list[Reading]:
    if token.text.isspace():
        return []
    for stored in record.phrases_from(token.doc, token.idx, token.idx + 1):
        if stored.end == token.idx + len(token):
            return [bare_reading(stored.form, stored.label, token.pos_ == "CCONJ")]
    return shared_parser(record.user_digest(token.doc)).lexicon.form(token.text).readings


def readings(token: Token) -> list[PlainReading]:
    return [
        PlainReading(
            lemma=r.lemma,
            pos=r.pos,
            morph=ud_features(r),
            tag=r.tag,
            score=r.score,
            source=r.source,
        )
        for r in _readings(token)
    ]


def guessed(token: Token) -> bool:
    chosen = record.guessed(token)
    if chosen is not None:
        return chosen
    found = _readings(token)
    return bool(found) and all(reading.guessed for reading in found)


def _stored(span: Span) -> record.StoredPhrase | None:
    """The phrase with a span's characters, or else one that a merge has widened to them."""
    doc, extent = span.doc, (span.start_char, span.end_char)
    found = record.phrases_from(doc, *extent)
    for stored in found:
        if (stored.start, stored.end) == extent:
            return stored
    for stored in found:
        wide = covering(doc, stored.start, stored.end)
        if (wide.start_char, wide.end_char, stored.label) == (*extent, span.label_):
            return stored
    return None


def phrase(span: Span) -> str | None:
    stored = _stored(span)
    return stored.form if stored else None


def key(span: Span) -> Token | None:
    stored = _stored(span)
    return covering(span.doc, stored.key, stored.key + 1)[0] if stored else None


def phrases(doc: Doc) -> list[Span]:
    return [covering(doc, found.start, found.end, found.label) for found in record.phrases(doc)]


def antecedent(token: Token) -> Token | None:
    start = record.within(token.doc, "pronoun", "antecedent", token.idx, token.idx + len(token))
    found = None if start is None else covering(token.doc, start, start + 1)[0]
    return None if found is None or found.i == token.i else found


def confidence(token: Token) -> float | None:
    """Whitespace has 1, as its link is a convention, and spaCy's Matcher cannot compare None."""
    if thousandths := record.word_value(token, "confidence"):
        return float(thousandths / 1000)
    return 1.0 if token.pos_ == "SPACE" and "confidence" in record.columns(token.doc) else None


TOKEN_GETTERS: dict[str, Callable[[Token], object]] = {
    "readings": readings,
    "guessed": guessed,
    "antecedent": antecedent,
    "confidence": confidence,
    **{name: partial(record.value, column=name) for name in ("rule", "sem_class", "sem_link")},
}
SPAN_GETTERS: dict[str, Callable[[Span], object]] = {
    "phrase": phrase,
    "key": key,
    "rule": partial(entity_value, column="entity_rule"),
    "normal": groups.normal,
    "value": values.value,
}
DOC_GETTERS: dict[str, Callable[[Doc], object]] = {
    "set_phrases": phrases,
    "chains": chain_getter.chains,
    "facts": fact_getter.facts,
    "events": event_getter.events,
}


def register() -> None:
    overrides.install()
    owners: dict[Any, Any] = {Token: TOKEN_GETTERS, Span: SPAN_GETTERS, Doc: DOC_GETTERS}
    for owner, getters in owners.items():
        for name, getter in getters.items():
            if not owner.has_extension(name):
                owner.set_extension(name, getter=getter)
