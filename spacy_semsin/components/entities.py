"""The component that finds names, dates and quantities."""

from bisect import bisect_left

from spacy.tokens import Doc, Span

from ..engine.analysis import Analysis
from ..engine.entities import NO_ENTITY, add_entity
from .base import Columns
from .knowledge import KnowledgeComponent
from .writer import Rows

GIVEN = "(given)"  # stands for the rule of an entity that the Doc arrived with


class Entities(KnowledgeComponent):
    factory = "semsin_entities"
    stage = "entities"

    def prepare(self, doc: Doc, analysis: Analysis) -> None:
        if not doc.has_annotation("ENT_IOB"):
            return
        starts = [word.start for word in analysis.words]
        analysis.context.rule = GIVEN
        for span in doc.ents:
            first, stop = bisect_left(starts, span.start_char), bisect_left(starts, span.end_char)
            if first < stop:
                add_entity(analysis.context, first, stop - 1, span.label_)

    def write(self, doc: Doc, analysis: Analysis, rows: Rows) -> Columns:
        entities = sorted(analysis.context.entities, key=lambda entity: entity.first)
        given = [entity for entity in entities if entity.rule == GIVEN]
        spans = list(doc.ents) if given or doc.has_annotation("ENT_IOB") else []
        taken = {row for span in spans for row in range(span.start, span.end)}
        starts, rules = [], []
        for entity in entities:
            tokens = range(rows[entity.first], rows[entity.last] + 1)
            if entity.label != NO_ENTITY and entity.rule != GIVEN and taken.isdisjoint(tokens):
                taken.update(tokens)
                spans.append(Span(doc, tokens.start, tokens.stop, entity.label))
                starts.append(analysis.words[entity.first].start)
                rules.append(entity.rule)
        # Other tokens stay undecided, so that a later recogniser may still claim them.
        if spans:
            doc.set_ents(spans, default="unmodified")
        return {"entity_start": starts, "entity_rule": rules}
