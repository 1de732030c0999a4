"""What is kept to save time never changes a result."""

import os
import shutil
import subprocess
import sys
from array import array

import pytest
import spacy

from spacy_semsin.analysis.parser import Parser
from spacy_semsin.language import assembler
from spacy_semsin.language.weights import preferences_of
from spacy_semsin.sources import compiled, resources


@pytest.fixture
def folder(tmp_path, monkeypatch):
    monkeypatch.setenv("XDG_CACHE_HOME", str(tmp_path))
    return tmp_path / "spacy-semsin"


def test_parts_are_made_once(folder):
    parts = {"text": "ёж", "numbers": array("q", [1, -2]), "names": ["a"]}
    assert compiled.compiled("sample", ["source"], lambda: parts) is parts
    assert compiled.compiled("sample", ["source"], pytest.fail) == parts


def test_an_edit_of_the_same_size_and_time_is_seen(folder, tmp_path):
    table = tmp_path / "table.tsv"
    for word in "кот", "кит":
        table.write_text(word, encoding="utf-8")
        os.utime(table, (0, 0))
        parts = compiled.compiled("sample", [table], lambda: {"text": table.read_text("utf-8")})
        assert parts == {"text": word}


def test_a_cache_that_cannot_be_written(folder):
    folder.write_text("a file in the folder's place")
    assert compiled.compiled("sample", ["source"], lambda: {"size": 1}) == {"size": 1}


@pytest.mark.once
def test_edits_to_the_built_in_files_are_seen(folder, tmp_path, monkeypatch):
    for kind in "rules", "assets":
        shutil.copytree(resources.data_path(kind), tmp_path / kind)
    monkeypatch.setattr(resources, "__file__", tmp_path / "package" / "sources" / "resources.py")

    def cat():
        return Parser().analyse("Кот спит.").words[0]

    assert cat().label == "nsubj"
    with monkeypatch.context() as patch:
        patch.setattr(assembler.Assembler, "finish", pytest.fail)
        assert "edited" not in cat().marks
    rule = 'rule edit "Marks a cat"\n  on W: lemma кот\n  mark W edited\n'
    (tmp_path / "rules" / "99-edit.rules").write_text(rule, encoding="utf-8")
    assert "edited" in cat().marks
    table = min((tmp_path / "assets" / "weights").glob("*.tsv"))
    assert preferences_of(Parser().weights, table.stem)
    table.write_text("", encoding="utf-8")
    assert not preferences_of(Parser().weights, table.stem)


def test_lexemes_are_those_of_spacy(nlp):
    blank = spacy.blank("ru")
    for text in "я Я ёж Пять пяти МИР долго Длинное xii 5% 1/2 из-за iPhone".split() + ["а" * 100]:
        ours, theirs = nlp.vocab[text], blank.vocab[text]
        assert (ours.shape_, ours.flags) == (theirs.shape_, theirs.flags), text


def test_memory_zones_free_the_strings_and_leave_no_stale_ones():
    nlp = spacy.load("spacy_semsin")
    for _ in range(2):
        with nlp.memory_zone():
            assert [nlp(text)[0].lemma_ for text in ["Барсуки спят.", "Барсуки"]] == ["барсук"] * 2
        assert "барсук" not in nlp.vocab.strings
    assert nlp("Барсуки спят.")[0].lemma_ == "барсук"


def test_a_module_of_the_core_can_be_imported_first() -> None:
    code = "from spacy_semsin.text.normalise import fold; assert fold('\\u0401') == '\\u0435'"
    subprocess.run([sys.executable, "-P", "-c", code], check=True)
