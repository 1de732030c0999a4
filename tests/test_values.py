"""`span._.value`. In an example, brackets mark the entity."""

import json
import random
import re
from decimal import Decimal
from xml.etree import ElementTree

import pytest
import spacy
from rdflib import XSD, Graph, Literal, Namespace
from spacy.pipeline import merge_entities
from spacy.tokens import Doc, DocBin, Span

from spacy_semsin.formats import jsonl, xml
from spacy_semsin.formats.facts import to_turtle
from spacy_semsin.formats.passage import Passage

EXAMPLES = """
DATE Срок истёк [30.02.2021]. →
DATE Это было [31 июня]. →
DATE Ждём вас [8 апреля]. → date=--04-08
DATE Чек пробит [04.03.19]. → date=--03-04
DATE Полис годен до [09/2031]. → date=2031-09
DATE Отчёт сдан за [III квартал 2021 года]. → date=2021-07/2021-09
DATE Цех стоял [с 28 декабря по 9 января 2023 года]. → date=2022-12-28/2023-01-09
DATE Сев идёт в [апреле-мае 2021 года]. → date=2021-04/2021-05
DATE Дом строили в [1970-х годах]. → date=1970/1979
DATE Храм возведён в [XII веке]. → date=1101/1200
DATE Казань, [«6» июля 2018 г.] → date=2018-07-06
TIME Приём идёт [с 8:30 до 17:00]. → time=08:30/17:00
TIME Гости придут в [семь часов вечера]. → time=19:00
TIME Заседание закрыто в [11 ч. 05 мин.] → time=11:05
QUANTITY Ответ дают за [5 (пять) рабочих дней]. → amount=5; unit=d; days=working
QUANTITY Взыскано [700 (восемьсот) рублей]. → unit=RUB
QUANTITY Ноутбук стоит [45 т.р.] → amount=45000; unit=RUB
QUANTITY Ждали [два с половиной часа]. → amount=2.5; unit=h
QUANTITY Ставка равна [трём целым пяти десятым процента]. → amount=3.5; unit=%
QUANTITY Ущерб составит [от 2 до 3 млн евро]. → min=2000000; max=3000000; unit=EUR
QUANTITY Подождите [пять-десять минут]. → min=5; max=10; unit=min
QUANTITY Храните при [-18°С]. → amount=-18; unit=Cel
QUANTITY Пульс равен [64 уд/мин]. → amount=64; unit={beats}/min
QUANTITY Давление равно [745 мм рт. ст.] → amount=745; unit=mm[Hg]
QUANTITY Канал даёт [100 Мбит/с]. → amount=100; unit=Mbit/s
QUANTITY Возьмите [1200 г] муки. → amount=1200; unit=g
PER Суд допросил [Соловья Андрея Ильича]. → first=Андрей; middle=Ильич; last=Соловей
PER Справка выдана [Алиевой Лейле Самед кызы]. → first=Лейла; middle=Самед кызы; last=Алиева
PER Приз вручили [Анне Тихой]. → first=Анна; last=Тихая
PER Мы писали [Олегу Седову-Лапину]. → first=Олег; last=Седов-Лапин
PER Акт подписал [Жуков П.Р.] → first=П.; middle=Р.; last=Жуков
PER Мы были у [Сомовых]. → last=Сомовы
PER ПРИКАЗ ПОДПИСАН [ОЛЕГОМ БЕЛОВЫМ] ВЧЕРА → first=ОЛЕГ; last=БЕЛОВ
PER позвони [сергею иванову] завтра → first=сергей; last=иванов
ORG Иск подан к обществу с ограниченной ответственностью «[Тихий двор]». → name=Тихий двор; form=ООО
LOC Он родом из пос. [Заречного]. → name=Заречный; form=посёлок
ADDRESS Пишите: [ул Чехова д 5 корп 2 кв 7] → street=Чехова; house=5; building=2; unit=7
ADDRESS Он живёт на [3-й Парковой улице, 12а]. → street=3-я Парковая; house=12а
ADDRESS Адрес: [Тульская обл., с. Ключи, д. 4]. → region=Тульская обл.; settlement=Ключи; house=4
ADDRESS [Ул. 9 Мая, 3, г. Омск, 644001] → postcode=644001; settlement=Омск; street=9 Мая; house=3
LAW Он осуждён по [п. «б» ч. 2 ст. 158 УК РФ]. → act=УК РФ; article=158; part=2; clause=б
LAW Это следует из [статьи 7 Трудового кодекса]. → act=Трудовой кодекс; article=7
LAW См. [Закон РФ от 4 июля 1991 г. № 1541-1]. → act=Закон РФ; number=1541-1; date=1991-07-04
""".strip().splitlines()

