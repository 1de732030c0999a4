"""The tree of a sentence and the reasons for each word, as lines for a terminal."""

from collections.abc import Iterator

import typer

from ..analysis.words import Sentence, Word
from ..inspection import views
from ..inspection.branches import word_branches
from ..inspection.findings import Finding
from ..inspection.silences import Silences
from ..inspection.trace import (
    Candidate,
    Choice,
    Event,
    LinkChange,
    StructureChange,
)
from ..inspection.wording import Wording
from .layout import wrapped

MAX_COLUMN = 48


class SentenceLines:
    """The lines about one sentence."""

    def __init__(self, sentence: Sentence, wording: Wording, verbose: bool) -> None:
        self.wording, self.trace, self.analysis = wording, wording.trace, wording.trace.analysis
        self.words = self.analysis.words[sentence.first : sentence.last + 1]
        self.roots = [word for word in self.words if word.head is None]
        self.verbose = verbose

    def lines(self) -> Iterator[str]:
        text = self.analysis.text[self.words[0].start : self.words[-1].end]
        yield typer.style(" ".join(text.split()), bold=True)
        yield ""
        yield from self._tree()
        yield ""
        for word in self.words:
            account = self.wording.account(word)
            if self.verbose or word.label != "punct" or len(account) > 1 or self._is_users(word):
                number = typer.style(f"[{word.index + 1}]", dim=True)
                title = typer.style(self._name(word), bold=True) + number
                yield f"{title} {self.wording.standing(word)}."
                yield from (line for sentence in account for line in wrapped(sentence, "  "))
            if self.verbose:
                yield from (line for event in self.trace.about(word) for line in self._event(event))

    def finding_lines(self, found: list[Finding], silences: Silences) -> Iterator[str]:
        silent = list(silences.of(self.words, found))
        if found or silent:
            yield ""
        for finding in found:
            sure = "" if finding.confidence is None else f", {finding.confidence:.0%} sure"
            kind = typer.style(finding.kind.capitalize(), bold=True)
            yield f"{kind} {finding.text}{typer.style(sure, dim=True)}"
            yield from wrapped(self.wording.cited(finding.rule), "  ")
        for word, why in silent:
            yield from wrapped(f"«{self._name(word)}» {why}", "")

    def _is_users(self, word: Word) -> bool:
        rule = self.wording.grammar.rules.get(word.rule)
        return rule is not None and rule.by_user

    def _name(self, word: Word | None) -> str:
        return "none" if word is None else self.wording.name(word)

    def _tree(self) -> Iterator[str]:
        rows = [(branch + self._name(word), word) for branch, word in word_branches(self.roots)]
        width = min(max(len(drawn) for drawn, _ in rows), MAX_COLUMN)
        labels = max(len(word.label) for word in self.words)
        for drawn, word in rows:
            label = typer.style(word.label.ljust(labels), fg="cyan")
            yield f"{drawn:{width}}  {label}  {word.best}"

    def _event(self, event: Event) -> Iterator[str]:
        what = self._describe(event)
        if not what:
            return
        place = f"  {event.place.file}:{event.place.line}" if event.place.line else ""
        yield f"  · {what:{MAX_COLUMN - 12}}  {event.rule}{typer.style(place, dim=True)}"
        if isinstance(event, Choice):
            for candidate in dict.fromkeys([*event.candidates, *event.barred]):
                why = f"barred by {candidate.law}" if candidate.law else _reasons(candidate)
                yield f"      {self._scored(candidate, event)}  {why}".rstrip()

    def _describe(self, event: Event) -> str:
        if isinstance(event, LinkChange) and event.head:
            return f"{event.label} of {self._name(event.head)}"
        if isinstance(event, StructureChange):
            words = self.analysis.words
            spans = [f"[{self._name(words[a])} … {self._name(words[b])}]" for a, b in event.spans]
            return " ".join(filter(None, [event.verb, event.kind, *spans, event.type]))
        if isinstance(event, Choice):
            return event.kind + " together" * event.joint + " by trial" * event.tried
        return views.change(event)

    def _scored(self, candidate: Candidate, choice: Choice) -> str:
        name = self._name(candidate.word) if choice.kind == "choose" else str(candidate.reading)
        label = f" as {candidate.label}" if candidate.word and candidate.label else ""
        return f"{name}{label} ({candidate.score:+.2f})"


def _reasons(candidate: Candidate) -> str:
    parts = [str(reason) for reason in candidate.reasons[:3]]
    return typer.style("; ".join(parts), dim=True) if parts else ""
