"""The glossary as a SKOS concept scheme."""

from collections.abc import Iterator

from .glossary import Glossary
from .store import Store
from .turtle import HEADER, block, concept, describe_source, reified, russian, sentence

_SCHEME = "<urn:semsin:glossary>"


def skos(glossary: Glossary, store: Store) -> Iterator[str]:
    yield HEADER + block(_SCHEME, [("a", "skos:ConceptScheme")])
    entries, cited = glossary.entries, set[int]()
    for entry in entries.values():
        own = concept(entry)
        said = [("skos:altLabel", russian(name), at, True) for name, at in entry.variants.items()]
        if entry.definition:
            said.append(
                ("skos:definition", russian(entry.definition[0]), entry.definition[1], True)
            )
        for verb, ties in (("skos:broader", entry.broader), ("dcterms:hasPart", entry.parts)):
            said += [(verb, concept(entries[tie.key]), tie.sentence, tie.stated) for tie in ties]
        pairs = [("a", "skos:Concept"), ("skos:prefLabel", russian(entry.name))]
        pairs += [("skos:inScheme" if entry.broader else "skos:topConceptOf", _SCHEME)]
        pairs += [("onto:count", str(entry.count)), ("onto:score", f"{entry.score:.2f}")]
        pairs += [("dcterms:source", sentence(at)) for at, _ in entry.uses]
        yield block(own, pairs + [(verb, value) for verb, value, _, _ in said])
        for verb, value, at, stated in said:
            yield reified(own, verb, value, at, [("onto:inferred", "true")] * (not stated))
        cited.update([at for at, _ in entry.uses], [at for _, _, at, _ in said])
    yield from (describe_source(store.source(at)) for at in sorted(cited))
