"""Events: `doc._.events`, a user's own kinds, confidence, the exports and the tools."""

import json
import re
from math import prod
from pathlib import Path

import pytest
import spacy
from rdflib import RDF, Graph
from spacy.pipeline.functions import merge_entities
from spacy.tokens import Doc, DocBin
from typer.testing import CliRunner

from spacy_semsin.analysis.examples import failures
from spacy_semsin.analysis.parser import Parser
from spacy_semsin.cli.app import app
from spacy_semsin.components import live, record
from spacy_semsin.corpus.settings import Settings
from spacy_semsin.formats.facts import events_to_jsonl, to_jsonl, to_turtle
from spacy_semsin.formats.jsonl import to_json
from spacy_semsin.language.syntax import Source
from spacy_semsin.sources.errors import SourceError

PAGE = (Path(__file__).parents[1] / "docs" / "events.md").read_text(encoding="utf-8")
OWN_KIND = re.search(r"```rules\n(.*?)```", PAGE, re.DOTALL)[1]
SALE = "Мэр Твери Олег Котов продал склад. Затем он уехал."


def spelt(doc):
    return [str(event) for event in doc._.events]


def semsin(*arguments, input=None):
    result = CliRunner().invoke(app, list(map(str, arguments)), input=input)
    return result.exit_code, " ".join(result.output.split())


@pytest.fixture(scope="module")
def user(tmp_path_factory):
    folder = tmp_path_factory.mktemp("user")
    (folder / "own.rules").write_text(OWN_KIND, encoding="utf-8")
    return folder


def test_the_code_on_the_page():
    exec(re.search(r"```python\n(.*?)```", PAGE, re.DOTALL)[1], {})


@pytest.mark.parametrize("text, event", re.findall(r"\| ([^|]+) \| `(\w+.*?: .*?)` \|\n", PAGE))
def test_the_wordings_on_the_page(nlp, text, event):
    assert event in spelt(nlp(text))


def test_the_fields(nlp):
    doc = nlp("Темнело. Сосед не купит у фермера старую лошадь.")
    bare, event = [event for event in doc._.events if event.kind != "deal"]
    assert (bare.roles, bare.negated, bare.modality) == ({}, False, None)
    assert (event.kind, event.trigger, event.rule) == ("купить", doc[4], "event-of-verb")
    assert (event.negated, event.modality, event.sentence) == (True, "future", doc[2:])
    assert event.roles["agent"] == [doc[2:3]] and event.roles["theme"] == [doc[7:9]]


def test_a_negated_word_has_no_role(nlp):
    assert spelt(nlp("Повар сварил не рыбу, а мясо.")) == ["сварить: agent=Повар; theme=мясо"]


def test_a_name_keeps_its_quotes_and_a_clause_loses_its_stop(nlp):
    first, second = nlp("Нажмите кнопку «Пуск». Затем ждите.")._.events
    assert first.roles["theme"][0].text == "кнопку «Пуск»"
    assert second.roles["after"][0].text == "Нажмите кнопку «Пуск»"
    assert second.roles["after"][0].root == first.trigger


def test_their_rules_run_only_when_they_are_read(nlp):
    doc = nlp(SALE)
    analysis, facts = live.live_for(doc).analysis, list(map(str, doc._.facts))
    assert "events" not in analysis.done
    assert doc._.events and "events" in analysis.done
    assert list(map(str, doc._.facts)) == facts
    assert nlp(SALE, disable=["semsin_facts"])._.events == nlp("")._.events == []


def test_they_survive_saving_joining_and_merging(nlp):
    wanted = spelt(nlp(SALE))
    assert "occupation: who=Олег Котов; position=Мэр; where=Твери" in wanted
    late, _ = list(nlp.pipe([SALE, "Темно."]))
    stored = DocBin(docs=[nlp(SALE)], store_user_data=True).to_bytes()
    [loaded] = DocBin(store_user_data=True).from_bytes(stored).get_docs(nlp.vocab)
    joined = Doc.from_docs([nlp("Темно."), nlp(SALE)])
    for doc in (late, loaded, joined, merge_entities(nlp(SALE))):
        assert spelt(doc) == wanted
    assert json.loads(json.dumps(to_json(loaded)))["events"][0]["kind"] == "occupation"


