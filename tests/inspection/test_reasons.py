"""Reasons in words, with laws, joint choices, trials and former names, on a small grammar."""

import json
import re

import pytest
from typer.testing import CliRunner

from spacy_semsin.analysis import parser as parsers
from spacy_semsin.cli.app import app
from spacy_semsin.engine.labels import LABELS
from spacy_semsin.inspection import terms
from spacy_semsin.learning import taught
from spacy_semsin.morphology.grammemes import NAMES

GRAMMAR = """\
set eaters "Animals that eat" = кот пёс
set meals = обед ужин
test thing "A noun that is not alive" = NOUN and not Anim
test near(A, B) = A+1 = B

law agrees "A subject agrees with its verb"
  nsubj H -> W: agree(H, W, Number Gender)
law nominative "A subject is in the nominative"
  nsubj H -> W: W is Nom
law one-subject "A verb has one subject"
  nsubj H -> W: not exists(X under H: dep nsubj and not it = W)

preferences roles(H, W)
  word-order "the order of the words" = side(H, W)
  verb-case "how often this verb takes this case" = lemma(H) * possible-case(W)
  living "whether the noun is alive" = animacy(W)
  trifle "a trifle" = pos(W)

preferences trial(W)
  place "the place that it gets" = dep(W)

rule homonym "A homonym is what parses best"
  on W: form мой
  rank lexemes of W
    try through verb
    weigh trial(W)
  settle W

rule verb "The verb is the root"
  on V: Fin
  root V

rule arguments "Nouns share the places of the verb" together
  on W: NOUN
  choose H near W: Fin
    as nsubj|obj
    weigh roles(H, W)
    allow none
  link H -> W

rule pronoun "A pronoun is the subject"
  on W: PRON
  link sentence-root(W) -> W nsubj

subrule unused(W) "Marks a word"
  mark W seen

alias subjects = arguments
retired second-look "the roles are chosen together" after arguments
"""
WEIGHTS = {
    "arguments": """\
= side(H, W)
3\tnsubj\tafter
2\tnsubj\tbefore
1\tobj\tafter
1\tobj\tbefore
= lemma(H) * possible-case(W)
1\tobj\tвидеть\tAcc
1.5\tnsubj\tвидеть\tNom
= animacy(W)
1\tnsubj\tAnim
= pos(W)
0.1\tnsubj\tNOUN
""",
    "homonym": "= dep(W)\n3\t\troot\n",
}
BRIDGE = "мост разрушило наводнение"
TWO = "дом закрывает лес"
DISAGREES = (
    "«мост» cannot be the subject of «разрушило»: a subject agrees with its verb (agrees); "
    "«разрушило» is neuter, «мост» masculine."
)
JOINT = (
    "Alone, «лес» would be the subject of «закрывает», but in the joint choice that place went to "
    "«дом»: a verb has one subject (one-subject)."
)
GOLD = """\
1 мост мост NOUN _ Case=Nom 2 nsubj _ _
2 разрушило разрушить VERB _ _ 0 root _ _
3 наводнение наводнение NOUN _ Case=Acc 2 obj _ _
""".replace(" ", "\t")


@pytest.fixture
def folder(tmp_path, monkeypatch, lexicon):
    """`rules` stands in for the built-in grammar, and `user` is the user's folder."""
    monkeypatch.chdir(tmp_path)
    (tmp_path / "rules" / "weights").mkdir(parents=True)
    (tmp_path / "user").mkdir()
    (tmp_path / "user" / "my.rules").write_text("format 2\n")
    (tmp_path / "rules" / "all.rules").write_text(GRAMMAR, encoding="utf-8")
    (tmp_path / "gold.conllu").write_text(GOLD, encoding="utf-8")
    for name, table in WEIGHTS.items():
        (tmp_path / "rules" / "weights" / f"{name}.tsv").write_text(table, encoding="utf-8")

    def small(sources, user, rules):
        return parsers.Parser(
            sources, user=user, rules=rules or tmp_path / "rules", lexicon=lexicon
        )

    monkeypatch.setattr(taught, "Parser", small)
    return tmp_path


