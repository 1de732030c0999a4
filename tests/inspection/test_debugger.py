from pathlib import Path

import pytest

from spacy_semsin.cli.debug import Debugger
from spacy_semsin.components.shared import shared_parser
from spacy_semsin.inspection.stepper import Stepper

TEXT = "кот видит дом, темнеет"
TESTS = Path(__file__).parents[1]


@pytest.fixture
def replies(semsin):
    """What each command printed."""

    def talk(*commands, text=TEXT):
        result = semsin("debug", text, input="".join(f"{command}\n" for command in commands))
        assert result.exit_code == 0
        return [reply.partition("\n")[2] for reply in result.output.split("(semsin) ")[1:-1]]

    return talk


def test_stepping_gives_the_engines_own_analysis():
    def view(analysis):
        words = [
            (w.head and w.head.index, w.label, w.rule, str(w.readings), w.link_name, w.marks)
            + (w.segment.parts, w.entity and w.entity.label, w.antecedent and w.antecedent.index)
            for w in analysis.words
        ]
        return words, [fact.predicate for fact in analysis.facts()]

    parser = shared_parser("")
    sample = (TESTS / "sample.txt").read_text(encoding="utf-8")
    for text in [sample[:1500], *(example.text for example in parser.grammar.examples[::6])]:
        analysis = Stepper(parser, text).analysis
        assert view(parser.advance(analysis)) == view(parser.analyse(text)), text


def test_rule_by_rule(replies):
    first, segments, second, tree, third, last, over = replies(
        "next", "segments", "n", "tree", "n", "", "next"
    )
    assert "open segment" in first and "Next: predicate" in first
    assert segments.splitlines() == ["кот видит дом  (no type)", ", темнеет  (no type)"]
    assert "predicate: кот[1]: nsubj of видит[2]" in second
    drawn = [" ".join(line.split()) for line in tree.splitlines()]
    assert drawn[:3] == ["видит[2] free", "└─ кот[1] nsubj predicate", ",[4] free"]
    assert "Next: spare" in third and "The analysis is over" in last and "restart" in over


def test_into_a_sub_rule_and_over_it(replies):
    _, at_call, inside, found, variables, listing, out = replies(
        "to predicate", "step", "step", "step", "vars", "list", "out"
    )
    assert "→ call subject(V)" in at_call
    assert "predicate(видит[2]) > subject(видит[2])" in inside
    assert "S = кот[1]" in found and "→ link V -> S nsubj" in found
    assert "subject\n  V = видит[2]" in variables and "  S = кот[1]: кот NOUN" in variables
    assert "→   5    link V -> S nsubj" in listing
    assert "→ root V" in out
    assert "→ root V" in replies("to predicate 2", "over")[1]
    assert "> subject(темнеет[5])" in replies("to subject темнеет")[0]


def test_watching_a_word(replies):
    changed, readings, linked = replies("watch дом", "readings 3", "w 3", text="кот видит дом")
    assert "object: дом[3]: removed дом NOUN Nom" in changed and "кот" not in changed
    assert "✓ дом NOUN Acc" in readings and "✗ дом NOUN Nom Sing Masc Inan  (object)" in readings
    assert "obj of видит[2]" in linked


def test_going_back_to_a_rule(replies):
    _, again, tree, refused = replies("continue", "to predicate", "tree", "to object кот")
    assert "Next: predicate" in again and "nsubj" not in tree
    assert "✗ on W = кот[1]" in refused
    assert "Next: clause" in replies("to object", "to clause")[1]


def test_reload(rules, replies, monkeypatch):
    good = rules.read_text(encoding="utf-8").replace("W obj", "W obl")
    edits = [good.replace("NOUN", "NUON"), good]
    monkeypatch.setattr(
        Debugger, "do_edit", lambda *_: not rules.write_text(edits.pop(0), "utf-8"), raising=False
    )
    _, _, broken, _, mended, ran = replies(
        "to object", "edit", "reload", "edit", "reload", "next", text="кот видит дом"
    )
    assert "my.rules:1:14: unknown grammeme 'NUON'" in broken and "still in use" in broken
    assert "Next: object" in mended and "obl of видит[2]" in ran


def test_mistakes_do_not_end_the_debugger(replies):
    said = replies("tre", "to objekt", "watch 9", "why object", "why object кот", "restart дом")
    assert "the nearest is 'tree'" in said[0] and "the nearest is 'object'" in said[1]
    assert "no word '9'" in said[2] and "why RULE WORD" in said[3]
    assert "did not fire on кот[1]" in said[4] and said[5].startswith("дом[1]\n")
    assert replies("tree", "readings", "to object", text="")[2].startswith("object is never")


def test_every_command_is_documented(replies):
    page = (TESTS.parent / "docs" / "debugging.md").read_text(encoding="utf-8")
    (listed,) = replies("help")
    for name in [name[3:] for name in vars(Debugger) if name.startswith("do_")]:
        assert f"`{name}" in page and f" {name} " in listed
