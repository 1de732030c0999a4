"""Facts as JSON Lines and Turtle, and events as JSON Lines, yielded as the Docs arrive."""

from collections.abc import Iterable, Iterator, Mapping

from spacy.tokens import Doc, Span

from ..components.event_getter import events
from ..components.fact_getter import Fact, facts
from ..components.values import value
from .jsonl import json_line
from .literals import typed_items
from .rdf import iri, literal

FORMAT = 1
_NODES = "urn:semsin:node:"
_VALUES = "urn:semsin:value:"
_PREDICATES = "urn:semsin:predicate:"
TURTLE_HEADER = f"""\
@prefix dcterms: <http://purl.org/dc/terms/> .
@prefix rdf: <http://www.w3.org/1999/02/22-rdf-syntax-ns#> .
@prefix rdfs: <http://www.w3.org/2000/01/rdf-schema#> .
@prefix semsin: <urn:semsin:facts:{FORMAT}:> .
@prefix xsd: <http://www.w3.org/2001/XMLSchema#> .
"""


def _normal(span: Span) -> str:
    return " ".join(span._.normal.split())


def _is_name(span: Span) -> bool:
    return span.root.pos_ in ("PROPN", "X") or bool(span.root.ent_type_)


def _argument(span: Span) -> dict[str, object]:
    return {
        "text": span.text,
        "normal": _normal(span),
        "lemma": span.root.lemma_,
        "start": span.start_char,
        "end": span.end_char,
        **({"value": items} if (items := value(span)) else {}),
    }


def _sure_facts(doc: Doc, least: float) -> list[Fact]:
    """A fact that was stored with no confidence cannot be judged, and stays."""
    _check(least)
    return [fact for fact in facts(doc) if fact.confidence is None or fact.confidence >= least]


def _check(least: float) -> None:
    if not 0 <= least <= 1:
        raise ValueError(f"min_confidence is a number from 0 to 1, not {least}.")


def to_jsonl(docs: Iterable[Doc], min_confidence: float = 0) -> Iterator[str]:
    """One line for each fact. Offsets count characters in the Doc numbered `doc`."""
    for number, doc in enumerate(docs):
        yield from fact_lines(doc, {"doc": number}, min_confidence)


def events_to_jsonl(docs: Iterable[Doc], min_confidence: float = 0) -> Iterator[str]:
    """Likewise for events."""
    for number, doc in enumerate(docs):
        yield from event_lines(doc, {"doc": number}, min_confidence)


def event_lines(doc: Doc, origin: Mapping[str, object], least: float = 0) -> Iterator[str]:
    _check(least)
    for event in events(doc):
        if event.confidence >= least:
            trigger = event.trigger
            place = {"start": trigger.idx, "end": trigger.idx + len(trigger)}
            row = {
                "format": FORMAT,
                **origin,
                "kind": event.kind,
                "trigger": {"text": trigger.text, **place},
                "roles": {role: [*map(_argument, own)] for role, own in event.roles.items()},
                "negated": event.negated,
                "modality": event.modality,
                "confidence": event.confidence,
                "sentence": event.sentence.text,
                "rule": event.rule,
            }
            yield json_line(row)


def fact_lines(doc: Doc, origin: Mapping[str, object], least: float = 0) -> Iterator[str]:
    for fact in _sure_facts(doc, least):
        row = {
            "format": FORMAT,
            **origin,
            "subject": _argument(fact.subject),
            "predicate": fact.predicate,
            "object": _argument(fact.object),
            "negated": fact.negated,
            "modality": fact.modality,
            "confidence": fact.confidence,
            "sentence": fact.sentence.text,
            "rule": fact.rule,
        }
        yield json_line(row)


def _node_name(span: Span) -> str:
    """The normal form, without the capital that a common word owes to its place in a sentence.

    A lone common noun goes by its lemma, so that its singular and plural are one node.
    """
    name, first = _normal(span), span[0]
    if len(span) == 1 and first.pos_ == "NOUN" and name[1:].islower() and not first.ent_type_:
        return first.lemma_
    common = first.lemma_.islower() and first.text.istitle() and not first.ent_type_
    opens = first.i == first.sent.start or not first.nbor(-1).text[-1].isalnum()
    return name[:1].lower() + name[1:] if common and opens else name


def _property(fact: Fact) -> str:
    if fact.predicate == "part_of":
        return "dcterms:isPartOf"
    if fact.predicate == "is_a":
        return "rdf:type" if _is_name(fact.subject) else "rdfs:subClassOf"
    return iri(_PREDICATES, fact.predicate)


def _names(found: list[Fact]) -> dict[int, list[Span]]:
    """The subjects of `is_a`, by the token that heads their kind."""
    names: dict[int, list[Span]] = {}
    for fact in found:
        if fact.predicate == "is_a":
            names.setdefault(fact.object.root.i, []).append(fact.subject)
    return names


def _individual(span: Span, names: dict[int, list[Span]]) -> Span:
    """Of a title with one name, the name: both should be the same node."""
    known = names.get(span.root.i, [])
    return known[0] if len(known) == 1 and span.start <= known[0].root.i < span.end else span


def _describe(fact: Fact, known: dict[int, list[Span]]) -> Iterator[str]:
    names = [_node_name(_individual(span, known)) for span in (fact.subject, fact.object)]
    subject, object_ = (iri(_NODES, name) for name in names)
    predicate = _property(fact)
    yield ""
    yield f"{subject} rdfs:label {literal(names[0])}@ru ."
    yield f"{object_} rdfs:label {literal(names[1])}@ru ."
    if not fact.negated and fact.modality is None:
        yield f"{subject} {predicate} {object_} ."
    yield "[] a rdf:Statement ;"
    yield f"    rdf:subject {subject} ;"
    yield f"    rdf:predicate {predicate} ;"
    yield f"    rdf:object {object_} ;"
    yield f"    semsin:predicate {literal(fact.predicate)} ;"
    yield f"    semsin:negated {str(fact.negated).lower()} ;"
    if fact.modality is not None:
        yield f"    semsin:modality {literal(fact.modality)} ;"
    if fact.confidence is not None:
        yield f"    semsin:confidence {fact.confidence:.3f} ;"
    yield f"    semsin:sentence {literal(fact.sentence.text)}@ru ;"
    yield f"    semsin:rule {literal(fact.rule)} ."


def to_turtle(docs: Iterable[Doc], min_confidence: float = 0) -> Iterator[str]:
    """The prefixes, then a block for each fact and value. Only plain facts are asserted."""
    yield TURTLE_HEADER
    for doc in docs:
        yield from turtle_blocks(doc, min_confidence)


def turtle_blocks(doc: Doc, least: float = 0) -> Iterator[str]:
    names = _names(facts(doc))  # a node's name does not depend on the threshold
    for fact in _sure_facts(doc, least):
        yield "\n".join(_describe(fact, names)) + "\n"
    for entity in doc.ents:
        if items := value(entity):
            yield "\n".join(_describe_value(entity, items)) + " .\n"


def _describe_value(entity: Span, items: Mapping[str, str | float]) -> Iterator[str]:
    """The node is the one that a fact has for the same words."""
    name = _node_name(entity)
    yield ""
    yield f"{iri(_NODES, name)} rdfs:label {literal(name)}@ru ;"
    for key, text, datatype in typed_items(items):
        own = literal(text) + f"^^xsd:{datatype}" * bool(datatype)
        yield f"    {iri(_VALUES, key)} {own} ;"
    yield f"    semsin:entity {literal(entity.label_)}"
