"""The components after the parser: pronouns, entities and facts."""

from bisect import bisect_left
from collections.abc import Container

from spacy.tokens import Doc, Span

from ..analysis import columns
from ..analysis.analysis import Analysis
from ..analysis.parser import Parser
from ..engine import columns as col
from ..engine.stages import TEXT_STAGES
from ..engine.tables import GIVEN, OWN_RULES
from .base import Columns, StageComponent
from .fact_getter import COLUMNS
from .live import Live, parsed_live_for
from .pieces import Record
from .stages import Syntax

_STAGES = {f"semsin_{stage}": stage for stage in TEXT_STAGES}


class KnowledgeComponent(StageComponent):
    """Needs the parser, and uses the other such components only if they have run on the Doc."""

    after = Syntax
    find_live = staticmethod(parsed_live_for)

    def run(self, parser: Parser, doc: Doc, analysis: Analysis, stored: Record) -> None:
        if "parser" not in analysis.done:
            parser.advance(analysis, "parser")
        own = stored.get("words", {}).get("entity_start", ())
        for name in stored.get("done", ()):
            stage = _STAGES.get(name)
            if stage and stage != self.stage and stage not in analysis.done:
                if stage == "entities":
                    _show_entities(doc, analysis, set(own))
                analysis.run(stage)
        if self.stage != "anaphora":
            _show_entities(doc, analysis, set(own) if self.stage == "facts" else ())
        analysis.run(self.stage)


def _show_entities(doc: Doc, analysis: Analysis, own: Container[int]) -> None:
    """Show the rules the Doc's entities, but for those that begin where our `own` do."""
    foreign = [span for span in doc.ents if span.start_char not in own]
    starts = columns.list_numbers(analysis.state, col.START) if foreign else []
    for span in foreign:
        first, stop = bisect_left(starts, span.start_char), bisect_left(starts, span.end_char)
        if first < stop:
            analysis.give_entity(first, stop - 1, span.label_)


class Anaphora(KnowledgeComponent):
    factory = "semsin_anaphora"
    stage = "anaphora"

    def write(self, doc: Doc, analysis: Analysis, live: Live) -> Columns:
        state, pronouns, antecedents = analysis.state, [], []
        for index in columns.words_with(state, col.ANTECEDENT, -1):
            pronouns.append(live.spans[index][0])
            antecedents.append(state.get(state.get(index + 1, col.ANTECEDENT), col.START))
            token = doc[live.rows[index]]
            if token.text == state.forms[index + 1].text:
                self.filler(doc.vocab).word(token, columns.reading_in_context(state, index + 1))
        return {"pronoun": pronouns, "antecedent": antecedents}


class Entities(KnowledgeComponent):
    factory = "semsin_entities"
    stage = "entities"

    def write(self, doc: Doc, analysis: Analysis, live: Live) -> Columns:
        found = columns.list_entities(analysis.state)
        earlier = doc.ents if found else ()
        taken = {row for span in earlier for row in range(span.start, span.end)}
        spans, starts, rules = [], [], []
        for first, last, label, rule in found:
            tokens = range(live.rows[first], live.rows[last] + 1)
            if rule != OWN_RULES[GIVEN] and taken.isdisjoint(tokens):
                taken.update(tokens)
                spans.append(Span(doc, tokens.start, tokens.stop, label))
                starts.append(live.spans[first][0])
                rules.append(rule)
        # Other tokens stay undecided, so that a later recogniser may still claim them.
        if spans:
            doc.set_ents(spans, default="unmodified")
        return {"entity_start": starts, "entity_rule": rules}


class Facts(KnowledgeComponent):
    factory = "semsin_facts"
    stage = "facts"

    def write(self, doc: Doc, analysis: Analysis, live: Live) -> Columns:
        get, rows = analysis.state.get, []
        for fact in analysis.facts():
            ends = (
                *fact.extents,
                get(fact.basis, col.SENTENCE_FIRST),
                get(fact.basis, col.SENTENCE_LAST),
            )
            offsets = [live.spans[word - 1][place % 2] for place, word in enumerate(ends)]
            rows.append([*offsets, fact.predicate, fact.negated, fact.modality, fact.rule])
        return dict(
            zip(COLUMNS, zip(*rows, strict=True) if rows else [()] * len(COLUMNS), strict=True)
        )
