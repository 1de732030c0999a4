from functools import partial

import pytest
from typer.testing import CliRunner

from spacy_semsin.cli import loading
from spacy_semsin.cli.app import app
from spacy_semsin.parser import Parser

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


@pytest.fixture
def evaluate(tmp_path, monkeypatch):
    monkeypatch.setattr(loading, "Parser", partial(Parser, built_in=False))
    monkeypatch.chdir(tmp_path)
    (tmp_path / "a.rules").write_text(RULES, encoding="utf-8")

    def run(gold):
        if gold is not None:
            (tmp_path / "gold.conllu").write_text(gold, encoding="utf-8")
        result = CliRunner().invoke(app, ["--user", ".", "evaluate", "gold.conllu"])
        return result.exit_code, [" ".join(line.split()) for line in result.output.splitlines()]

    return run


def test_figures(evaluate):
    status, lines = evaluate(GOLD)
    assert (status, lines[0]) == (0, "gold.conllu: 2 sentences, 6 tokens")
    figures = dict(zip(lines[2].split(), lines[3].split(), strict=True))
    expected = {"Tokens": "72.7", "Sents": "0.0", "Lemma": "54.5", "UAS": "72.7", "LAS": "54.5"}
    assert expected.items() <= figures.items()
    assert lines[-2:] == [
        "dictionary 1 (33.3%) 0.0% 1 (33.3%) 0 (0.00%) 0 (0.00%)",
        "presyntax 0 (0.0%) 100.0% 1 (33.3%) 1 (33.33%) 1 (33.33%)",
    ]


def test_a_file_without_heads(evaluate):
    _, lines = evaluate("1 кот кот NOUN _ _ _ _ _ _".replace(" ", "\t"))
    assert lines[3] == "100.0 - 100.0 100.0 100.0 - -"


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
