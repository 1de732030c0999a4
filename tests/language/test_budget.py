"""A rule that takes too long is stopped, and a sentence's state can be put back."""

import warnings

import pytest
from small_grammars import links, load, marked, rule

from spacy_semsin.engine import machine, runner
from spacy_semsin.native.core import COMPILED
from spacy_semsin.sources.errors import RuleWarning

SEARCH = "exists({} near W by words: {})"
ENDLESS = SEARCH.format("A", SEARCH.format("B", SEARCH.format("C", SEARCH.format("D", "form ъ"))))
LONG = "Кот " + "и кот " * 60 + "спят."


@pytest.fixture(autouse=True)
def small_budget_in_plain_python(monkeypatch):
    if not COMPILED:
        monkeypatch.setattr(runner, "BUDGET", 0)
        monkeypatch.setattr(runner, "BUDGET_PER_WORD", 1000)
        monkeypatch.setattr(machine, "_BREATH", 1000)


def test_a_rule_that_spends_its_budget_is_named_once():
    slow = rule("any", f"mark W seen\nrequire {ENDLESS}", name="slow")
    parser = load(slow + rule("VERB", "root W", name="later"))
    with warnings.catch_warnings(record=True) as caught:
        warnings.simplefilter("always")
        first, _ = (parser.analyse(LONG).words for _ in range(2))
    [warning] = [found.message for found in caught if found.category is RuleWarning]
    assert str(warning).startswith("own.rules:1: the rule 'slow' takes too many steps")
    assert first[0].marks and not first[-1].marks
    assert links(first) == ["ROOT root спят"] and first[0].head is first[-2]


def test_each_sentence_has_its_own_budget():
    parser = load(rule("any", f"require not {ENDLESS}\nmark W seen"))
    with pytest.warns(RuleWarning):
        words = parser.analyse(f"{LONG}\n\nПёс лает").words
    assert marked(words).endswith("Пёс лает") and not words[-3].marks


def test_a_saved_state_comes_back():
    parser = load(rule("NOUN", "keep W Gen\nmark W seen\nlink W-1 -> W obj"))
    analysis = parser.advance(parser.start("нет стали"), "presyntax")

    def seen():
        return [(w.head, w.marks, [str(r) for r in w.readings]) for w in analysis.words]

    before, rows = seen(), analysis.state.save(1, 2)
    analysis.run("parser")
    after = seen()
    analysis.state.restore(1, rows)
    assert seen() == before != after
    analysis.run("parser")
    assert seen() == after
