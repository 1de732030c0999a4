"""What the components after the parser share."""

from spacy.tokens import Doc

from ..engine.analysis import Analysis
from ..engine.runner import TEXT_STAGES
from ..parser import Parser
from . import record
from .base import StageComponent
from .stages import Syntax


class KnowledgeComponent(StageComponent):
    """Needs the parser, and uses the other such components only if they have run on the Doc."""

    after = Syntax

    def run(self, parser: Parser, doc: Doc, analysis: Analysis) -> Analysis:
        parser.advance(analysis, "parser")
        for name in record.done(doc):
            stage = name.removeprefix("semsin_")
            if stage in TEXT_STAGES and stage != self.stage and stage not in analysis.done:
                analysis.run(stage, parser.grammar.stages[stage])
        self.prepare(doc, analysis)
        analysis.run(self.stage, parser.grammar.stages[self.stage])
        return analysis

    def prepare(self, doc: Doc, analysis: Analysis) -> None:
        """Tell the rules what the Doc already has."""
