"""The built-in rules, each checked by its own examples."""

import pytest

from spacy_semsin.analysis.examples import problems
from spacy_semsin.analysis.parser import Parser

PARSER = Parser()
GRAMMAR = PARSER.grammar


def test_every_rule_has_a_description():
    assert [name for name, text in GRAMMAR.descriptions.items() if not text.strip()] == []


def test_every_rule_has_an_example():
    shown = {example.rule for example in GRAMMAR.examples if example.fires}
    assert [name for name in GRAMMAR.rules if name not in shown] == []


@pytest.mark.parametrize("example", GRAMMAR.examples, ids=lambda e: f"{e.rule}:{e.place.line}")
def test_example(example):
    assert problems(PARSER, example) == [], f"{example.place.file}:{example.place.line}"


def test_every_weight_belongs_to_a_preference():
    assert PARSER.stale_weights() == []
