"""A user's tables as people save them, what is said of idle ones, and abbreviations and names."""

import re
import warnings
from pathlib import Path

import openpyxl
import pytest
import spacy
from spacy.tokens import Doc

from spacy_semsin.analysis.parser import Parser
from spacy_semsin.lexicon.loading import load_lexicon
from spacy_semsin.sources.errors import FolderWarning, SourceError
from spacy_semsin.sources.user_folder import UserFolder

pytestmark = pytest.mark.filterwarnings("error::spacy_semsin.sources.errors.FolderWarning")
PAGE = (Path(__file__).parents[2] / "docs" / "user-folder.md").read_text(encoding="utf-8")
ROWS = [["щуп", "NOUN", "инструмент прибор", ""], ["калибровать", "VERB", "обработка", "Вин"]]
CLEAN = "щуп\tNOUN\tинструмент прибор\nкалибровать\tVERB\tобработка\tВин\n"
SEMICOLONS = CLEAN.replace("\t", ";")


def read(folder, files):
    for name, content in files.items():
        (folder / name).parent.mkdir(exist_ok=True)
        (folder / name).write_bytes(content.encode() if isinstance(content, str) else content)
    return UserFolder.read(folder)


def cells(user, table):
    assert not user.remarks()
    return [row.cells for row in user.rows(table)]


SAVED = [
    ("dictionary.tsv", "лемма\tчасть речи\tклассы\n" + CLEAN),
    ("dictionary.tsv", "Словарь отдела\n\t\t\nLemma\tPOS\tClasses\tSlots\n\n" + CLEAN),
    ("dictionary.tsv", "Словарь отдела\n\n" + CLEAN),
    ("dictionary.tsv", CLEAN.replace("NOUN", "noun").replace("инструмент ", "Инструмент, ")),
    ("dictionary.tsv", SEMICOLONS),
    ("Dictionary.TSV", CLEAN),
    ("dictionary.txt", CLEAN.encode("utf-16")),
    ("dictionary.CSV", ("Слово;Часть речи;Класс;Управление\n" + SEMICOLONS).encode("cp1251")),
    ("dictionary.tsv.csv", "sep=;\n" + SEMICOLONS),
    ("dictionary.csv", 'щуп,NOUN,"инструмент, прибор",\nкалибровать,VERB,обработка,Вин'),
    (
        "dictionary.csv",
        "№;Классы;Лемма;Слоты;Часть речи;Примечание\n"
        "1;инструмент прибор;щуп;;NOUN;из цеха\n2;обработка;калибровать;Вин;VERB",
    ),
]


@pytest.mark.parametrize(("name", "content"), SAVED, ids=range(len(SAVED)))
def test_like_the_clean_table(tmp_path, name, content):
    user = read(tmp_path, {name: content})
    assert cells(user, "dictionary.tsv") == ROWS and user.shapes_rules


def test_a_workbook(tmp_path):
    book = openpyxl.Workbook()
    for row in [["Словарь"], [], ["Лемма", "Часть речи", "Классы"], *ROWS]:
        book.active.append(row)
    book.save(tmp_path / "dictionary.xlsx")
    assert cells(UserFolder.read(tmp_path), "dictionary.tsv") == ROWS


def test_a_word_that_is_also_a_heading(tmp_path):
    files = {"words.tsv": "термин\tмагазин", "excluded.tsv": "слово", "classes.tsv": "Класс\nа/б"}
    user = read(tmp_path, files)
    assert [cells(user, name)[0][0] for name in files] == ["термин", "слово", "а/б"]


def test_letter_case_and_capitals(tmp_path):
    names = "".join(f"{name}\tpropn masc inan fixd\n" for name in ["СТРОЙТРЕСТ", "ГЛАВХИМ"] * 3)
    files = {"words.tsv": names.encode("cp1251"), "phrases.tsv": "в ^обвод\tprep\tpp\tрод"}
    assert str(load_lexicon(read(tmp_path, files)).form("ГЛАВХИМ").readings[0]).endswith("Fixd")


def test_an_unknown_header(tmp_path):
    with pytest.raises(SourceError, match="1: .*if this line is a header"):
        load_lexicon(read(tmp_path, {"dictionary.tsv": "Что\tКакое\tЧьё\n" + CLEAN}))


WARNED = [
    ({"rules.txt": ""}, "rules.txt: not read; the name of a rule file ends in .rules"),
    ({"my.ruels": ""}, "my.ruels: not read; the name"),
    ({"word.csv": ""}, "word.csv: not read; if it is a table, name it words.tsv"),
    ({"словарь.xlsx": ""}, "словарь.xlsx: not read; the tables are words.tsv"),
    ({"words.csv": "", "words.tsv": ""}, "words.csv: not read, as the folder has words.tsv"),
    ({"more/a.rules": ""}, "more: not read; only the files in"),
    ({"words.tsv.csv": "кубит"}, "words.tsv.csv:1: expected .*; the file is left out"),
    ({"words.tsv": "Ыгыатта Волга\nкубит\tбит"}, "words.tsv:1: taken for a title"),
    ({"spellings.tsv": "Ошибка\tПравильно\tАвтор"}, "the column 'Автор' is not read"),
    ({"spellings.tsv": "кот\tКот"}, "1: no effect: both spellings"),
    ({"excluded.tsv": "табуретка"}, "1: no effect: no form of 'табуретка'"),
    ({"classes.tsv": "Прибор/зонд"}, "the known class is 'прибор'"),
]
IDLE_ENTRIES = [
    ("щупы\tNOUN\tприбор", "'щупы NOUN' is not a lemma; the form is read as щуп NOUN"),
    ("щуп\tVERB\tобработка", "'щуп VERB' is not a lemma"),
    ("щуп\tNOUN", "neither classes nor slots"),
    ("обратный клапан\tNOUN\tприбор", "belongs in phrases.tsv"),
    ("шмубить\tADV\tгде", "add it to words.tsv"),
]


