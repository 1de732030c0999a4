"""The part of `semsin evaluate` that lists wrong links by construction."""

from collections import Counter
from collections.abc import Iterable, Iterator

import typer

from ..evaluation.alignment import Span
from ..evaluation.constructions import Constructions, WrongLink

CONTEXT = 4  # words kept on each side of a marked one
COMMONEST = 4  # rules or labels named for a construction


def error_lines(found: Constructions, only: str | None, top: int, samples: int) -> Iterator[str]:
    groups = found.errors(only)
    count = sum(len(errors) for _, errors in groups)
    scope = f" of {only}" if only else ""
    yield ""
    yield typer.style(f"Wrong links{scope}: {count} of {found.links.total()}", bold=True)
    if found.unaligned:
        yield f"Gold words left out for their token boundaries: {found.unaligned}"
    for construction, errors in groups[:top]:
        label, head, dependent = construction
        name = typer.style(f"{label} {head and head + ' -> '}{dependent}", bold=True)
        heads = sum(error.head != error.gold_head for error in errors)
        kinds = f"{heads} by head, {len(errors) - heads} by label only"
        yield ""
        yield f"{name}: {len(errors)} wrong of {found.links[construction]} ({kinds})"
        yield f"  our labels: {_commonest(error.label for error in errors)}"
        yield f"  rules: {_commonest(error.rule for error in errors)}"
        shown = min(samples, len(errors))
        for error in (errors[number * len(errors) // shown] for number in range(shown)):
            place = typer.style(f"{error.sentence.file}:{error.sentence.line}", dim=True)
            yield f"  {_excerpt(error)}"
            yield f"    {error.label} by {error.rule}  {place}"
    if rest := groups[top:]:
        count = sum(len(errors) for _, errors in rest)
        yield ""
        yield f"Not shown: {count} in {len(rest)} smaller constructions; see --top"


def _commonest(names: Iterable[str]) -> str:
    counts = Counter(names).most_common()
    listed = ", ".join(f"{name} {count}" for name, count in counts[:COMMONEST])
    return listed + (", …" if len(counts) > COMMONEST else "")


def _excerpt(error: WrongLink) -> str:
    """The sentence with the word and both heads marked, less the words far from them."""
    text, spans = error.sentence.text, error.sentence.spans()
    marks: list[tuple[Span | None, str, str, str]] = [(error.word, "[[", "]]", "yellow")]
    if error.head == error.gold_head:
        marks.append((error.head, "{both: ", "}", "green"))
    else:
        marks += [(error.gold_head, "{gold: ", "}", "green"), (error.head, "{ours: ", "}", "red")]
    # A piece for each character, as our head need not have the boundaries of a gold word.
    pieces = list(text)
    near: set[int] = set()
    for span, opening, closing, colour in marks:
        if span is not None:
            start, end = span
            pieces[start] = typer.style(opening, fg=colour, reset=False) + pieces[start]
            pieces[end - 1] += typer.style(closing, fg=colour)
            for index, (first, last) in enumerate(spans):
                if first < end and start < last:
                    near.update(range(index - CONTEXT, index + CONTEXT + 1))
    parts: list[str] = []
    stops = [start for start, _ in spans[1:]] + [len(text)]
    for index, ((start, _), stop) in enumerate(zip(spans, stops, strict=True)):
        if index in near or {index - 1, index + 1} <= near:
            parts += pieces[start:stop]
        elif parts[-1:] != [" … "]:
            parts.append(" … ")
    return " ".join("".join(parts).split())
