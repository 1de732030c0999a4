"""Pronouns and their antecedents, on the Doc and in the rule language."""

import pytest
import spacy
from spacy.tokens import DocBin

from spacy_semsin.analysis.parser import Parser
from spacy_semsin.engine.tree import MAX_CHAIN
from spacy_semsin.language.syntax import Source
from spacy_semsin.sources.resources import data_path

STORY = "Вчера Анна Петрова купила лодку. Она назвала её в честь своей сестры."
STORY_LINKS = {"Она": "Анна", "её": "лодку", "своей": "Анна"}


def links(doc):
    return {t.text: t._.antecedent.text for t in doc if t._.antecedent is not None}


@pytest.mark.parametrize(
    ("text", "pronoun", "antecedent"),
    [
        ("Садовник посадил яблоню. Она быстро выросла.", "Она", "яблоню"),
        ("Садовник посадил яблоню. Потом он ушёл.", "он", "Садовник"),
        ("Рабочие чинили мост. Их смена кончилась.", "Их", "Рабочие"),
        ("Пётр и Ольга вошли в зал. Они молчали.", "Они", "Пётр"),
        ("Выступила министр Ольга Белова. Она обещала помощь.", "Она", "министр"),
        ("Директор вызвал сторожа и уволил его.", "его", "сторожа"),
        ("Тренер похвалил новый стадион. По его словам, поле готово.", "его", "Тренер"),
        ("Судья попросил свидетеля назвать своё имя.", "своё", "свидетеля"),
        ("Купец обещал брату продать свой дом.", "свой", "Купец"),
        ("Мы встретили охотника, потерявшего свою собаку.", "свою", "охотника"),
        ("Закончив свою речь, посол сел.", "свою", "посол"),
        ("Лётчику пришлось покинуть свой самолёт.", "свой", "Лётчику"),
        ("Я прочёл книгу друга, которая вышла весной.", "которая", "книгу"),
        ("Я знаю врача, который продал свою дачу.", "свою", "врача"),
        ("Дворник нашёл чайник. Он заржавел.", "Он", "чайник"),
        ("Дворник нашёл чайник. Он обрадовался.", "Он", "Дворник"),
        ("Агент выдал паспорт. Он должен содержать фотографию.", "Он", "паспорт"),
        ("Пётр стал капитаном. Он доволен.", "Он", "Пётр"),
        ("Маяк на мысе Белый Нос старый. Он светит до сих пор.", "Он", "Маяк"),
        ("Мы прочли указ министра, который вступает в силу завтра.", "который", "указ"),
        ("Мы прочли указ министра, который живёт в Твери.", "который", "министра"),
        ("В саду росла груша. Эту грушу посадил дед.", "Эту", "груша"),
    ],
)
def test_antecedent(nlp, text, pronoun, antecedent):
    assert links(nlp(text))[pronoun] == antecedent


@pytest.mark.parametrize(
    "text", ["Он ушёл.", "Стол сломался. Она заплакала.", "В этом году будет тепло.", ""]
)
def test_nothing_to_refer_to(nlp, text):
    assert links(nlp(text)) == {}


@pytest.mark.parametrize(
    ("noun", "lemma", "gender"), [("озеро", "оно", "Neut"), ("пруд", "он", "Masc")]
)
def test_the_antecedent_settles_the_lemma(nlp, noun, lemma, gender):
    (pronoun,) = (t for t in nlp(f"Мы нашли {noun}. В нём водится рыба.") if t.text == "нём")
    assert (pronoun.lemma_, pronoun.morph.get("Gender")) == (lemma, [gender])


def test_a_run_of_pronouns_refers_to_its_noun(nlp):
    doc = nlp("Сторож проснулся. " + "Он зевнул. " * 80)
    assert {t._.antecedent.i for t in doc if t.text == "Он"} == {0}


def test_survives_docbin(nlp):
    stored = DocBin(store_user_data=True, docs=[nlp(STORY)]).to_bytes()
    (doc,) = DocBin().from_bytes(stored).get_docs(nlp.vocab)
    assert links(doc) == STORY_LINKS


def test_survives_merge_entities(nlp):
    doc = nlp(STORY)
    doc.set_ents([doc.char_span(6, 18, "PER")])
    doc = nlp.create_pipe("merge_entities")(doc)
    assert links(doc) == {"Она": "Анна Петрова", "её": "лодку", "своей": "Анна Петрова"}


def test_the_classic_view():
    config = spacy.util.load_config(data_path("configs") / "classic.cfg")
    classic = spacy.util.load_model_from_config(config, auto_fill=True)
    doc = classic("Несмотря на дождь, рыбак вышел в море. Он проверил свои сети.")
    assert doc[0].text == "Несмотря на"
    assert links(doc) == {"Он": "рыбак", "свои": "рыбак"}


USER_RULES = """
stage anaphora
rule ships "Sailors call a ship «она»"
  on W: form она
  find A before W by words in text: lemma фрегат
  refer A -> W

rule echo "Each echo repeats the one before it"
  on W: form эхо
  find A before W by words in text: form эхо
  refer A -> W
  refer W -> A
"""


@pytest.fixture(scope="module")
def user_parser():
    return Parser([Source("my.rules", USER_RULES, by_user=True)])


def test_a_users_rule_wins(user_parser):
    words = user_parser.analyse("Шхуна догнала фрегат. Она спустила свой флаг.").words
    found = {w.form.text: w.antecedent.form.text for w in words if w.antecedent}
    assert found == {"Она": "фрегат", "свой": "фрегат"}


def test_chains_are_short_and_have_no_cycles(user_parser):
    words = user_parser.analyse("эхо " * 5 * MAX_CHAIN).words
    for word in words[1:]:
        for _ in range(MAX_CHAIN + 1):
            word = word.antecedent or word
        assert word is words[0]
