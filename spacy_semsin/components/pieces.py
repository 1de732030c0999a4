"""One record for a Doc that was cut from another, or joined from several."""

from bisect import bisect_left
from collections.abc import Iterator
from typing import Any

from spacy.tokens import Doc

Record = dict[str, Any]
FACT_OFFSETS = [
    f"fact_{part}_{edge}" for part in ("subject", "object", "sentence") for edge in ("start", "end")
]
FACT_VALUES = [f"fact_{name}" for name in ("predicate", "negated", "modality", "rule")]
# For each table of a record: its columns of offsets, the sorted one first, and its other columns.
TABLES = [
    (["start", "end"], "head rule sem_class sem_link marks lemma grammemes".split()),
    (["guessed_start", "guessed_end"], []),
    (["phrase_start", "phrase_end", "phrase_key"], ["phrase_label", "phrase_form"]),
    (["pronoun", "antecedent"], []),
    (["entity_start"], ["entity_rule"]),
    (
        ["fact_sentence_start", *(n for n in FACT_OFFSETS if n != "fact_sentence_start")],
        FACT_VALUES,
    ),
]


def pieced_together(doc: Doc, text: str, pieces: dict[int, Record]) -> Record:
    """`pieces` are by the offsets at which their texts would begin, which may lie outside."""
    runs = list(_runs(doc, text, pieces)) if pieces else []
    if not runs:
        return {}
    records = [pieces[origin] for origin, _, _ in runs]
    done = [name for name in records[0]["done"] if all(name in own["done"] for own in records)]
    words: dict[str, list[Any]] = {}
    for origin, start, end in runs:
        for offsets, values in TABLES:
            _take(pieces[origin]["words"], origin, range(start, end + 1), offsets, values, words)
    if "marks" in words:
        words["dotted"] = [any(own["words"].get("dotted", [False])[0] for own in records)]
    return {**records[0], "text": text, "done": done, "words": words}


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
    source: dict[str, Any],
    origin: int,
    extent: range,
    offsets: list[str],
    values: list[str],
    words: dict[str, list[Any]],
) -> None:
    """Copy the rows of one table whose offsets all lie within an extent."""
    if offsets[0] not in source:
        return
    first, end = (bisect_left(source[offsets[0]], at - origin) for at in (extent[0], extent[-1]))
    rows = [r for r in range(first, end) if all(source[n][r] + origin in extent for n in offsets)]
    for name in offsets:
        words.setdefault(name, []).extend(source[name][row] + origin for row in rows)
    for name in values:
        own = words.setdefault(name, [])
        if name == "head":
            places = {row: place for place, row in enumerate(rows, start=len(own))}
            own += [places.get(source[name][row], -1) for row in rows]
        else:
            own += [source[name][row] for row in rows]
