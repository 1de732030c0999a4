"""`doc._.events`. Their rules run at the first read, and the result is kept by character offset."""

from dataclasses import dataclass
from typing import NamedTuple
from weakref import WeakKeyDictionary

from spacy.tokens import Doc, Span, Token

from ..engine import columns as col
from ..extraction.events import Happening, spell_event
from . import record
from .spans import covering
from .tables import Record

Extent = tuple[int, int]


@dataclass(frozen=True)
class Event:
    """Something that happens, with all that the text says of it."""

    kind: str
    trigger: Token
    roles: dict[str, list[Span]]
    negated: bool
    modality: str | None
    confidence: float
    sentence: Span
    rule: str

    def __str__(self) -> str:
        roles = [(role, span.text) for role, spans in self.roles.items() for span in spans]
        return spell_event(self.kind, self.negated, self.modality or "", roles)


class _Placed(NamedTuple):
    event: Happening
    trigger: Extent
    sentence: Extent
    roles: dict[str, list[Extent]]


_READ: WeakKeyDictionary[Doc, tuple[Record, list[_Placed]]] = WeakKeyDictionary()


def _placed(doc: Doc) -> list[_Placed]:
    from .on_demand import analysed  # the components import this module

    analysis = analysed(doc, "events")
    get = analysis.state.get

    def extent(first: int, last: int) -> Extent:
        return get(first, col.START), get(last, col.END)

    return [
        _Placed(
            event,
            extent(event.trigger, event.trigger),
            extent(get(event.trigger, col.SENTENCE_FIRST), get(event.trigger, col.SENTENCE_LAST)),
            {role: [extent(f.first, f.last) for f in own] for role, own in event.roles.items()},
        )
        for event in analysis.events()
    ]


def events(doc: Doc) -> list[Event]:
    stored = record.read(doc)
    if "semsin_facts" not in stored.get("done", ()):
        return []
    if doc not in _READ or _READ[doc][0] is not stored:
        _READ[doc] = stored, _placed(doc)
    return [
        Event(
            event.kind,
            covering(doc, *trigger)[0],
            {role: [covering(doc, *at) for at in own] for role, own in roles.items()},
            event.negated,
            event.modality or None,
            event.confidence / 1000,
            covering(doc, *sentence),
            event.rule,
        )
        for event, trigger, sentence, roles in _READ[doc][1]
    ]
