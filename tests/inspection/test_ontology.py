"""`semsin ontology`, on the corpus of the manual and on awkward input."""

import csv
import json
import warnings
from pathlib import Path

import openpyxl
import pytest
from rdflib import DCTERMS, RDF, SKOS, Graph, Literal, URIRef
from typer.testing import CliRunner

from spacy_semsin.analysis.parser import Parser
from spacy_semsin.cli.app import app
from spacy_semsin.sources.user_folder import UserFolder

CORPUS = Path(__file__).parents[2] / "project" / "corpus"
EVENT = URIRef("urn:semsin:ontology:1:Event")


def run(*arguments, status=0):
    result = CliRunner().invoke(app, list(map(str, arguments)), catch_exceptions=False)
    assert result.exit_code == status, result.output
    return result.output


def glossary(folder):
    with (folder / "glossary.csv").open(encoding="utf-8-sig", newline="") as file:
        return {row["term"]: row for row in csv.DictReader(file)}


def from_text(tmp_path, text, *options, name="text.txt"):
    (tmp_path / name).write_text(text, encoding="utf-8")
    run("ontology", tmp_path / name, "-o", tmp_path / "out", *options)
    return tmp_path / "out"


@pytest.fixture(scope="module")
def made(tmp_path_factory):
    folder = tmp_path_factory.mktemp("ontology") / "out"
    run("ontology", CORPUS, "-o", folder)
    return folder


def test_forms_and_an_acronym_are_one_entry(made):
    rows = glossary(made)
    assert rows["рабочее колесо"]["count"] == "4" and "ОК" not in rows
    valve = rows["обратный клапан"]
    assert (valve["count"], valve["variants"]) == ("4", "ОК")
    assert (valve["file"], valve["place"]) == ("pumps.txt", "7")
    assert rows["поршневой насос"]["broader"] == "насос"
    assert list(rows).index("центробежный насос") < list(rows).index("машина")


def test_every_statement_has_its_source(made):
    for name in ("terms.ttl", "events.ttl"):
        graph = Graph().parse(made / name)
        kinds = (RDF.Statement, SKOS.Concept, EVENT)
        things = [own for kind in kinds for own in graph.subjects(RDF.type, kind)]
        assert len(things) > 20
        assert all(graph.value(graph.value(own, DCTERMS.source), RDF.value) for own in things)


def test_the_next_parse_knows_the_new_terms(made):
    with warnings.catch_warnings(action="error"):
        parser = Parser(user=UserFolder.read(made / "new-terms"))
    analysis = parser.analyse("Гидробустерами качают воду по напорным трубам.")
    assert (analysis.words[0].best.lemma, analysis.words[0].best.source) == ("гидробустер", "user")
    assert [match.phrase.text for match in analysis.phrases] == ["напорная труба"]


@pytest.mark.once
def test_the_users_own_folder_is_carried_over(tmp_path):
    (own := tmp_path / "own").mkdir()
    (own / "phrases.csv").write_text("напорная*напорный ^труба*;NP;NP;деталь", encoding="utf-8")
    run("--user", own, "ontology", CORPUS, "-o", tmp_path / "out")
    phrases = (tmp_path / "out/new-terms/phrases.tsv").read_text(encoding="utf-8")
    assert phrases.count("труба") == 1 and "\tдеталь\n" in phrases and "клапан" in phrases
    again = ["--user", tmp_path / "out/new-terms", "ontology", CORPUS, "-o", tmp_path / "out"]
    assert "would replace an input" in run(*again, status=2)


@pytest.mark.once
def test_several_processes_write_the_same(made, tmp_path):
    run("ontology", CORPUS, "-o", tmp_path, "--jobs", 2)
    for name in ("glossary.csv", "terms.ttl", "events.ttl", "index.html", "new-terms/words.tsv"):
        assert (tmp_path / name).read_bytes() == (made / name).read_bytes()


