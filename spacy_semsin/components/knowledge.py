"""What the components after the parser share."""

from bisect import bisect_left

from spacy.tokens import Doc

from ..analysis.parser import Parser
from ..engine.analysis import Analysis
from ..engine.entities import add_entity
from ..engine.runner import TEXT_STAGES
from . import record
from .base import StageComponent
from .live import Live, parsed_live_for
from .stages import Syntax

_GIVEN = "(given)"


class KnowledgeComponent(StageComponent):
    """Needs the parser, and uses the other such components only if they have run on the Doc."""

    after = Syntax

    def live(self, doc: Doc) -> Live:
        return parsed_live_for(doc)

    def run(self, parser: Parser, doc: Doc, analysis: Analysis) -> Analysis:
        parser.advance(analysis, "parser")
        for name in record.done(doc):
            stage = name.removeprefix("semsin_")
            if stage in TEXT_STAGES and stage != self.stage and stage not in analysis.done:
                if stage == "entities":
                    _add_foreign_entities(doc, analysis)
                analysis.run(stage, parser.grammar.stages[stage])
        if self.stage == "facts":
            _add_foreign_entities(doc, analysis)
        self.prepare(doc, analysis)
        analysis.run(self.stage, parser.grammar.stages[self.stage])
        return analysis

    def prepare(self, doc: Doc, analysis: Analysis) -> None:
        """Tell the rules what the Doc already has."""


def _add_foreign_entities(doc: Doc, analysis: Analysis) -> None:
    """Show the rules the entities that another component found, where the words are in none."""
    if not doc.has_annotation("ENT_IOB"):
        return
    own = set(record.columns(doc).get("entity_start", ()))
    foreign = [span for span in doc.ents if span.start_char not in own]
    starts = [word.start for word in analysis.words] if foreign else []
    analysis.context.rule = _GIVEN
    for span in foreign:
        first, stop = bisect_left(starts, span.start_char), bisect_left(starts, span.end_char)
        if first < stop:
            add_entity(analysis.context, first, stop - 1, span.label_)
