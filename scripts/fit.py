"""Refit the tables in assets/weights. It is seeded: the same data gives the same tables.

python scripts/fit.py TREEBANKS OPENCORPORA.conllu.gz NEWS.txt.gz SILVER.conllu.gz [--only STEP]
"""

import argparse
import gzip
from collections.abc import Callable, Sequence
from multiprocessing import get_context
from pathlib import Path
from typing import Any, TypeVar

from fitting.corpora import (
    Item,
    for_readings,
    read_labels,
    read_opencorpora,
    read_silver,
    read_textbooks,
    read_treebanks,
)
from fitting.lessons import Lessons, collect
from fitting.model import Settings, fit_table
from fitting.pronouns import collect_pronouns, read_passages

from spacy_semsin.analysis.parser import Parser
from spacy_semsin.language.checked import Choose, Rank, Ranking
from spacy_semsin.language.weights import compile_table

WEIGHTS = Path(__file__).parent.parent / "assets" / "weights"
STEPS = ["readings", "links", "morphology", "pronouns"]
PROCESSES = 2
LINKS = Settings()
READINGS = Settings(l1=0.7, l2=1.0, private_l2=3.0)
MORPHOLOGY = Settings(rate=0.07, l1=0.5, l2=1.0, private_l2=5.0)
TRIALS = Settings(rate=0.1, l1=0.7, l2=2.0, private_l2=5.0, epochs=5)
PRONOUNS = Settings(rate=0.05, l1=0.5, l2=3.0, epochs=6)

Given = TypeVar("Given")
Found = TypeVar("Found")
Parts = list[dict[str, Lessons]]
_work: list[Callable[[int], Any]] = []


def _do(number: int) -> Any:
    return _work[-1](number)


def in_parallel(work: Callable[[Given], Found], tasks: Sequence[Given]) -> list[Found]:
    """Forked processes inherit the parser and the corpora, so only results are copied."""
    _work.append(lambda number: work(tasks[number]))
    try:
        with get_context("fork").Pool(PROCESSES) as pool:
            return pool.map(_do, range(len(tasks)), chunksize=1)
    finally:
        _work.pop()


def rankings(parser: Parser, kind: type[Ranking], stage: str) -> list[str]:
    """A ranking in a sub-rule counts as the parser's."""
    stages = {rule.name: name for name, own in parser.grammar.stages.items() for rule in own}
    return [
        name
        for name, ranking in parser.grammar.rankings.items()
        if isinstance(ranking, kind)
        and ranking.preferences
        and stages.get(name.partition(".")[0], "parser") == stage
    ]


def gather(parser: Parser, items: list[Item], names: list[str], stage: str, forced: bool) -> Parts:
    shares = [items[start::PROCESSES] for start in range(PROCESSES)]
    return in_parallel(lambda share: collect(parser, share, names, stage, forced), shares)


def install(parser: Parser, name: str, table: str) -> None:
    parser.use_weights(parser.weights | compile_table(name, table, name))


def fit(parser: Parser, parts: Parts, settings: Settings) -> dict[str, str]:
    """Fit each ranking that has decisions, and install its table."""
    known = parser.grammar.rankings
    sizes = {name: sum(part[name].rows.size for part in parts) for name in parts[0]}
    names = sorted(filter(sizes.get, sizes), key=lambda name: -sizes[name])
    tables = in_parallel(
        lambda name: fit_table(known[name], [part[name] for part in parts], settings), names
    )
    for name, table in zip(names, tables, strict=True):
        install(parser, name, table)
    return dict(zip(names, tables, strict=True))


def fit_rank(
    parser: Parser, items: list[Item], name: str, stage: str, settings: Settings
) -> dict[str, str]:
    return fit(parser, gather(parser, for_readings(items), [name], stage, forced=False), settings)


def fit_readings(parser: Parser, items: list[Item]) -> dict[str, str]:
    """One by one, so that each learns from the real output of those before it."""
    tables: dict[str, str] = {}
    for name in rankings(parser, Rank, "presyntax"):
        tables |= fit_rank(parser, items, name, "presyntax", READINGS)
    return tables


def fit_links(parser: Parser, items: list[Item]) -> dict[str, str]:
    """A third of the sentences is followed along the right trees.

    The weights from it then parse the rest, so the parser also learns to go on after its errors.
    """
    names = rankings(parser, Choose, "parser")
    for name in names:
        install(parser, name, "")
    parts = gather(parser, items[::3], names, "parser", forced=True)
    fit(parser, parts, LINKS)
    parts += gather(parser, items[1::3] + items[2::3], names, "parser", forced=False)
    return fit(parser, parts, LINKS)


def fit_morphology(parser: Parser, treebanks: list[Item], tagged: list[Item]) -> dict[str, str]:
    """Trials have few cases, so they also learn from text that has no trees."""
    tables: dict[str, str] = {}
    for name in rankings(parser, Rank, "parser"):
        ranking = parser.grammar.rankings[name]
        if isinstance(ranking, Rank) and ranking.tries_through:
            tables |= fit_rank(parser, treebanks + tagged, name, "parser", TRIALS)
        else:
            tables |= fit_rank(parser, treebanks, name, "parser", MORPHOLOGY)
    return tables


def fit_pronouns(parser: Parser, news: str) -> dict[str, str]:
    """The second round sees the unlabelled pronouns as the weights of the first resolve them."""
    names, passages = rankings(parser, Choose, "anaphora"), read_passages(news)
    shares = [passages[start::PROCESSES] for start in range(PROCESSES)]
    tables = dict.fromkeys(names, "")
    for name in names:
        install(parser, name, "")
    for _ in range(2):
        parts = in_parallel(lambda share: collect_pronouns(parser, share, names), shares)
        tables = fit(parser, parts, PRONOUNS)
    return tables


def read_model_labelled(opencorpora: list[Item], news: str) -> list[Item]:
    items = read_labels("news", news.split("\n"))
    return items + read_labels("opencorpora", [item.sentence.text for item in opencorpora])


def save(tables: dict[str, str]) -> None:
    for name, table in tables.items():
        (WEIGHTS / f"{name}.tsv").write_text(table, encoding="utf-8")
        print(f"{name}: {len(table.splitlines())} rows", flush=True)


def main() -> None:
    options = argparse.ArgumentParser(description=__doc__)
    for name in ("treebanks", "opencorpora", "news", "silver"):
        options.add_argument(name, type=Path)
    options.add_argument("--only", choices=STEPS, action="append")
    given = options.parse_args()
    steps = given.only or STEPS
    parser = Parser()
    with gzip.open(given.news, "rt", encoding="utf-8") as file:
        news = file.read()
    treebanks = read_treebanks(given.treebanks) + read_textbooks()
    opencorpora = read_opencorpora(given.opencorpora) if steps != ["pronouns"] else []
    if "readings" in steps:
        save(fit_readings(parser, treebanks + opencorpora))
    if "links" in steps:
        labelled = read_model_labelled(opencorpora, news) + read_silver(given.silver)
        save(fit_links(parser, treebanks + labelled))
    if "morphology" in steps:
        save(fit_morphology(parser, treebanks, opencorpora))
    if "pronouns" in steps:
        save(fit_pronouns(parser, news))
    for path in WEIGHTS.glob("*.tsv"):
        if path.stem not in parser.grammar.rankings:
            path.unlink()


if __name__ == "__main__":
    main()
