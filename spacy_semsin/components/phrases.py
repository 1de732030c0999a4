"""The component that marks set phrases, and merges the invariable ones if asked to."""

import numpy as np
from spacy.attrs import IDX, SENT_START
from spacy.tokens import Doc, Span

from ..analysis.analysis import Analysis
from ..lexicon.phrases import Match
from .base import Columns, StageComponent
from .live import Live, sentence_starts
from .record import PHRASES
from .spans import offer_spans
from .stages import Sents
from .units import Units, dictionary_form
from .writer import write_columns, write_norms


class Phrases(StageComponent):
    """The engine finds phrases with or without this component, which only shows them."""

    factory = "semsin_phrases"
    stage = "phrases"
    after = Sents

    def __init__(self, merge: bool) -> None:
        super().__init__()
        self.merge = merge

    def write(self, doc: Doc, analysis: Analysis, live: Live) -> Columns:
        matches, spans = analysis.matches, live.spans
        extents = [(spans[m.first - 1][0], spans[m.last - 1][1], m.phrase.outer) for m in matches]
        offer_spans(doc, PHRASES, extents)
        if self.merge:
            ends = [(live.rows[m.first - 1], live.rows[m.last - 1]) for m in matches if _is_unit(m)]
            if merges := [doc[first : last + 1] for first, last in ends if first < last]:
                _merge(doc, merges)
                live.follow(doc)
                units = Units(analysis, live)
                write_norms(doc, units.rows, map(self.filler(doc.vocab).string, units.norms()))
        if live.merged:
            live.note_merged(doc)
        starts, ends_, labels = zip(*extents, strict=True) if extents else ((), (), ())
        return {
            "phrase_start": starts,
            "phrase_end": ends_,
            "phrase_key": [spans[match.key - 1][0] for match in matches],
            "phrase_label": labels,
            "phrase_form": [dictionary_form(analysis, match) for match in matches],
        }


def _is_unit(match: Match) -> bool:
    return match.phrase.invariable and match.last - match.first + 1 == len(match.words)


def _merge(doc: Doc, spans: list[Span]) -> None:
    """spaCy's merge forgets the sentence starts of an unparsed Doc."""
    offsets, starts = doc.to_array([IDX]).ravel(), sentence_starts(doc)
    with doc.retokenize() as retokenizer:
        for span in spans:
            retokenizer.merge(span)
    kept = starts[np.searchsorted(offsets, doc.to_array([IDX]).ravel())]
    write_columns(doc, [SENT_START], kept.view(np.uint64))
