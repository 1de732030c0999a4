"""The component that marks set phrases, and merges the invariable ones if asked to."""

import numpy as np
from spacy.attrs import IDX, SENT_START
from spacy.tokens import Doc, Span

from ..engine.analysis import Analysis
from ..engine.words import Match
from .base import Columns, StageComponent
from .live import Live, sentence_starts
from .record import PHRASES
from .stages import Sents
from .tokens import moved
from .units import Units, dictionary_form
from .writer import Rows, write_columns


class Phrases(StageComponent):
    """The engine finds phrases with or without this component, which only shows them."""

    factory = "semsin_phrases"
    stage = "phrases"
    after = Sents

    def __init__(self, merge: bool) -> None:
        super().__init__()
        self.merge = merge

    def annotate(self, doc: Doc, analysis: Analysis, live: Live) -> Columns:
        if self.merge:
            ends = [_ends(match, live.rows) for match in analysis.phrases if _is_unit(match)]
            if spans := [doc[first : last + 1] for first, last in ends if first < last]:
                _merge(doc, spans)
                live.follow(doc)
                units = Units(analysis.words, live.rows)
                self.writer(doc).norms(doc, units.words, units.rows)
        columns = self.write(doc, analysis, live.rows)
        live.note_merged(doc)
        return columns

    def write(self, doc: Doc, analysis: Analysis, rows: Rows) -> Columns:
        matches = analysis.phrases
        ends = [_ends(match, rows) for match in matches]
        doc.spans[PHRASES] = [
            Span(doc, first, last + 1, match.phrase.outer)
            for match, (first, last) in zip(matches, ends, strict=True)
        ]
        return {
            "phrase_start": [match.words[0].start for match in matches],
            "phrase_end": [match.words[-1].end for match in matches],
            "phrase_key": [match.key.start for match in matches],
            "phrase_label": [match.phrase.outer for match in matches],
            "phrase_form": [dictionary_form(match) for match in matches],
        }


def _ends(match: Match, rows: Rows) -> tuple[int, int]:
    return rows[match.words[0].index], rows[match.words[-1].index]


def _is_unit(match: Match) -> bool:
    words = match.words
    return match.phrase.invariable and words[-1].index - words[0].index + 1 == len(words)


def _merge(doc: Doc, spans: list[Span]) -> None:
    """spaCy's merge forgets the sentence starts of an unparsed Doc and leaves its spans stale."""
    offsets, starts = doc.to_array([IDX]).ravel(), sentence_starts(doc)
    groups = [(name, list(group), group.attrs) for name, group in doc.spans.items()]
    with doc.retokenize() as retokenizer:
        for span in spans:
            retokenizer.merge(span)
    kept = starts[np.searchsorted(offsets, doc.to_array([IDX]).ravel())]
    write_columns(doc, [SENT_START], kept.view(np.uint64))
    for name, members, attrs in groups:
        doc.spans[name] = moved(members, doc)
        doc.spans[name].attrs = attrs
