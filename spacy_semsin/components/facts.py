"""The component that states facts."""

from spacy.tokens import Doc

from ..engine.analysis import Analysis
from .base import Columns
from .knowledge import KnowledgeComponent
from .writer import Rows


class Facts(KnowledgeComponent):
    factory = "semsin_facts"
    stage = "facts"

    def write(self, doc: Doc, analysis: Analysis, rows: Rows) -> Columns:
        return {}