def test_confidence_is_the_product_of_the_links(nlp):
    doc = nlp("Старый рыбак вчера поймал сома.")
    [fact], [event] = doc._.facts, doc._.events
    links = [doc[i]._.confidence for i in (1, 4, 2)]
    assert fact.confidence == pytest.approx(prod(links[:2]), abs=0.001)
    assert event.confidence == pytest.approx(prod(links), abs=0.001)


def test_the_exports_take_a_threshold(nlp):
    doc = nlp("Рыбак поймал сома.")
    [fact], [event] = doc._.facts, doc._.events
    for export, own in ((to_jsonl, fact), (events_to_jsonl, event)):
        [line] = export([doc], min_confidence=own.confidence)
        assert json.loads(line)["confidence"] == own.confidence
        assert list(export([doc], min_confidence=1)) == []
        with pytest.raises(ValueError, match="from 0 to 1, not 70"):
            list(export([doc], min_confidence=70))
    for least, count in ((0, 1), (1, 0)):
        graph = Graph().parse(data="".join(to_turtle([doc], least)), format="turtle")
        assert len(list(graph.subjects(RDF.type, RDF.Statement))) == count
    del record.columns(doc)["fact_confidence"]  # as on a Doc from an earlier release
    assert doc._.facts[0].confidence is None and len(list(to_jsonl([doc], 1))) == 1


def test_the_command_takes_a_threshold():
    def parse(form, least):
        return semsin("parse", "--format", form, "--min-confidence", least, input="Кот ест рыбу.")

    assert json.loads(parse("events-jsonl", 0.1)[1])["roles"]["theme"][0]["normal"] == "рыба"
    assert parse("events-jsonl", 1) == parse("facts-jsonl", 1) == (0, "")
    assert parse("turtle", 2)[0] == parse("turtle", "nan")[0] == parse("conllu", 0.5)[0] == 2
    assert Settings(min_confidence=0.5).digest() != Settings().digest()


@pytest.mark.once
def test_a_kind_of_the_user(user):
    nlp = spacy.load("spacy_semsin", config={"paths.semsin_user": str(user)})
    assert "shipment (necessity): supplier=Завод; goods=трубы" in spelt(
        nlp("Завод обязуется отгрузить трубы.")
    )
    assert "shipment (negated): goods=Трубы" in spelt(nlp("Трубы не отгружаются."))
    assert "shipment: goods=труб" in spelt(nlp("Началась отгрузка труб."))


@pytest.mark.once
def test_diff_tells_of_events(user, tmp_path):
    (tmp_path / "a.txt").write_text("Завод отгрузил трубы.", encoding="utf-8")
    status, output = semsin("--user", user, "diff", tmp_path / "a.txt")
    assert status == 0 and "+ event shipment: supplier=Завод; goods=трубы [shipment]" in output
    assert "Changed: events (+1 -0), 0" in output and "in 1 of 1 sentences" in output


def test_explain_tells_what_a_verb_gave_and_why_not():
    output = semsin("explain", "Олег хочет уехать. Закройте кран. Кот ест рыбу. Олег ушёл.")[1]
    assert "Chain Олег = Олег" in output
    assert "Entity PER Олег" in output and "Fact Кот | есть | рыбу" in output
    assert "Event закрыть (request): theme=кран" in output
    assert "«Закройте» gave no fact: an imperative has no subject." in output
    assert "«уехать» gave no fact: it has no object" in output


def small(lines):
    text = f'stage events\nevent sale "Sale" = seller\nrule r "R"\n  on V: VERB\n  {lines}\n'
    return Parser([Source("my.rules", text, by_user=True)], built_in=False)


@pytest.mark.parametrize(
    "line, problem",
    [
        ("event sael at V", "my.rules:5:9: unknown kind of event 'sael'; the nearest is 'sale'"),
        ("event sale at V: seler = V", "unknown role of sale 'seler'; the nearest is 'seller'"),
        ("event sale at V: seller = agnet", "unknown role 'agnet'; the nearest is 'agent'"),
        ("event sale at V as passive", "only a word's own event can be passive"),
    ],
)
def test_mistakes(line, problem):
    with pytest.raises(SourceError, match=re.escape(problem)):
        small(line)


def test_an_example_checks_roles_and_stance():
    expectations = ["sale seller=кот", "sale seller=спит", "sale (negated)"]
    examples = "".join(f'\n  example "кот спит" event {own}' for own in expectations)
    parser = small("event sale at V: seller = V-1, seller = V+1" + examples)
    assert [example.place.line for example, _ in failures(parser)] == [7, 8]