@pytest.fixture
def say(folder):
    def invoke(*arguments, user="format 2\n", input=None, status=0):
        (folder / "user" / "my.rules").write_text(user, encoding="utf-8")
        result = CliRunner().invoke(
            app, ["--user", "user", *arguments], input=input, catch_exceptions=False
        )
        assert result.exit_code == status, result.output
        return [" ".join(line.split()) for line in result.output.splitlines()]

    return invoke


def after(lines, first, count):
    return lines[lines.index(first) + 1 :][:count]


def test_a_law_that_barred_a_rival(say):
    lines = say("explain", BRIDGE)
    assert after(lines, "мост[1] is the object of «разрушило».", 2) == [
        "Nouns share the places of the verb (arguments).",
        DISAGREES,
    ]
    assert not re.search(r"\d\.\d\d|\.rules", "\n".join(lines))


@pytest.mark.parametrize(
    ("text", "ending"),
    [
        ("ему светит", "a subject is in the nominative (nominative); «ему» is dative."),
        ("кот видит он", "a verb has one subject (one-subject); «кот» has that place."),
    ],
)
def test_a_link_that_a_law_refused(say, text, ending):
    assert any(line.endswith(ending) for line in say("explain", text))


@pytest.mark.parametrize(
    ("condition", "text", "fact"),
    [
        ("Acc and H is Tran", "спит дом", "; «спит» is intransitive."),
        ("Acc and not has(dep case)", "видит в дом", "; «дом» has the preposition «в»."),
        ("PRON", "видит дом", "; «дом» is a noun."),
        ("W < H", "видит дом", "."),
    ],
)
def test_what_a_law_objects_to(say, condition, text, fact):
    user = f"""\
law odd "So it is"
  nsubj|obj H -> W: {condition}
rule adposition "A preposition"
  on P: form в
  link P+1 -> P case
"""
    lines = say("explain", text, "--rule", "odd", "--word", "дом", user=user)
    assert lines[1].endswith(f"so it is (odd){fact}")


def test_the_preferences_that_separate_the_winner_from_the_runner_up(say):
    assert after(say("explain", "кот видит"), "кот[1] is the subject of «видит».", 2)[1] == (
        "Not the object of «видит»: decided by the order of the words; and how often this verb "
        "takes this case («видеть», nominative)."
    )
    assert say("explain", "спит кот")[-1] == (
        "Not the object of «спит»: decided by the order of the words; and whether the noun is "
        "alive (animate)."
    )


def test_a_bare_weigh_line_shows_its_formula(say):
    lines = say("explain", "кот видит", user="preferences roles(H, W)\n  weigh side(H, W)\n")
    assert "Not the object of «видит»: decided by `side(H, W)` (after)." in lines


def test_a_place_that_went_to_another_word(say):
    assert JOINT in after(say("explain", TWO), "лес[3] is the object of «закрывает».", 2)


def test_a_law_that_gave_way(say):
    user = 'rule mine "A bridge acts"\n  on W: form мост\n  link W+1 -> W nsubj\n'
    line = "A law gave way to your rule mine: a subject agrees with its verb (agrees)."
    assert line in say("explain", BRIDGE, user=user)
    assert line in say("explain", BRIDGE, "--rule", "agrees", "--word", "1", user=user)
    assert "agrees 0 - 1" in say("evaluate", "gold.conllu", user=user)


def test_why_a_part_of_speech(say):
    assert say("explain", "мой")[-1] == (
        "It is the verb «мыть», not the determiner «мой», after a trial parse with each (homonym): "
        "decided by the place that it gets (root)."
    )
    user = 'rule mine "Here it is a possessive"\n  on W: form мой\n  keep W DET\n'
    assert say("explain", "мой", user=user)[-1] == (
        "It is the determiner «мой», not the verb «мыть»: here it is a possessive (mine)."
    )


