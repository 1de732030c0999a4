"""Scores, labels, special cases and the other things that users of spaCy's pipelines count on."""

import json
import pickle
from pathlib import Path

import pytest
import spacy
from spacy.attrs import NORM, ORTH
from spacy.tokens import Doc, Span
from spacy.training import Example

import spacy_semsin
from spacy_semsin.formats.jsonl import to_json

TEXT = "Анна Петрова купила новый насос. Она уехала в Тверь."


def test_evaluate(nlp):
    gold = nlp(TEXT)
    gold[3].dep_, gold[2].lemma_ = "nmod", "купать"
    gold.ents = [*gold.ents, Span(gold, 4, 5, "GOODS")]
    scores = nlp.evaluate([Example(nlp.make_doc(TEXT), gold)])
    for name in ("token_acc", "sents_f", "tag_acc", "pos_acc", "morph_acc", "dep_uas", "ents_p"):
        assert scores[name] == 1
    expected = {"dep_las": 8 / 9, "lemma_acc": 10 / 11, "ents_r": 2 / 3}
    assert {name: scores[name] for name in expected} == pytest.approx(expected)


def test_analyze_pipes(nlp):
    analysis = nlp.analyze_pipes()
    assert not any(analysis["problems"].values())
    assert "dep_las" in analysis["summary"]["semsin_parser"]["scores"]


def test_labels(nlp, tmp_path):
    doc, labels = nlp(TEXT), nlp.pipe_labels
    assert {token.dep_ for token in doc} <= set(labels["semsin_parser"])
    assert {token.pos_ for token in doc} <= set(labels["semsin_presyntax"])
    assert {"PER", "LOC"} <= set(labels["semsin_entities"]) and "NONE" not in str(labels)
    rule = 'stage entities\nrule pump "A pump"\n  on W: lemma насос\n  entity W to W as GOODS\n'
    (tmp_path / "my.rules").write_text(rule, encoding="utf-8")
    config = {"paths.semsin_user": tmp_path, "components.semsin_parser.labels": "semsin"}
    own = spacy.load("spacy_semsin", config=config)
    assert "GOODS" in own.pipe_labels["semsin_entities"]
    assert {token.dep_ for token in own(TEXT)} <= set(own.pipe_labels["semsin_parser"])


def test_the_meta_file_is_current(nlp):
    meta = spacy.info(str(Path(spacy_semsin.__file__).parent))
    for key in ("version", "pipeline", "labels"):
        assert meta[key] == nlp.meta[key], "run scripts/write_meta.py"


def test_sourced_components_give_chunks(nlp):
    blank = spacy.blank("ru")
    for name in nlp.pipe_names:
        blank.add_pipe(name, source=nlp)
    doc = Doc(blank.vocab).from_bytes(blank(TEXT).to_bytes())  # as n_process returns it
    assert [chunk.text for chunk in doc.noun_chunks][:2] == ["Анна Петрова", "новый насос"]


def test_other_docs_are_left_alone(nlp):
    doc = spacy.blank("ru")("Анна Петрова ушла.")
    doc.ents = [Span(doc, 0, 2, "PER")]
    assert [span.text for span in doc[:3].ents] == ["Анна Петрова"]
    with pytest.raises(NotImplementedError):
        list(doc[:3].noun_chunks)


def test_the_rule_of_an_entity(nlp):
    rules = [span._.rule for span in nlp(TEXT).ents]
    assert all(rules) and [span._.rule for span in nlp(nlp(TEXT)).ents] == rules
    for changed in ((0, 1, "PER"), (0, 2, "STAFF"), (0, 3, "PER")):
        doc = nlp(TEXT)
        doc.ents = [Span(doc, *changed), doc.ents[1]]
        assert [span._.rule for span in doc.ents] == [None, rules[1]]
        again = nlp(doc)
        assert (again.ents[0]._.rule, again.ents[-1]._.rule) == (None, rules[1])
        assert (again.ents[0].start, again.ents[0].end, again.ents[0].label_) == changed


def test_the_extensions_as_json(nlp):
    row = json.loads(json.dumps(to_json(nlp(TEXT), readings=True)))
    assert row["tokens"][6]["antecedent"] == 0 and row["tokens"][4]["sem_link"] == "Вин"
    assert row["tokens"][4]["readings"][0]["lemma"] == "насос"
    assert row["ents"][1]["normal"] == "Тверь" and row["ents"][1]["rule"]
    assert row["facts"][0]["object"]["text"] == row["noun_chunks"][1]["text"] == "новый насос"
    assert Doc(nlp.vocab).from_json(row).to_json() == nlp(TEXT).to_json()


def test_special_cases(tmp_path):
    nlp = spacy.load("spacy_semsin")
    nlp.tokenizer.add_special_case("C++", [{ORTH: "C++", NORM: "cpp"}])
    nlp.tokenizer.add_special_case("кто-то", [{"ORTH": "кто"}, {"ORTH": "-"}, {"ORTH": "то"}])
    nlp.to_disk(tmp_path)
    text = "Тут кто-то знает (C++), а не ABC++."
    expected = "Тут кто - то знает ( C++ ) , а не ABC + + .".split()
    for own in (nlp, spacy.load(tmp_path), pickle.loads(pickle.dumps(nlp))):
        for doc in own.pipe([own.make_doc(text), own.make_doc(text), text]):
            assert [token.text for token in doc] == expected and doc[6].norm_ == "cpp"
    with pytest.raises(ValueError, match="E997"):
        nlp.tokenizer.add_special_case("ага", [{ORTH: "а"}])
    with pytest.raises(ValueError, match="E1005"):
        nlp.tokenizer.add_special_case("ага", [{ORTH: "ага", "LEMMA": "да"}])
    nlp.tokenizer.from_bytes(spacy.load("spacy_semsin").tokenizer.to_bytes())
    assert len(nlp("кто-то")) == 1
