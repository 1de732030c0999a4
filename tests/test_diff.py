"""`semsin diff`, on grammars small enough that no fitted weight decides anything."""

from pathlib import Path

import pytest
from typer.testing import CliRunner

from spacy_semsin.cli.app import app

GOLD = """\
# sent_id = 1
1 вижу видеть VERB _ _ 0 root _ _
2 стол стол NOUN _ Case=Acc 1 obj _ _
3 отца отец NOUN _ Case=Gen 2 nmod _ _

1 дай дать VERB _ _ 0 root _ _
2 брату брат NOUN _ _ 1 iobj _ _
3 банки банка NOUN _ _ 1 obj _ _
""".replace(" ", "\t")
BASE = """\
rule verb "The root"
  on V: VERB
  root V
rule objects "Every noun is an object"
  on N: NOUN and free
  link sentence-root(N) -> N obj
"""
NEIGHBOUR = """\
rule neighbour "A noun depends on a noun before it"
  on N: NOUN and N-1 is NOUN
  relink N-1 -> N nmod
"""


def keep(name, form, pattern):
    return f'rule {name} "Chooses"\n  on W: form {form}\n  keep W {pattern}\n'


def write(name, text):
    Path(name).parent.mkdir(parents=True, exist_ok=True)
    Path(name).write_text(text, encoding="utf-8")


def semsin(command):
    result = CliRunner().invoke(app, command.split())
    return result.exit_code, [" ".join(line.split()) for line in result.output.splitlines()]


@pytest.fixture(autouse=True)
def folder(tmp_path, monkeypatch):
    monkeypatch.chdir(tmp_path)
    write("gold.conllu", GOLD)
    write("old/a.rules", BASE)
    write("new/a.rules", BASE + NEIGHBOUR)


def test_two_copies_of_the_rules_against_gold():
    status, lines = semsin("diff --old-rules old --rules new gold.conllu")
    assert status == 0
    assert lines[:12] == [
        "Before: the rules in old with the built-in weights",
        "After: the rules in new with the built-in weights",
        "",
        "gold.conllu:2: вижу стол отца",
        "better отца obj of вижу => nmod of стол [objects => neighbour]",
        "",
        "gold.conllu:6: дай брату банки",
        "worse банки obj of дай => nmod of брату [objects => neighbour] gold: obj of дай",
        "",
        "Changed: 2 (33.3%) of 6 words, in 2 of 2 sentences",
        "By field: head 2, label 2, lemma 0, POS 0, features 0",
        "Against gold: better 1, worse 1, mixed 0, neither 0",
    ]
    assert lines[-2:] == ["UAS 83.33 83.33 1 1 +0", "LAS 66.67 66.67 1 1 +0"]


def test_worse_hides_the_rest_but_not_the_totals():
    _, lines = semsin("diff --old-rules old --rules new --worse gold.conllu")
    assert [line for line in lines if "=>" in line][0].startswith("worse банки")
    assert "Against gold: better 1, worse 1, mixed 0, neither 0" in lines


def test_plain_text():
    write("text.txt", "\nвижу стол\n\n\nвижу стол\n\nвижу стол отца отца\n")
    _, lines = semsin("diff --old-rules old --rules new text.txt")
    assert lines[3:] == [
        "text.txt:7: вижу стол отца отца",
        "отца@1 obj of вижу => nmod of стол [objects => neighbour]",
        "отца@2 obj of вижу => nmod of отца@1 [objects => neighbour]",
        "",
        "Changed: 2 (25.0%) of 8 words, in 1 of 3 sentences",
        "By field: head 2, label 2, lemma 0, POS 0, features 0",
    ]


def test_conllu_under_another_name():
    write("gold.txt", GOLD)
    assert "LAS 66.67 66.67 0 0 +0" in semsin("diff --old-rules old --rules old gold.txt")[1]


def test_readings_name_the_rule_that_decided():
    later = 'rule later "Decides nothing"\n  on W: form стол\n  clear W Animacy\n'
    write("old/b.rules", keep("nominative", "стол", "Nom") + keep("bank", "банки", "Masc") + later)
    write("new/a.rules", BASE + keep("accusative", "стол", "Acc") + keep("jar", "банки", "Fem"))
    write("new/b.rules", later)
    _, lines = semsin("diff --old-rules old --rules new gold.conllu")
    assert "better стол Case=Nom => Case=Acc [nominative => accusative]" in lines
    (line,) = [line for line in lines if line.endswith("[bank => jar]")]
    assert line.startswith("better банки банк ") and "=> банка " in line


