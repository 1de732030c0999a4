"""`token._.confidence` is the engine's rating of a link, wherever the Doc goes."""

import json

import pytest
import spacy
from spacy.matcher import Matcher
from spacy.tokens import Doc, DocBin

from spacy_semsin.components.shared import shared_parser
from spacy_semsin.formats import jsonl
from spacy_semsin.formats.conllu import to_conllu
from spacy_semsin.formats.passage import Passage

TEXT = "Несмотря на дождь, Анна Петрова купила насос.\nОна проверила его в ходе смены."
PINNING = """format 2
rule part-of-tank "A filter is in its tank"
  on W: lemma бак
  link W-2 -> W nmod
  example "Мастер заменил фильтр в баке." фильтр -> баке nmod
"""


def confidences(tokens):
    return [token._.confidence for token in tokens if not token.is_space]


def test_it_is_the_engines_rating(nlp):
    found = confidences(nlp(TEXT))
    parser = shared_parser("")
    parser.advance(analysis := parser.start(TEXT))
    assert found == [word.confidence for word in analysis.words]
    assert all(0 < value < 1 for value in found) and len(set(found)) > 1


def test_there_is_none_before_the_parser(nlp):
    with nlp.select_pipes(enable=nlp.pipe_names[: nlp.pipe_names.index("semsin_parser")]):
        assert {token._.confidence for token in nlp(TEXT)} == {None}


def test_a_users_link_is_certain(tmp_path):
    (tmp_path / "tanks.rules").write_text(PINNING, encoding="utf-8")
    nlp = spacy.load("spacy_semsin", config={"paths.semsin_user": str(tmp_path)})
    doc = nlp("Сосед почистил фильтр в баке.")
    assert [token.text for token in doc if token._.confidence == 1] == ["баке"]


def test_the_matcher_compares_it_across_whitespace(nlp):
    doc, matcher = nlp(TEXT), Matcher(nlp.vocab)
    matcher.add("rated", [[{"_": {"confidence": {"<": 1}}}]])
    assert [span[0] for span in matcher(doc, as_spans=True)] == [t for t in doc if t.text != "\n"]


def test_it_is_stored_cut_and_joined(nlp):
    doc = nlp(TEXT)
    [stored] = DocBin(docs=[doc], store_user_data=True).get_docs(nlp.vocab)
    pieces = [sentence.as_doc(copy_user_data=True) for sentence in doc.sents]
    for other in stored, Doc(nlp.vocab).from_bytes(doc.to_bytes()), Doc.from_docs(pieces):
        assert confidences(other) == confidences(doc)


def test_a_merged_token_has_its_head_words(nlp):
    doc = nlp(TEXT)
    expected = doc[4:6].root._.confidence
    with doc.retokenize() as retokenizer:
        retokenizer.merge(doc[4:6])
    assert (doc[4].text, doc[4]._.confidence) == ("Анна Петрова", expected)


@pytest.mark.parametrize("phrase", ["Несмотря на", "в ходе"])
def test_merged_phrases_keep_the_ratings_of_their_links(nlp, phrase):
    merging = spacy.load("spacy_semsin", config={"components.semsin_phrases.merge": True})
    doc, words = merging(TEXT), nlp(TEXT)
    [token] = [token for token in doc if token.text == phrase]
    group = words.char_span(token.idx, token.head.idx + len(token.head))
    assert token.head._.confidence == group.root._.confidence
    assert token._.confidence in confidences(group)
    assert doc[-1]._.confidence == words[-1]._.confidence


def test_the_formats_have_it(nlp):
    doc = nlp(TEXT)
    rows = [line.split("\t") for line in "".join(to_conllu([doc])).splitlines() if "\t" in line]
    misc = [dict(item.split("=") for item in row[9].split("|")) for row in rows]
    assert [float(items["Confidence"]) for items in misc] == confidences(doc)
    for row in jsonl.to_json(doc), json.loads(jsonl.render(doc, Passage(1))[0]):
        assert [token["confidence"] for token in row["tokens"]] == [t._.confidence for t in doc]
