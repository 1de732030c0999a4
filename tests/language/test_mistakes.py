import pytest
from small_grammars import law, load, rule

from spacy_semsin.sources.errors import SourceError

SUBRULE = 'subrule s(A) "A sub-rule"\n  mark A m\n'


def mistake(text):
    """Load a file in which ^ stands before the mistake, and return the message."""
    before, after = text.split("^")
    with pytest.raises(SourceError) as caught:
        load(before + after)
    line, column = before.count("\n") + 1, len(before) - before.rfind("\n")
    assert str(caught.value).startswith(f"own.rules:{line}:{column}: ")
    return caught.value.problem


@pytest.mark.parametrize(
    ("text", "nearest"),
    [
        (rule("^NUON", "stop"), "NOUN"),
        (rule("NOUN ^-Plr", "stop"), "Plur"),
        (rule("^capitalized", "stop"), "capitalised"),
        (rule("^lema кот", "stop"), "lemma"),
        (rule("^agre(W, W+1)", "stop"), "agree"),
        (rule("agree(W, W+1, ^Gendre)", "stop"), "Gender"),
        (rule("class ^чиловек", "stop"), "человек"),
        (rule("marked ^sen", "mark W seen"), "seen"),
        (rule("any", "link W+1 -> W ^nsubject"), "nsubj"),
        (rule("any", "root ^V"), "W"),
        (rule("any", "root ^nxt(W)"), "next"),
        (rule("any", "^kep W NOUN"), "keep"),
        (rule("any", "^keeep W NOUN"), "keep"),
        (rule("any", "^linkk W -> W dep"), "link"),
        (rule("any", "find X ^befor W: any"), "before"),
        (rule("any", "find X after W in ^segmnt: any"), "segment"),
        (rule("any", "choose X after W: any\n  weigh ^distanse(X, W)"), "distance"),
        (rule("any", "stop", options="^right-to-lef"), "right-to-left"),
        (rule("any", "stop", "first") + rule("any", "stop", options="after ^frist"), "first"),
        ("set pets = кот\n" + rule("lemma ^$pet", "stop"), "pets"),
        ("stage ^parsre", "parser"),
        (law("^nsubject H -> W: any"), "nsubj"),
        (law("nsubj H -> W: ^V is any"), "W"),
        (law("obj H -> W: Acc", name="object") + "disable ^objcet", "object"),
        (rule("any", "stop", options="^togehter"), "together"),
        (rule("any", "stop", "new") + "alias old = ^nwe", "new"),
        (rule("any", "stop", "new") + 'retired old "Why" after ^nwe', "new"),
        (rule("any", "rank forms of W\n  try through ^lats") + rule("any", "stop", "last"), "last"),
        ('^rul r "A rule"', "rule"),
    ],
)
def test_a_misspelling_gets_the_nearest_name(text, nearest):
    assert mistake(text).endswith(f"the nearest is '{nearest}'")


@pytest.mark.parametrize(
    ("text", "problem"),
    [
        (rule("any", "stop") + rule("any", "stop", "^r"), "already defined at own.rules:1"),
        (rule("^agree(W)", "stop"), "takes 2 or 3 argument(s), not 1"),
        (rule("^W+1", "stop"), "a word alone is no condition"),
        (rule("any", "^link W+1 -> W"), "needs a label"),
        (rule("any", "add W ^Gen"), "exactly one part of speech"),
        (rule("any", "narrow ^crosses(W, W)"), "takes agree, governs, accepts"),
        (rule("any", "^open group at W"), "open group of H at W"),
        (rule("any", "link W -> ^"), "found the end of the line"),
        (rule("any^)", "stop"), "found ')'"),
        (rule("any", "if any:\n    stop\n  ^stop"), "indentation"),
        ("set a = кот ^$a", "contains itself"),
        ("test a = NOUN or ^a", "uses itself"),
        ('subrule s(A, ^A) "A sub-rule"\n  stop', "named twice"),
        ("format ^99", "upgrade"),
        (law("obj H -> ^H: any"), "two variables"),
        (law("^root H -> W: any"), "unknown label 'root'"),
        (rule("any", "set W dep ^root"), "unknown label 'root'"),
        (SUBRULE + law("obj H -> W: ^s(W)"), "cannot call a sub-rule"),
        (SUBRULE + law("obj H -> W: ^namesake(child(W, s(it))) is any"), "cannot call a sub-rule"),
        (rule("any", "stop") + law("obj H -> W: any", name="^r"), "already defined"),
        (rule("any", "stop") + "alias ^r = r", "already names a rule"),
        (
            rule("any", "stop") + "alias l = r\n" + law("obj H -> W: any", name="^l"),
            "already names",
        ),
        (rule("any", "stop", options="after ^r"), "unknown rule 'r'"),
        (rule("any", "rank forms of W\n  try through ^r"), "must come after this rule"),
    ],
)
def test_other_mistakes(text, problem):
    assert problem in mistake(text)


@pytest.mark.parametrize("text", [rule("(any", "stop"), rule("not " * 500 + "any", "stop")])
def test_unclosed_and_overdeep_conditions(text):
    with pytest.raises(SourceError):
        load(text)


@pytest.mark.parametrize(
    "text",
    [
        "",
        "# only a comment",
        "# a comment\n\n" + rule("any", "stop").replace("\n", "\r\n"),
        rule("any", "stop") + "  # an indented comment at the end",
        rule("any", "stop\n# a comment\nstop").replace("  #", "#"),
        rule("NOUN  # a comment\n    or VERB", "stop"),
        rule("NOUN\n    # a comment\n    or VERB", "stop"),
        rule("any", "stop  ") + "\n  \n" + rule("any", "stop", "имя"),
    ],
)
def test_layouts_that_load(text):
    load(text)


def test_an_arrow_where_none_belongs():
    assert mistake(rule("NOUN ^-> W", "stop")).startswith("found '-")
