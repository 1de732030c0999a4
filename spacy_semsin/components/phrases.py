"""The component that marks set phrases, and merges the invariable ones if asked to."""

from spacy.tokens import Doc

from ..analysis.analysis import Analysis
from ..lexicon.phrases import Match
from .base import Columns, StageComponent
from .live import Live
from .record import PHRASES
from .spans import offer_spans
from .stages import Sents
from .units import Units, dictionary_form
from .writer import merge_tokens, write_norms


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
                merge_tokens(doc, merges)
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
