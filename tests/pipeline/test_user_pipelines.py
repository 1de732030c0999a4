"""Pipelines with a user's folder."""

import pickle
import shutil
import subprocess
import sys
from pathlib import Path

import pytest
import spacy
from spacy.language import Language
from spacy.tokens import Doc
from typer.testing import CliRunner

from spacy_semsin.cli.app import app
from spacy_semsin.components import record

TEXT = "Шмубиты лежат в банке."
RULES = 'rule mine "A place"\n  on W: lemma банк\n  link W-2 -> W obl\n'
IN_A_NEW_PROCESS = """
import multiprocessing, sys, spacy

multiprocessing.set_start_method("spawn")
for doc in spacy.load(sys.argv[1]).pipe([{text}] * 2, n_process=2, batch_size=1):
    assert (doc[0]._.readings[0]["source"], doc[3]._.rule) == ("user", "mine")
"""


def write_folder(path: Path) -> Path:
    for name, text in [("words.tsv", "шмубит\tбит"), ("excluded.tsv", "банка"), ("a.rules", RULES)]:
        (path / name).write_text(text, encoding="utf-16")
    return path


def is_adapted(doc: Doc) -> bool:
    signs = {
        doc[0]._.readings[0]["source"] == "user",
        not doc[0]._.guessed,
        all(reading["lemma"] != "банка" for reading in doc[3]._.readings),
        doc[3]._.rule == "mine",
    }
    assert len(signs) == 1
    return signs.pop()


@pytest.fixture(scope="module")
def adapted(tmp_path_factory: pytest.TempPathFactory) -> Language:
    """A pipeline whose folder is gone."""
    folder = write_folder(tmp_path_factory.mktemp("user"))
    nlp = spacy.load("spacy_semsin", config={"paths.semsin_user": folder})
    shutil.rmtree(folder)
    return nlp


def test_two_pipelines_coexist(nlp: Language, adapted: Language) -> None:
    docs = [adapted(TEXT), nlp(TEXT), adapted(TEXT)]
    assert [is_adapted(doc) for doc in docs] == [True, False, True]


def test_bytes_and_pickle(adapted: Language) -> None:
    copy = spacy.util.load_model_from_config(adapted.config).from_bytes(adapted.to_bytes())
    assert is_adapted(copy(TEXT))
    assert is_adapted(pickle.loads(pickle.dumps(adapted))(TEXT))


def test_disk_and_processes(adapted: Language, tmp_path: Path) -> None:
    adapted.to_disk(tmp_path)
    code = IN_A_NEW_PROCESS.format(text=ascii(TEXT))
    subprocess.run([sys.executable, "-P", "-c", code, tmp_path], check=True)


def test_loading_replaces(nlp: Language, adapted: Language, tmp_path: Path) -> None:
    nlp.to_disk(tmp_path)
    other = spacy.load("spacy_semsin").from_bytes(adapted.to_bytes())
    assert is_adapted(other(TEXT))
    assert not is_adapted(other.from_disk(tmp_path)(TEXT))


def test_blank(tmp_path: Path) -> None:
    nlp = spacy.blank("ru")
    nlp.add_pipe("semsin_morph", config={"user": str(write_folder(tmp_path))})
    for name in ["semsin_sents", "semsin_presyntax", "semsin_parser"]:
        nlp.add_pipe(name)
    assert is_adapted(nlp(TEXT))


def test_mistakes_are_raised_at_load(tmp_path: Path) -> None:
    with pytest.raises(ValueError, match="cannot read the user's folder"):
        spacy.load("spacy_semsin", config={"paths.semsin_user": tmp_path / "none"})
    (tmp_path / "a.rules").write_text("\ndisable no-such-rule\n")
    with pytest.raises(ValueError, match=r"a\.rules:2:9: unknown rule"):
        spacy.load("spacy_semsin", config={"paths": {"semsin_user": str(tmp_path)}})


def test_a_doc_of_an_unknown_folder_is_refused(adapted: Language) -> None:
    doc = adapted(TEXT)
    doc.user_data[record.KEY]["user"] = "0" * 16
    with pytest.raises(ValueError, match="Load the pipeline"):
        is_adapted(doc)


def test_guessed_follows_the_chosen_reading(tmp_path: Path) -> None:
    rules = 'stage presyntax\nrule mine "Guess"\n  on W: form бокры\n  keep W NOUN\n'
    (tmp_path / "a.rules").write_text(rules, encoding="utf-8")
    doc = spacy.load("spacy_semsin", config={"paths.semsin_user": tmp_path})("Пришли  бокры.")
    assert [token.text for token in doc if token._.guessed] == ["бокры"]
    with doc.retokenize() as retokenizer:
        retokenizer.merge(doc[:3])
    assert [token._.guessed for token in doc] == [True, False]


def test_the_parse_command(tmp_path: Path) -> None:
    arguments = ["--user", str(write_folder(tmp_path)), "parse"]
    assert "\tшмубит\tNOUN\t" in CliRunner().invoke(app, arguments, input=TEXT).output
    (tmp_path / "words.tsv").write_text("шмубит", encoding="utf-8")
    result = CliRunner().invoke(app, arguments, input=TEXT)
    assert result.exit_code == 1 and result.output.startswith(f"{tmp_path / 'words.tsv'}:1: ")
