"""Refit the tables in assets/weights. It is seeded: the same data gives the same tables.

python scripts/fit.py TREEBANKS OPENCORPORA.conllu.gz NEWS.txt.gz SILVER.conllu.gz [--only STEP]

The other texts that have labelled pronouns are read from the folder of NEWS.
"""

import argparse
import gc
import gzip
from pathlib import Path

from fitting.corpora import (
    Item,
    read_model_labelled,
    read_opencorpora,
    read_silver,
    read_textbooks,
    read_treebanks,
)
from fitting.pronouns import collect_pronouns, read_passages
from fitting.school import School, rankings

from spacy_semsin.analysis.parser import Parser
from spacy_semsin.language.checked import Choose, Rate
from spacy_semsin.learning.fitter import Fitter, Settings

WEIGHTS = Path(__file__).parent.parent / "assets" / "weights"
HEADER = (
    "# Fitted by scripts/fit.py; docs/data.md gives the sources. Columns: weight, label, values.\n"
)
LAST_CORPUS = "gsd"  # the others outweigh its conventions, unless it is read once more
CONFIDENCE = Settings(rate=0.1, l1=1.0, l2=5.0, private_l2=100.0, admission=0.0)
PRONOUNS = Settings(rate=0.05, l1=0.5, l2=3.0, admission=0.0)


def fit_syntax(
    parser: Parser, labelled: list[Item], textbooks: list[Item], treebanks: list[Item]
) -> dict[str, str]:
    """The treebanks come last, so that confidence is fitted on them while they are still unseen."""
    school = School(parser)
    lots = school.read_in_rounds(labelled + textbooks * 2)
    school.revise(lots * 2)
    school.publish()
    confidence = fit_confidence(parser, treebanks)
    gold = school.read(treebanks + textbooks)
    school.revise(gold + lots[-len(gold) :])
    school.revise(gold)
    school.revise(school.read([item for item in treebanks if item.corpus == LAST_CORPUS]))
    return school.publish() | confidence


def fit_confidence(parser: Parser, unseen: list[Item]) -> dict[str, str]:
    school = School(parser, [Fitter(r, CONFIDENCE) for r in rankings(parser, (Rate,), "parser")])
    lots = school.read(unseen)
    for _ in range(3):
        school.revise(lots)
    return school.publish()


def fit_pronouns(parser: Parser, texts: Path) -> dict[str, str]:
    """The second round sees the unlabelled pronouns as the weights of the first resolve them."""
    own, passages = rankings(parser, (Choose,), "anaphora"), read_passages(texts)
    school = School(parser, [Fitter(ranking, PRONOUNS) for ranking in own])
    for _ in range(2):
        lot = collect_pronouns(parser, passages, school.fitters)
        school = School(parser, [Fitter(ranking, PRONOUNS) for ranking in own])
        school.revise([lot] * 6)
        tables = school.publish()
    return tables


def save(tables: dict[str, str]) -> None:
    for name, table in tables.items():
        (WEIGHTS / f"{name}.tsv").write_text(HEADER + table, encoding="utf-8")
        print(f"{name}: {len(table.splitlines())} rows", flush=True)


def main() -> None:
    options = argparse.ArgumentParser(description=__doc__)
    for name in ("treebanks", "opencorpora", "news", "silver"):
        options.add_argument(name, type=Path)
    options.add_argument("--only", choices=["syntax", "pronouns"])
    given = options.parse_args()
    gc.disable()  # it would only walk the corpora over and over
    parser = Parser()
    if given.only != "pronouns":
        with gzip.open(given.news, "rt", encoding="utf-8") as file:
            news = file.read()
        tagged = read_opencorpora(given.opencorpora)
        labelled = tagged + read_model_labelled(tagged, news) + read_silver(given.silver)
        save(fit_syntax(parser, labelled, read_textbooks(), read_treebanks(given.treebanks)))
    if given.only != "syntax":
        save(fit_pronouns(parser, given.news.parent))
    for path in WEIGHTS.glob("*.tsv"):
        if path.stem not in parser.grammar.rankings:
            path.unlink()


if __name__ == "__main__":
    main()