def test_no_cell_is_a_formula(tmp_path):
    text = "=2+2 показывает манометр.\n\n@Термометр;=3+3 \x01сломан.\n\n- Барометр висит."
    folder = from_text(tmp_path, text, name="+1.txt")
    cells = [cell for row in glossary(folder).values() for cell in row.values()]
    assert "'=2+2 показывает манометр." in cells and "'+1.txt" in cells
    assert not any(part[:1] in tuple("=+-@") for cell in cells for part in cell.split(";"))
    sheet = openpyxl.load_workbook(folder / "glossary.xlsx").active
    assert {cell.data_type for row in sheet for cell in row} <= {"s", "n", "inlineStr"}
    assert [row[0].value for row in sheet][1:] == list(glossary(folder))


def test_only_plain_facts_shape_the_hierarchy_and_it_has_no_circle(tmp_path):
    text = "Кран — это вентиль. Вентиль — это кран. Турбина не является насосом."
    rows = glossary(from_text(tmp_path, text))
    assert [bool(rows[name]["broader"]) for name in ("кран", "вентиль", "турбина")].count(True) == 1
    assert not rows["турбина"]["broader"]


def test_a_shared_noun_is_given_back(tmp_path):
    rows = glossary(from_text(tmp_path, "Мы платим прямые и косвенные налоги."))
    assert {"прямой налог", "косвенный налог"} <= set(rows)


def test_records_are_separate_documents(tmp_path):
    texts = {"a": "Анна Белова купила манометр.", "b": "Белова продала термометр."}
    lines = [json.dumps({"id": key, "text": text}) for key, text in texts.items()]
    folder = from_text(tmp_path, "\n".join(lines), name="notes.jsonl")
    assert glossary(folder)["термометр"]["place"] == "b"
    assert (None, None, Literal("Белова", lang="ru")) in Graph().parse(folder / "events.ttl")


def test_the_limits(tmp_path):
    options = ["--max-terms", 5, "--min-count", 2, "--min-confidence", 1]
    assert " of " in run("ontology", CORPUS, "-o", tmp_path, *options)
    counts = [int(row["count"]) for row in glossary(tmp_path).values()]
    assert 3 < len(counts) <= 5 and min(counts) >= 2
    assert (None, RDF.type, EVENT) not in Graph().parse(tmp_path / "events.ttl")


def test_a_bad_input_costs_only_itself(tmp_path):
    output = run("ontology", tmp_path / "absent.txt", "-o", tmp_path / "out", status=1)
    assert "nothing is written" in output and not (tmp_path / "out").exists()
    output = run("ontology", tmp_path / "absent.txt", CORPUS, "-o", tmp_path / "out", status=1)
    assert "inputs failed: 1" in output and "насос" in glossary(tmp_path / "out")
    assert not list((tmp_path / "out").glob(".*"))


def test_the_page_searches_walks_and_cites(made, show):
    page = show((made / "index.html").read_text(encoding="utf-8"))
    page.fill("#query", "КОТЕЛ")
    assert page.locator("#list a span:first-child").all_inner_texts() == ["котёл"]
    page.fill("#query", "гидробустеры")
    page.press("#query", "Enter")
    page.wait_for_selector("h2:text-is('гидробустер')")
    assert "pumps.txt:5" in page.inner_text("#definition")
    page.click("#hierarchy a[aria-label='насос']")
    page.wait_for_selector("h2:text-is('насос')")
    boxes = page.locator("#hierarchy .box text").all_text_contents()
    assert {"машина", "вал", "гидробустер", "центробежный насос"} <= set(boxes)
    assert "Насос состоит из корпуса" in page.inner_text("#ties")
    page.go_back()
    page.wait_for_selector("h2:text-is('гидробустер')")
    page.fill("#query", "нет такого")
    assert page.inner_text("#list") == "No term matches."


def test_the_page_shows_markup_as_text(tmp_path, show):
    text = "Манометр показал </script><b>ноль</b>."
    folder = from_text(tmp_path, text, "--input-format", "text")
    page = show((folder / "index.html").read_text(encoding="utf-8"), width=400)
    assert "<b>ноль</b>" in page.inner_text("#term") and not page.locator("b").count()
