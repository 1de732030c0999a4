"""What earlier releases stored still opens. `scripts/store_samples.py` made each folder."""

import json
import shutil
from pathlib import Path
from xml.etree import ElementTree

import pytest
import spacy
from rdflib import Graph
from spacy.tokens import Doc, DocBin
from typer.testing import CliRunner

from spacy_semsin.chart.network import load_network
from spacy_semsin.cli.app import app
from spacy_semsin.components.shared import shared_parser
from spacy_semsin.formats.conllu import to_conllu
from spacy_semsin.language.syntax import Source

RELEASES = sorted(path.parent for path in Path(__file__).parent.glob("*/text.txt"))
RELEASE_WITHOUT_CONFIDENCE = Path(__file__).parent / "98f0211"


@pytest.fixture(params=RELEASES, ids=lambda folder: folder.name, autouse=True)
def stored(request, tmp_path, monkeypatch):
    monkeypatch.chdir(shutil.copytree(request.param, tmp_path / "stored"))


def read(name):
    return Path(name).read_text("utf-8").strip()


def parse(*options):
    result = CliRunner().invoke(app, ["--user", "user", "parse", "text.txt", *options])
    assert result.exit_code == 0, result.output
    return result


def assert_follows_the_folder(doc):
    word = {token.text: token for token in doc}
    assert (word["баке"]._.rule, word["баке"].head.text) == ("part-of-tank", "фильтр")
    assert word["шмубит"]._.sem_class.endswith("/датчик") and word["шмубит"]._.guessed is False
    assert word["Она"]._.antecedent.text == "Ольга"
    assert "сетчатый фильтр" in [span.text for span in doc._.set_phrases]
    assert "сетчатый фильтр" in [span._.normal for span in doc.noun_chunks]
    assert [(span.text, span.label_) for span in doc.ents] == [("Ольга Смирнова", "PER")]
    assert [(fact.predicate, fact.negated) for fact in doc._.facts] == [
        ("заменить", False),
        ("не найти", True),
    ]


def test_a_users_folder_and_its_rules():
    nlp = spacy.load("spacy_semsin", config={"paths.semsin_user": "user"})
    assert_follows_the_folder(nlp(read("text.txt")))


def test_saved_pipelines():
    shutil.rmtree("user")
    restored = spacy.load("spacy_semsin").from_bytes(Path("pipeline.bytes").read_bytes())
    for nlp in restored, spacy.load(Path("pipeline")):
        assert_follows_the_folder(nlp(read("text.txt")))


def test_stored_docs():
    vocab = spacy.load(Path("pipeline")).vocab
    [doc] = DocBin().from_disk("docs.spacy").get_docs(vocab)
    assert_follows_the_folder(doc)
    [again] = DocBin(docs=[doc], store_user_data=True).get_docs(vocab)
    assert_follows_the_folder(again)


def test_docs_from_before_confidence_have_none():
    nlp = spacy.load(Path("pipeline"))
    [old] = DocBin().from_disk(RELEASE_WITHOUT_CONFIDENCE / "docs.spacy").get_docs(nlp.vocab)
    assert {token._.confidence for token in old} == {None}
    assert "Confidence" not in "".join(to_conllu([old]))
    new = nlp("Кот спит.")
    joined = [token._.confidence for token in Doc.from_docs([old, new]) if not token.is_space]
    assert set(joined[:-3]) == {None} and joined[-3:] == [token._.confidence for token in new]


def json_fields(value, path=""):
    if isinstance(value, dict):
        return {field for key in value for field in json_fields(value[key], f"{path}.{key}")}
    if isinstance(value, list):
        return {field for item in value for field in json_fields(item, f"{path}[]")}
    return {path}


def jsonl_fields(text):
    return json_fields([json.loads(line) for line in text.splitlines()])


def xml_fields(text):
    return {(e.tag, name) for e in ElementTree.fromstring(text).iter() for name in ["", *e.attrib]}


def turtle_fields(text):
    return set(Graph().parse(data=text, format="turtle").predicates())


@pytest.mark.parametrize(
    ("name", "form", "fields"),
    [
        ("text.jsonl", "jsonl", jsonl_fields),
        ("facts.jsonl", "facts-jsonl", jsonl_fields),
        ("text.xml", "xml", xml_fields),
        ("facts.ttl", "turtle", turtle_fields),
    ],
)
def test_outputs_keep_their_fields(name, form, fields):
    assert set() < fields(read(name)) <= fields(parse("--format", form).stdout)


def test_the_journal_resumes():
    assert "0 parsed, 1 already done" in parse("--output-dir", "done").output


def test_the_network_loads():
    source = Source("groups.network", read("groups.network"))
    assert load_network(source, shared_parser("").grammar.definitions).goals
