"""Takes from a Doc all that the glossary and the graph need."""

from collections.abc import Iterator

from spacy.tokens import Doc, Span, Token

from ..components import record
from ..components.event_getter import Event
from ..components.fact_getter import Fact
from ..extraction.marks import Mark
from ..extraction.spelling import NameWord, abbreviates
from ..formats.passage import Passage
from .findings import Claim, Findings, Happening, Stance
from .nodes import Nodes, is_acronym, normal
from .relations import BROADER, SYNONYM
from .wording import key_of, mention_of

_NO_DEFINITION = ("appos", "conj", "nmod", "flat:name")  # examples, lists and titles


def read(doc: Doc, passage: Passage) -> Findings:
    proper = {term.root.i: term for term in doc.spans["terms"] if not _in_name(term)}
    taken = {token.i for term in proper.values() for token in term}
    nouns = [t.i for t in doc if t.pos_ == "NOUN" and t.i not in taken and _is_plain_noun(t)]
    terms = proper | {place: doc[place : place + 1] for place in nouns}
    nodes = Nodes(doc, terms)
    facts: list[Fact] = doc._.facts
    events: list[Event] = doc._.events
    triggers = {event.trigger.i: place for place, event in reversed(list(enumerate(events)))}
    return Findings(
        passage.number,
        sum(token.is_alpha for token in doc),
        {sentence.start_char: " ".join(sentence.text.split()) for sentence in doc.sents},
        [mention_of(terms[head], head in proper) for head in sorted(terms)],
        list(dict.fromkeys(_synonyms(nodes.chains, facts, terms))),
        [_claim(fact, nodes) for fact in facts],
        [_happening(event, nodes, triggers) for event in events],
    )


def _is_plain_noun(token: Token) -> bool:
    marks = record.word_value(token, "marks") or 0
    return bool(marks & Mark.TERM_IF_CLASSED) and not token.ent_type_


def _in_name(term: Span) -> bool:
    """An acronym that is only guessed to name a firm is a term all the same."""
    return bool(term.root.ent_type_) and not (is_acronym(term) and term.root._.guessed)


def _stance(item: Fact | Event) -> Stance:
    sure = item.confidence or 0.0
    return Stance(item.negated, item.modality or "", sure, item.rule, item.sentence.start_char)


def _claim(fact: Fact, nodes: Nodes) -> Claim:
    classes = fact.predicate.split()[-1] in BROADER
    subject = nodes.node(fact.subject, classes and _is_general(fact.subject))
    definition = _definition(fact) if fact.predicate in BROADER else ""
    return Claim(
        subject, fact.predicate, nodes.node(fact.object, classes), _stance(fact), definition
    )


def _is_general(span: Span) -> bool:
    return not any(token.ent_type_ for token in span)


def _definition(fact: Fact) -> str:
    """The wider noun with all that hangs on it, short of the word that is being defined."""
    term, kind, doc = fact.subject.root, fact.object.root, fact.object.doc
    listed = term.dep_ in _NO_DEFINITION and (kind.is_ancestor(term) or term.head == kind.head)
    if listed or kind.dep_ == "conj" or term.sent != kind.sent or _is_subdivided(term, kind):
        return ""
    clauses = [c.left_edge.i for c in kind.rights if c.dep_ in ("parataxis", "nsubj", "cop")]
    end = min([kind.right_edge.i + 1, *clauses, *[fact.subject.start] * (term.i > kind.i)])
    words = doc[fact.object.start : max(end, fact.object.end)]
    while len(words) > 1 and words[-1].text in ".,;:—–-":
        words = words[:-1]
    if len(words) < 2:
        return ""
    return normal(words)


def _is_subdivided(term: Token, kind: Token) -> bool:
    """«Насосы делятся на…» defines no kind of pump."""
    return kind.dep_.startswith("nsubj") and kind.i < term.i and term.head != kind


def _synonyms(
    chains: list[list[Span]], facts: list[Fact], terms: dict[int, Span]
) -> Iterator[tuple[str, str, int]]:
    pairs = [(fact.subject, fact.object) for fact in facts if fact.predicate == SYNONYM]
    for chain in chains:
        full = [own for own in chain if len(own) > 1 and own.root.pos_ == "NOUN"]
        pairs += [(own, full[0]) for own in chain if full and is_acronym(own)][:1]
    for pair in pairs:
        if all(span.root.i in terms for span in pair):
            short, long = sorted((terms[span.root.i] for span in pair), key=lambda s: len(s.text))
            if key_of(short) != key_of(long) and _may_stand_for(short, long):
                yield key_of(short), key_of(long), pair[0].sent.start_char


def _may_stand_for(short: Span, long: Span) -> bool:
    """A Russian acronym must spell the term, which may be only a part of its full name."""
    if not is_acronym(short) or short.text.isascii():
        return True
    words = [NameWord(token.lower_, frozenset(), False, False) for token in long]
    return abbreviates(short.text.lower(), words, True, len(words)) or (
        len(words) == 1 and long.text[0].upper() == short.text[0]
    )


def _happening(event: Event, nodes: Nodes, triggers: dict[int, int]) -> Happening:
    roles = []
    for role, spans in event.roles.items():
        for span in spans:
            node, root = nodes.node(span, role == "position"), span.root
            if root.i in triggers and root.pos_ != "NOUN" and root != event.trigger:
                node = node._replace(event=triggers[root.i])
            roles.append((role, node))
    return Happening(event.kind, event.trigger.text, tuple(roles), _stance(event))
