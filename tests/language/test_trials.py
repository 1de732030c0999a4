import pytest
from small_grammars import links, load, marked, rule, run_all_ways

from spacy_semsin.analysis.examples import failures

RANK = "rank lexemes of W\n  try through object\n  weigh dep(W)\n  margin 1"
TRIAL = rule("form стали", RANK)
OBJECT = rule("only NOUN and W-1 is form нет", "link W-1 -> W obj", "object")
TABLE = "= dep(W)\n2\t\tobj"


def lemmas(word):
    return {reading.lemma for reading in word.readings}


def test_a_word_takes_the_lexeme_that_parses_best():
    words = run_all_ways(TRIAL + OBJECT, "нет стали", r=TABLE)
    assert lemmas(words[1]) == {"сталь"} and links(words) == ["нет obj стали"]
    assert lemmas(run_all_ways(TRIAL + OBJECT, "мы стали", r=TABLE)[1]) == {"сталь", "стать"}


def test_a_trial_ends_at_the_rule_that_it_names():
    grammar = TRIAL + rule("any", "stop", "object") + OBJECT.replace("object", "later")
    assert lemmas(run_all_ways(grammar, "нет стали", r=TABLE)[1]) == {"сталь", "стать"}
    words = run_all_ways(grammar, "нет стали", "disable object", r=TABLE)
    assert lemmas(words[1]) == {"сталь", "стать"}


def test_a_trial_may_name_a_rule_by_its_old_name():
    grammar = TRIAL + OBJECT.replace("object", "new") + "alias object = new"
    assert lemmas(run_all_ways(grammar, "нет стали", r=TABLE)[1]) == {"сталь"}


@pytest.mark.parametrize(
    "action",
    [
        "mark W tried",
        "link W-1 -> W xcomp",
        "entity W to W as PER",
        "find X after W in text: PRON\nmark X tried",
        "if namesake(W) is any: stop\nmark namesake(W) tried",
    ],
)
def test_a_trial_leaves_nothing_behind(action):
    user = rule("only VERB", action, "mine", "before object")
    grammar = TRIAL + OBJECT + rule("in-entity", "mark W entity", "last")
    words = run_all_ways(grammar, "нет стали\n\nон", user, r=TABLE)
    assert not marked(words) and links(words) == ["нет obj стали"]


def test_a_trial_holds_no_other_trial():
    grammar = TRIAL + rule("form стали", RANK, "again") + OBJECT
    words = run_all_ways(grammar, "нет стали " * 30, r=TABLE)
    assert len(links(words)) == 30


def test_a_trial_may_hold_a_joint_choice():
    body = "choose H before W: form нет\n  as obj\nlink H -> W"
    grammar = TRIAL + rule("only NOUN", body, "object", "together")
    words = run_all_ways(grammar, "нет кота стали", r=TABLE)
    assert links(words) == ["нет obj кота", "нет obj стали"]


def test_the_condition_of_an_example_runs_no_trial():
    subrule = 'subrule tried(W) "Ranks"\n  ' + RANK.replace("\n", "\n  ") + "\n"
    grammar = rule("any", 'mark W seen\nexample "нет стали" стали: tried(it)') + OBJECT
    assert not list(failures(load(subrule + grammar)))
