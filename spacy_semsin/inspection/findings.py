"""What an analysis says beyond its trees, as lines to show and to compare."""

from collections.abc import Iterator
from typing import NamedTuple

from ..analysis import columns
from ..analysis.analysis import Analysis
from ..analysis.words import Sentence, Word
from ..extraction.events import spell_event

# In the order of showing.
PLURALS = {"entity": "entities", "chain": "chains", "fact": "facts", "event": "events"}


class Finding(NamedTuple):
    """`word` is the one that it rests on, and `words` are the indexes of all that it names."""

    kind: str
    word: Word
    text: str
    rule: str
    words: list[int]
    confidence: float | None = None


def findings(analysis: Analysis) -> dict[Sentence, list[Finding]]:
    found: dict[Sentence, list[Finding]] = {}
    for finder in (_entities, _chains, _facts, _events):
        for finding in finder(analysis):
            found.setdefault(finding.word.sentence, []).append(finding)
    return found


def _text(analysis: Analysis, first: int, last: int) -> str:
    """Of some rows."""
    return " ".join(analysis.text[analysis.rows[first].start : analysis.rows[last].end].split())


def _entities(analysis: Analysis) -> Iterator[Finding]:
    for first, last, label, rule in columns.list_entities(analysis.state):
        text = f"{label} {_text(analysis, first + 1, last + 1)}"
        yield Finding("entity", analysis.words[first], text, rule, [*range(first, last + 1)])


def _chains(analysis: Analysis) -> Iterator[Finding]:
    """Each later mention, with the first of its chain."""
    rules = analysis.mentions.rules
    for (_, *opening), *later in analysis.chains():
        for head, first, last in later:
            text = f"{_text(analysis, first, last)} = {_text(analysis, *opening)}"
            words = [*range(opening[0] - 1, opening[1]), *range(first - 1, last)]
            yield Finding("chain", analysis.rows[head], text, rules[head], words)


def _facts(analysis: Analysis) -> Iterator[Finding]:
    for fact in analysis.facts():
        edges = fact.extents[:2], fact.extents[2:]
        text = f" | {fact.predicate} | ".join(_text(analysis, *own) for own in edges)
        words = [index for first, last in edges for index in range(first - 1, last)]
        basis = analysis.rows[fact.basis]
        yield Finding("fact", basis, text, fact.rule, words, fact.confidence / 1000)


def _events(analysis: Analysis) -> Iterator[Finding]:
    for event in analysis.events():
        fillers = [(role, filler) for role, own in event.roles.items() for filler in own]
        roles = [(role, _text(analysis, filler.first, filler.last)) for role, filler in fillers]
        text = spell_event(event.kind, event.negated, event.modality, roles)
        words = [index for _, filler in fillers for index in range(filler.first - 1, filler.last)]
        trigger = analysis.rows[event.trigger]
        yield Finding("event", trigger, text, event.rule, words, event.confidence / 1000)
