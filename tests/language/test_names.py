"""Descriptions, old names of rules, and users' files that are older than the built-in ones."""

import pytest
from small_grammars import law, lexicon, links, load, marked, rule, run

from spacy_semsin.analysis.parser import Parser
from spacy_semsin.language import weights
from spacy_semsin.language.released import RELEASED
from spacy_semsin.sources.errors import SourceError
from spacy_semsin.sources.resources import rule_files

TEXT = "кот видит пса"


def marking(name, options=""):
    return rule("any", f"mark W {name}", name, options)


def marks(words):
    return {str(word): " ".join(word.marks) for word in words if word.marks}


def test_sets_tests_and_preferences_have_descriptions():
    grammar = """
set pets "Animals at home" = кот пёс
test pet "An animal at home" = lemma $pets
test owns(A, B) "B follows" = A < B
preferences place(A, B)
  nearness "how far the head is" = distance(A, B) * side(A, B)
  weigh pos(A)
"""
    body = "choose H before W: owns(H, W)\n  as obj\n  weigh place(H, W)\nlink H -> W"
    parser = load(grammar + rule("pet", body), r="= distance(H, W) * side(H, W)\n1\t\t-2\tbefore")
    assert links(parser.analyse(TEXT).words) == ["кот obj пса"]
    assert [(p.name, p.description) for p in parser.grammar.rankings["r"].preferences] == [
        ("nearness", "how far the head is"),
        ("", ""),
    ]


def test_files_are_read_in_the_order_of_their_paths(tmp_path):
    names = ["0.rules", "1-stage/a.preferences", "1-stage/b.rules", "2.rules"]
    for name in [*names, "1-stage/.b.rules", ".old/c.rules", "1-stage/notes.txt"]:
        (tmp_path / name).parent.mkdir(exist_ok=True)
        (tmp_path / name).touch()
    assert rule_files(tmp_path) == [tmp_path / name for name in names]


@pytest.mark.parametrize(
    ("user", "order"),
    [
        (marking("x", "after old"), "a b c x"),
        (marking("x", "before gone"), "a x b c"),
        (marking("x", "after gone"), "a x b c"),
        (marking("old"), "a old b c"),
        (marking("gone"), "a gone b c"),
        (marking("b", "after old"), "a b c"),
        (marking("c", "after b"), "a b c"),
        ("disable old", "a c"),
        ("disable gone", "a b c"),
    ],
)
def test_old_names_keep_working(user, order):
    grammar = marking("a") + marking("b") + marking("c", "after b")
    grammar += 'alias old = b\nretired gone "Laws do its work" after a\n'
    assert run(grammar, "кот", user)[0].marks == order.split()


NEWER = {
    "set": "set novel = кот\n" + rule("lemma $novel", "mark W built-in"),
    "test": "test novel = lemma кот\n" + rule("novel", "mark W built-in"),
    "pair": "test novel(A, B) = A is lemma кот\n" + rule("novel(W, W)", "mark W built-in"),
    "subrule": 'subrule novel(A) "Is a cat"\n  require lemma кот\n'
    + rule("novel(W)", "mark W built-in"),
    "preferences": "preferences novel(A)\n  weigh pos(A)\n"
    + rule("lemma кот", "choose X after W: any\n  weigh novel(X)\nmark W built-in"),
    "rule": rule("lemma кот", "mark W built-in", "novel"),
    "law": law("obj H -> W: Nom", name="novel")
    + rule("NOUN", "maybe link W-1 -> W obj\nrequire free\nrequire lemma кот\nmark W built-in"),
}
OLDER = {
    "set": "set novel = ёж\nset novel += пёс\n" + rule("lemma $novel", "mark W own", "mine"),
    "test": "test novel = lemma пёс\n" + rule("novel", "mark W own", "mine"),
    "subrule": 'subrule novel(A) "Is a dog"\n  require lemma пёс\n'
    + rule("lemma пёс", "choose X before W: any\n  weigh novel(X)\nmark W own", "mine"),
    "preferences": "preferences novel(A)\n  weigh case(A)\n"
    + rule("lemma пёс", "choose X before W: any\n  weigh novel(X)\nmark W own", "mine"),
    "rule": rule("lemma пёс", "mark W own", "novel") + rule("any", "stop", "mine", "after novel"),
}
APART = {"кот": "built-in", "пса": "own"}


