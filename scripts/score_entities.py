"""Precision and recall of each entity label on the model-labelled sentences.

python scripts/score_entities.py FOLDER

The folder has official.txt.gz, manuals.txt.gz and news.txt.gz; docs/entities.md names them.
"""

import argparse
import gzip
import json
import zlib
from collections import Counter
from collections.abc import Iterator
from functools import cache
from pathlib import Path
from typing import Any

import spacy
from spacy.tokens import Doc

from spacy_semsin.sources.resources import read_table

LABELS = Path(__file__).parent / "labels" / "entities.tsv"
EDGES = ' «»"“”„.'  # an entity may have these at its ends or not


@cache
def lines(path: Path) -> list[str]:
    try:
        return gzip.decompress(path.read_bytes()).decode().split("\n")
    except OSError as error:
        raise SystemExit(f"{path}: {error.strerror or error}") from None


def labelled(folder: Path) -> Iterator[tuple[str, list[list[Any]]]]:
    for _, (name, line, start, end, checksum, entities) in read_table(LABELS):
        path = folder / f"{name}.txt.gz"
        text = "".join(lines(path)[int(line) - 1 : int(line)])[int(start) : int(end)]
        if f"{zlib.crc32(text.encode()):08x}" != checksum:
            raise SystemExit(f"{path}:{line}: this is not the sentence that was labelled")
        yield text, json.loads(entities)


def trimmed(text: str, start: int, end: int) -> tuple[int, int]:
    piece = text[start:end]
    return end - len(piece.lstrip(EDGES)), start + len(piece.rstrip(EDGES))


def count(doc: Doc, entities: list[list[Any]]) -> Counter[tuple[str, str]]:
    """By label: those that are `labelled`, `found`, `right`, and right with their `value`."""
    wanted = {(label, trimmed(doc.text, a, b)): value for a, b, label, *value in entities}
    counts = Counter((label, "labelled") for label, _ in wanted)
    for entity in doc.ents:
        key = entity.label_, trimmed(doc.text, entity.start_char, entity.end_char)
        counts[entity.label_, "found"] += 1
        counts[entity.label_, "right"] += key in wanted
        counts[entity.label_, "value"] += wanted.get(key) == [entity._.value]
    return counts


def table(counts: Counter[tuple[str, str]]) -> Iterator[str]:
    yield "| Label | Labelled | Precision | Recall | F1 | F1 with the value |"
    yield "|---|---|---|---|---|---|"
    for label in sorted({label for label, _ in counts}):
        total, found, right, value = (
            counts[label, name] for name in ("labelled", "found", "right", "value")
        )
        shares = [right / (found or 1), right / (total or 1), 2 * right / (found + total)]
        cells = [f"{100 * share:.1f}" for share in shares]
        cells.append(f"{200 * value / (found + total):.1f}" if value else "")
        yield f"| `{label}` | {total} | {' | '.join(cells)} |"


def main() -> None:
    options = argparse.ArgumentParser(description=__doc__)
    options.add_argument("folder", type=Path)
    rows, nlp = list(labelled(options.parse_args().folder)), spacy.load("spacy_semsin")
    counts = sum(
        (count(nlp(text), entities) for text, entities in rows), Counter[tuple[str, str]]()
    )
    print(f"{len(rows)} sentences", *table(counts), sep="\n")


if __name__ == "__main__":
    main()