@pytest.mark.parametrize(("files", "said"), WARNED, ids=[row[1] for row in WARNED])
def test_nothing_is_ignored_silently(tmp_path, files, said):
    with pytest.warns(FolderWarning, match=said) as caught:
        Parser(built_in=False, user=read(tmp_path, {"README.md": "", "notes.txt": "", **files}))
    assert len(caught) == 1


def test_idle_entries(tmp_path):
    table = "\n".join(row for row, _ in IDLE_ENTRIES) + "\nБрюнкур\tPROPN\tкомпания\n" + CLEAN
    with pytest.warns(FolderWarning) as caught:
        load_lexicon(read(tmp_path, {"dictionary.tsv": table}))
    for warning, (_, said) in zip(caught, IDLE_ENTRIES, strict=True):
        assert said in str(warning.message)


def test_rule_files_under_other_names(tmp_path):
    rule = 'rule own "A mark"\n  on W: NOUN\n  mark W seen\n'
    with pytest.warns(FolderWarning, match=r"b.v1.rules.txt:1.*left out"):
        user = read(tmp_path, {"a.v2.RULES": rule, "b.v1.rules.txt": "rule"})
        assert "own" in Parser(built_in=False, user=user).program.rule_names


@pytest.fixture(scope="module")
def own(tmp_path_factory):
    """With the tables of the documentation."""
    sections = dict(re.findall(r"^## (\w+\.tsv)\n.*?```tsv\n(.*?)```", PAGE, re.S | re.M))
    files = {name: sections[name] for name in ("abbreviations.tsv", "units.tsv", "phrases.tsv")}
    files["abbreviations.tsv"] += "вал.\tваловой\n"
    files["phrases.tsv"] += "Тихий* ^Пёс*\tNP\tNP\tчеловек\nRed Fox\tNP\tfixed\tкомпания\n"
    read(folder := tmp_path_factory.mktemp("user"), files)
    with warnings.catch_warnings(action="error", category=FolderWarning):
        return spacy.load("spacy_semsin", config={"paths.semsin_user": folder})


@pytest.mark.parametrize(
    "text",
    [
        "Нефть даёт скв. Северная и ещё одна.",
        "Завезли оборуд. Иванова и трубы.",
        "Завезли новое оборуд.|Теперь цех работает.",
        "Напор равен 40 мм сп. ст. по прибору.",
        "Напор равен 40 мм сп. ст.|Насос исправен.",
        "Вырос вал. доход.|Сломался вал.|Петров его чинит.",
    ],
)
def test_sentences(own, text):
    assert [span.text for span in own(text.replace("|", " ")).sents] == text.split("|")


def test_abbreviations(own, nlp):
    text = "Скв. 12 ждёт оборуд. после ГРП, как б.и.о. решил"
    doc = own(text)
    assert [doc[i].lemma_ for i in (0, 3, 5)] == ["скважина", "оборудование", "гидроразрыв"]
    assert [token.text for token in doc[8:11]] == ["б.", "и.", "о."]
    assert [token.text for token in own(own(text))] == [token.text for token in doc]
    assert nlp(text)[0].text == "Скв"
    given = Doc(own.vocab, words=["скв", "."], spaces=[False, False])
    assert len(own(given, disable=["semsin_tokens"])) == 2


@pytest.mark.parametrize(
    ("text", "label"),
    [
        ("Добыли [300 бнэ] за сутки.", "QUANTITY"),
        ("Проницаемость равна [15 мД].", "QUANTITY"),
        ("Продано [20 барр.] нефти.", "QUANTITY"),
        ("Привезли [пять ящиков] гвоздей.", "QUANTITY"),
        ("Напор равен [40 мм сп. ст.] по прибору.", "QUANTITY"),
        ("[Газпром нефть] купила завод.", "ORG"),
        ("Он работал в «[Газпром нефти]».", "ORG"),
        ("[Азбука вкуса] открыла магазин.", "ORG"),
        ("Мы зашли в [Азбуку вкуса].", "ORG"),
        ("[Тихий Пёс] вернулся.", "PER"),
        ("Сайт сделала [Red Fox].", "ORG"),
    ],
)
def test_entities(own, text, label):
    doc = own(re.sub(r"[][]", "", text))
    assert [(span.text, span.label_) for span in doc.ents] == [(re.split("[][]", text)[1], label)]


def test_a_name_needs_its_capital(own):
    assert not own("Повару нужна азбука вкуса.").ents
