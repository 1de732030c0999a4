"""The component that resolves pronouns."""

from spacy.tokens import Doc

from ..engine.analysis import Analysis
from .base import Columns
from .knowledge import KnowledgeComponent
from .writer import Rows


class Anaphora(KnowledgeComponent):
    factory = "semsin_anaphora"
    stage = "anaphora"

    def write(self, doc: Doc, analysis: Analysis, rows: Rows) -> Columns:
        pronouns, antecedents = [], []
        for word in analysis.words:
            if word.antecedent is not None:
                pronouns.append(word.start)
                antecedents.append(word.antecedent.start)
                if doc[rows[word.index]].text == word.form.text:
                    self.writer(doc).word(doc[rows[word.index]], word.readings[0])
        return {"pronoun": pronouns, "antecedent": antecedents}
