"""What `semsin diff` prints: what has changed in a sentence, and the totals."""

from collections import Counter
from collections.abc import Iterator

import typer

from ..analysis.words import Word
from ..evaluation.accuracy import METRICS
from ..evaluation.alignment import Span
from ..evaluation.comparison import (
    BETTER,
    FIELDS,
    MIXED,
    VERDICTS,
    WORSE,
    Change,
    ChangedSentence,
    Comparison,
)
from ..inspection.findings import PLURALS
from ..morphology.features import ud_features
from .layout import figure, share, table

_COLOURS = {BETTER: "green", WORSE: "red", MIXED: "yellow"}
_METRICS = [metric for metric in METRICS if metric not in ("Tokens", "Sents")]


def sentence_lines(sentence: ChangedSentence) -> Iterator[str]:
    passage, words, changes, gone, new = sentence
    start, end = words[0].start, words[-1].end
    line = passage.line + passage.text.count("\n", 0, start)
    text = " ".join(passage.text[start:end].split())
    yield ""
    yield f"{passage.file}:{line}: {typer.style(text, bold=True)}"
    names = _Names(passage.text, words)
    width = max((len(names.of(change.after.word)) for change in changes), default=0)
    for change in changes:
        verdict, name = change.verdict(), names.of(change.after.word)
        judged = f"{verdict:9}" if passage.gold else ""
        lead = typer.style(judged, fg=_COLOURS.get(verdict)) + name.ljust(width)
        for row in _rows(change, names):
            yield f"  {lead}  {row}"
            lead = " " * (len(judged) + width)
    signed = [("-", finding) for finding in gone] + [("+", finding) for finding in new]
    for sign, finding in sorted(signed, key=lambda pair: list(PLURALS).index(pair[1].kind)):
        by = typer.style(f"[{finding.rule}]", fg="cyan")
        yield f"  {sign} {finding.kind}  {finding.text}  {by}"


class _Names:
    """A form that a sentence repeats is numbered as examples number it: и@2."""

    def __init__(self, text: str, words: list[Word]) -> None:
        self._text = text
        self._names: dict[Span, str] = {}
        totals, seen = Counter(map(str, words)), Counter[str]()
        for word in words:
            seen[str(word)] += 1
            if totals[str(word)] > 1:
                self._names[word.start, word.end] = f"{word}@{seen[str(word)]}"

    def at(self, span: Span) -> str:
        return " ".join(self._names.get(span, self._text[span[0] : span[1]]).split())

    def of(self, word: Word) -> str:
        return self.at((word.start, word.end))

    def link(self, word: Word) -> str:
        return word.label if word.head is None else f"{word.label} of {self.of(word.head)}"


def _rows(change: Change, names: _Names) -> Iterator[str]:
    """A row for the link and one for the reading. The gold is added if the word is now wrong."""
    before, after, pair = change.before, change.after, change.pair
    if "head" in change.fields or "label" in change.fields:
        gold = ""
        if pair and pair.gold.head is not None and not pair.link_is_right():
            gold = pair.gold.label + (f" of {names.at(pair.gold_head)}" if pair.gold_head else "")
        links = names.link(before.word), names.link(after.word)
        sides = ("the old link is", after.law), ("the new link was", before.law)
        bars = "".join(f"  {link} barred by {law}" for link, law in sides if law)
        yield _row(links, (before.link_rule, after.link_rule), gold) + bars
    old, new = _parts(before.word), _parts(after.word)
    if differing := [name for name in old | new if old.get(name) != new.get(name)]:
        gold = ""
        if pair and not pair.is_right(after.word.best):
            features = [f"{name}={value}" for name, value in pair.gold.features.items()]
            gold = " ".join([pair.gold.key, pair.gold.pos, *features])
        was, now = (" ".join(side[n] for n in differing if n in side) or "_" for side in (old, new))
        yield _row((was, now), (before.reading_rule, after.reading_rule), gold)


def _parts(word: Word) -> dict[str, str]:
    best = word.best
    features = {part.partition("=")[0]: part for part in ud_features(best).split("|") if part}
    return {"lemma": best.lemma, "POS": best.pos, **features}


def _row(values: tuple[str, str], rules: tuple[str, str], gold: str) -> str:
    by = typer.style(f"[{' => '.join(dict.fromkeys(rules))}]", fg="cyan")
    return f"{' => '.join(values)}  {by}" + (f"  gold: {gold}" if gold else "")


def total_lines(totals: Comparison) -> Iterator[str]:
    words = f"{share(totals.changed_words, totals.words)} of {totals.words} words"
    sentences = f"{totals.changed_sentences} of {totals.sentences} sentences"
    yield ""
    kinds = [
        f"{plural} (+{totals.new[kind]} -{totals.gone[kind]}), "
        for kind, plural in PLURALS.items()
        if totals.new[kind] or totals.gone[kind]
    ]
    yield typer.style(f"Changed: {''.join(kinds)}{words}, in {sentences}", bold=True)
    if totals.changed_words:
        yield "By field: " + ", ".join(f"{field} {totals.fields[field]}" for field in FIELDS)
    if totals.accuracy_after.f1("Tokens") is None:
        return
    yield "Against gold: " + ", ".join(f"{name} {totals.verdicts[name]}" for name in VERDICTS)
    rows = [["Figure", "Before", "After", "Better", "Worse", "Net"]]
    for metric in _METRICS:
        figures = [figure(a.f1(metric), 2) for a in (totals.accuracy_before, totals.accuracy_after)]
        gained, lost = totals.gained[metric], totals.lost[metric]
        rows.append([metric, *figures, str(gained), str(lost), f"{gained - lost:+}"])
    yield ""
    yield from table(rows)
