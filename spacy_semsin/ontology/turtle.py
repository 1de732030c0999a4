"""What the two Turtle files share. Their IRIs agree, so they load into one graph."""

from collections.abc import Iterable

from ..formats.facts import TURTLE_HEADER
from ..formats.rdf import iri, literal
from .glossary import Entry
from .store import Source

FORMAT = 1
HEADER = f"""{TURTLE_HEADER}\
@prefix skos: <http://www.w3.org/2004/02/skos/core#> .
@prefix onto: <urn:semsin:ontology:{FORMAT}:> .
"""
Pairs = Iterable[tuple[str, str]]


def russian(text: str) -> str:
    return literal(text) + "@ru"


def block(subject: str, pairs: Pairs) -> str:
    return f"\n{subject} " + " ;\n    ".join(f"{verb} {value}" for verb, value in pairs) + " .\n"


def concept(entry: Entry) -> str:
    """By its lemmas, which do not depend on the forms that a corpus happens to have."""
    return iri("urn:semsin:term:", entry.key)


def sentence(number: int) -> str:
    return f"<urn:semsin:sentence:{number}>"


def describe_source(source: Source) -> str:
    pairs = [("a", "onto:Sentence"), ("rdf:value", russian(source.text))]
    pairs += [("onto:file", literal(source.file)), ("onto:place", literal(source.place))]
    return block(sentence(source.id), pairs)


def reified(subject: str, verb: str, value: str, source: int, more: Pairs = ()) -> str:
    """Describes a triple and gives its source, but does not assert it."""
    triple = [("rdf:subject", subject), ("rdf:predicate", verb), ("rdf:object", value)]
    return block(
        "[]", [("a", "rdf:Statement"), *triple, ("dcterms:source", sentence(source)), *more]
    )
