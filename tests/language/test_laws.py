import pytest
from small_grammars import law, links, load, marked, overheard, readings, rule, run_all_ways

from spacy_semsin.analysis.examples import failures

NOMINATIVE = law("nsubj H -> W: Nom")
AGREEMENT = law("amod H -> W: agree(H, W)")
ONE_OBJECT = law("obj H -> W: not H is has(dep obj and not it = W)")
LEAF = law("case H -> W: not has(any)")
SUBJECT = rule("NOUN", "link W+1 -> W nsubj\nmark W linked")
CHOICE = rule("form спит", "choose S before W: NOUN\n  as nsubj\n  weigh order\nlink W -> S")


def broken(words):
    return {str(word): word.broken_law for word in words if word.broken_law}


def test_a_barred_link_fails():
    words, bars = overheard(load(NOMINATIVE + SUBJECT), "котом спит пёс лает")
    assert links(words) == ["лает nsubj пёс"] and marked(words) == "пёс"
    assert bars == ["l: спит nsubj котом"]


@pytest.mark.parametrize(
    ("labels", "label", "barred"),
    [
        ("nsubj", "nsubj:pass", True),
        ("nsubj:pass", "nsubj", False),
        ("obj|nsubj", "nsubj", True),
        ("obj", "nsubj", False),
    ],
)
def test_a_label_covers_its_subtypes(labels, label, barred):
    grammar = law(f"{labels} H -> W: Nom") + rule("NOUN", f"link W+1 -> W {label}")
    assert bool(links(run_all_ways(grammar, "котом спит"))) != barred


@pytest.mark.parametrize("action", ["set W dep nsubj", "relink W+1 -> W nsubj"])
def test_a_link_cannot_be_changed_into_a_barred_one(action):
    grammar = NOMINATIVE + rule("NOUN", f"link W+1 -> W obl\n{action}")
    assert links(run_all_ways(grammar, "котом спит")) == ["спит obl котом"]


def test_a_law_about_siblings():
    grammar = ONE_OBJECT + rule("NOUN", "link sentence-first(W) -> W obj")
    assert links(run_all_ways(grammar, "видит кота пса")) == ["видит obj кота"]


@pytest.mark.parametrize(
    ("first", "kept"),
    [("", []), ("link W+2 -> W amod", ["доме amod новом"]), ("root W", ["ROOT root новом"])],
)
def test_a_link_cannot_break_the_law_of_another(first, kept):
    grammar = LEAF + rule("ADJ", f"link W+2 -> W+1 case\n{first}\nrelink W+1 -> W dep")
    words = run_all_ways(grammar + rule("sentence-root(W) = W", "mark W root", "s"), "новом в доме")
    assert links(words) == [*kept, "доме case в"] and not broken(words)
    assert marked(words) == ("новом" if first == "root W" else "")


def test_a_barred_relink_keeps_the_order_of_dependents():
    body = "link W -> W-3 amod\nlink W -> W-2 amod\nlink W -> W-1 case\n"
    body += "maybe relink W-1 -> W-3 dep\nmark child(W, any) first"
    assert marked(run_all_ways(LEAF + rule("NOUN", body), "новом старом в доме")) == "новом"


def test_a_law_removes_readings_of_both_ends():
    grammar = AGREEMENT + rule("form новой", "link W+1 -> W amod")
    adjective, noun = run_all_ways(grammar, "новой книги")
    assert readings(noun) == ["книга NOUN Gen Sing Fem Inan"] and len(adjective.readings) == 1


def test_a_law_goes_on_removing_readings_along_the_links():
    body = "link W -> W-1 amod\nlink W -> W-2 amod\nkeep W-2 Dat"
    words = run_all_ways(AGREEMENT + rule("form книге", body), "новой старой книге")
    assert [[" Dat " in reading for reading in readings(word)] for word in words] == [[True]] * 3


def test_a_change_of_readings_that_breaks_a_law_is_undone():
    words = run_all_ways(NOMINATIVE + SUBJECT + rule("NOUN", "set W Ins", "s"), "кот спит")
    assert readings(words[0]) == ["кот NOUN Nom Sing Masc Anim"] and not broken(words)


def test_laws_hold_in_the_stages_of_the_whole_text():
    later = "stage facts\n" + rule("NOUN", "set W Ins\nrelink W+1 -> W obj", "s")
    words = run_all_ways(law("nsubj H -> W: Nom", "obj H -> W: Acc") + SUBJECT + later, "кот спит")
    assert links(words) == ["спит nsubj кот"] and " Nom " in readings(words[0])[0]


