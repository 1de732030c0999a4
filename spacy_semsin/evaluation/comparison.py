"""Two parsers on the same text: what they differ in, and which of them is right."""

from collections import Counter
from collections.abc import Iterator
from dataclasses import dataclass
from typing import NamedTuple

from ..analysis.parser import Parser
from ..analysis.words import Sentence, Word
from ..inspection.findings import Finding, findings
from ..morphology.features import ud_features
from .accuracy import Accuracy
from .alignment import Pair, align
from .bars import Bars, span_of
from .corpus import Passage
from .history import History

FIELDS = ("head", "label", "lemma", "POS", "features")
BETTER, WORSE, MIXED, NEITHER = VERDICTS = ("better", "worse", "mixed", "neither")


class Version(NamedTuple):
    """A word as one parser left it, and the rules behind what the other has differently."""

    word: Word
    link_rule: str
    reading_rule: str
    law: str  # that barred the other's link, if any did


@dataclass
class Change:
    before: Version
    after: Version
    fields: list[str]
    pair: Pair | None  # with the gold word, if there is one
    gained: list[str]  # the figures of accuracy by which the word has become right
    lost: list[str]

    def verdict(self) -> str:
        """One of `VERDICTS`, or empty with no gold to judge by."""
        if self.pair is None:
            return ""
        if self.gained:
            return MIXED if self.lost else BETTER
        return WORSE if self.lost else NEITHER


class ChangedSentence(NamedTuple):
    """A sentence as the second parser cut it."""

    passage: Passage
    words: list[Word]
    changes: list[Change]
    gone: list[Finding]
    new: list[Finding]


class _Run:
    """One parser's analysis of a passage."""

    def __init__(self, parser: Parser, passage: Passage, accuracy: Accuracy) -> None:
        self.analysis = parser.start(passage.text)
        self.history, self.bars = History(self.analysis), Bars(self.analysis)
        parser.advance(self.analysis)
        found = [finding for own in findings(self.analysis).values() for finding in own]
        self.findings = {(own.kind, own.word.index, own.text): own for own in found}
        self.pairs: dict[Word, Pair] = {}
        if passage.gold is not None:
            pairs = align(passage.gold, self.analysis)
            accuracy.add_words(passage.gold, len(self.analysis.words), pairs)
            self.pairs = {pair.word: pair for pair in pairs}

    def version(self, word: Word, other: Word, fields: list[str]) -> Version:
        link_rule = word.rule if "head" in fields else self.history.labeller(word)
        relinked = "head" in fields or "label" in fields
        laws = self.bars.laws(word, span_of(other.head), other.label) if relinked else []
        return Version(word, link_rule, self.history.chooser(word, other.best), "".join(laws[:1]))


class Comparison:
    """Compares passages one at a time, and keeps the totals."""

    def __init__(self, before: Parser, after: Parser) -> None:
        self._parsers = before, after
        self.accuracy_before, self.accuracy_after = Accuracy(), Accuracy()
        self.sentences = self.changed_sentences = 0
        self.words = self.changed_words = 0
        self.fields: Counter[str] = Counter()
        self.verdicts: Counter[str] = Counter()
        self.gained: Counter[str] = Counter()
        self.lost: Counter[str] = Counter()
        self.gone: Counter[str] = Counter()  # by the kinds of findings
        self.new: Counter[str] = Counter()

    def add(self, passage: Passage) -> list[ChangedSentence]:
        before = _Run(self._parsers[0], passage, self.accuracy_before)
        after = _Run(self._parsers[1], passage, self.accuracy_after)
        words, changes = after.analysis.words, list(_changes(before, after))
        by_sentence: dict[Sentence, ChangedSentence] = {}

        def around(word: Word) -> ChangedSentence:
            own = words[word.index].sentence
            empty = ChangedSentence(passage, words[own.first : own.last + 1], [], [], [])
            return by_sentence.setdefault(own, empty)

        for change in changes:
            around(change.after.word).changes.append(change)
        for finding in _beyond(before, after):
            around(finding.word).gone.append(finding)
            self.gone[finding.kind] += 1
        for finding in _beyond(after, before):
            around(finding.word).new.append(finding)
            self.new[finding.kind] += 1
        changed = [by_sentence[sentence] for sentence in sorted(by_sentence)]
        self.sentences += len(after.analysis.sentences)
        self.changed_sentences += len(changed)
        self.words += len(words)
        self.changed_words += len(changes)
        for change in changes:
            self.fields.update(change.fields)
            self.verdicts[change.verdict()] += 1
            self.gained.update(change.gained)
            self.lost.update(change.lost)
        return changed


def _beyond(run: _Run, other: _Run) -> list[Finding]:
    return [finding for key, finding in run.findings.items() if key not in other.findings]


def _changes(before: _Run, after: _Run) -> Iterator[Change]:
    # No rule or user's folder moves a token boundary, so the two have the same words.
    for old, new in zip(before.analysis.words, after.analysis.words, strict=True):
        values = zip(FIELDS, _values(old), _values(new), strict=True)
        fields = [field for field, was, now in values if was != now]
        if not fields:
            continue
        pair = after.pairs.get(new)
        was_right = before.pairs[old].verdicts() if pair else {}
        is_right = pair.verdicts() if pair else {}
        gained = [metric for metric in is_right if is_right[metric] and not was_right[metric]]
        lost = [metric for metric in is_right if was_right[metric] and not is_right[metric]]
        versions = before.version(old, new, fields), after.version(new, old, fields)
        yield Change(*versions, fields, pair, gained, lost)


def _values(word: Word) -> tuple[object, ...]:
    """In the order of `FIELDS`."""
    best, head = word.best, None if word.head is None else word.head.index
    return head, word.label, best.lemma, best.pos, ud_features(best)