@pytest.mark.parametrize("newer", NEWER)
@pytest.mark.parametrize("older", OLDER)
def test_a_name_in_a_file_of_format_1_stays_the_users_own(newer, older):
    assert marks(run(NEWER[newer], TEXT, "format 1\n" + OLDER[older])) == APART


@pytest.mark.parametrize(
    ("newer", "older"),
    [("pair", "test"), ("test", "subrule"), ("subrule", "test"), ("law", "rule")],
)
def test_with_no_format_it_does_so_where_it_could_not_replace(newer, older):
    assert marks(run(NEWER[newer], TEXT, OLDER[older])) == APART
    with pytest.raises(SourceError, match="already defined|takes 0 argument"):
        load(NEWER[newer], "format 2\n" + OLDER[older])


@pytest.mark.parametrize("header", ["", "format 2\n"])
@pytest.mark.parametrize("kind", ["set", "test", "rule"])
def test_a_newer_file_replaces_a_newer_name(header, kind):
    assert marked(run(NEWER[kind], TEXT, header + OLDER[kind])) == "пса"


def test_a_file_of_format_1_replaces_a_released_name():
    grammar, user = (text.replace("novel", "comma") for text in (NEWER["test"], OLDER["test"]))
    assert marks(run(grammar, TEXT, "format 1\n" + user)) == {"пса": "own built-in"}


def test_a_users_rule_is_disabled_by_its_own_name():
    user = "format 1\n" + OLDER["rule"] + "disable novel"
    assert marks(run(NEWER["rule"], TEXT, user)) == {"кот": "built-in"}


def test_a_users_rule_does_not_take_the_weights_of_a_newer_one():
    body = "choose H before W: any\n  as obj\n  weigh order\nlink H -> W"
    user = "format 1\n" + rule("lemma пёс", body, "novel")
    words = load(NEWER["rule"], user, novel="= order\n1\t\t2").analyse(TEXT).words
    assert links(words) == ["видит obj пса"] and words[2].rule == "user:novel"


@pytest.mark.parametrize("name", ["unlawful", "law", "alias", "retired", "reserve", "try"])
def test_the_words_of_format_2_are_free_for_a_users_tests(name):
    user = f"format 1\ntest {name} = lemma пёс\n" + rule(name, "mark W own", name)
    assert marks(run(rule("unlawful", "mark W built-in"), TEXT, user)) == {"пса": "own"}


def test_every_released_name_still_stands_for_something():
    plan = Parser(lexicon=lexicon()).grammar.plan
    definitions = plan.definitions
    assert not RELEASED["set"].difference(definitions.sets)
    assert not RELEASED["test"].difference(
        definitions.tests, plan.subrules, definitions.preferences
    )
    assert not RELEASED["rule"].difference(plan.rules, plan.aliases, plan.retired)


def test_a_retired_table_is_loaded_only_for_a_ranking_of_its_name(tmp_path, monkeypatch):
    folder = tmp_path / "assets" / "weights" / "retired"
    folder.mkdir(parents=True)
    (folder / "gone.tsv").write_text("= order\n1\t\t2", encoding="utf-8")
    (folder / "unused.tsv").write_text("= order\nnot a row", encoding="utf-8")
    body = "choose H before W: any\n  as obj\n  weigh order\nlink H -> W"
    (tmp_path / "all.rules").write_text(rule("lemma пёс", body, "gone"), encoding="utf-8")
    monkeypatch.setattr(weights, "data_path", tmp_path.joinpath)
    monkeypatch.setenv("XDG_CACHE_HOME", str(tmp_path))
    parser = Parser(rules=tmp_path, lexicon=lexicon())
    assert links(parser.analyse(TEXT).words) == ["кот obj пса"]
    assert not weights.shipped_weights()


@pytest.mark.parametrize("header", ["", "format 1\n", "format 2\n"])
def test_a_users_test_does_not_replace_a_later_condition(header):
    user = header + "test inner-capital = lemma пёс\n" + rule("inner-capital", "mark W own", "mine")
    words = run(rule("inner-capital", "mark W built-in"), "КамАЗ видит пса", user)
    assert marks(words) == {"КамАЗ": "built-in", "пса": "own"}


def test_a_users_test_is_weighed_in_place_of_a_later_feature():
    body = "choose H before W: any\n  as obj\n  weigh usual-filler(H)\nlink H -> W"
    user = "test usual-filler(A) = A is VERB\n" + rule("lemma пёс", body, "mine")
    assert links(run("", TEXT, user)) == ["видит obj пса"]