OWN_RULES = """stage entities
rule drug "A name after «препарат» is a drug, with the dose that follows"
  on W: capitalised and it-1 is lemma препарат
  entity W to W as DRUG
  value name of W = W
  value amount of W = W+1
  value unit of W = W+2
  value list of W = "A"
  value rank of W = -1.5
rule gross "A weight before «брутто» takes that word in" after quantity
  on W: form брутто and it-1 is entity QUANTITY
  join entity of W to W-1
  value basis of W = "gross"
"""
OWN_TABLES = {
    "unit-codes.tsv": "вершок\t{vershok}\nусловная банка, усл. банка\t{can}\n",
    "address-types.tsv": "порядок\tstreet\n",
    "legal-forms.tsv": "рыболовецкая артель\tРА\n",
}
TEXT = "7 мая 2020 года в 9:30 ООО «Луч» купило станок за 1,5 млн рублей."


def load_with(folder, files):
    for name, text in files.items():
        (folder / name).write_text(text, encoding="utf-8")
    return spacy.load("spacy_semsin", config={"paths.semsin_user": str(folder)})


def values(doc):
    return [entity._.value for entity in doc.ents]


@pytest.mark.parametrize("example", EXAMPLES, ids=range(len(EXAMPLES)))
def test_value(nlp, example):
    parts = re.fullmatch(r"(\w+) (.*?)\[(.*?)\](.*) → ?(.*)", example)
    label, before, text, after, items = parts.groups()
    (entity,) = [own for own in nlp(before + text + after).ents if own.label_ == label]
    assert entity.text.rstrip(".") == text.rstrip(".")
    assert "; ".join(f"{key}={item}" for key, item in entity._.value.items()) == items


def test_only_an_entity_has_a_value(nlp):
    doc = nlp("Мост стоил 5 млн рублей.")
    assert doc[2:5]._.value == {"amount": 5_000_000, "unit": "RUB"}
    assert [span._.value for span in (doc[:1], doc[2:4], doc[3:5], doc[2:6], doc[:0])] == [None] * 5


def test_any_words_under_any_label_have_some_value(nlp):
    words = """с по от до - ( ) « » , . / № 0 5 00 2020 99999999999 1.2.3 31.02.2020 1/0 9:99 XX ²
        тысяча целых пятый половиной мая г. века квартал час утра руб. коп. т. ул. д. кв. ст.
        закон Иван оглы и""".split()
    chance = random.Random(0)
    for _ in range(300):
        doc = Doc(nlp.vocab, words=chance.choices(words, k=chance.randint(1, 6)))
        for label in ("DATE", "TIME", "QUANTITY", "PER", "ORG", "LOC", "ADDRESS", "LAW", "OWN"):
            doc.ents = [Span(doc, 0, len(doc), label)]
            assert isinstance(doc.ents[0]._.value, dict), doc


def test_values_survive_storing_and_merging(nlp):
    doc = nlp(TEXT)
    before = values(doc)
    data = DocBin(docs=[doc], store_user_data=True).to_bytes()
    (read,) = DocBin().from_bytes(data).get_docs(nlp.vocab)
    assert values(read) == values(merge_entities(doc)) == before
    assert len(before) == 4


def test_a_user_extends_the_tables_and_sets_values(tmp_path):
    own = load_with(tmp_path, {"own.rules": OWN_RULES, **OWN_TABLES})
    doc = own("Выдан препарат Велтарин 20 мг. Ящик весит 9 кг брутто.")
    assert values(doc) == [
        {"name": "Велтарин", "amount": 20, "unit": "mg", "list": "A", "rank": -1.5},
        {"amount": 20, "unit": "mg"},
        {"amount": 9, "unit": "kg", "basis": "gross"},
    ]
    assert values(list(doc.sents)[1].as_doc(copy_user_data=True)) == values(doc)[2:]
    assert values(own("Взяли три вершка сукна и 40 условных банок.")) == [
        {"amount": 3, "unit": "{vershok}"},
        {"amount": 40, "unit": "{can}"},
    ]
    assert values(own("Рыболовецкая артель «Волна» стоит здесь: Нижний порядок, д. 4."))[-2:] == [
        {"name": "Волна", "form": "РА"},
        {"street": "Нижний", "house": "4"},
    ]


def test_a_mistake_in_a_table_is_named(tmp_path):
    with pytest.raises(ValueError, match=r"address-types.tsv:1: .*'stret'.*'street'"):
        load_with(tmp_path, {"address-types.tsv": "порядок\tstret\n"})


def test_exports(nlp):
    doc = nlp(TEXT)
    row = json.loads(jsonl.render(doc, Passage(1))[0])
    assert [entity["value"] for entity in row["ents"]] == values(doc)

    last = ElementTree.fromstring("1".join(xml.render(doc, Passage(1)))).findall(".//entity")[-1]
    assert last.attrib == {"label": "QUANTITY", "from": "14", "to": "16"}
    assert last.find("value").attrib == {"amount": "1500000", "unit": "RUB"}

    graph, key = Graph().parse(data="".join(to_turtle([doc]))), Namespace("urn:semsin:value:")
    assert {name: next(graph.objects(None, key[name])) for name in ("date", "time", "amount")} == {
        "date": Literal("2020-05-07", datatype=XSD.date),
        "time": Literal("09:30:00", datatype=XSD.time),
        "amount": Literal(Decimal(1_500_000)),
    }
