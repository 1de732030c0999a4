"""The events and facts of a corpus as RDF."""

from collections.abc import Iterator

from ..formats.rdf import iri, literal
from .findings import Claim, Happening, Node, Stance
from .glossary import Glossary
from .relations import BROADER, PART
from .store import Statement, Store
from .turtle import HEADER, block, concept, describe_source, reified, russian, sentence

_REMEMBERED = 50_000  # nodes that are not described again


def graph(glossary: Glossary, store: Store) -> Iterator[str]:
    yield HEADER
    described, cited, passage = set[Node](), set[int](), 0
    for statement in store.statements():
        item = statement.item
        if statement.first_event != passage:
            passage, cited = statement.first_event, set()
        if statement.sentence not in cited:
            cited.add(statement.sentence)
            yield describe_source(store.source(statement.sentence))
        if isinstance(item, Claim):
            nodes = [item.subject, item.object]
            yield _fact(item, statement.sentence)
        else:
            clauses = [_clause(node, statement, store) for _, node in item.roles]
            nodes = [node for (_, node), own in zip(item.roles, clauses, strict=True) if not own]
            yield _event(item, statement, clauses)
        if len(described) > _REMEMBERED:
            described.clear()
        for node in nodes:
            if node not in described:
                described.add(node)
                yield _describe(node, glossary)


def _node(node: Node) -> str:
    return iri("urn:semsin:node:", node.name)


def _event_iri(number: int) -> str:
    return f"<urn:semsin:event:{number}>"


def _clause(node: Node, statement: Statement, store: Store) -> str:
    """The event that a filler is; empty if it is none, or one under the threshold."""
    number = statement.first_event + node.event
    return _event_iri(number) if node.event >= 0 and store.has_statement(number) else ""


def _describe(node: Node, glossary: Glossary) -> str:
    pairs = [("rdfs:label", russian(node.name))]
    if entry := glossary.entry(node.term):
        pairs.append(("dcterms:subject", concept(entry)))
    if node.entity:
        pairs.append(("semsin:entity", literal(node.entity)))
    for key, text, datatype in node.value:
        typed = literal(text) + f"^^xsd:{datatype}" * bool(datatype)
        pairs.append((iri("urn:semsin:value:", key), typed))
    return block(_node(node), pairs)


def _stance(stance: Stance) -> list[tuple[str, str]]:
    pairs = [("semsin:negated", str(stance.negated).lower())]
    pairs += [("semsin:modality", literal(stance.modality))] * bool(stance.modality)
    pairs += [("semsin:confidence", f"{stance.confidence:.3f}")]
    return [*pairs, ("semsin:rule", literal(stance.rule))]


def _fact(claim: Claim, source: int) -> str:
    if claim.predicate in BROADER:
        verb = "rdf:type" if claim.subject.entity else "rdfs:subClassOf"
    elif claim.predicate == PART:
        verb = "dcterms:isPartOf"
    else:
        verb = iri("urn:semsin:predicate:", claim.predicate)
    subject, value = _node(claim.subject), _node(claim.object)
    more = [("semsin:predicate", literal(claim.predicate)), *_stance(claim.stance)]
    asserted = block(subject, [(verb, value)]) if claim.stance.plain else ""
    return asserted + reified(subject, verb, value, source, more)


def _event(event: Happening, statement: Statement, clauses: list[str]) -> str:
    pairs = [("a", "onto:Event"), ("onto:kind", iri("urn:semsin:kind:", event.kind))]
    pairs += [("onto:trigger", russian(event.trigger))]
    for (role, node), clause in zip(event.roles, clauses, strict=True):
        pairs.append((iri("urn:semsin:role:", role), clause or _node(node)))
    pairs += [*_stance(event.stance), ("dcterms:source", sentence(statement.sentence))]
    return block(_event_iri(statement.id), pairs)
