"""Words, segments, the tree and rule texts as lines, at any moment of an analysis."""

from collections.abc import Iterator, Sequence

from ..analysis.words import Word
from ..language.checked import Place
from ..language.loader import Grammar
from ..sources.errors import UsageError
from ..text.normalise import fold
from .branches import word_branches
from .trace import Event, LinkChange, Note, ReadingsChange, StructureChange

SHOWN = 3  # readings on one line
_LISTED = 40  # words in an error


def name(word: Word | None) -> str:
    """A word with its number, which counts the tokens of the text from 1."""
    return "no word" if word is None or not word.row else f"{word}[{word.index + 1}]"


def find_word(words: Sequence[Word], wanted: str) -> Word:
    """A word by its number or its spelling; `и@2` is the second «и»."""
    text, _, nth = wanted.rpartition("@")
    if not (text and nth.isdecimal()):
        text, nth = wanted, "1"
    if wanted.isdecimal():
        found, nth = list(words), wanted
    else:
        found = [word for word in words if fold(word.form.text) == fold(text)]
    if len(nth) < 10 and 1 <= int(nth) <= len(found):
        return found[int(nth) - 1]
    listed = " ".join(map(name, words[:_LISTED])) + (" ..." if len(words) > _LISTED else "")
    raise UsageError(f"no word '{wanted}'; the text has: {listed or 'none'}")


def link(word: Word) -> str:
    if not word.label:
        return "free"
    return f"{word.label}{f' of {name(word.head)}' if word.head else ''}, by {word.rule}"


def readings(word: Word) -> str:
    rest = len(word.readings) - SHOWN
    return " | ".join(map(str, word.readings[:SHOWN])) + (f" | {rest} more" if rest > 0 else "")


def summary(word: Word) -> str:
    return name(word) if not word.row else f"{name(word)}: {readings(word)}; {link(word)}"


def tree(words: Sequence[Word]) -> Iterator[str]:
    """The trees that the words of a sentence form so far."""
    roots = [word for word in words if word.head is None]
    rows = [(branch + name(word), word) for branch, word in word_branches(roots)]
    width = max((len(drawn) for drawn, _ in rows), default=0)
    for drawn, word in rows:
        yield f"{drawn:{width}}  {word.label or 'free':10}  {word.rule}".rstrip()


def segments(words: Sequence[Word]) -> Iterator[str]:
    """A line for each segment of a sentence, with its groups in brackets."""

    def grouped(word: Word) -> str:
        first, last = word.group
        opens, closes = first == word.index < last, first < word.index == last
        kind = word.owner.kind and f" :{word.owner.kind}"
        return "[" * opens + str(word) + f"{kind}]" * closes

    for whole in dict.fromkeys(word.segment for word in words):
        parts = [[w for w in words if first <= w.index <= last] for first, last in whole.parts]
        text = " … ".join(" ".join(map(grouped, part)) for part in parts)
        centre = f", centre {name(whole.centre)}" if whole.centre else ""
        yield f"{text}  ({whole.kind or 'no type'}{centre})"


def change(event: Event) -> str:
    """What an event did to its word; empty for one that changed nothing to be seen."""
    if isinstance(event, LinkChange):
        return f"{event.label} of {name(event.head)}" if event.head else event.label or "unlinked"
    if isinstance(event, ReadingsChange):
        changed = [("removed", event.removed), ("added", event.added)]
        parts = [f"{verb} {' | '.join(map(str, some))}" for verb, some in changed if some]
        if not parts and event.kept[0] is not event.before[0]:
            return f"put first {event.kept[0]}"
        return "; ".join(parts)
    if isinstance(event, StructureChange):
        return f"{event.verb} {event.kind} {event.type}".rstrip()
    return f"{event.kind}: {event.value}" if isinstance(event, Note) else ""


def changes(events: Sequence[Event], rule: str) -> list[str]:
    """A law's changes among those of a rule are marked as its own."""
    shown = [(event, text) for event in events if (text := change(event))]
    return [
        f"{name(event.word)}: {text}" + (f", by the law {event.rule}" if event.rule != rule else "")
        for event, text in shown
    ]


def definition(grammar: Grammar, place: Place) -> tuple[int, list[str]]:
    """The rule or sub-rule that holds a place: the number of its first line, and its lines."""
    lines = next((s.lines for s in grammar.sources if s.name == place.file), None)
    if lines is None:
        return 0, []
    first = stop = place.line
    while first > 1 and lines[first - 1][:1] in ("", " ", "\t", "#"):
        first -= 1
    while stop < len(lines) and lines[stop][:1] in ("", " ", "\t", "#"):
        stop += 1
    while stop > first and lines[stop - 1].strip()[:1] in ("", "#"):
        stop -= 1
    return first, lines[first - 1 : stop]
