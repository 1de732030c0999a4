"""Write assets/derived/attractions.tsv from unambiguous attachments in raw text.

python scripts/derive_attractions.py TEXT.txt.gz [TEXT.txt.gz ...]

A preposition right after a verb or an adjective belongs to it. One right after a noun belongs to
the noun if the segment has had no verb and the word after the group is none either.
"""

import gzip
import math
import sys
from collections import Counter
from multiprocessing import get_context
from pathlib import Path

from spacy_semsin.analysis.parser import Parser
from spacy_semsin.analysis.words import Word

TABLE = Path(__file__).parent.parent / "assets" / "derived" / "attractions.tsv"
HEADER = "# Made by scripts/derive_attractions.py; docs/data.md gives the sources.\n"
FEWEST_USES = 8
PARSER = Parser()


def count(lines: list[str]) -> Counter[tuple[str, str]]:
    """Uses of a lemma before a preposition, and under "" all its uses in such a place."""
    counts: Counter[tuple[str, str]] = Counter()
    for line in lines:
        words = PARSER.advance(PARSER.start(line), "presyntax").words
        after_verb = False
        for word, following in zip(words, words[1:], strict=False):
            best = word.best
            if best.pos in ("VERB", "ADJ") or (best.pos == "NOUN" and not after_verb):
                counts[best.key, ""] += 1
                if following.best.pos == "ADP" and not _leads_to_verb(word, words):
                    counts[best.key, following.best.key] += 1
            after_verb = best.pos in ("VERB", "AUX") or (after_verb and best.pos != "PUNCT")
    return counts


def _leads_to_verb(noun: Word, words: list[Word]) -> bool:
    ahead = [word.best.pos for word in words[noun.index + 2 : noun.index + 4]]
    return noun.best.pos == "NOUN" and "VERB" in ahead


def main() -> None:
    lines = []
    for name in sys.argv[1:]:
        with gzip.open(name, "rt", encoding="utf-8") as file:
            lines += [line for line in file if line.strip()]
    with get_context("fork").Pool(2) as pool:
        counts = sum(pool.map(count, [lines[::2], lines[1::2]]), Counter())
    rows: dict[str, list[str]] = {}
    for (lemma, preposition), uses in sorted(counts.items()):
        total = counts[lemma, ""]
        if preposition and total >= FEWEST_USES and " " not in preposition:
            level = round(6 + math.log((uses - 0.5) / (total + 5), 2.5))
            if level > 0:
                rows.setdefault(lemma, []).append(f"{preposition}:{min(level, 5)}")
    text = "".join(f"{lemma}\t{' '.join(parts)}\n" for lemma, parts in rows.items())
    TABLE.write_text(HEADER + text, encoding="utf-8")


if __name__ == "__main__":
    main()
