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

    def __str__(self) -> str:
        return f"{self.subject.text} | {self.predicate} | {self.object.text}"


def facts(doc: Doc) -> list[Fact]:
    span = partial(covering, doc)
    stored = record.columns(doc)
    rows = zip(*[stored.get(name, ()) for name in COLUMNS], strict=True)
    return [
        Fact(span(*at[:2]), predicate, span(*at[2:4]), negated, mode or None, span(*at[4:]), rule)
        for *at, predicate, negated, mode, rule in rows
    ]
