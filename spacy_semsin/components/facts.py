"""The component that states facts."""

from spacy.tokens import Doc

from ..engine.analysis import Analysis
from ..engine.facts import stated_facts
from .base import Columns
from .fact_getter import COLUMNS
from .knowledge import KnowledgeComponent
from .writer import Rows


class Facts(KnowledgeComponent):
    factory = "semsin_facts"
    stage = "facts"

    def write(self, doc: Doc, analysis: Analysis, rows: Rows) -> Columns:
        table = []
        for fact in stated_facts(analysis.context):
            sentence = fact.claim.basis.sentence
            extent = analysis.words[sentence.first], analysis.words[sentence.last]
            offsets = [
                offset
                for first, last in (fact.subject, fact.object, extent)
                for offset in (first.start, last.end)
            ]
            table.append([*offsets, fact.predicate, fact.negated, fact.modality, fact.claim.rule])
        return {name: [row[place] for row in table] for place, name in enumerate(COLUMNS)}
