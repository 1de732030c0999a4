"""One record for a Doc that was cut from another, or joined from several."""

from bisect import bisect_left
from collections.abc import Iterator
from typing import Any

from spacy.tokens import Doc

from .tables import TABLES, Record, Table


def pieced_together(doc: Doc, text: str, pieces: dict[int, Record]) -> Record:
    """`pieces` are by the offsets at which their texts would begin, which may lie outside."""
    runs = list(_runs(doc, text, pieces)) if pieces else []
    if not runs:
        return {}
    records = [pieces[origin] for origin, _, _ in runs]
    done = [name for name in records[0]["done"] if all(name in own["done"] for own in records)]
    words: dict[str, list[Any]] = {}
    for table in TABLES:
        own = [(pieces[origin]["words"], origin, start, end) for origin, start, end in runs]
        own = [piece for piece in own if table.offsets[0] in piece[0]]
        names = [name for name in table.values if any(name in piece[0] for piece in own)]
        for source, origin, start, end in own:
            _take(source, origin, range(start, end + 1), table._replace(values=names), words)
    if "marks" in words:
        words["dotted"] = [any(own["words"].get("dotted", [False])[0] for own in records)]
    edges = [0, *(at for _, start, end in runs for at in (start, end)), len(text)]
    gaps = any(text[a:b].strip() for a, b in zip(edges[::2], edges[1::2], strict=True))
    partial = gaps or any(own.get("partial") for own in records)
    return {**records[0], "text": text, "done": done, "words": words, "partial": partial}


def _runs(doc: Doc, text: str, pieces: dict[int, Record]) -> Iterator[tuple[int, int, int]]:
    """The origin of a piece, and a run of sentences that stand in its text at the same place."""
    waiting, open_ = sorted(pieces, reverse=True), list[int]()
    run: tuple[int, int, int] | None = None
    for span in doc.sents if doc.has_annotation("SENT_START") else [doc[:]]:
        start, end = span.start_char, span.end_char
        while waiting and waiting[-1] <= start:
            open_.append(waiting.pop())
        open_ = [origin for origin in open_ if origin + len(pieces[origin]["text"]) >= end]
        own = [o for o in open_ if pieces[o]["text"][start - o : end - o] == text[start:end]]
        if run and run[0] in own:
            run = run[0], run[1], end
            continue
        yield from filter(None, [run])
        run = (own[-1], start, end) if own else None
    yield from filter(None, [run])


def _take(
    source: dict[str, Any], origin: int, extent: range, table: Table, words: dict[str, list[Any]]
) -> None:
    """Copy the rows of one table whose offsets all lie within an extent."""
    offsets = table.offsets
    first, end = (bisect_left(source[offsets[0]], at - origin) for at in (extent[0], extent[-1]))
    rows = [r for r in range(first, end) if all(source[n][r] + origin in extent for n in offsets)]
    places = {row: place for place, row in enumerate(rows, len(words.get(offsets[0], ())))}
    for name in offsets:
        words.setdefault(name, []).extend(source[name][row] + origin for row in rows)
    for name in table.values:
        column = source.get(name)
        words.setdefault(name, []).extend(column[row] if column else None for row in rows)
    for name in table.links:
        words.setdefault(name, []).extend(places.get(source[name][row], -1) for row in rows)