def test_a_label_names_the_rule_that_set_it():
    write("new/a.rules", BASE + 'rule subtype "Relabels"\n  on W: form брату\n  set W dep obl\n')
    _, lines = semsin("diff --old-rules old --rules new gold.conllu")
    assert "neither брату obj of дай => obl of дай [objects => subtype] gold: iobj of дай" in lines


def test_a_word_can_gain_and_lose():
    write("old/b.rules", keep("genitive", "отца", "Gen"))
    write("new/b.rules", keep("accusative", "отца", "Acc"))
    _, lines = semsin("diff --old-rules old --rules new gold.conllu")
    assert lines[4].startswith("mixed отца")
    assert lines[5] == "Case=Gen => Case=Acc [genitive => accusative] gold: отец NOUN Case=Gen"


def test_a_copy_may_bring_its_weights():
    choose = "  choose H before N: any\n    as nmod\n    weigh pos(H)\n  relink H -> N\n"
    for name, pos in [("old", "VERB"), ("new", "NOUN")]:
        write(f"{name}/a.rules", BASE + 'rule pick "Weighs"\n  on N: form отца\n' + choose)
        write(f"{name}/weights/pick.tsv", f"= pos(H)\n1\t\t{pos}\n")
    write("old/weights/pick.tsv", "= pos(H)\n1\t\tVERB\n= case(H)\n")
    _, lines = semsin("diff --old-rules old --rules new gold.conllu")
    assert lines[0].startswith("old: warning: ") and lines[0].endswith("pick: case(H)")
    assert "Before: the rules in old with its own weights" in lines
    assert "better отца nmod of вижу => nmod of стол [pick]" in lines


def test_both_copies_get_the_users_folder():
    write("mine/a.rules", NEIGHBOUR.replace("neighbour", "mine"))
    _, lines = semsin("--user mine diff --old-rules old --rules new gold.conllu")
    assert "Changed: 0 (0.0%) of 6 words, in 0 of 2 sentences" in lines


def test_the_built_in_grammar_and_users_folders():
    for name, label in [("mine", "vocative"), ("yours", "orphan")]:
        write(
            f"{name}/a.rules", f'rule {name} "Forces"\n  on W: form отца\n  link W-2 -> W {label}'
        )
    _, lines = semsin("--user mine diff gold.conllu")
    assert lines[0] == "Before: the built-in rules"
    assert any("=> vocative of вижу" in line and "=> mine]" in line for line in lines)
    _, lines = semsin("--user mine diff --old-user yours gold.conllu")
    assert any("orphan of вижу => vocative of вижу [yours => mine]" in line for line in lines)


@pytest.mark.parametrize(
    ("command", "message"),
    [
        ("gold.conllu", "semsin diff: nothing to compare"),
        ("--rules new absent.txt", "absent.txt: No such file"),
        ("--rules new empty.txt", "empty.txt: no text"),
        ("--rules new text.conllu", "text.conllu:1: expected a CoNLL-U row"),
        ("--rules new --worse text.txt", "semsin diff: --worse needs gold"),
        ("--old-rules absent text.txt", "absent: cannot read the folder of rules"),
        ("--old-rules old/weights text.txt", "old/weights: no .rules files"),
        ("--old-rules bad text.txt", "bad/a.rules:2:9: unknown grammeme 'VREB'"),
        ("--old-rules old text.txt", "old/weights/a.tsv: cannot be read as UTF-8"),
        ("--old-user absent text.txt", "absent: cannot read the user's folder"),
    ],
)
def test_a_mistake_is_one_line(command, message):
    for name in ("text.txt", "text.conllu"):
        write(name, "Просто текст.")
    write("empty.txt", "\n")
    write("bad/a.rules", BASE.replace("VERB", "VREB"))
    Path("old/weights").mkdir()
    Path("old/weights/a.tsv").write_bytes("вес".encode("cp1251"))
    status, (line,) = semsin(f"diff {command}")
    assert status == 1 and line.replace("\\", "/").startswith(message)
