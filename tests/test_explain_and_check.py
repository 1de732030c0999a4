import re
from functools import partial

import pytest
from typer.testing import CliRunner

from spacy_semsin.analysis.parser import Parser
from spacy_semsin.cli.app import app
from spacy_semsin.learning import taught

RULES = """\
rule sweat "A noun after a verb"
  on W: form потом and W-1 is VERB
  keep W NOUN
  choose H before W: NOUN or VERB
    prefer VERB by 2
  link H -> W obl
  example "лоб покрылся потом" покрылся -> потом obl
"""


def invoke(*arguments):
    return CliRunner().invoke(app, [str(argument) for argument in arguments])


@pytest.fixture
def rules(tmp_path, monkeypatch):
    """A user's file, which stands in for the whole grammar."""
    monkeypatch.setattr(taught, "Parser", partial(Parser, built_in=False))
    path = tmp_path / "my.rules"
    path.write_text(RULES, encoding="utf-8-sig")
    return path


def test_explain_names_rules_and_rivals(rules):
    output = invoke("--user", rules.parent, "explain", "лоб покрылся потом").output
    lines = [" ".join(line.split()) for line in output.splitlines()]
    assert "└─ потом obl пот NOUN Ins Sing Masc Inan" in lines
    first = lines.index("потом[3] is an oblique dependent of «покрылся».")
    assert lines[first + 1 : first + 4] == [
        "A noun after a verb (sweat).",
        "Not attached to «лоб»: decided by `prefer VERB by 2`.",
        "It is the noun «пот», not the adverb «потом»: a noun after a verb (sweat).",
    ]


def test_verbose_explain_gives_reasons(rules):
    result = invoke("--user", rules.parent, "explain", "лоб покрылся потом", "-v")
    lines = [" ".join(line.split()) for line in result.output.splitlines()]
    assert "покрылся (+2.00) +2.00 prefer" in lines
    assert f"· obl of покрылся sweat {rules}:6" in lines


def test_explain_numbers_a_repeated_word(rules):
    assert "└─ да@2" in invoke("explain", "да да").output


@pytest.mark.parametrize("text", ["", " \n", "?", "кот\n\nспит"])
def test_explain_takes_any_text(rules, text):
    assert invoke("explain", text).exit_code == 0


def test_explain_with_the_built_in_grammar():
    output = invoke("explain", "Кот спит.", "--verbose").output
    assert "Кот[1] is the subject of «спит»." in output
    assert re.search(r"nsubj of спит +\S+ +rules/\S+\.rules:\d+", output)


def test_check_counts(rules):
    result = invoke("check", rules)
    assert (result.exit_code, result.output) == (0, "1 rules, 1 examples, 0 failed\n")


def test_check_reports_a_failing_example(rules):
    rules.write_text(RULES + '  example "потом"\n', encoding="utf-8")
    result = invoke("check", rules)
    assert result.exit_code == 1
    assert result.output.splitlines() == [
        f'{rules}:8: sweat: "потом"',
        "  the rule did not fire",
        "1 rules, 2 examples, 1 failed",
    ]


@pytest.mark.parametrize(
    ("content", "message"),
    [
        (RULES.replace("W NOUN", "W NUON").encode(), ":3:10: unknown grammeme 'NUON'"),
        (b"PK\3\4\0\0", ":1: not UTF-8"),
        (None, ": No such file"),
    ],
)
def test_a_bad_file_is_one_line(rules, content, message):
    rules.unlink()
    if content:
        rules.write_bytes(content)
    result = invoke("check", rules)
    (line,) = result.output.splitlines()
    assert result.exit_code == 1 and line.startswith(f"{rules}{message}")
