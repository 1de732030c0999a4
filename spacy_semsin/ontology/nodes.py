"""The things of one Doc: a chain of mentions is one node, named by its fullest mention."""

from spacy.tokens import Doc, Span, Token

from ..formats.literals import typed_items
from .findings import Node
from .wording import key_of, mention_of, spelt

NAMES = ("PER", "ORG", "LOC")
_PRONOUNS = ("PRON", "DET")


def is_acronym(span: Span) -> bool:
    return len(span) == 1 and span.text.isupper() and len(span.text) > 1


class Nodes:
    """`terms` are by their heads."""

    def __init__(self, doc: Doc, terms: dict[int, Span]) -> None:
        self._terms = terms
        self._entities = {token.i: entity for entity in doc.ents for token in entity}
        self._fullest: dict[int, Span] = {}
        self.chains: list[list[Span]] = doc._.chains
        for chain in self.chains:
            fullest = max(chain, key=self._fullness)
            for mention in chain:
                self._fullest[mention.root.i] = fullest
                if name := self._name(mention):
                    self._fullest.setdefault(name.root.i, fullest)

    def node(self, span: Span, as_kind: bool = False) -> Node:
        """`as_kind` takes «министр» of «министр Зуева» for the post, and not for her."""
        own = span.root.i
        if as_kind and own in self._terms:
            return self._common(span)
        fullest = self._fullest.get(own, span)
        if name := self._name(fullest):
            return self._entity(name)
        if fullest.root.i != own or span.root.pos_ in _PRONOUNS:
            span = fullest
        entity = self._entities.get(span.root.i)
        if entity is not None and span.root.i not in self._terms:
            return self._entity(entity)
        return self._common(span)

    def _common(self, span: Span) -> Node:
        """A term with no further words is one node in both numbers."""
        term = self._terms.get(span.root.i)
        if term is None:
            return Node(normal(span))
        bare = (term.start, term.end) == (span.start, span.end)
        name = " ".join(w.text for w in mention_of(term, True).singular) if bare else normal(span)
        return Node(name, key_of(term))

    def _entity(self, entity: Span) -> Node:
        value = tuple(typed_items(entity._.value or {}))
        return Node(" ".join(entity._.normal.split()), entity=entity.label_, value=value)

    def _name(self, span: Span) -> Span | None:
        """The name that a mention is, or that follows its noun."""
        root = span.root
        heads = [root, *(c for c in root.rights if _names_head(c) and c.i < span.end)]
        found = [self._entities.get(head.i) for head in heads if head.i in self._entities]
        names = [name for name in found if name is not None and name.label_ in NAMES]
        return next((name for name in names if name.root.i not in self._terms), None)

    def _fullness(self, mention: Span) -> tuple[int, bool, bool]:
        """Of equals, `max` takes the first."""
        name = self._name(mention)
        size = 0 if name is None else len(name)
        return size, mention.root.pos_ not in _PRONOUNS, not is_acronym(mention)


def _names_head(token: Token) -> bool:
    return token.dep_ in ("appos", "flat:name", "flat:foreign")


def normal(span: Span) -> str:
    name = " ".join(span._.normal.split())
    lowered = spelt(span[0]) != span[0].text and not span[0].ent_type_
    return name[:1].lower() + name[1:] if lowered else name
