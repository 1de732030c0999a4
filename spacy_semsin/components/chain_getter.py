"""`doc._.chains`. Their rules run when it is first read, so the pipeline pays nothing for them."""

from weakref import WeakKeyDictionary

from spacy.tokens import Doc, Span

from ..engine import columns as col
from . import record
from .spans import covering
from .tables import Record

Offsets = list[list[tuple[int, int]]]
_FOUND: WeakKeyDictionary[Doc, tuple[Record, Offsets]] = WeakKeyDictionary()


def chains(doc: Doc) -> list[list[Span]]:
    stored = record.read(doc)
    if "semsin_parser" not in stored.get("done", ()):
        return []
    source, found = _FOUND.get(doc, (None, []))
    if source is not stored:
        found = _find(doc)
        _FOUND[doc] = stored, found
    spans = ({(s.start, s.end): s for s in (covering(doc, *at) for at in own)} for own in found)
    return [list(chain.values()) for chain in spans if len(chain) > 1]  # a merge may leave one


def _find(doc: Doc) -> Offsets:
    from .on_demand import analysed  # the components import this module

    analysis = analysed(doc, "chains")
    get = analysis.state.get
    return [
        [(get(first, col.START), get(last, col.END)) for _, first, last in chain]
        for chain in analysis.chains()
    ]
