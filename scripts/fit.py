"""Refit the tables in assets/weights. Nothing in it is random: the same data gives the same tables.

python scripts/fit.py TREEBANK_FOLDER OPENCORPORA.conllu.gz [--only readings|links|morphology]
"""

import argparse
from pathlib import Path

from fitting.corpora import Corpus, read_opencorpora, read_treebanks
from fitting.lessons import collect
from fitting.model import Model

from spacy_semsin.engine.ranking import Choose, Rank, Ranking
from spacy_semsin.parser import Parser

WEIGHTS = Path(__file__).parent.parent / "assets" / "weights"
STEPS = ["readings", "links", "morphology"]


def new_models(parser: Parser, kind: type[Ranking], stage: str) -> dict[str, Model]:
    """A ranking in a sub-rule counts as the parser's."""
    stages = {rule.name: name for name, own in parser.grammar.stages.items() for rule in own.rules}
    return {
        name: Model(ranking)
        for name, ranking in parser.grammar.rankings.items()
        if isinstance(ranking, kind) and stages.get(name.partition(".")[0], "parser") == stage
    }


def fit(models: dict[str, Model], save: bool = True) -> None:
    for name, model in models.items():
        if model.right:
            weights = model.fit()
            model.install(weights)
            if save:
                model.save(weights, WEIGHTS / f"{name}.tsv")
                print(f"{name}: {len(model.importance)} decisions", flush=True)


def fit_ranks(parser: Parser, corpora: list[Corpus], stage: str) -> None:
    """One by one, so that each learns from the real output of those before it."""
    for name, model in new_models(parser, Rank, stage).items():
        collect(parser, corpora, {name: model}, stage)
        fit({name: model})


def fit_links(parser: Parser, corpora: list[Corpus]) -> None:
    """First along the gold trees, then also in the states that the parser's own errors lead to."""
    models = new_models(parser, Choose, "parser")
    collect(parser, corpora, models, "parser", forced=models)
    fit(models)


def main() -> None:
    options = argparse.ArgumentParser(description=__doc__)
    options.add_argument("treebanks", type=Path)
    options.add_argument("opencorpora", type=Path)
    options.add_argument("--only", choices=STEPS, action="append")
    given = options.parse_args()
    steps = given.only or STEPS
    parser, treebanks = Parser(), read_treebanks(given.treebanks)
    if "readings" in steps:
        fit_ranks(parser, [*treebanks, read_opencorpora(given.opencorpora)], "presyntax")
    if "links" in steps:
        fit_links(parser, treebanks)
    if "morphology" in steps:
        fit_ranks(parser, treebanks, "parser")
    for path in WEIGHTS.glob("*.tsv"):
        if path.stem not in parser.grammar.rankings:
            path.unlink()


if __name__ == "__main__":
    main()
