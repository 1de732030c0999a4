from functools import partial

import pytest
from typer.testing import CliRunner

from spacy_semsin.analysis.parser import Parser
from spacy_semsin.cli.app import app
from spacy_semsin.learning import taught

GOLD = """\
1 вижу видеть VERB _ _ 0 root _ _
2 банки банка NOUN _ Case=Acc 1 obj _ SpaceAfter=No
3 . . PUNCT _ _ 1 punct _ _

1 вижу видеть VERB _ _ 0 root _ _
2 к к ADP _ _ 1 dep _ SpaceAfter=No
3 ота от NOUN _ _ 1 obj _ _
""".replace(" ", "\t")
RULES = """\
stage presyntax
rule bank "Wrong on purpose"
  on W: form банки
  keep W Masc
"""
TREES = """\
# sent_id = 1
1 кот кот NOUN _ _ 2 nsubj _ _
2 видит видеть VERB _ _ 0 root _ _
3 дом дом NOUN _ _ 2 obj _ _
4 брата брат NOUN _ _ 3 nmod _ SpaceAfter=No
5 . . PUNCT _ _ 2 punct _ _

1 вижу видеть VERB _ _ 0 root _ _
2 стол стол NOUN _ _ 1 obj _ _
3 отца отец NOUN _ _ 2 nmod:poss _ _
4 вдали вдали ADV _ _ 1 advmod _ _
""".replace(" ", "\t")
LINKING = """\
rule verb "Right"
  on V: VERB
  root V
rule objects "Wrong for subjects and genitives"
  on N: NOUN
  call attach(N)
subrule attach(N) "Acts on two words"
  link sentence-root(N) -> N obj
  mark N+1 passed
rule idle "Matches nothing"
  on W: form слон
  mark W seen
"""


@pytest.fixture
def evaluate(tmp_path, monkeypatch):
    monkeypatch.setattr(taught, "Parser", partial(Parser, built_in=False))
    monkeypatch.chdir(tmp_path)

    def run(gold, *options, rules=RULES):
        (tmp_path / "a.rules").write_text(rules, encoding="utf-8")
        if gold is not None:
            (tmp_path / "gold.conllu").write_text(gold, encoding="utf-8")
        result = CliRunner().invoke(app, ["--user", ".", "evaluate", "gold.conllu", *options])
        return result.exit_code, [" ".join(line.split()) for line in result.output.splitlines()]

    return run


def test_figures(evaluate):
    status, lines = evaluate(GOLD)
    assert (status, lines[0]) == (0, "gold.conllu: 2 sentences, 6 tokens")
    figures = dict(zip(lines[2].split(), lines[3].split(), strict=True))
    expected = {"Tokens": "72.7", "Sents": "0.0", "Lemma": "54.5", "UAS": "72.7", "LAS": "54.5"}
    assert expected.items() <= figures.items()
    assert lines[6:8] == [
        "dictionary 1 (33.3%) 0.0% 1 (33.3%) 0 (0.00%) 0 (0.00%)",
        "presyntax 0 (0.0%) 100.0% 1 (33.3%) 1 (33.33%) 1 (33.33%)",
    ]


def test_a_file_without_heads(evaluate):
    _, lines = evaluate("1 кот кот NOUN _ _ _ _ _ _".replace(" ", "\t"))
    assert lines[3] == "100.0 - 100.0 100.0 100.0 - -"
    assert not any(line.startswith(("Wrong links", "Rules that link")) for line in lines)


@pytest.mark.parametrize(
    ("gold", "message"),
    [
        (None, ": No such file"),
        ("", ": no CoNLL-U sentences"),
        ("Просто текст.", ":1: expected a CoNLL-U row"),
        (GOLD.replace("\n\n", "\n"), ":4: expected word 4"),
        (GOLD.replace("1\tobj", "x\tobj"), ":2: the head 'x'"),
        (GOLD.replace("1\tobj", "9\tobj"), ":3: a head lies outside"),
    ],
)
def test_bad_gold_is_one_line(evaluate, gold, message):
    status, (line,) = evaluate(gold)
    assert status == 1 and line.startswith(f"gold.conllu{message}")


def following(lines, title, count):
    start = lines.index(title) + 1
    return lines[start : start + count]


