import re
from pathlib import Path

import pytest
import spacy
from spacy.tokens import DocBin
from typer.testing import CliRunner

from spacy_semsin.analysis.examples import problems
from spacy_semsin.analysis.parser import Parser
from spacy_semsin.cli.app import app
from spacy_semsin.language.syntax import Source
from spacy_semsin.sources.errors import SourceError

DOCS = Path(__file__).parents[1] / "docs"
STORY = "Врач Нина Лосева вернулась в Псков. Лосева открыла клинику. Она довольна."
CHAIN = ["Врач Нина Лосева", "Лосева", "Она"]


def chains(doc):
    return [[span.text for span in chain] for chain in doc._.chains]


def table_rows(page):
    text = (DOCS / page).read_text(encoding="utf-8")
    return re.findall(r"^\|[^|]+\| ([^|]*\*\*[^|]*) \|", text, re.MULTILINE)


@pytest.mark.parametrize("row", table_rows("chains.md"))
def test_the_bold_words_on_the_page_are_one_chain(nlp, row):
    assert re.findall(r"\*\*(.+?)\*\*", row) in chains(nlp(row.replace("**", "")))


@pytest.mark.parametrize("row", table_rows("terms.md"))
def test_the_bold_words_on_the_page_are_the_terms(nlp, row):
    doc = nlp(row.replace("**", ""))
    assert [span.text for span in doc.spans["terms"]] == re.findall(r"\*\*(.+?)\*\*", row)


@pytest.mark.parametrize(
    "text",
    [
        "Олег Седов спорил с Ильёй Седовым.",
        "Иван Котов уехал. Анна Котова осталась.",
        "Старый мост рухнул. Новый мост ещё строят.",
        "Прошёл год. В этом году мы уедем.",
        "",
    ],
)
def test_different_things_stay_apart(nlp, text):
    assert chains(nlp(text)) == []


def test_chains_are_the_same_later_and_after_storing(nlp):
    doc = nlp(STORY)
    stored = DocBin(docs=[doc], store_user_data=True).to_bytes()
    nlp("Другой текст.")
    (copy,) = DocBin().from_bytes(stored).get_docs(nlp.vocab)
    assert chains(doc) == chains(copy) == [CHAIN]
    assert [span.text for span in copy.spans["terms"]] == [s.text for s in doc.spans["terms"]]


def test_chains_and_terms_follow_a_merge(nlp):
    doc = nlp(STORY + " Ей нужен кислородный баллон.")
    with doc.retokenize() as retokenizer:
        retokenizer.merge(doc[1:3])
    assert chains(doc)[0] == [*CHAIN, "Ей"]
    assert doc.spans["terms"][-1].text == "кислородный баллон"


def test_reading_chains_changes_no_event(nlp):
    doc = nlp(STORY)
    assert chains(doc) == [CHAIN]
    assert list(map(str, doc._.events)) == list(map(str, nlp(STORY)._.events))


def test_chains_use_only_the_components_that_ran(nlp):
    assert chains(nlp(STORY, disable=["semsin_anaphora"])) == [CHAIN[:2]]
    assert spacy.blank("ru")(STORY)._.chains == []


def test_the_rules_on_the_pages():
    pages = "".join((DOCS / name).read_text(encoding="utf-8") for name in ("chains.md", "terms.md"))
    blocks = re.findall(r"```rules\n(.*?)```", pages, re.DOTALL)
    parser = Parser([Source(f"{n}.rules", text, by_user=True) for n, text in enumerate(blocks)])
    own = [e for e in parser.grammar.examples if not e.place.file.startswith("rules")]
    assert [problems(parser, example) for example in own] == [[], []]


def test_only_their_stage_can_speak_of_chains():
    text = 'stage facts\nrule mine "x"\n  on W: NOUN and chained\n  mark W seen\n'
    with pytest.raises(SourceError, match="my.rules:2.*needs 'stage chains'"):
        Parser([Source("my.rules", text, by_user=True)], built_in=False)


@pytest.mark.once
def test_explain_and_diff_show_chains(tmp_path):
    shown = CliRunner().invoke(app, ["explain", STORY]).output
    assert re.search(r"Chain Лосева = Врач Нина Лосева\n.*\(chain-name\)", shown)
    (tmp_path / "my.rules").write_text("disable chain-pronoun\n", encoding="utf-8")
    (text := tmp_path / "story.md").write_text(STORY, encoding="utf-8")
    shown = CliRunner().invoke(app, ["--user", str(tmp_path), "diff", str(text)]).output
    assert "- chain  Она = Врач Нина Лосева  [chain-pronoun]" in shown
    assert "Changed: chains (+0 -1)" in shown
