"""The part of `semsin evaluate` that gives each rule's firings and precision."""

import textwrap
from collections.abc import Iterator, Sequence

import typer

from ..evaluation.rule_scores import Revisions, RuleScore, RuleScores
from .layout import share, table

WIDTH = 100
_LINK_COLUMNS = ("Rule", "Fired", "Links", "Right head", "Right head+label", "Mended", "Spoilt")
_READING_COLUMNS = ("Rule", "Fired", "Narrowed", "Lost reading", "Mended", "Spoilt")
_LAW_COLUMNS = ("Law", *_READING_COLUMNS[2:], "Gave way")


def rule_lines(scores: RuleScores, rules: Sequence[str], laws: Sequence[str]) -> Iterator[str]:
    """`rules` and `laws` are the grammar's. In each table the one that errs most comes first."""
    every = sorted(scores.by_rule.items(), key=lambda item: (-item[1].fired, item[0]))
    fired = [(name, score) for name, score in every if name not in laws]
    linking = sorted(fired, key=lambda item: item[1].right_links - item[1].links)
    if rows := [_link_row(name, score) for name, score in linking if score.links]:
        yield from _section("Rules that link", table([_LINK_COLUMNS, *rows]))
    reading = sorted(fired, key=lambda item: (-item[1].lost, -item[1].best_readings.spoilt))
    if rows := [_reading_row(name, score) for name, score in reading if score.changes_readings]:
        yield from _section("Rules that change readings", table([_READING_COLUMNS, *rows]))
    judging = sorted(every, key=lambda item: -item[1].lost)
    if rows := [_law_row(name, score) for name, score in judging if name in laws]:
        yield from _section("Laws that changed readings or gave way", table([_LAW_COLUMNS, *rows]))
    if others := [f"{n}:{s.fired}" for n, s in fired if not s.links and not s.changes_readings]:
        yield from _section("Other rules that fired", _wrapped(others))
    if idle := [name for name in rules if name not in scores.by_rule]:
        yield from _section(f"Rules that never fired: {len(idle)} of {len(rules)}", _wrapped(idle))


def _link_row(name: str, score: RuleScore) -> list[str]:
    right = [share(count, score.links) for count in (score.right_heads, score.right_links)]
    return [name, str(score.fired), str(score.links), *right, *_revisions(score.relinks)]


def _reading_row(name: str, score: RuleScore) -> list[str]:
    lost = share(score.lost, score.narrowed) if score.narrowed else "-"
    return [name, str(score.fired), str(score.narrowed), lost, *_revisions(score.best_readings)]


def _law_row(name: str, score: RuleScore) -> list[str]:
    return [name, *_reading_row(name, score)[2:], str(score.gave_way)]


def _revisions(revisions: Revisions) -> list[str]:
    counts = [revisions.mended, revisions.spoilt]
    return [str(count) if any(counts) else "" for count in counts]


def _section(title: str, lines: Iterator[str]) -> Iterator[str]:
    yield ""
    yield typer.style(title, bold=True)
    yield from lines


def _wrapped(items: list[str]) -> Iterator[str]:
    yield from textwrap.wrap(", ".join(items), WIDTH, break_on_hyphens=False)
