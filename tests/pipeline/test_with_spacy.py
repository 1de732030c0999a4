"""The components with spaCy's own tools, and with other people's components."""

from itertools import combinations
from pathlib import Path

import pytest
import spacy
from spacy import displacy
from spacy.cli.train import train
from spacy.language import Language
from spacy.matcher import DependencyMatcher, Matcher
from spacy.pipeline import merge_entities
from spacy.tokens import Doc, DocBin
from spacy.training import Example

from spacy_semsin.analysis.parser import Parser
from spacy_semsin.sources.resources import data_path

TEXT = "Иван Петров купил  нож в Нижнем Новгороде. Он уехал в Тверь."
LAST = ["semsin_anaphora", "semsin_entities", "semsin_facts"]
GOODS = ["насос", "станок", "кран", "мотор"]


def facts(doc: Doc) -> list[tuple[str, str, str]]:
    return [(f.subject._.normal, f.predicate, f.object._.normal) for f in doc._.facts]


def entities(doc: Doc) -> list[tuple[str, str]]:
    return [(span.text, span.label_) for span in doc.ents]


@pytest.mark.parametrize(
    ("pattern", "expected"),
    [
        ({"sem_link": "Куда"}, ["Тверь"]),
        ({"sem_link": {"IN": ["Вин", "Куда"]}}, ["нож", "Тверь"]),
        ({"sem_class": {"REGEX": "^предмет/инструмент"}}, ["нож"]),
        ({"sem_class": {"IN": [""]}, "sem_link": {"NOT_IN": ["Знак", "Предлог"]}}, [" "]),
    ],
)
def test_matcher(nlp: Language, pattern: dict[str, object], expected: list[str]) -> None:
    matcher = Matcher(nlp.vocab, validate=True)
    matcher.add("found", [[{"_": pattern, "POS": {"NOT_IN": ["PRON"]}}]])
    assert [span.text for span in matcher(nlp(TEXT), as_spans=True)] == expected


def test_dependency_matcher(nlp: Language) -> None:
    def dependent(name: str, values: dict[str, object]) -> dict[str, object]:
        return {"LEFT_ID": "verb", "REL_OP": ">", "RIGHT_ID": name, "RIGHT_ATTRS": {"_": values}}

    pattern = [
        {"RIGHT_ID": "verb", "RIGHT_ATTRS": {"POS": "VERB"}},
        dependent("who", {"sem_link": "Субъект"}),
        dependent("what", {"sem_class": {"REGEX": "инструмент"}, "sem_link": {"IN": ["Вин"]}}),
    ]
    matcher, doc = DependencyMatcher(nlp.vocab, validate=True), nlp(TEXT)
    matcher.add("found", [pattern])
    assert [[doc[i].text for i in found] for _, found in matcher(doc)] == [["купил", "Иван", "нож"]]


def test_displacy(nlp: Language) -> None:
    doc = nlp(TEXT)
    assert ">nsubj</textPath>" in displacy.render(doc, style="dep", jupyter=False)
    marked = displacy.render(doc, style="ent", jupyter=False)
    assert marked.count("<mark") == 3 and ">PER</span>" in marked


def test_merge_entities_after_the_pipeline(nlp: Language) -> None:
    plain, doc = nlp(TEXT), merge_entities(nlp(TEXT))
    assert (doc[0].text, doc[0]._.sem_link) == ("Иван Петров", "Субъект")
    assert [span._.normal for span in doc.ents] == ["Иван Петров", "Нижний Новгород", "Тверь"]
    assert [span._.rule for span in doc.ents] == [span._.rule for span in plain.ents]
    assert [c.text for c in doc.noun_chunks] == [c.text for c in plain.noun_chunks]
    assert doc[-5]._.antecedent == doc[0]
    assert facts(doc) == facts(plain) != []


