"""Facts: the statements of the rule language, `doc._.facts`, and the two exports."""

import json

import pytest
from rdflib import DCTERMS, RDF, RDFS, Graph, Literal, Namespace
from spacy.pipeline.functions import merge_entities
from spacy.tokens import Doc, DocBin, Span
from typer.testing import CliRunner

from spacy_semsin.analysis.parser import Parser
from spacy_semsin.cli.app import app
from spacy_semsin.components import record
from spacy_semsin.extraction.facts import MAX_FACTS
from spacy_semsin.formats.facts import to_jsonl, to_turtle
from spacy_semsin.language.syntax import Source
from spacy_semsin.sources.errors import SourceError

NODE = Namespace("urn:semsin:node:")
PREDICATE = Namespace("urn:semsin:predicate:")
SEMSIN = Namespace("urn:semsin:facts:1:")


def triples(doc):
    return [f"{f.subject.root.lemma_} {f.predicate} {f.object.root.lemma_}" for f in doc._.facts]


def graph(*docs):
    return Graph().parse(data="".join(to_turtle(docs)), format="turtle")


@pytest.mark.parametrize(
    "text",
    [
        "Фермер купил лошадь.",
        "Лошадь была куплена фермером.",
        "Мы видели лошадь, купленную фермером.",
        "Мы видели фермера, купившего лошадь.",
        "Мы видели лошадь, которую купил фермер.",
        "Купив лошадь, фермер уехал.",
        "Фермер приехал и купил корову и лошадь.",
        "Фермер купил и продал лошадь.",
        "Фермеру удалось купить лошадь.",
        "Фермер приехал рано. Он купил лошадь.",
        "Фермер не только купил лошадь, но и построил сарай.",
        "Мы знаем, что фермер купил лошадь.",
    ],
)
def test_a_purchase(nlp, text):
    doc = nlp(text)
    fact = doc._.facts[triples(doc).index("фермер купить лошадь")]
    assert (fact.negated, fact.modality) == (False, None)
    assert "куп" in fact.sentence.text.lower() and fact.rule.startswith("fact-")


@pytest.mark.parametrize(
    ("text", "negated", "modality"),
    [
        ("Фермер не купил лошадь.", True, None),
        ("Ни один фермер не купил лошадь.", True, None),
        ("Лошадь не была куплена фермером.", True, None),
        ("Фермер чуть не купил лошадь.", True, None),
        ("Фермер не смог купить лошадь.", True, None),
        ("Фермер хочет купить лошадь.", False, "intention"),
        ("Фермер не хочет купить лошадь.", True, "intention"),
        ("Фермер хочет продать корову и купить лошадь.", False, "intention"),
        ("Фермер отказался купить лошадь.", False, "denial"),
        ("Фермер отрицает, что купил лошадь.", False, "denial"),
        ("Фермер купил бы лошадь.", False, "condition"),
        ("Если фермер продаст корову и купит лошадь, мы уедем.", False, "condition"),
        ("Купил ли фермер лошадь?", False, "question"),
        ("Фермер купил лошадь?", False, "question"),
        ("Пусть фермер купит лошадь.", False, "request"),
        ("Фермер якобы купил лошадь.", False, "doubt"),
        ("Фермер вряд ли купил лошадь.", False, "doubt"),
        ("Фермер должен купить лошадь.", False, "necessity"),
        ("Фермер может купить лошадь.", False, "possibility"),
        ("Фермер либо продал корову, либо купил лошадь.", False, "possibility"),
        ("Фермер поехал купить лошадь.", False, "other"),
        ("Фермер купит лошадь.", False, "future"),
        ("Сосед сказал, что фермер купил лошадь.", False, "report"),
    ],
)
def test_no_purchase(nlp, text, negated, modality):
    (fact,) = [fact for fact in nlp(text)._.facts if "купить" in fact.predicate]
    assert fact.predicate != "купить"
    assert (fact.negated, fact.modality) == (negated, modality)


