"""Phrases on a Doc: as spans, and as merged tokens."""

import pickle
from pathlib import Path

import pytest
import spacy
from spacy.language import Language
from spacy.pipeline.functions import merge_entities
from spacy.tokens import Doc, DocBin, Span

from spacy_semsin.sources.resources import data_path

TEXT = (
    " Иван Петров, несмотря\nна дождь, время от времени  заходил.\n\n"
    "В ходе встречи его сочли белой вороной. Мы ушли, потому что стемнело.\n"
)
SAMPLE = Path(__file__).parents[1].joinpath("sample.txt").read_text(encoding="utf-8")


@pytest.fixture(scope="module")
def merging() -> Language:
    return spacy.load("spacy_semsin", config={"components.semsin_phrases.merge": True})


@pytest.fixture(params=["nlp", "merging"])
def either(request: pytest.FixtureRequest) -> Language:
    pipeline: Language = request.getfixturevalue(request.param)
    return pipeline


def tree(doc: Doc) -> object:
    return doc.to_json(), [(t._.rule, t._.sem_class, t._.sem_link, t._.guessed) for t in doc]


def phrases(spans: list[Span]) -> list[tuple[str, str, str, str]]:
    return [(span.text, span.label_, span._.phrase, span._.key.text) for span in spans]


def view(doc: Doc) -> object:
    return tree(doc), phrases(doc.spans["phrases"])


def stored(doc: Doc, user_data: bool = True) -> Doc:
    data = DocBin(docs=[doc], store_user_data=user_data).to_bytes()
    return next(iter(DocBin().from_bytes(data).get_docs(doc.vocab)))


def test_spans(nlp: Language) -> None:
    doc = nlp("Его сочли белой вороной. Нельзя прыгнуть выше собственной головы.")
    assert phrases(doc.spans["phrases"]) == [
        ("белой вороной", "NP", "белая ворона", "вороной"),
        ("прыгнуть выше собственной головы", "VP", "прыгнуть выше головы", "прыгнуть"),
    ]
    assert (doc[2:4]._.phrase, doc[2:5]._.phrase, doc[:0]._.key) == ("белая ворона", None, None)


def test_the_component_is_optional(nlp: Language) -> None:
    doc, without = nlp(TEXT), nlp(TEXT, disable=["semsin_phrases"])
    del doc.spans["phrases"]
    assert tree(without) == tree(doc) and without._.set_phrases == []


def test_saving(either: Language, tmp_path: Path) -> None:
    doc = either(TEXT)
    either.to_disk(tmp_path)
    copies = [stored(doc), spacy.load(tmp_path)(TEXT), pickle.loads(pickle.dumps(either))(TEXT)]
    copies += either.pipe([TEXT, TEXT], n_process=2, batch_size=1)
    assert all(view(copy) == view(doc) for copy in copies)


def test_a_doc_stored_between_components(either: Language) -> None:
    doc = either.make_doc(TEXT)
    for _, component in either.pipeline:
        doc = stored(component(doc))
    assert view(doc) == view(either(TEXT))
    doc = stored(either(TEXT, disable=either.pipe_names[5:]), user_data=False)
    parsed = either(TEXT, disable=either.pipe_names[6:])
    assert tree(either.get_pipe("semsin_parser")(doc)) == tree(parsed)


def test_a_second_run(nlp: Language, merging: Language, either: Language) -> None:
    assert view(either(merging(TEXT))) == view(either(nlp(TEXT))) == view(either(TEXT))


def test_phrases_outlive_merge_entities(either: Language) -> None:
    doc = either(TEXT)
    before = phrases(doc.spans["phrases"])
    doc.ents = [Span(doc, 1, 3, "PER")]
    assert phrases(stored(merge_entities(doc))._.set_phrases) == before


def test_a_phrase_inside_a_merged_entity(nlp: Language) -> None:
    doc = nlp("Мы прочли Сказку белой вороны.")
    doc.ents = [Span(doc, 2, 5, "WORK_OF_ART")]
    [span] = merge_entities(doc)._.set_phrases
    assert (span._.phrase, span._.key) == ("белая ворона", doc[2])


@pytest.mark.parametrize(
    "text, token, expected",
    [
        ("Несмотря на дождь, мы ушли.", "Несмотря на", "несмотря на|ADP|case|дождь"),
        ("Он уснул в ходе встречи.", "в ходе", "в ходе|ADP|case|встречи"),
        ("Цена растёт в зависимости от спроса.", "в зависимости от", "|ADP|case|спроса"),
        ("Мы ушли, потому что стемнело.", "потому что", "потому что|SCONJ|mark|стемнело"),
        ("Он бежал во всю прыть.", "во всю прыть", "во всю прыть|ADV|advmod|бежал"),
        ("Давление достигло 5 кг/кв. м.", "кг/кв. м", "кг/кв. м|NOUN|"),
        ("Он ушёл после того, как мы пришли.", "после того, как", "|SCONJ|mark|пришли"),
    ],
)
def test_merged_tokens(merging: Language, text: str, token: str, expected: str) -> None:
    [t] = [t for t in merging(text) if t.text == token]
    assert expected in f"{t.lemma_}|{t.pos_}|{t.dep_}|{t.head.text}"
    assert [reading["lemma"] for reading in t._.readings] == [t.lemma_]
    assert t._.rule and t._.sem_link and not t._.guessed


def test_the_noun_takes_the_place_of_its_preposition(nlp: Language, merging: Language) -> None:
    text = "Он уснул в ходе встречи."
    word, noun = nlp(text)[3], merging(text)[3]
    assert (noun.text, noun.head.text, noun.dep_) == ("встречи", "уснул", "obl")
    assert noun._.sem_link == word._.sem_link


@pytest.mark.parametrize(
    "text", [TEXT, SAMPLE, "", " ", "время от времени", "В ходе встречи"], ids=range(6)
)
def test_merging_changes_only_the_phrases(nlp: Language, merging: Language, text: str) -> None:
    plain, merged = nlp(text), merging(text)
    assert merged.text == text
    assert [s.text for s in merged.sents] == [s.text for s in plain.sents]
    for name in ("paragraphs", "phrases"):
        assert [s.text for s in merged.spans[name]] == [s.text for s in plain.spans[name]]
    for sentence in merged.sents:
        assert set(sentence.root.subtree) == set(sentence)
    words = {(t.idx, t.text): (t.lemma_, t.tag_) for t in plain}
    assert all(words.get((t.idx, t.text)) in (None, (t.lemma_, t.tag_)) for t in merged)


def test_inflected_and_split_phrases_stay_words(merging: Language) -> None:
    text = "Под его эгидой жила белая ворона"
    assert [t.text for t in merging(text)] == text.split()


def test_merging_keeps_other_annotations(merging: Language) -> None:
    doc = merging.make_doc("Время от времени приходил Иван Петров.")
    doc.ents, doc.spans["mine"] = [Span(doc, 4, 6, "PER")], [doc[3:4]]
    doc = merging(doc, disable=merging.pipe_names[4:])
    assert (doc.ents[0].text, doc.spans["mine"][0].text) == ("Иван Петров", "приходил")
    assert doc[0].norm_ == "время от времени"


def test_the_classic_config() -> None:
    config = spacy.util.load_config(data_path("configs") / "classic.cfg")
    doc = spacy.util.load_model_from_config(config, auto_fill=True)("Несмотря на дождь, мы ушли.")
    assert (doc[0].text, doc[0].dep_, doc[3].dep_) == ("Несмотря на", "Предлог", "Субъект")
