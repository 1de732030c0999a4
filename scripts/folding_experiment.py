"""Repeats Volkova and Golovin's experiment: parses with and without folding set phrases.

    folding_experiment.py TEXT... [--sentences 800]

A text has one paragraph a line, and may be gzipped. Paragraphs are drawn at random, from each text
in turn, and every sentence that holds a phrase is tried until enough of them are covered.
"""

import argparse
import gzip
from collections import Counter
from collections.abc import Iterator
from pathlib import Path
from random import Random
from statistics import geometric_mean, median

from spacy_semsin.analysis.parser import Parser
from spacy_semsin.chart.ambiguity import ambiguities

SEED = 1


def paragraphs(paths: list[Path]) -> Iterator[str]:
    texts = []
    for path in paths:
        with (gzip.open if path.suffix == ".gz" else open)(path, "rt", encoding="utf-8") as lines:
            texts.append([line for line in map(str.strip, lines) if line])
        Random(SEED).shuffle(texts[-1])
    for turn in zip(*texts, strict=False):
        yield from turn


def with_phrases(parser: Parser, paths: list[Path]) -> Iterator[tuple[str, bool]]:
    """Each such sentence once, and whether all its phrases are invariable."""
    seen = set()
    for paragraph in paragraphs(paths):
        analysis = parser.advance(parser.start(paragraph), "phrases")
        for sentence in analysis.sentences:
            own = [match for match in analysis.phrases if match.key.sentence == sentence]
            start, end = analysis.words[sentence.first].start, analysis.words[sentence.last].end
            if own and paragraph[start:end] not in seen:
                seen.add(paragraph[start:end])
                yield paragraph[start:end], all(match.phrase.invariable for match in own)


def report(title: str, counts: list[tuple[int, int]]) -> None:
    both = [(folded, plain) for folded, plain in counts if folded and plain]
    print(f"\n{title}: {len(counts)}")
    print(f"  parsed only with folding: {sum(not plain for _, plain in counts)}")
    print(f"  parsed only without: {sum(not folded for folded, _ in counts)}")
    print(f"  parsed both ways: {len(both)}")
    if not both:
        return
    moves = Counter((folded > plain) - (folded < plain) for folded, plain in both)
    print(f"    folding lowered {moves[-1]}, kept {moves[0]}, raised {moves[1]}")
    for name, column in zip(("with", "without"), zip(*both, strict=True), strict=True):
        print(
            f"    {name} folding: median {median(column):g}, geometric mean "
            f"{geometric_mean(column):.1f}, total {sum(column)}, one parse {column.count(1)}"
        )


def main() -> None:
    options = argparse.ArgumentParser(description=(__doc__ or "").partition("\n")[0])
    options.add_argument("texts", nargs="+", type=Path)
    options.add_argument("--sentences", type=int, default=800)
    args = options.parse_args()
    parser = Parser()
    outcomes: Counter[str] = Counter()
    counts: dict[bool, list[tuple[int, int]]] = {True: [], False: []}
    for text, invariable in with_phrases(parser, args.texts):
        found = next(ambiguities(parser, text))
        if found.parses is None or found.parses_unfolded is None:
            outcomes["refused"] += 1
        elif found.problem or found.text != text:
            outcomes["outside the coverage"] += 1
        else:
            outcomes["covered"] += 1
            counts[invariable].append((found.parses, found.parses_unfolded))
        if outcomes["covered"] == args.sentences:
            break
    print(f"Tried: {outcomes.total()}")
    for outcome, number in outcomes.most_common():
        print(f"  {outcome}: {number} ({number / outcomes.total():.1%})")
    report("All covered sentences", counts[True] + counts[False])
    report("With invariable phrases only", counts[True])
    report("With an inflected phrase", counts[False])


if __name__ == "__main__":
    main()