def test_a_law_calls_back_reserved_readings():
    link = "keep W Gen\nlink W+1 -> W nsubj"
    assert not links(run_all_ways(NOMINATIVE + rule("form книги", link), "книги лежат"))
    words = run_all_ways(NOMINATIVE + rule("form книги", f"reserve W\n{link}"), "книги лежат")
    assert links(words) and readings(words[0]) == ["книга NOUN Nom Plur Fem Inan"]


def test_choose_skips_barred_options():
    assert links(run_all_ways(NOMINATIVE + CHOICE, "кот вечером спит")) == ["спит nsubj кот"]
    assert not links(run_all_ways(NOMINATIVE + CHOICE, "вечером спит"))


@pytest.mark.parametrize(
    "sequel",
    [
        "maybe link W -> S nsubj",
        "if S is VERB: stop\nelse: link W -> S nsubj",
        "let V = W\nlink V -> S nsubj",
        "find V after S: VERB\nlink V -> S nsubj",
    ],
)
def test_choose_foresees_its_link(sequel):
    grammar = NOMINATIVE + rule("VERB", f"choose S before W: NOUN\n  weigh order\n{sequel}")
    assert links(run_all_ways(grammar, "кот вечером спит")) == ["спит nsubj кот"]


def test_foreseeing_changes_no_variable_and_no_word():
    grammar = 'subrule seen(A) "Marks"\n  maybe mark A seen\n' + NOMINATIVE
    body = "choose S before W: NOUN\n  as nsubj\nlet W = W+1\nif seen(S): link W -> S"
    words = run_all_ways(grammar + rule("form не", body), "кот вечером не спит")
    assert links(words) == ["спит nsubj кот"] and marked(words) == "кот"


@pytest.mark.parametrize("use", ["root H", "link H -> W amod"])
def test_a_law_is_never_tested_on_a_cycle(use):
    grammar = law("case H -> W: not has(top(it) is PUNCT)")
    body = f"link W -> W-1 case\nchoose H before W: any\n  weigh order\nmaybe {use}"
    assert links(run_all_ways(grammar + rule("NOUN", body), "в доме")) == ["доме case в"]


@pytest.mark.parametrize(
    ("built_in", "user"),
    [("", SUBJECT), (rule("NOUN", "link W+1 -> W nsubj", options="despite-laws"), "")],
)
def test_a_law_gives_way(built_in, user):
    grammar = NOMINATIVE + built_in + rule("unlawful", "mark W odd", "s")
    words = run_all_ways(grammar, "котом спит", user)
    assert links(words) == ["спит nsubj котом"] and broken(words) == {"котом": "l"}
    assert "odd" in words[0].marks


def test_a_law_gives_way_to_a_users_readings():
    words = run_all_ways(
        NOMINATIVE + SUBJECT, "кот спит", rule("NOUN", "set W Ins", "m", "after r")
    )
    assert " Ins " in readings(words[0])[0] and broken(words) == {"кот": "l"}


def test_a_law_gives_way_to_complete_the_tree():
    words = run_all_ways(law("dep H -> W: VERB"), "спит кот")
    assert words[1].head is words[0] and broken(words) == {"кот": "l"}


@pytest.mark.parametrize(
    ("table", "text", "subject"),
    [
        ("", "кот вечером спит", "вечером"),
        ("= order\n1\t\t1", "кот вечером спит", "кот"),
        ("= order\n1\t\t1", "котом вечером спит", "вечером"),
    ],
)
def test_a_users_choose_obeys_with_weights_and_a_lawful_option(table, text, subject):
    assert links(run_all_ways(NOMINATIVE, text, CHOICE, r=table)) == [f"спит nsubj {subject}"]


@pytest.mark.parametrize(
    ("user", "subjects"),
    [
        ("", "кот"),
        ("disable l", "котом кот"),
        (law("nsubj H -> W: Ins"), "котом"),
        (law("nsubj H -> W: Plur", name="mine"), ""),
    ],
)
def test_a_user_adds_replaces_and_disables_laws(user, subjects):
    assert marked(run_all_ways(NOMINATIVE + SUBJECT, "котом спит кот спит", user)) == subjects


@pytest.mark.parametrize(
    ("example", "user", "problems"),
    [
        ('example "котом спит"', "", []),
        ('example "книги лежат" книги: only Nom', "", []),
        ('example "кот спит"', "", ["the law barred nothing"]),
        ('counter "кот спит" спит -> кот nsubj', "", []),
        ('counter "котом спит"', SUBJECT, ["the law gave way"]),
    ],
)
def test_the_examples_of_a_law(example, user, problems):
    parser = load(law("nsubj H -> W: Nom", example) + SUBJECT, user)
    assert [problem for _, own in failures(parser) for problem in own] == problems
