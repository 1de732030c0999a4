"""Scores facts and events against scripts/labels/statements.txt. `-v` lists the errors.

An event is right if a label has its verb, its stance and every one of its fillers in that role. A
fact of a verb is right if a label has its verb, its stance and both its ends, the subject as agent
or theme. A label is found if one right event, or right facts together, hold all that it asks for.
Declared kinds of events are not scored.
"""

import re
import sys
from collections import Counter
from collections.abc import Iterator
from pathlib import Path
from typing import Any, NamedTuple

import spacy
from spacy.tokens import Doc, Span

from spacy_semsin.components.shared import parser_for

LABELS = Path(__file__).with_name("labels") / "statements.txt"
CORE = {"agent", "theme"}
PARSER = parser_for(None)


class Role(NamedTuple):
    names: set[str]
    words: set[str]
    asked: bool

    def holds(self, span: Span) -> bool:
        """A name or a quantity goes by any of its words."""
        own = [t for t in span if t == span.root or t.ent_type_ and span.root.ent_type_]
        return any(token.text in self.words for token in own)

    def fits(self, name: str, span: Span) -> bool:
        named = name in self.names or ("other" in self.names and name not in CORE)
        return named and self.holds(span)


class Label(NamedTuple):
    line: str
    predicates: set[str]
    negated: bool
    modalities: set[str | None]
    roles: list[Role]
    is_fact: bool

    def has_stance_of(self, found: Any) -> bool:
        return found.negated == self.negated and found.modality in self.modalities


def read_label(line: str) -> Label:
    text = line.removeprefix("? ")
    if text.startswith("fact "):
        _, subject, predicate, object_ = text.split()
        ends = [Role(set(), set(end.split("|")), True) for end in (subject, object_)]
        return Label(line, set(predicate.split("|")), False, {None}, ends, True)
    head, _, rest = text.partition(": ")
    verbs, *stance = re.split(r"[ ()]+", head.rstrip(")"))
    family = {own for verb in verbs.split("|") for own in relatives(verb)}
    modalities = {name for own in stance for name in own.split("|")} - {"negated"}
    roles = [
        Role(set(name.lstrip("?").split("|")), set(words.split("|")), name[0] != "?")
        for name, words in (item.split("=") for item in rest.split())
    ]
    return Label(line, family, "negated" in stance, {*modalities} or {None}, roles, False)


def relatives(verb: str) -> list[str]:
    return PARSER.lexicon.relatives.family("VERB", verb)


def event_covers(event: Any, label: Label) -> set[int] | None:
    """The label's roles that an event fills; None if the label does not bear it out."""
    if label.is_fact or label.predicates.isdisjoint(relatives(event.kind)):
        return None
    fits = [
        {place for place, role in enumerate(label.roles) if role.fits(name, span)}
        for name, spans in event.roles.items()
        for span in spans
    ]
    return set().union(*fits) if all(fits) and label.has_stance_of(event) else None


def fact_covers(fact: Any, label: Label) -> set[int] | None:
    if not label.has_stance_of(fact):
        return None
    words = fact.predicate.split()
    if label.is_fact:
        ends = label.roles[0].holds(fact.subject) and label.roles[1].holds(fact.object)
        return {0, 1} if ends and not label.predicates.isdisjoint(words) else None
    verbs = {own for word in words for own in relatives(word)}
    passives = {own for word in words if word.endswith("ся") for own in relatives(word[:-2])}
    if label.predicates.isdisjoint(verbs | passives):
        return None
    undergoes = "(пассив)" in words or label.predicates.isdisjoint(verbs)
    places = list(enumerate(label.roles))
    subjects = {i for i, r in places if r.fits("theme" if undergoes else "agent", fact.subject)}
    objects = {i for i, role in places if role.holds(fact.object)}
    return subjects | objects if subjects and objects else None


def judge(doc: Doc, labels: list[Label]) -> Iterator[tuple[str, bool, str]]:
    """Whether each fact and event is right, and whether each label is found."""
    events = [event for event in doc._.events if not event.kind.isascii()]
    for covers, found in ((fact_covers, doc._.facts), (event_covers, events)):
        for own in found:
            right = any(covers(own, label) is not None for label in labels)
            yield "precision", right, str(own)
    for label in labels:
        asked = {place for place, role in enumerate(label.roles) if role.asked}
        by_facts = set().union(*(fact_covers(fact, label) or () for fact in doc._.facts))
        covered = [by_facts, *(event_covers(event, label) or set() for event in events)]
        if label.line[0] != "?":
            yield "recall", any(asked <= own for own in covered), label.line


def cases() -> Iterator[tuple[str, str, list[Label]]]:
    for block in LABELS.read_text(encoding="utf-8").split("\n\n# ")[1:]:
        domain, *sentences = block.strip().split("\n> ")
        for sentence in sentences:
            text, *lines = sentence.split("\n  ")
            yield domain, text.replace("\\n", "\n"), [*map(read_label, lines)]


nlp = spacy.load("spacy_semsin")
counts: Counter[tuple[str, str, bool]] = Counter()
for domain, text, labels in cases():
    for figure, right, shown in judge(nlp(text), labels):
        counts.update([(domain, figure, right), ("all", figure, right)])
        if not right and "-v" in sys.argv:
            print(f"{'missed' if figure == 'recall' else 'wrong'}: {shown}  <  {text!r}")
for domain in sorted({key[0] for key in counts}):
    shares = [
        f"{figure} {100 * yes / (yes + no):.1f} ({yes} of {yes + no})"
        for figure in ("precision", "recall")
        for yes, no in [(counts[domain, figure, True], counts[domain, figure, False])]
    ]
    print(f"{domain:11}", *shares, sep="  ")
