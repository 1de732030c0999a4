"""Entities through the pipeline. The examples in rules/e*.rules test each rule."""

import pytest
import spacy
from spacy.tokens import DocBin, Span

from spacy_semsin.sources.resources import data_path

OWN_RULE = """format 1
stage entities
rule drug "A name after «препарат» is a drug"
  on W: capitalised and it-1 is lemma препарат
  entity W to W as DRUG
rule not-a-place "«Европа» is our code word"
  on W: lemma европа
  entity W to W as NONE
"""


def found(doc):
    return [(entity.text, entity.label_) for entity in doc.ents]


@pytest.mark.parametrize(
    ("text", "entities"),
    [
        ("Посол Чили Анна Штерн уехала.", [("Чили", "LOC"), ("Анна Штерн", "PER")]),
        ("Пришёл адвокат Орлова Пётр Седов.", [("Орлова", "PER"), ("Пётр Седов", "PER")]),
        ("Это решило министерство финансов Перу.", [("министерство финансов Перу", "ORG")]),
        ("Мы смотрели фильм «Москва».", [("Москва", "WORK_OF_ART")]),
        ("На рейде стоит крейсер «Москва».", [("Москва", "PRODUCT")]),
        ("Его выбрали 2 марта 2004 года.", [("2 марта 2004 года", "DATE")]),
        (
            "Дом стоил $3 млн, а сад 2000 рублей.",
            [("$3 млн", "QUANTITY"), ("2000 рублей", "QUANTITY")],
        ),
        ("Ждём вас по адресу ул. Лесная, д. 7.", [("ул. Лесная, д. 7", "ADDRESS")]),
        ("Вчера шёл дождь. Три кота спали.", []),
        ("", []),
    ],
)
def test_labels_and_edges(nlp, text, entities):
    assert found(nlp(text)) == entities


def test_a_name_is_recalled_earlier_and_later_in_any_form(nlp):
    assert found(nlp("Мы верим в Брюнкура.")) != [("Брюнкура", "PER")]
    doc = nlp("Мы верим в Брюнкура. Выступил доктор Жан Брюнкур. Всё дело в Брюнкуре.")
    assert found(doc) == [("Брюнкура", "PER"), ("Жан Брюнкур", "PER"), ("Брюнкуре", "PER")]


def test_names_are_not_recalled_across_documents(nlp):
    texts = ["Фирма «Заря» растёт. Мы верим в «Зарю».", "Мы верим в «Зарю»."]
    first, second = nlp.pipe(texts)
    assert found(first) == [("Заря", "ORG"), ("Зарю", "ORG")]
    assert found(second) == []


def test_entities_on_the_doc_are_kept_and_recalled(nlp):
    doc = nlp.make_doc("Иван привёз Вектрон в Казань. Мы довольны Вектроном.")
    doc.set_ents([Span(doc, 2, 3, "DEVICE")], default="unmodified")
    doc = nlp(doc)
    assert found(doc) == [
        ("Иван", "PER"),
        ("Вектрон", "DEVICE"),
        ("Казань", "LOC"),
        ("Вектроном", "DEVICE"),
    ]
    assert [entity._.rule for entity in doc.ents][1:] == [None, "known-name", "repeated-name"]


def test_a_users_rules_and_names_win(tmp_path):
    (tmp_path / "drugs.rules").write_text(OWN_RULE, encoding="utf-8")
    names = "Брюнкур\tPROPN\tкомпания\nТарнак\tPROPN\tчеловек\n"
    (tmp_path / "dictionary.tsv").write_text(names, encoding="utf-8")
    own = spacy.load("spacy_semsin", config={"paths.semsin_user": str(tmp_path)})
    doc = own("Брюнкур привёз препарат Байкал из Европы.")
    assert found(doc) == [("Брюнкур", "ORG"), ("Байкал", "DRUG")]
    assert doc.ents[1]._.rule == "drug"
    assert found(own("Мы верим в Тарнака.")) == [("Тарнака", "PER")]


def test_merged_phrases_leave_the_same_entities(nlp):
    classic = spacy.util.load_model_from_config(
        spacy.util.load_config(data_path("configs") / "classic.cfg"), auto_fill=True
    )
    text = "Несмотря на дождь, Анна Штерн привезла в Нижний Новгород 40 куб. м песка."
    assert len(classic(text)) < len(nlp(text))
    expected = [("Анна Штерн", "PER"), ("Нижний Новгород", "LOC"), ("40 куб. м", "QUANTITY")]
    assert found(classic(text)) == found(nlp(text)) == expected


def test_the_rule_of_an_entity_survives_docbin(nlp):
    doc = nlp("Анна Штерн уехала в Казань.")
    data = DocBin(docs=[doc], store_user_data=True).to_bytes()
    (read,) = DocBin().from_bytes(data).get_docs(nlp.vocab)
    assert [entity._.rule for entity in read.ents] == ["full-personal-name", "known-name"]
    assert read[2:3]._.rule is None