def test_errors_by_construction(evaluate):
    _, lines = evaluate(TREES, rules=LINKING)
    assert following(lines, "Wrong links: 4 of 9", 8) == [
        "",
        "nmod NOUN -> NOUN: 2 wrong of 2 (2 by head, 0 by label only)",
        "our labels: obj 2",
        "rules: objects 2",
        "кот {ours: видит} {gold: дом} [[брата]].",
        "obj by objects gold.conllu:2",
        "{ours: вижу} {gold: стол} [[отца]] вдали",
        "obj by objects gold.conllu:8",
    ]
    assert "nsubj VERB -> NOUN: 1 wrong of 1 (0 by head, 1 by label only)" in lines
    assert "[[кот]] {both: видит} дом брата." in lines


def test_a_long_sample_is_shortened(evaluate):
    rows = [f"{n} вдали вдали ADV _ _ 1 dep _ _" for n in range(2, 30)]
    rows = ["1 вижу видеть VERB _ _ 0 root _ _", *rows, "30 дом дом NOUN _ _ 1 obl _ _"]
    _, lines = evaluate("\n".join(rows).replace(" ", "\t"), rules=LINKING)
    assert f"{{both: вижу}} {'вдали ' * 4}… {'вдали ' * 4}[[дом]]" in lines


def test_words_with_other_boundaries_are_counted_apart(evaluate):
    assert "Gold words left out for their token boundaries: 2" in evaluate(GOLD)[1]


def test_top_and_samples(evaluate):
    _, lines = evaluate(TREES, "--top", "1", "--samples", "1", rules=LINKING)
    assert sum("[[" in line for line in lines) == 1
    assert "Not shown: 2 in 2 smaller constructions; see --top" in lines


@pytest.mark.parametrize(("name", "count"), [("nmod", 2), ("objects", 3), ("(leftover)", 1)])
def test_only_a_label_or_a_rule(evaluate, name, count):
    _, lines = evaluate(TREES, "--only", name, rules=LINKING)
    assert f"Wrong links of {name}: {count} of 9" in lines and "Rules that link" not in lines


def test_only_a_misspelt_name(evaluate):
    message = "--only: unknown gold label or rule 'nmud'; the nearest is 'nmod'"
    assert evaluate(TREES, "--only", "nmud") == (1, [message])


def test_precision_of_links(evaluate):
    _, lines = evaluate(TREES, rules=LINKING)
    assert following(lines, "Rules that link", 4)[1:] == [
        "objects 5 5 3 (60.0%) 2 (40.0%)",
        "(leftover) 2 2 2 (100.0%) 1 (50.0%)",
        "verb 2 2 2 (100.0%) 2 (100.0%)",
    ]
    assert lines[-2:] == ["Rules that never fired: 1 of 3", "idle"]
    leftovers = "1 (12.50%) of 8 words, 1 (100.00%) of 1 punctuation marks"
    assert f"Attached by (leftover): {leftovers}" in lines


def test_a_link_is_judged_when_it_is_made(evaluate):
    revision = 'rule again "Revises"\n  on N: form дом|брата|отца\n  relink N-1 -> N nmod\n'
    _, lines = evaluate(TREES, rules=LINKING + revision)
    assert "objects 5 5 3 (60.0%) 2 (40.0%)" in lines
    assert "again 3 3 3 (100.0%) 2 (66.7%) 2 1" in lines


@pytest.mark.parametrize(("gender", "lost"), [("Masc", "1 (100.0%)"), ("Fem", "0 (0.0%)")])
def test_precision_of_removals(evaluate, gender, lost):
    _, lines = evaluate(GOLD, rules=RULES.replace("Masc", gender))
    assert following(lines, "Rules that change readings", 2)[1].startswith(f"bank 1 1 {lost}")


def test_a_rule_that_only_divides_sentences_has_fired(evaluate):
    rules = 'stage sentences\nrule ends "Ends"\n  on W: W-1 is form "."\n  open sentence at W\n'
    assert evaluate(TREES, rules=rules)[1][-2:] == ["Other rules that fired", "ends:1"]


def test_several_files_share_the_diagnosis(evaluate):
    _, lines = evaluate(TREES, "gold.conllu", rules=LINKING)
    assert lines.count("gold.conllu: 2 sentences, 9 tokens") == 2
    assert "Wrong links: 8 of 18" in lines
