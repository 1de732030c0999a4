"""`doc._.facts`: spans made from the stored character offsets."""

from dataclasses import dataclass

from spacy.tokens import Doc, Span

from . import record

COLUMNS = [
    *(
        f"fact_{part}_{edge}"
        for part in ("subject", "object", "sentence")
        for edge in ("start", "end")
    ),
    *(f"fact_{name}" for name in ("predicate", "negated", "modality", "rule")),
]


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
    def span(start: int, end: int) -> Span:
        found = doc.char_span(start, end, alignment_mode="expand")
        assert found is not None
        return found

    stored = record.columns(doc)
    rows = zip(*[stored.get(name, ()) for name in COLUMNS], strict=True)
    return [
        Fact(span(*at[:2]), predicate, span(*at[2:4]), negated, mode or None, span(*at[4:]), rule)
        for *at, predicate, negated, mode, rule in rows
    ]