def test_why_an_antecedent(say):
    user = """\
rule anaphor "A pronoun stands for a noun"
  on W: PRON
  choose A before W: NOUN
    prefer Anim by 1
  refer A -> W
"""
    assert say("explain", "кот дом он", user=user)[-2:] == [
        "It refers to «кот»: a pronoun stands for a noun (anaphor).",
        "Not to «дом»: decided by `prefer Anim by 1`.",
    ]


def test_verbose_adds_scores_and_changes(say):
    text = "\n".join(say("explain", BRIDGE, "-v"))
    assert DISAGREES in text and "разрушило as nsubj (+3.10) barred by agrees" in text
    assert "+1.00 word-order: side(H, W) = after" in text
    assert re.search(r"removed наводнение NOUN Acc .* nominative \S*all.rules:9", text)


def test_the_page_has_the_same_sentences(say):
    page = "\n".join(say("explain", "--html", BRIDGE))
    steps = json.loads(re.search(r'id="data">(.*?)</script>', page)[1])["steps"]
    (step,) = [step for step in steps if step["rule"] == "arguments"]
    assert step["why"]["0"][::2] == ["is the object of «разрушило»", DISAGREES]
    assert [event["law"] for event in step["events"] if "law" in event] == ["nominative"]


def test_why_not_with_laws_and_joint_choices(say):
    def why(text, rule, word):
        return say("explain", text, "--rule", rule, "--word", word)

    assert why(BRIDGE, "arguments", "мост")[1:3] == ["мост[1]: obj of разрушило[2]", DISAGREES]
    assert JOINT in why(TWO, "arguments", "лес")
    assert why(TWO, "arguments", "дом")[2].endswith("by the law nominative")
    assert "✗ NOUN" in why(TWO, "arguments", "закрывает")
    assert why("ему светит", "pronoun", "1")[4].endswith("(nominative); «ему» is dative.")
    assert why(BRIDGE, "agrees", "1")[:2] == [
        "The law agrees acted on мост[1].",
        f"In arguments: {DISAGREES}",
    ]
    assert why(BRIDGE, "nominative", "3")[1].startswith("It removed наводнение NOUN Acc")
    assert why(BRIDGE, "agrees", "3")[0].startswith("The law agrees had nothing to object to")


def test_a_word_that_a_joint_choice_left_out(say):
    user = 'law one-object "A verb has one object"\n'
    user += "  obj H -> W: not exists(X under H: dep obj and not it = W)\n"
    text = "кот видит дом лес"
    lines = say("explain", text, "--rule", "arguments", "--word", "лес", user=user)
    assert lines[0] == "arguments did not fire on лес[4]."
    lost = JOINT.replace("закрывает", "видит").replace("«дом»", "«кот»")
    assert lost in lines and lost in say("explain", text, user=user)


def test_former_names(say):
    lines = say("explain", TWO, "--rule", "subjects", "--word", "1")
    assert lines[:2] == ["subjects is now arguments.", "arguments fired on дом[1]."]
    retired = "it is retired: the roles are chosen together"
    assert retired in say("explain", TWO, "--rule", "second-look", "--word", "1")[0]
    assert retired in say("evaluate", "gold.conllu", "--only", "second-look", status=1)[0]
    assert "Wrong links of arguments: 2 of 3" in say(
        "evaluate", "gold.conllu", "--only", "subjects"
    )
    lines = say("debug", TWO, input="to second-look\nto subjects\n")
    assert f"second-look never acts: {retired}" in lines
    assert after(lines, "subjects is now arguments.", 1)[0].startswith("Next: arguments")


def test_the_debugger(say):
    def talk(text, *commands):
        return "\n".join(say("debug", text, input="\n".join(commands) + "\n"))

    assert f"arguments: {DISAGREES}" in talk(BRIDGE, "to arguments", "next")
    stopped = talk(BRIDGE, "to nominative", "why мост", "list agrees", "to agrees")
    assert "nominative: наводнение[3]: removed наводнение NOUN Acc" in stopped
    assert "мост[1] is the object of «разрушило»." in stopped and DISAGREES in stopped
    assert "7 nsubj H -> W: agree(H, W, Number Gender)" in stopped
    assert "The law agrees changes nothing more." in stopped
    assert "(one-subject); «дом» has that place.\narguments(лес[3])" in talk(TWO, "to one-subject")
    stepped = talk(TWO, "to arguments лес", "step", "step")
    assert JOINT in stepped and "лес[3]: obj of закрывает[2]" in stepped
    assert "scores, after a trial parse with each: мыть VERB" in talk("мой", "to homonym 1", "step")