def test_merge_entities_before_facts(nlp: Language, monkeypatch: pytest.MonkeyPatch) -> None:
    expected, component = facts(nlp(TEXT)), nlp.get_pipe("semsin_facts")
    set_aside = merge_entities(nlp(TEXT, disable=["semsin_facts"]))
    doc = merge_entities(nlp(TEXT, disable=["semsin_facts"]))
    with monkeypatch.context() as patch:
        patch.delattr(Parser, "start")  # the analysis must go on, not begin again
        assert facts(component(doc)) == expected
    assert facts(component(set_aside)) == expected
    assert doc[0].text == set_aside[0].text == "Иван Петров"


@pytest.mark.parametrize("left", [list(c) for size in (1, 2, 3) for c in combinations(LAST, size)])
def test_the_last_components_can_be_excluded(left: list[str]) -> None:
    doc = spacy.load("spacy_semsin", exclude=left)(TEXT)
    written = [doc[-5]._.antecedent is not None, bool(doc.ents), bool(doc._.facts)]
    assert written == [name not in left for name in LAST]


def test_pytextrank() -> None:
    pytest.importorskip("pytextrank")
    nlp = spacy.load("spacy_semsin", exclude=LAST)
    nlp.add_pipe("textrank")
    doc = nlp(
        "Завод выпускает водяные насосы. Водяные насосы качают воду. "
        "Инженер проверил водяные насосы и доволен новым цехом."
    )
    ranked = [phrase.chunks[0]._.normal.lower() for phrase in doc._.phrases]
    assert ranked[0] == "водяные насосы" and "новый цех" in ranked


def labelled(nlp: Language) -> list[Doc]:
    docs = []
    for verb in ["купил", "продал", "чинит"]:
        for name in GOODS:
            doc = nlp.make_doc(f"Сосед {verb} {name} вчера.")
            doc.ents = [spacy.tokens.Span(doc, 2, 3, "GOODS")]
            docs.append(doc)
    return docs


def test_training_a_recogniser(nlp: Language, tmp_path: Path) -> None:
    corpus = tmp_path / "corpus.spacy"
    DocBin(docs=labelled(nlp)).to_disk(corpus)
    overrides = {"paths.train": str(corpus), "paths.dev": str(corpus)}
    steps = {"training.max_steps": 15, "training.eval_frequency": 15}
    train(data_path("configs") / "ner.cfg", tmp_path, overrides=overrides | steps)
    trained = spacy.load(tmp_path / "model-last")
    doc = trained("Сосед купил станок вчера.")
    assert entities(doc) == [("станок", "GOODS")] and doc[2].dep_ == "obj"
    embed = trained.get_pipe("ner").model.get_ref("tok2vec")
    assert not (embed.predict([doc]) == embed.predict([trained.make_doc(doc.text)])).all()


@pytest.fixture(scope="module")
def foreign() -> Language:
    """spaCy's Russian tokenizer, and a recogniser that has learnt one label."""
    spacy.util.fix_random_seed(0)
    nlp = spacy.blank("ru")
    nlp.add_pipe("ner")
    examples = [Example(nlp.make_doc(doc.text), doc) for doc in labelled(nlp)]
    optimizer = nlp.initialize(lambda: examples)
    for _ in range(15):
        nlp.update(examples, sgd=optimizer)
    return nlp


@pytest.mark.parametrize("keep", [True, False])
@pytest.mark.parametrize("place", [{"before": "ner"}, {"last": True}])
def test_a_pipeline_with_its_own_tokenizer_and_recogniser(
    nlp: Language, foreign: Language, place: dict[str, object], keep: bool
) -> None:
    mixed = spacy.blank("ru", vocab=foreign.vocab)
    mixed.add_pipe("ner", source=foreign)
    for name in nlp.pipe_names:
        mixed.add_pipe(name, config={"keep": keep} if name == "semsin_tokens" else {}, **place)
    [doc, _] = mixed.pipe(["Сосед купил насос вчера. Кто-то едет в Тверь.", "Светает."])
    assert ("насос", "GOODS") in entities(doc) and ("Тверь", "LOC") in entities(doc)
    assert ("Кто-то" in [token.text for token in doc]) != keep
    assert ("Сосед", "купить", "насос") in facts(doc)
    assert [chunk.text for chunk in doc.noun_chunks][:2] == ["Сосед", "насос"]
