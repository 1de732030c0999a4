import pytest
from small_grammars import links, load, marked, readings, rule, run


def marking(name, options=""):
    return rule("any", f"mark W {name}", name, options)


@pytest.mark.parametrize(
    ("user", "order"),
    [
        (marking("x") + marking("y"), "x y a b"),
        (marking("x", "before b") + marking("y", "before b"), "a x y b"),
        (marking("x", "after a") + marking("y", "after a"), "a x y b"),
        ("stage anaphora\n" + marking("x"), "a b x"),
        (rule("any", "mark W new", "b"), "a new"),
        (rule("any", "mark W new", "b", "before a"), "new a"),
        (marking("x", "after a") + marking("b", "after a"), "a x b"),
        ("disable a", "b"),
    ],
)
def test_placing_replacing_and_disabling(user, order):
    assert run(marking("a") + marking("b"), "кот", user)[0].marks == order.split()


def test_a_disabled_rule_takes_its_examples_along():
    assert not load(rule("any", 'root W\nexample "кот"'), "disable r").grammar.examples


@pytest.mark.parametrize(
    ("user", "expected"),
    [("set pets += пёс", "кот пса"), ("set pets = пёс", "пса"), ("test pet = VERB", "видит")],
)
def test_sets_and_tests(user, expected):
    grammar = "set pets = кот\ntest pet = lemma $pets\n" + rule("pet", "mark W yes")
    assert marked(run(grammar, "кот видит пса", user)) == expected


@pytest.mark.parametrize("action", ["relink W-2 -> W nmod", "unlink W", "set W dep obl", "root W"])
def test_a_users_link_is_pinned(action):
    user = rule("form дом", "link W-1 -> W obj", "mine")
    assert links(run(rule("form дом", action), "кот видит дом", user)) == ["видит obj дом"]


@pytest.mark.parametrize("action", ["restore W ADV", "set W ADV", "add W ADV\nkeep W ADV"])
def test_a_users_readings_are_pinned(action):
    (word,) = run(rule("any", action), "потом", rule("any", "keep W NOUN", "mine"))
    assert readings(word) == ["пот NOUN Ins Sing Masc Inan"]


def test_a_users_root_displaces_another():
    user = rule("VERB", "root W", "mine", "after r")
    assert links(run(rule("NOUN", "root W"), "кот спит", user)) == ["ROOT root спит"]