def test_evaluate_and_diff_with_laws(say, folder):
    lines = say("evaluate", "gold.conllu")
    assert after(lines, "Laws that changed readings or gave way", 2)[1].startswith(
        "nominative 1 1 (100.0%)"
    )
    assert "Wrong links of agrees: 1 of 3" in say("evaluate", "gold.conllu", "--only", "agrees")
    assert "Wrong links of nominative: 0 of 3" in say(
        "evaluate", "gold.conllu", "--only", "nominative"
    )
    (folder / "old").mkdir()
    (folder / "old" / "my.rules").write_text("format 2\n")
    options = "--rules rules --old-rules rules --old-user old".split()
    changes = "\n".join(say("diff", *options, "gold.conllu", user="disable agrees\n"))
    assert "nsubj of разрушило [arguments] the new link was barred by agrees" in changes


def test_check_counts_laws(say):
    assert say("check") == ["4 rules, 3 laws, 0 examples, 0 failed"]


def names(lines):
    return [line.split()[0] for line in lines if re.search(r"\.(rules|tsv):\d+$", line)]


def test_list_in_running_order(say):
    lines = say("list", "--kind", "rules")
    assert lines[0] == "Rules of the stage parser"
    assert names(lines) == ["homonym", "verb", "arguments", "second-look", "pronoun"]
    assert re.fullmatch(r"arguments \(formerly subjects\) \S*all.rules:33", lines[5])
    assert lines[6] == "Nouns share the places of the verb"
    assert lines[7].startswith("second-look (retired)")


def test_list_kinds_and_filter(say):
    assert (
        names(say("list", "SUBJECT")) == "arguments pronoun agrees nominative one-subject".split()
    )
    assert names(say("list", "-k", "tests")) == ["thing", "near(A,", "unused(W)"]
    assert say("list", "-k", "sets")[2::2][-2:] == ["Animals that eat", "обед ужин"]
    assert names(say("list", "alive", "-k", "preferences")) == ["living"]
    assert "предмет/техника/прибор" in names(say("list", "прибор", "-k", "classes"))
    assert say("list", "xyz", "-k", "laws", status=1) == ["semsin: no laws match 'xyz'"]
    assert "'rulez' is not one of" in " ".join(say("list", "-k", "rulez", status=2))


def test_list_marks_the_users_changes(say, folder):
    (folder / "user" / "classes.tsv").write_text("прибор/расходомер\n", encoding="utf-8")
    user = (
        "disable agrees\ndisable pronoun\nset meals += полдник\ntest thing = NOUN\n"
        'rule mine "Mine" after verb\n  on W: ADV\n  mark W seen\n'
    )
    lines = say("list", user=user)
    assert [line.rpartition(" ")[0] for line in lines if re.search(r"\((your|dis|ext)", line)] == [
        "mine (yours)",
        "pronoun (disabled)",
        "agrees (disabled)",
        "thing (yours, in place of the built-in one)",
        "meals (extended by you)",
        "предмет/техника/прибор/расходомер (yours)",
    ]


def test_list_keeps_an_older_file_apart_from_newer_names(say):
    lines = say("list", "meals", user="format 1\nset meals = полдник\n")
    assert names(lines) == ["meals", "user:meals"] and lines[2::2] == ["обед ужин", "полдник"]


def test_every_label_and_grammeme_has_a_term():
    assert [label for label in LABELS if terms.role(label) == "a dependent of"] == ["dep"]
    assert [name for name in NAMES if terms.value(name) == name] == []
    assert terms.value("VERB,Fin") == "finite verb" and terms.value("VERB,Inf") == "infinitive"
    assert terms.value("nsubj,cc") == "subject and conjunction"
