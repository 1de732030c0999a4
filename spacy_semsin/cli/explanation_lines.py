"""The tree of a sentence and the rules behind each word, as lines for a terminal."""

from collections import Counter
from collections.abc import Iterator

import typer

from ..analysis.analysis import Analysis
from ..analysis.words import Sentence, Word
from ..inspection.branches import word_branches
from ..inspection.trace import (
    Candidate,
    Choice,
    Event,
    LinkChange,
    Note,
    ReadingsChange,
    StructureChange,
    Trace,
)
from ..morphology.grammemes import CASE, NUMBER, POS, spell
from ..morphology.reading import Reading

SHOWN = 4  # rivals or readings on one line, without --verbose
MAX_COLUMN = 48


class SentenceLines:
    """The lines about one sentence."""

    def __init__(self, analysis: Analysis, sentence: Sentence, trace: Trace, verbose: bool) -> None:
        self.analysis = analysis
        self.words = analysis.words[sentence.first : sentence.last + 1]
        self.roots = [word for word in self.words if word.head is None]
        self.trace = trace
        self.verbose = verbose
        # A repeated form is numbered as examples number it: и@2.
        totals, seen = Counter(str(word) for word in self.words), Counter[str]()
        self.names: dict[Word, str] = {}
        for word in self.words:
            seen[str(word)] += 1
            self.names[word] = f"{word}@{seen[str(word)]}" if totals[str(word)] > 1 else str(word)

    def lines(self) -> Iterator[str]:
        text = self.analysis.text[self.words[0].start : self.words[-1].end]
        yield typer.style(" ".join(text.split()), bold=True)
        yield ""
        yield from self._tree()
        yield ""
        for word in self.words:
            number = typer.style(f"[{word.index + 1}]", dim=True)
            yield typer.style(self.names[word], bold=True) + number
            for event in self.trace.about(word):
                yield from self._event(event)

    def _name(self, word: Word | None) -> str:
        return "none" if word is None else self.names.get(word, str(word))

    def _tree(self) -> Iterator[str]:
        rows = [(branch + self.names[word], word) for branch, word in word_branches(self.roots)]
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
        yield f"  {what:{MAX_COLUMN - 12}}  {event.rule}{typer.style(place, dim=True)}"
        if isinstance(event, Choice):
            for candidate in event.candidates:
                yield f"    {self._scored(candidate, event)}  {_reasons(candidate)}".rstrip()
        elif isinstance(event, LinkChange) and event.choice and not self.verbose:
            winner, *rivals = (self._scored(c, event.choice) for c in event.choice.candidates)
            if rivals:
                yield f"    chose {winner} over {self._list(rivals)}"

    def _describe(self, event: Event) -> str:
        if isinstance(event, LinkChange):
            if event.head is None:
                return event.label or "unlinked"
            return f"{event.label} of {self._name(event.head)}"
        if isinstance(event, ReadingsChange):
            return self._readings(event)
        if isinstance(event, Note) and (self.verbose or event.kind != "mark set"):
            return f"{event.kind}: {event.value}"
        if isinstance(event, StructureChange) and self.verbose:
            words = self.analysis.words
            spans = [f"[{self._name(words[a])} … {self._name(words[b])}]" for a, b in event.spans]
            return " ".join(filter(None, [event.verb, event.kind, *spans, event.type]))
        return event.kind if self.verbose else ""

    def _readings(self, change: ReadingsChange) -> str:
        best = change.kept[0]
        parts = [
            f"{verb} {self._list([self._reading(reading, other) for reading in readings])}"
            for verb, readings, other in [
                ("removed", change.removed, best),
                ("added", change.added, change.before[0]),
            ]
            if readings
        ]
        if not parts and best is not change.before[0]:
            return f"put first {self._reading(best, change.before[0])}"
        return "; ".join(parts)

    def _reading(self, reading: Reading, other: Reading) -> str:
        """A reading, by as little as tells it from another."""
        if self.verbose:
            return str(reading)
        if reading.key != other.key or reading.pos != other.pos:
            return " ".join([reading.lemma, *spell(reading.bits & POS)])
        differences = reading.bits & ~other.bits
        return " ".join(spell(differences | reading.bits & (CASE | NUMBER))) or str(reading)

    def _list(self, items: list[str]) -> str:
        items = list(dict.fromkeys(items))
        if len(items) > SHOWN and not self.verbose:
            return f"{', '.join(items[:SHOWN])} and {len(items) - SHOWN} more"
        return ", ".join(items)

    def _scored(self, candidate: Candidate, choice: Choice) -> str:
        name = self._name(candidate.word) if choice.kind == "choose" else str(candidate.reading)
        label = f" as {candidate.label}" if candidate.word and candidate.label else ""
        return f"{name}{label} ({candidate.score:+.2f})"


def _reasons(candidate: Candidate) -> str:
    parts = [str(reason) for reason in candidate.reasons[:3]]
    return typer.style("; ".join(parts), dim=True) if parts else ""
