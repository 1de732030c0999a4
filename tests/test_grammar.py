"""The built-in rules, each checked by its own examples."""

from pathlib import Path

import pytest

from spacy_semsin.analysis.examples import problems
from spacy_semsin.analysis.parser import Parser
from spacy_semsin.sources.resources import rule_files

PARSER = Parser()
GRAMMAR = PARSER.grammar


def test_every_rule_has_a_description():
    assert [name for name, text in GRAMMAR.descriptions.items() if not text.strip()] == []


def test_every_preference_has_a_description():
    rankings = GRAMMAR.rankings.values()
    assert [own.formula for r in rankings for own in r.preferences if not own.description] == []


def test_lines_fit_in_120_columns():
    lines = [line for path in rule_files() for line in path.read_text("utf-8").splitlines()]
    assert [line for line in lines if len(line) > 120] == []


@pytest.mark.once
def test_laws_give_way_only_to_the_rules_that_say_so():
    words = PARSER.analyse((Path(__file__).parent / "sample.txt").read_text("utf-8")).words
    rules = {word.rule for word in words if word.broken_law}
    assert words and [name for name in rules if not GRAMMAR.rules[name].despite_laws] == []


def test_every_rule_has_an_example_that_asserts_its_result():
    shown = {example.rule for example in GRAMMAR.examples if example.fires and example.expectations}
    assert [name for name in GRAMMAR.rules if name not in shown] == []


@pytest.mark.parametrize("example", GRAMMAR.examples, ids=lambda e: f"{e.rule}:{e.place.line}")
def test_example(example):
    assert problems(PARSER, example) == [], f"{example.place.file}:{example.place.line}"


def test_every_weight_belongs_to_a_preference():
    assert PARSER.stale_weights() == []
