"""The components in spaCy: loading, order, given tokens and sentences, extensions."""

import subprocess
import sys

import pytest
import spacy
from spacy.language import Language
from spacy.tokens import Doc

import spacy_semsin

STEPS = "tokens morph sents phrases presyntax parser anaphora entities facts"
NAMES = [f"semsin_{name}" for name in STEPS.split()]
TEXT = " Кто-то  пришёл в 1961 г. из Москвы.\n\nИван Петров купил насос. Мы ушли.\n"


def rows(doc: Doc) -> list[tuple[object, ...]]:
    return [
        (t.text, t.norm_, t.lemma_, t.pos_, str(t.morph), t.head.i, t.dep_, t._.rule) for t in doc
    ]


def test_load(nlp: Language) -> None:
    assert nlp.pipe_names == NAMES
    assert not any(nlp.analyze_pipes()["problems"].values())
    doc = nlp("Иван купил насос.")
    assert [t.lemma_ for t in doc] == ["Иван", "купить", "насос", "."]
    assert [t.dep_ for t in doc].count("ROOT") == 1


def test_other_pipelines_load_nothing_of_ours() -> None:
    code = (
        "import spacy, sys; spacy.blank('en');"
        "assert not {'pymorphy3', 'lark', 'spacy_semsin.analysis.parser'} & set(sys.modules);"
        "assert not spacy.tokens.Token.has_extension('rule')"
    )
    subprocess.run([sys.executable, "-P", "-c", code], check=True)


def test_load_arguments(nlp: Language) -> None:
    assert spacy.load("spacy_semsin", disable="semsin_facts").disabled == NAMES[-1:]
    assert spacy.load("spacy_semsin", enable=NAMES[:2]).pipe_names == NAMES[:2]
    assert spacy.load("spacy_semsin", exclude=NAMES[3:]).component_names == NAMES[:3]
    assert spacy_semsin.load(vocab=nlp.vocab).vocab is nlp.vocab


def test_blank_pipeline_agrees(nlp: Language) -> None:
    blank = spacy.blank("ru")
    for name in NAMES:
        blank.add_pipe(name)
    assert [t.text for t in blank.make_doc(TEXT)] != [t.text for t in nlp.make_doc(TEXT)]
    [(doc, context)] = blank.pipe([(TEXT, 7)], as_tuples=True)
    assert (rows(doc), context) == (rows(nlp(TEXT)), 7)


@pytest.mark.parametrize("size", range(len(NAMES)))
def test_any_prefix_leaves_a_valid_doc(nlp: Language, size: int) -> None:
    doc = nlp(TEXT, disable=NAMES[size:])
    assert Doc(nlp.vocab).from_bytes(doc.to_bytes()).text == TEXT
    assert bool(doc[1]._.rule) == ("semsin_parser" in NAMES[:size])


@pytest.mark.parametrize("name", ["semsin_morph", "semsin_sents", "semsin_presyntax"])
def test_missing_component_is_named(nlp: Language, name: str) -> None:
    with pytest.raises(ValueError, match=f"needs {name} "):
        nlp(TEXT, disable=[name])


@pytest.mark.parametrize(
    "config",
    [{"components.semsin_tokens.keep": True}, {"components": {"semsin_tokens": {"keep": True}}}],
)
def test_given_tokens_and_sentences_are_kept(config: dict[str, object]) -> None:
    nlp = spacy.load("spacy_semsin", config=config)
    words = ["Кто", "-", "то", "ушёл", ".", "Мы", "\n", "в", "Нью Йорке"]
    doc = nlp(Doc(nlp.vocab, words=words, sent_starts=[i in (0, 3, 6) for i in range(9)]))
    assert [t.text for t in doc] == words
    assert [s.start for s in doc.sents] == [0, 3, 7]


def test_rules_fill_in_unknown_sentence_starts(nlp: Language) -> None:
    doc = nlp.make_doc("Мы ушли он пришёл\n\nВсё")
    doc[2].is_sent_start = True
    assert [s.start for s in nlp(doc).sents] == [0, 2, 5]


def test_given_sentences_can_be_replaced() -> None:
    nlp = spacy.load("spacy_semsin", config={"components.semsin_sents.keep": False})
    doc = Doc(nlp.vocab, words=["Мы", "ушли"], sent_starts=[True, True])
    assert len(list(nlp(doc).sents)) == 1


def test_new_tokens_carry_annotations(nlp: Language) -> None:
    words, ents = ["Мы", "ушли,", "Иван", "нет"], ["O", "O", "B-PER", "O"]
    doc = Doc(nlp.vocab, words=words, ents=ents, sent_starts=[True, False, True, False])
    doc.user_data["id"] = 1
    doc.spans["mine"] = [doc[1:2]]
    doc = nlp(doc)
    assert [s.text for s in doc.sents] == ["Мы ушли,", "Иван нет"]
    assert (doc.ents[0].text, len(doc.spans["mine"][0]), doc.user_data["id"]) == ("Иван", 2, 1)


def test_batches_and_second_runs_agree(nlp: Language) -> None:
    docs = [nlp.make_doc(TEXT), nlp.make_doc(TEXT)]
    for _, component in nlp.pipeline:
        docs = [component(doc) for doc in docs]
    assert rows(docs[0]) == rows(docs[1]) == rows(nlp(TEXT)) == rows(nlp(nlp(TEXT)))


def test_changes_between_components_are_seen(nlp: Language) -> None:
    doc = nlp("Иван Петров ушёл мы пришли", disable=NAMES[5:])
    doc[3].is_sent_start = True
    assert [s.start for s in nlp.get_pipe("semsin_parser")(doc).sents] == [0, 3]
    doc = nlp("Иван Петров ушёл", disable=NAMES[5:])
    with doc.retokenize() as retokenizer:
        retokenizer.merge(doc[:2])
    assert all(t._.rule for t in nlp.get_pipe("semsin_parser")(doc))


def test_spans(nlp: Language) -> None:
    doc = nlp(TEXT)
    assert [span.text for span in doc.spans["paragraphs"]] == TEXT.strip().split("\n\n")
    covered = [t.i for span in doc.spans["segments"] for t in span if not t.is_space]
    assert covered == [t.i for t in doc if not t.is_space]


def test_extensions(nlp: Language) -> None:
    name, steel, space, made_up = nlp("Иван стали\nбрумбекнул")
    assert {"сталь", "стать"} <= {reading["lemma"] for reading in steel._.readings}
    assert made_up._.guessed and not steel._.guessed
    assert name._.sem_class.endswith("/имя-лица")
    assert (space._.readings, space._.guessed, space._.rule) == ([], False, "")


def test_extensions_outlive_a_merge(nlp: Language) -> None:
    doc = nlp("Новый насос качает воду.")
    before = [doc[:2].root._.rule, *(t._.rule for t in doc[2:])]
    assert doc[2:].as_doc(copy_user_data=True)[0]._.rule == doc[2]._.rule
    with doc.retokenize() as retokenizer:
        retokenizer.merge(doc[:2])
    assert [t._.rule for t in doc] == before


def test_memory_zones() -> None:
    nlp = spacy.load("spacy_semsin")
    with nlp.memory_zone():
        first = rows(nlp(TEXT))
    with nlp.memory_zone():
        assert rows(nlp(TEXT)) == first
    assert rows(nlp(TEXT)) == first
