import pytest
from small_grammars import law, links, load, marked, overheard, rule, run_all_ways

LAWS = law(
    "nsubj H -> W: Nom and not H is has(dep nsubj and not it = W)",
    "obj H -> W: Acc and not H is has(dep obj and not it = W)",
)
ROLE = "choose H near W: VERB\n  as nsubj|obj\nlink H -> W"
TEXT = "мост разрушила вода"
JOINT = ["разрушила obj мост", "разрушила nsubj вода"]


def roles(body=ROLE, trigger="NOUN"):
    return rule(trigger, body, options="together")


def test_a_word_gives_up_its_favourite_for_another():
    assert links(run_all_ways(LAWS + rule("NOUN", ROLE), TEXT)) == ["разрушила nsubj мост"]
    assert links(run_all_ways(LAWS + roles(), TEXT)) == JOINT


@pytest.mark.parametrize(("eager", "other"), [("мост", "дом"), ("дом", "мост")])
def test_the_word_that_loses_least_gives_way(eager, other):
    body = ROLE.replace("\nlink", "\n  weigh lemma(W)\nlink")
    table = f"= lemma(W)\n3\tnsubj\t{eager}\n1\tnsubj\t{other}"
    words = run_all_ways(LAWS + roles(body), "мост видит дом", r=table)
    assert set(links(words)) == {f"видит nsubj {eager}", f"видит obj {other}"}


def test_a_word_with_no_place_stays_free():
    assert links(run_all_ways(LAWS + roles(), "кот спит пёс")) == ["спит nsubj кот"]


def test_each_segment_decides_for_itself():
    grammar = LAWS + rule('form ","', "open segment at W", "cut") + roles()
    assert links(run_all_ways(grammar, "мост , разрушила вода")) == ["разрушила nsubj мост"]


def test_two_heads_do_not_take_one_word():
    body = "choose N near W nearest 1: NOUN\n  as obj\nlink W -> N"
    words = run_all_ways(roles(body, "VERB"), "видит кота гладит пса")
    assert links(words) == ["видит obj кота", "гладит obj пса"]


def test_no_cycle_is_chosen():
    body = "choose H near W: any\n  as dep\n  prefer NOUN by 1\nlink H -> W"
    words = run_all_ways(roles(body), "кот пёс спит")
    assert links(words) == ["пёс dep кот", "спит dep пёс"]


def test_the_choice_may_stand_in_a_sub_rule():
    subrule = 'subrule role(W) "Chooses"\n  ' + ROLE.replace("\n", "\n  ") + "\n"
    assert links(run_all_ways(LAWS + subrule + roles("call role(W)"), TEXT)) == JOINT


def test_a_choice_in_the_on_line_is_not_the_joint_one():
    subrule = 'subrule near-verb(A) "Chooses"\n  choose V near A: VERB\n    weigh order\n'
    grammar = LAWS + subrule + roles(trigger="NOUN and near-verb(W)")
    assert links(run_all_ways(grammar, TEXT)) == JOINT


def test_only_the_winning_run_leaves_marks():
    words = run_all_ways(LAWS + roles(ROLE + "\nif chosen nsubj: mark W subject"), TEXT)
    assert marked(words) == "вода"


def test_a_run_that_is_undone_does_not_touch_other_sentences():
    body = ROLE + "\nif chosen nsubj and Masc:\n  find X after W in text: PRON\n  mark X far"
    assert not marked(run_all_ways(LAWS + roles(body), f"{TEXT}\n\nон"))


def test_entities_are_made_once_the_choice_stands():
    body = "choose H near W: VERB\n  as obl\nlink H -> W\nentity W to W as LOC"
    grammar = roles(body) + rule("entity LOC", "mark W place", "s")
    assert marked(run_all_ways(grammar, TEXT)) == "мост вода"


def test_a_huge_preference():
    body = f"choose H near W: VERB\n  as obl\n  allow none\n  prefer any by {'9' * 99}\nlink H -> W"
    assert len(links(run_all_ways(roles(body), TEXT))) == 2


def test_a_listener_hears_which_laws_decided():
    _, bars = overheard(load(LAWS + roles()), TEXT)
    assert bars == ["l: разрушила obj вода", "l: разрушила nsubj мост"]
