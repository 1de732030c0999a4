"""Derive assets/derived/verbs.tsv from attested verb, preposition and case triples.

python scripts/derive_frames.py verb-preposition-case.tsv
"""

import argparse
import csv
from collections import defaultdict
from pathlib import Path

from spacy_semsin.lexicon.entries import CASE_NAMES
from spacy_semsin.text.normalise import fold

TARGET = Path(__file__).parent.parent / "assets" / "derived" / "verbs.tsv"
HEADER = """\
# Made by scripts/derive_frames.py from Ilya Koziev's GrammarEngine (MIT). Do not edit.
# lemma\tclasses\tslots
"""


def main() -> None:
    options = argparse.ArgumentParser(description=__doc__)
    options.add_argument("triples", type=Path)
    russian = {case: name for name, case in CASE_NAMES.items()}
    frames: dict[str, set[str]] = defaultdict(set)
    with options.parse_args().triples.open(encoding="utf-8") as file:
        for row in csv.DictReader(file, delimiter="\t"):
            frames[fold(row["verb"])].add(f"?{row['preposition']}{russian[row['case']]}")
    rows = [f"{verb}\t\t{' '.join(sorted(frames[verb]))}\n" for verb in sorted(frames)]
    TARGET.write_text(HEADER + "".join(rows), encoding="utf-8")


if __name__ == "__main__":
    main()
