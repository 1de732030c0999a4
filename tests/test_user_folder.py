"""The user's files, from bytes to readings."""

import pickle
import re
from pathlib import Path

import pytest

from spacy_semsin.lexicon.loading import load_lexicon
from spacy_semsin.sources.errors import SourceError
from spacy_semsin.sources.user_folder import UserFolder

PAGE = (Path(__file__).parents[1] / "docs" / "user-folder.md").read_text(encoding="utf-8")
TABLE = "# lemma, model\nкубит\tбит\nёжка\tложка\n"


def read(folder, files):
    for name, content in files.items():
        (folder / name).write_bytes(content.encode() if isinstance(content, str) else content)
    return UserFolder.read(folder)


@pytest.fixture(scope="module")
def lexicon():
    """With the tables of the documentation."""
    sections = re.findall(r"^## (\w+\.tsv)\n(.*?)(?=^## )", PAGE, re.S | re.M)
    files = {name: "".join(re.findall("```tsv\n(.*?)```", text, re.S)) for name, text in sections}
    files["words.tsv"] += "Ложка\tВолга\nзумерок\tносок\nкринжовый\tновый\n"
    files["spellings.tsv"] += "кьюбитов\tкубитов\n"
    return load_lexicon(UserFolder(tuple(files.items())))


@pytest.mark.parametrize(
    ("form", "best"),
    [
        ("кубитами", "кубит NOUN Ins Plur Masc Inan"),
        ("КУБИТАМИ", "кубит NOUN Ins Plur Masc Inan"),
        ("кьюбитов", "кубит NOUN Gen Plur"),
        ("зумерком", "зумерок NOUN Ins Sing"),
        ("деплоишь", "деплоить VERB Sing Per2"),
        ("недопеку", "недопечь VERB Sing Per1"),
        ("кринжовыми", "кринжовый ADJ Ins Plur"),
        ("Ыгыаттой", "Ыгыатта PROPN Ins Sing Fem"),
        ("Ложкой", "Ложка PROPN"),
        ("ложкой", "ложка NOUN"),
        ("вкрутяк", "вкрутяк ADV"),
        ("щеца", "щец NOUN Gen"),
        ("канпутер", "компьютер NOUN"),
        ("банкой", "банка NOUN"),
    ],
)
def test_best_reading(lexicon, form, best):
    readings = lexicon.form(form).readings
    assert str(readings[0]).startswith(best)
    assert not any(reading.guessed for reading in readings)
    assert sum(reading.score for reading in readings) == pytest.approx(1)


def test_norm(lexicon):
    assert lexicon.form("Канпутер").norm == "компьютер"


@pytest.mark.parametrize(("form", "key"), [("банке", "банк"), ("Банке", "банк")])
def test_an_excluded_lemma_is_gone(lexicon, form, key):
    assert {r.key for r in lexicon.form(form).readings if not r.guessed} == {key}


def test_exclusion_does_not_leave_only_guesses(lexicon):
    assert lexicon.form("Банкой").readings[0].key == "банка"


def test_exclusion_by_part_of_speech(lexicon):
    assert {reading.pos for reading in lexicon.form("стать").readings} == {"VERB"}


@pytest.mark.parametrize(
    "data",
    [
        *map(TABLE.encode, ["utf-8-sig", "utf-16", "utf-16-le", "utf-16-be", "cp1251"]),
        *map(TABLE.encode, ["koi8-r", "cp866"]),
        TABLE.replace("\n", "\r\n"),
        TABLE.replace("\n", "\r"),
        TABLE.replace("\n", "\t\t\n\n\t\t\n"),
        TABLE.replace("ё", "е\u0308").replace("\t", "\u00a0\t "),
        '"# lemma, model"\t\n"кубит"\t"бит"\nёжка\tложка',
    ],
)
def test_files_as_people_save_them(tmp_path, data):
    rows = read(tmp_path, {"words.tsv": data}).rows("words.tsv")
    assert [row.cells for row in rows] == [["кубит", "бит", ""], ["ёжка", "ложка", ""]]


@pytest.mark.parametrize(
    ("name", "content", "message"),
    [
        ("word.tsv", "", ": unknown table 'word.tsv'; the nearest is 'words.tsv'"),
        ("words.xls", "", ": would not be read; save it as words.tsv"),
        ("format.txt", "2\n", ":1: format 2 is newer"),
        ("format.txt", "one", ":1: expected only the number"),
        ("words.tsv", "кит\tкот".encode("gbk"), ":1: not UTF-8"),
        ("words.tsv", TABLE.encode() + b"\xff", ":2: not UTF-8"),
        ("words.tsv", "\r\n\r\nкубит бит", ":3: expected these cells"),
        ("words.tsv", '"кубит\tбит', ":1: a quoted cell"),
        ("words.tsv", "кубит\tNOUN Mask", ":1: unknown grammeme 'Mask'; the nearest is 'Masc'"),
        ("words.tsv", "кубит\tMasc NOUN", ":1: the grammemes must"),
        ("words.tsv", "кубит\tложка", ":1: 'кубит' cannot inflect like 'ложка'"),
        ("words.tsv", "кубит\tбитами", ":1: write the model"),
        ("words.tsv", "кубит\tкутрит", ":1: the model word 'кутрит' is not"),
        ("spellings.tsv", "ваще\tв общем", ":1: 'в общем' is not one token"),
        ("spellings.tsv", "ваще\tвообще\nваще\tваше", ":2: 'ваще' is already"),
        ("excluded.tsv", "банке", ":1: 'банке' is not a lemma"),
        ("excluded.tsv", "банка\tNUON", ":1: unknown part of speech"),
    ],
)
def test_mistakes(tmp_path, name, content, message):
    with pytest.raises(SourceError) as caught:
        load_lexicon(read(tmp_path, {name: content}))
    assert str(caught.value).startswith(f"{tmp_path / name}{message}")


def test_a_folder_is_a_value(tmp_path):
    ignored = dict.fromkeys(["words.tsv.bak", "~$words.tsv", ".words.tsv", "README.md"], b"\0")
    folder = read(tmp_path, {"words.tsv": TABLE, "format.txt": "1\n", **ignored})
    copies = {folder, pickle.loads(pickle.dumps(folder)), UserFolder.from_dict(folder.to_dict())}
    assert copies == {UserFolder((("format.txt", "1\n"), ("words.tsv", TABLE)))}