@pytest.mark.parametrize(
    "text",
    [
        "Фермер, купи лошадь!",
        "Никто не купил лошадь.",
        "Не фермер купил лошадь.",
        "Фермер купил лошадь или корову.",
        "",
    ],
)
def test_nothing_is_asserted(nlp, text):
    assert [f for f in nlp(text)._.facts if not f.negated and f.modality is None] == []


def test_negated_definitions(nlp):
    doc = nlp("Паук не является насекомым. Руль не входит в состав двигателя.")
    assert triples(doc) == ["паук не is_a насекомое", "руль не part_of двигатель"]
    assert all(fact.negated for fact in doc._.facts)


def test_spans_are_noun_groups(nlp):
    doc = nlp("Главный инженер завода Олег Сомов живёт в старом доме, который построил его дед.")
    assert [str(fact) for fact in doc._.facts][:2] == [
        "Олег Сомов | is_a | Главный инженер завода",
        "Главный инженер завода Олег Сомов | жить в | старом доме",
    ]


def test_facts_survive_saving_and_merging(nlp):
    doc = nlp("Вчера  Олег Сомов не купил\nлошадь. Анна Белова живёт в Нижнем Новгороде.")
    before = [(str(f), f.negated, f.sentence.text, f.rule) for f in doc._.facts]
    data = DocBin(docs=[doc], store_user_data=True).to_bytes()
    (copy,) = DocBin().from_bytes(data).get_docs(nlp.vocab)
    copy.set_ents([Span(copy, 2, 4, "PER")])
    merge_entities(copy)
    assert len(before) == 2 and len(copy) < len(doc)
    assert [(str(f), f.negated, f.sentence.text, f.rule) for f in copy._.facts] == before


def test_facts_cross_processes(nlp):
    (doc,) = nlp.pipe(["Фермер купил лошадь."], n_process=2)
    assert triples(doc) == ["фермер купить лошадь"]


def test_no_facts_without_the_component(nlp):
    assert nlp("Фермер купил лошадь.", disable=["semsin_facts"])._.facts == []
    assert Doc(nlp.vocab, words=["да"])._.facts == []


def test_long_coordinations_are_bounded(nlp):
    people, animals = ", ".join(["фермер", "кузнец"] * 12), ", ".join(["корову", "козу"] * 12)
    doc = nlp(f"{people} и мельник купили {animals} и лошадь.")
    assert 0 < len(doc._.facts) <= MAX_FACTS


def test_statements_and_the_limit():
    rules = """stage facts
rule pairs "Every word with every later one"
  on A: any
  for each B after A: any
    fact A -> "before" -> B by A
rule stance "Two words that qualify each other"
  on A: sentence-start
  negate A by "not"
  qualify A as doubt by A+1
  qualify A+1 like A
"""
    parser = Parser([Source("my.rules", rules)], built_in=False)
    found = parser.analyse("кот " * 40).facts()
    assert len(found) == MAX_FACTS
    assert (found[0].predicate, found[0].modality) == ("кот not before", "doubt")


@pytest.mark.parametrize(
    ("statement", "message"),
    [
        ('fact W -> "is_a" -> W+1', "my.rules:3:3: add 'by V'"),
        ('fact W -> "" -> W+1 by W', "my.rules:3:13: the text of a predicate cannot be empty"),
        ('qualify W as dubt by "x"', "unknown modality 'dubt'; the nearest is 'doubt'"),
    ],
)
def test_mistakes(statement, message):
    with pytest.raises(SourceError, match=message):
        Parser([Source("my.rules", f'rule r "r"\n  on W: any\n  {statement}')], built_in=False)


