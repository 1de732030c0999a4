"""Guessed classes, the relatives of words, and the choice of a sense."""

import pytest
import spacy
from typer.testing import CliRunner

from spacy_semsin.analysis.examples import failures
from spacy_semsin.analysis.parser import Parser
from spacy_semsin.cli.app import app
from spacy_semsin.language.syntax import Source
from spacy_semsin.lexicon.clues import Hint
from spacy_semsin.lexicon.loading import load_lexicon
from spacy_semsin.sources.resources import data_path, read_table

ASSETS = data_path("assets")


@pytest.fixture(scope="module")
def lexicon():
    return load_lexicon()


def classes(nlp, text, word):
    return next(token for token in nlp(text) if token.text == word)._.sem_class.split("/")


def load_with(folder, **tables):
    for name, text in tables.items():
        (folder / f"{name}.tsv").write_text(text, encoding="utf-8")
    return spacy.load("spacy_semsin", config={"paths.semsin_user": str(folder)})


@pytest.mark.parametrize(
    ("noun", "name"),
    [
        ("ксилоглюканаза", "биовещество"),
        ("эпидидимит", "болезнь"),
        ("аммиакоёмкость", "физическая-величина"),
        ("тензиометр", "прибор"),
        ("кислотостойкость", "техническое-качество"),
        ("криобочка", "вместилище"),
        ("перекрашивание", "действие"),
        ("фиолетовость", "цвет"),
        ("бидончик", "утварь"),
    ],
)
def test_an_unlisted_noun_has_the_class_of_its_making(lexicon, noun, name):
    assert lexicon.dictionary.written.get("NOUN " + noun.replace("ё", "е")) is None
    reading = next(r for r in lexicon.form(noun).readings if r.pos == "NOUN")
    assert name in lexicon.entry(reading).senses[0].names


def test_relatives(lexicon):
    verbs, partners = lexicon.relatives.verbs, lexicon.relatives.partners
    assert verbs("покупка") == ["купить"] and verbs("расчет") == ["рассчитать"]
    assert "увеличить" in verbs("увеличение")
    assert verbs("токенизация") == ["токенизировать"]
    assert verbs("стол") == verbs("здание") == []
    assert partners("купить") == ["покупать"] and partners("переписывать") == ["переписать"]
    assert partners("сделать") == ["делать"] and partners("состоять") == []


def test_rules_read_relatives():
    text = """
rule buying "Any word for buying"
  on W: verb купить
  if W is event-noun: mark W noun
  else: mark W verb
  example "покупка дома" покупка: marked noun
  example "они покупают дом" покупают: marked verb
  counter "продажа дома"
"""
    parser = Parser([Source("buying.rules", text)], built_in=False)
    assert len(parser.grammar.examples) == 3 and list(failures(parser)) == []


def test_the_tables_of_clues_are_sound(lexicon):
    for _, (noun, *cells) in read_table(ASSETS / "senses" / "words.tsv"):
        senses = lexicon.dictionary.listed("NOUN", noun).possible
        assert len(senses) > 1 and Hint(cells, lexicon.classes).selects(senses), noun
    for _, (_, name, nouns) in read_table(ASSETS / "senses" / "subjects.tsv"):
        for noun in nouns.split():
            senses = lexicon.dictionary.listed("NOUN", noun).possible
            assert len(senses) > 1 and lexicon.classes[name] in senses, noun
    for name in ("words", "classes", "fields", "subjects"):
        for _, cells in read_table(ASSETS / "senses" / f"{name}.tsv"):
            words = [word for cell in cells[2:] for word in cell.split() if word[0] != ":"]
            assert "ё" not in " ".join(words), cells
    named = {
        n for _, row in read_table(ASSETS / "derivation" / "bases.tsv") for n in row[4].split()
    }
    assert named <= lexicon.classes.keys()


def test_the_subject_matter_chooses(nlp):
    assert "отпирающий" in classes(nlp, "Вот ключ.", "ключ")
    assert "код" in classes(nlp, "Вот ключ. Программист пишет компилятор.", "ключ")


