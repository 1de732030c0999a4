"""Measures speed, how time grows with length, and memory, on a text of one paragraph a line.

    benchmark.py speed TEXT [--pipeline NAME]
    benchmark.py scaling TEXT
    benchmark.py memory TEXT [--no-zones]

A word is a run of letters or digits, or a punctuation mark. Linux only, as memory is read in /proc.
"""

import argparse
import gzip
import re
import resource
import time
from collections.abc import Iterable, Iterator
from contextlib import nullcontext
from itertools import islice
from pathlib import Path
from typing import TYPE_CHECKING

if TYPE_CHECKING:
    from spacy.language import Language

WORD = re.compile(r"\w+|\S")
ZONE = 1000  # paragraphs
REPEATS = 5


def paragraphs(path: Path, limit: int) -> Iterator[str]:
    with (gzip.open if path.suffix == ".gz" else open)(path, "rt", encoding="utf-8") as lines:
        for line in filter(None, map(str.strip, lines)):
            yield line
            limit -= count([line])
            if limit <= 0:
                return


def count(texts: Iterable[str]) -> int:
    return sum(len(WORD.findall(text)) for text in texts)


def load(name: str = "spacy_semsin") -> "Language":
    import spacy

    return spacy.load(name)


def seconds(nlp: "Language", texts: Iterable[str]) -> float:
    started = time.perf_counter()
    for _ in nlp.pipe(texts):
        pass
    return time.perf_counter() - started


def speed(texts: list[str], name: str) -> None:
    """One cold pass: reading the dictionaries and filling the caches is part of the time."""
    started = time.perf_counter()
    nlp = load(name)
    loading = time.perf_counter() - started
    first, rest = seconds(nlp, texts[:1]), seconds(nlp, texts[1:])
    peak = resource.getrusage(resource.RUSAGE_SELF).ru_maxrss / 1024
    print(f"load {loading:.1f} s, first Doc {first:.2f} s, peak {peak:.0f} MB")
    print(f"{count(texts) / (first + rest):.0f} words/s")


def joined(sentences: list[str]) -> str:
    return ", ".join([sentences[0][:-1], *(s[0].lower() + s[1:-1] for s in sentences[1:])]) + "."


def scaling(texts: list[str]) -> None:
    """The same words as short and as long sentences, and as short and as long Docs."""
    nlp = load()
    found = (sentence.text for doc in nlp.pipe(texts) for sentence in doc.sents)
    plain = (text for text in found if re.fullmatch(r"[А-Я][\w ,-]+[а-я]{4}\.", text))
    short = list(islice((text for text in plain if 8 <= len(text.split()) <= 12), 900))
    if len(short) < 300:
        raise SystemExit("The text has fewer than 300 plain sentences of about ten words.")
    runs = [short[start : start + 30] for start in range(0, len(short) - 29, 30)]
    parts = ["\n\n".join(texts[start : start + 100]) for start in range(0, 1000, 100)]
    cases = {
        "10-word sentences": [" ".join(run) for run in runs],
        "100-word sentences": [" ".join(joined(r[i : i + 10]) for i in (0, 10, 20)) for r in runs],
        "300-word sentences": [joined(run) for run in runs],
        "ten Docs of 100 paragraphs": parts,
        "one Doc of 1,000 paragraphs": ["\n\n".join(parts)],
    }
    rounds = [{name: seconds(nlp, case) for name, case in cases.items()} for _ in range(REPEATS)]
    for name, case in cases.items():
        best = min(times[name] for times in rounds)
        print(f"{name:30} {best / count(case) * 1e6:5.0f} µs a word")


def memory(texts: Iterator[str], zones: bool) -> None:
    nlp = load()
    words = shown = 0
    while batch := list(islice(texts, ZONE)):
        with nlp.memory_zone() if zones else nullcontext():
            seconds(nlp, batch)
        words += count(batch)
        if words - shown >= 200_000 or len(batch) < ZONE:
            pages, shown = int(Path("/proc/self/statm").read_text().split()[1]), words
            print(f"{words:9} words {pages * resource.getpagesize() / 2**20:5.0f} MB", flush=True)


def main() -> None:
    options = argparse.ArgumentParser(
        description=__doc__, formatter_class=argparse.RawDescriptionHelpFormatter
    )
    options.add_argument("measure", choices=["speed", "scaling", "memory"])
    options.add_argument("text", type=Path)
    options.add_argument("--words", type=int, help="250,000 by default; for memory, all")
    options.add_argument("--pipeline", default="spacy_semsin", help="a name for spacy.load")
    options.add_argument("--no-zones", action="store_true", help="let spaCy's vocabulary grow")
    args = options.parse_args()
    if args.measure == "memory":
        memory(paragraphs(args.text, args.words or 10**12), not args.no_zones)
    elif args.measure == "speed":
        speed(list(paragraphs(args.text, args.words or 250_000)), args.pipeline)
    else:
        scaling(list(paragraphs(args.text, args.words or 250_000)))


if __name__ == "__main__":
    main()