def test_jsonl(nlp):
    docs = [nlp("Темно."), nlp("Фермер не купил старую лошадь.")]
    (row,) = map(json.loads, to_jsonl(docs))
    assert row["object"] == {
        "text": "старую лошадь",
        "normal": "старая лошадь",
        "lemma": "лошадь",
        "start": 16,
        "end": 29,
    }
    assert "лошадь" in "".join(to_jsonl(docs))
    assert (row["doc"], row["predicate"], row["negated"]) == (1, "не купить", True)
    assert (row["modality"], row["sentence"]) == (None, docs[1].text)


def test_turtle_asserts_only_plain_facts(nlp):
    found = graph(
        nlp("Фермер купил лошадь. Фермер хочет купить корову. Паук — не насекомое."),
        nlp("Дуб — это дерево. Мачта — часть судна. Геолог Сомов прочёл доклад."),
    )
    assert set(found.predicate_objects(NODE["фермер"])) == {
        (PREDICATE["купить"], NODE["лошадь"]),
        (RDFS.label, Literal("фермер", lang="ru")),
    }
    assert set(found.predicates(NODE["паук"])) == {RDFS.label}
    assert (NODE["дуб"], RDFS.subClassOf, NODE["дерево"]) in found
    assert (NODE["мачта"], DCTERMS.isPartOf, NODE["судно"]) in found
    assert (NODE["Сомов"], RDF.type, NODE["геолог"]) in found
    assert (NODE["Сомов"], PREDICATE["прочесть"], NODE["доклад"]) in found
    wish = found.value(None, SEMSIN.modality, Literal("intention"))
    assert str(found.value(wish, SEMSIN.sentence)) == "Фермер хочет купить корову."


def test_turtle_escapes_any_text(nlp):
    odd = 'a"b\\n\\u0041 <c> {d}|^`%41_#\x00\x07\x7f\x85\u2028\r\n\t😀""" .'
    doc = nlp(f"Фермер купил лошадь {odd}")
    whole = {"subject_start": 0, "sentence_start": 0, "object_start": 13}
    whole |= {"subject_end": 6, "sentence_end": len(doc.text), "object_end": len(doc.text)}
    whole |= {"predicate": odd, "rule": odd, "negated": False, "modality": "", "confidence": 500}
    columns = {f"fact_{name}": [value] for name, value in whole.items()}
    record.add(doc, record.read(doc), "semsin_facts", columns)
    found = graph(doc)
    statement = found.value(None, RDF.type, RDF.Statement)
    assert str(found.value(statement, SEMSIN.sentence)) == doc.text
    assert str(found.value(statement, SEMSIN.predicate)) == odd
    assert len(Graph().parse(data=found.serialize(format="nt"), format="nt")) == len(found)


def test_the_command():
    def run(name, text):
        return CliRunner().invoke(app, ["parse", "--format", name], input=text.encode())

    text = "Фермер купил лошадь.\n\nДуб — это дерево."
    rows = map(json.loads, run("facts-jsonl", text).stdout.splitlines())
    assert [(row["doc"], row["predicate"]) for row in rows] == [(0, "купить"), (1, "is_a")]
    found = Graph().parse(data=run("turtle", text).stdout, format="turtle")
    assert (NODE["фермер"], PREDICATE["купить"], NODE["лошадь"]) in found
    assert len(Graph().parse(data=run("turtle", "").stdout, format="turtle")) == 0
    assert run("rdf", text).exit_code == 2


@pytest.mark.parametrize(
    "text, wanted",
    [
        ("Мы живём в избе, срубленной дедом.", ["дед срубить изба"]),
        ("Котёл оснащён датчиком.", ["котёл оснастить (пассив) датчик"]),
        ("В случае засора мастер меняет трубу.", ["мастер при условии менять труба"]),
        ("Мы храним бумаги, относящиеся к проекту.", ["бумага относиться к проект"]),
        ("В набор входят ключ и отвёртка.", ["ключ part_of набор", "отвёртка part_of набор"]),
    ],
)
def test_no_false_facts(nlp, text, wanted):
    assert triples(nlp(text)) == wanted
