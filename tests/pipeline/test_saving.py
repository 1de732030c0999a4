"""Pipelines and Docs on disk, in bytes and in other processes."""

import multiprocessing
import pickle
import subprocess
import sys
from pathlib import Path

import pytest
import spacy
from spacy.language import Language
from spacy.tokens import Doc, DocBin

from spacy_semsin.components import record
from spacy_semsin.sources.resources import data_path

TEXTS = ["Иван купил  насос.\n\nМы ушли, когда стемнело.", "", " ", "Кто-то пришёл."]
TEXT = TEXTS[0]
IN_TWO_PROCESSES = """
import multiprocessing, sys, spacy

multiprocessing.set_start_method(sys.argv[1])
nlp, texts = spacy.load("spacy_semsin"), {texts}
chunks = lambda doc: [chunk._.normal for chunk in doc.noun_chunks]
view = lambda doc: (doc.to_json(), [t._.rule for t in doc], chunks(doc))
docs = nlp.pipe(texts, n_process=2, batch_size=1)
assert [view(doc) for doc in docs] == [view(nlp(text)) for text in texts]
"""


def view(doc: Doc) -> object:
    words = [(t._.rule, t._.sem_class, t._.sem_link, t._.readings) for t in doc]
    return doc.to_json(), words, [(c.start, c.end, c._.normal) for c in doc.noun_chunks]


def test_disk(nlp: Language, tmp_path: Path) -> None:
    nlp.to_disk(tmp_path)
    assert view(spacy.load(tmp_path)(TEXT)) == view(nlp(TEXT))
    (tmp_path / "semsin_parser" / "semsin.json").write_text('{"format": 99}')
    with pytest.raises(ValueError, match="saved in format 99"):
        spacy.load(tmp_path)


def test_bytes(nlp: Language) -> None:
    copy = spacy.util.load_model_from_config(nlp.config).from_bytes(nlp.to_bytes())
    assert view(copy(TEXT)) == view(nlp(TEXT))


def test_pickle(nlp: Language) -> None:
    doc = nlp(TEXT)
    assert view(pickle.loads(pickle.dumps(nlp))(TEXT)) == view(doc)
    assert view(pickle.loads(pickle.dumps(doc))) == view(doc)


def test_docbin(nlp: Language) -> None:
    data = DocBin(docs=nlp.pipe(TEXTS), store_user_data=True).to_bytes()
    docs = DocBin().from_bytes(data).get_docs(spacy.load("spacy_semsin").vocab)
    assert [view(doc) for doc in docs] == [view(nlp(text)) for text in TEXTS]


@pytest.mark.parametrize("user_data", [True, False])
def test_a_stored_doc_can_be_finished(nlp: Language, user_data: bool) -> None:
    rest = nlp.pipe_names[nlp.pipe_names.index("semsin_parser") :]
    stored = DocBin(docs=[nlp(TEXT, disable=rest)], store_user_data=user_data)
    [doc] = DocBin().from_bytes(stored.to_bytes()).get_docs(nlp.vocab)
    for name in rest:
        doc = nlp.get_pipe(name)(doc)
    assert view(doc) == view(nlp(TEXT))


def test_a_doc_of_another_format_is_refused(nlp: Language) -> None:
    doc = nlp(TEXT)
    doc.user_data[record.KEY]["format"] = 99
    with pytest.raises(ValueError, match="format 99"):
        view(doc)


def test_assemble(nlp: Language, tmp_path: Path) -> None:
    config = data_path("configs") / "default.cfg"
    subprocess.run([sys.executable, "-P", "-m", "spacy", "assemble", config, tmp_path], check=True)
    assert view(spacy.load(tmp_path)(TEXT)) == view(nlp(TEXT))


@pytest.mark.parametrize("method", ["fork", "spawn"])
def test_processes(method: str) -> None:
    if method not in multiprocessing.get_all_start_methods():
        pytest.skip(f"no {method} on this system")
    code = IN_TWO_PROCESSES.format(texts=ascii(TEXTS))
    subprocess.run([sys.executable, "-P", "-c", code, method], check=True)