@pytest.mark.parametrize(
    ("text", "word", "name"),
    [
        ("Отладчик молчал. Компилятор тоже. Вот и весь пакет.", "пакет", "программа-эвм"),
        ("Поле max_size осталось пустым.", "Поле", "структура-данных"),
        ("Пользователь принёс пакет.", "пакет", "вместилище"),
        ("Дивизия и полк готовили операцию.", "операцию", "бой"),
        ("Сломался почтовый клиент.", "клиент", "программа-эвм"),
        ("Нам нужны квалифицированные кадры.", "кадры", "служащий"),
        ("Он выиграл за счёт опыта.", "счёт", "способ"),
        ("Документ передаётся Заказчику.", "Заказчику", "сторона-дела"),
        ("Обсуждали уход с должности.", "уход", "уход"),
    ],
)
def test_what_points_to_a_sense(nlp, text, word, name):
    assert name in classes(nlp, text, word)


def test_a_subject_does_not_spread_through_the_senses_that_it_chose(nlp):
    text = "Компилятор, отладчик, сервер и браузер. " * 3 + "Тут есть пакет и блок. " * 60
    assert "культурное" in classes(nlp, text + "Вот библиотека.", "библиотека")


def test_only_its_own_clues_select_a_rare_sense(tmp_path):
    nlp = load_with(tmp_path, dictionary="коса\tNOUN\tволосы ?режущий\n")
    assert "волосы" in classes(nlp, "На стене висят серпы и косы.", "косы")
    assert "семья" in classes(nlp, "В нём есть королевская кровь.", "кровь")


def test_a_field_favours_its_customary_senses_and_an_excluded_one_stays_out(tmp_path):
    nlp = load_with(tmp_path, fields="медицина\n", excluded="кровь\t\tсемья\n")
    assert "хирургия" in classes(nlp, "Вот операция.", "операция")
    assert "семья" not in classes(nlp, "В нём есть королевская кровь.", "кровь")


def test_a_field_favours_its_senses_but_a_link_still_wins(tmp_path):
    nlp = load_with(tmp_path, fields="информатика\n")
    assert "код" in classes(nlp, "Вот ключ.", "ключ")
    assert "источник" in classes(nlp, "Из земли бьёт ключ.", "ключ")


def test_a_new_field(tmp_path):
    nlp = load_with(tmp_path, fields="покос\tрежущий\n")
    assert "режущий" in classes(nlp, "Это моя коса.", "коса")


def test_an_excluded_sense_is_never_chosen(tmp_path):
    nlp = load_with(tmp_path, excluded="коса\t\tволосы\n")
    assert "волосы" not in classes(nlp, "Мать заплела дочке косу.", "косу")
    assert "берег" in classes(nlp, "Впереди песчаная коса.", "коса")


@pytest.mark.parametrize(
    ("table", "row", "message"),
    [
        ("fields", "медицна", "nearest is 'медицина'"),
        ("fields", "покос\tрежущй", "nearest is 'режущий'"),
        ("excluded", "коса\tNOUN\tмузыка", "no sense in 'музыка'; it has волосы"),
        ("excluded", "коса\tNOUN\tволосы предмет место", "would have no sense"),
        ("excluded", "коса\tNOUNS\tволосы", "nearest is 'NOUN'"),
    ],
)
def test_a_bad_row_is_reported_with_its_place(tmp_path, table, row, message):
    with pytest.raises(ValueError, match=f"{table}.tsv:1: .*{message}"):
        load_with(tmp_path, **{table: row + "\n"})


def test_explain_says_what_decided():
    output = CliRunner().invoke(app, ["explain", "На песчаной косе нашли тензиометр."]).output
    said = " ".join(output.split())
    assert "Its sense is «берег», not «волосы» or «режущий», because of «песчаной»" in said
    assert "«прибор» comes from the suffix «-метр»" in said


def test_explain_names_the_words_that_show_the_subject():
    output = CliRunner().invoke(app, ["explain", "Хирург отложил операцию."]).output
    assert "because of «Хирург»: a noun takes the sense that" in " ".join(output.split())
