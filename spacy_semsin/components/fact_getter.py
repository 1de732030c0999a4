"""`doc._.facts`: spans made from the stored character offsets."""

from dataclasses import dataclass
from functools import partial

from spacy.tokens import Doc, Span

from . import record
from .spans import covering
from .tables import FACT_OFFSETS, FACT_VALUES

COLUMNS = FACT_OFFSETS + FACT_VALUES


@dataclass(frozen=True)
class Fact:
    """A triple. The predicate of a negated or modal fact differs from the plain one."""

    subject: Span
    predicate: str
    object: Span
    negated: bool
    modality: str | None
    sentence: Span
    rule: str
    confidence: float | None = None  # None on a Doc that was stored without it

    def __str__(self) -> str:
        return f"{self.subject.text} | {self.predicate} | {self.object.text}"


def facts(doc: Doc) -> list[Fact]:
    span = partial(covering, doc)
    stored = record.columns(doc)
    missing = [None] * len(stored.get(COLUMNS[0], ()))
    rows = zip(*[stored.get(name, missing) for name in COLUMNS], strict=True)
    found = []
    for *at, predicate, negated, mode, rule, sure in rows:
        triple = span(*at[:2]), predicate, span(*at[2:4])
        confidence = sure and sure / 1000
        found.append(Fact(*triple, negated, mode or None, span(*at[4:]), rule, confidence))
    return found
