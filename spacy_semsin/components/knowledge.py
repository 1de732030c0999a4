"""The components after the parser: pronouns, entities and facts."""

from bisect import bisect_left
from collections.abc import Iterable
from typing import Any

from spacy.scorer import get_ner_prf
from spacy.tokens import Doc, Span
from spacy.training import Example

from ..analysis import columns
from ..analysis.analysis import Analysis
from ..analysis.parser import Parser
from ..engine import columns as col
from ..engine.stages import TEXT_STAGES
from ..engine.tables import GIVEN, OWN_RULES
from . import labels
from .base import Columns, StageComponent
from .entity_rows import row_of
from .fact_getter import COLUMNS
from .live import Live, parsed_live_for
from .morph import Morph
from .stages import Syntax
from .tables import ENTITIES, Record
from .values import given_items

_STAGES = {f"semsin_{stage}": stage for stage in TEXT_STAGES}


class KnowledgeComponent(StageComponent):
    """Needs the parser, and uses the other such components only if they have run on the Doc."""

    after = Syntax
    find_live = staticmethod(parsed_live_for)

    def run(self, parser: Parser, doc: Doc, analysis: Analysis, stored: Record) -> None:
        if "parser" not in analysis.done:
            parser.advance(analysis, "parser")
        for name in stored.get("done", ()):
            stage = _STAGES.get(name)
            if stage and stage != self.stage and stage not in analysis.done:
                if stage == "entities":
                    _show_entities(analysis, _foreign(doc, stored))
                analysis.run(stage)
        if self.stage == "entities" or "entities" in analysis.done:
            _show_entities(analysis, _foreign(doc, stored))
        elif self.stage != "anaphora":
            _show_entities(analysis, list(doc.ents))
        analysis.run(self.stage)


def _foreign(doc: Doc, stored: Record) -> list[Span]:
    """The Doc's entities, less those that the rules found, and will find again."""
    return [span for span in doc.ents if row_of(span, stored.get("words", {})) is None]


def _show_entities(analysis: Analysis, foreign: list[Span]) -> None:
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
    morph: Morph | None = None

    def __init__(self, morph: Morph | None = None) -> None:
        super().__init__()
        self.morph = morph

    @property
    def labels(self) -> tuple[str, ...]:
        return labels.entity_labels(self.morph)

    def score(self, examples: Iterable[Example], **options: Any) -> dict[str, Any]:
        return get_ner_prf(examples)

    def write(self, doc: Doc, analysis: Analysis, live: Live) -> Columns:
        words = live.stored(doc).get("words", {})
        taken: set[int] = set()
        earlier: dict[tuple[int, int, str], Span] = {}  # ours, with the ids that a linker gave them
        for span in doc.ents:
            if row_of(span, words) is None:
                taken.update(range(span.start, span.end))
            else:
                earlier[span.start, span.end, span.label_] = span
        if earlier:
            doc.set_ents([], missing=list(earlier.values()), default="unmodified")
        spans: list[Span] = []
        given = given_items(doc, analysis)
        table: dict[str, list[object]] = {name: [] for name in ENTITIES.offsets + ENTITIES.values}
        for first, last, label, rule in columns.list_entities(analysis.state):
            tokens = range(live.rows[first], live.rows[last] + 1)
            if rule != OWN_RULES[GIVEN] and taken.isdisjoint(tokens):
                taken.update(tokens)
                place = tokens.start, tokens.stop, label
                spans.append(earlier.get(place) or Span(doc, *place))
                table["entity_start"].append(live.spans[first][0])
                table["entity_size"].append(live.spans[last][1] - live.spans[first][0])
                table["entity_label"].append(label)
                table["entity_rule"].append(rule)
                table["entity_given"].append(given.get(first))
        # Other tokens stay undecided, so that a later recogniser may still claim them.
        if spans:
            doc.set_ents(spans, default="unmodified")
        return dict(table)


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
            stance = fact.negated, fact.modality
            rows.append([*offsets, fact.predicate, *stance, fact.rule, fact.confidence])
        return dict(
            zip(COLUMNS, zip(*rows, strict=True) if rows else [()] * len(COLUMNS), strict=True)
        )
