"""A rule that takes too long is stopped, and a sentence's state can be put back."""

import warnings

import pytest
from small_grammars import law, links, load, marked, rule

from spacy_semsin.engine import machine, runner
from spacy_semsin.native.core import COMPILED
from spacy_semsin.sources.errors import RuleWarning

SEARCH = "exists({} near W by words within 99: {})"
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


SLOW_ONCE_MODIFIED = f"not H is has(dep amod) or not {ENDLESS}"


def test_a_link_that_was_made_for_a_laws_sake_does_not_stay():
    grammar = law(f"obj H -> W: {SLOW_ONCE_MODIFIED}")
    grammar += rule('text "Кот"', "link W -> W+1 obj\nlink W -> W+2 amod")
    with pytest.warns(RuleWarning, match="the rule 'r'"):
        assert links(load(grammar).analyse(LONG).words) == ["Кот obj и"]


def test_a_slow_law_does_not_keep_a_sentence_from_its_tree():
    with pytest.warns(RuleWarning, match="own.rules:2: the rule 'l'"):
        words = load(law(f"dep H -> W: not {ENDLESS}")).analyse(LONG).words
    assert all(word.head is words[0] for word in words[1:])


def test_a_trial_that_is_stopped_leaves_nothing():
    grammar = rule("undecided", "rank lexemes of W\n  try through later\n  weigh dep(W)")
    grammar += rule("only VERB", f"mark W tried\nrequire {ENDLESS}", "later")
    with pytest.warns(RuleWarning, match="the rule 'r'"):
        words = load(grammar).analyse("стали " + "и кот " * 60).words
    assert not marked(words) and len(words[0].readings) == 6


def test_a_joint_search_that_is_stopped_leaves_nothing():
    body = f"choose H after W: VERB\n  as nsubj\nlink H -> W\nrequire {ENDLESS}"
    grammar = rule("NOUN", body, options="together") + rule("VERB", "root W", "later")
    with pytest.warns(RuleWarning, match="the rule 'r'"):
        assert links(load(grammar).analyse(LONG).words) == ["ROOT root спят"]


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
