"""A parsed Doc keeps its analysis through random sequences of what spaCy does to Docs."""

import pickle
import random

import pytest
from spacy import displacy
from spacy.pipeline import merge_entities, merge_noun_chunks
from spacy.tokens import Doc, DocBin

from spacy_semsin.formats.conllu import to_conllu
from spacy_semsin.formats.jsonl import to_json

TEXTS = [
    "Несмотря на дождь, Анна Петрова купила новый насос. Она проверила его в ходе смены.",
    "Завод в Нижнем Новгороде выпускает  тяжёлые станки.\n\nОлег Котов продал три старых крана.",
]


def merge_any(doc, rng):
    sentence = rng.choice(list(doc.sents))
    start = rng.randrange(sentence.start, sentence.end)
    with doc.retokenize() as retokenizer:
        retokenizer.merge(doc[start : min(start + 2, sentence.end)])
    return doc


def split_any(doc, rng):
    token = rng.choice([token for token in doc if len(token) > 1 and token.text[:2].isalpha()])
    head = (token, 0) if token.head == token else token.head
    with doc.retokenize() as retokenizer:
        retokenizer.split(token, [token.text[0], token.text[1:]], [head, (token, 0)])
    return doc


def through_docbin(doc, rng):
    data = DocBin(docs=[doc], store_user_data=True).to_bytes()
    return next(DocBin().from_bytes(data).get_docs(doc.vocab))


def cut_and_join(doc, rng):
    pieces = [sentence.as_doc(copy_user_data=True) for sentence in doc.sents]
    return Doc.from_docs(pieces, ensure_whitespace=False)


def read_groups(doc, rng):
    dict(doc.spans)
    return doc


OPERATIONS = [
    *(merge_any, split_any, through_docbin, cut_and_join, read_groups),
    lambda doc, rng: merge_entities(doc),
    lambda doc, rng: merge_noun_chunks(doc),
    lambda doc, rng: doc.copy(),
    lambda doc, rng: Doc(doc.vocab).from_bytes(doc.to_bytes()),
    lambda doc, rng: Doc.from_docs([doc]),
]


def extent(token):
    return token.idx, token.idx + len(token)


def holds(spans, wanted):
    """Whether each wanted span lies in one of the spans, as merges only widen them."""
    return all(any(s.start_char <= w[0] and w[1] <= s.end_char for s in spans) for w in wanted)


def extents(spans):
    return [(span.start_char, span.end_char) for span in spans]


def check(doc, fresh):
    assert doc.text == fresh.text
    words = {extent(token): token for token in fresh}
    for token in doc:
        if (word := words.get(extent(token))) is not None:
            for name in ("rule", "sem_class", "sem_link", "guessed"):
                assert token._.get(name) == word._.get(name)
    # A cut parts a pronoun from its antecedent in another sentence, and so ends that fact.
    local = [fact for fact in fresh._.facts if fact.subject.sent == fact.sentence]
    assert {f.predicate for f in local} <= {f.predicate for f in doc._.facts}
    assert local and holds([f.object for f in doc._.facts], extents(f.object for f in local))
    assert [span._.phrase for span in doc._.set_phrases] == [
        span._.phrase for span in fresh._.set_phrases
    ]
    assert holds(list(doc.noun_chunks), extents(fresh.noun_chunks))
    rules = {(span.text, span.label_): span._.rule for span in fresh.ents}
    assert all(e._.rule == rules.get((e.text, e.label_), e._.rule) for e in doc.ents)
    for name, group in doc.spans.items():
        assert [span.text for span in group] == [doc.text[a:b] for a, b in extents(group)]
        assert len(group) == len(fresh.spans[name]) and holds(group, extents(fresh.spans[name]))
    for sentence in doc.sents:
        inside = [e for e in doc.ents if sentence.start <= e.start and e.end <= sentence.end]
        assert sentence.ents == inside


@pytest.mark.parametrize("seed", range(30))
def test_random_operations(nlp, seed):
    rng = random.Random(seed)
    text = rng.choice(TEXTS)
    doc, fresh = nlp(text), nlp(text)
    for operation in rng.choices(OPERATIONS, k=6):
        doc = operation(doc, rng)
    check(doc, fresh)
    assert to_json(doc)["text"] == text
    assert "".join(to_conllu([doc])).count("\troot\t") == len(list(doc.sents))
    assert "<svg" in displacy.render(doc, jupyter=False, options={"collapse_phrases": True})


def test_a_pickled_doc_can_be_merged(nlp):
    doc = merge_entities(pickle.loads(pickle.dumps(nlp(TEXTS[0]))))
    check(doc.copy(), nlp(TEXTS[0]))


def test_a_merge_and_a_split_that_keep_the_length(nlp):
    doc = nlp(TEXTS[0]).copy()
    phrases = doc.spans["phrases"]
    with doc.retokenize() as retokenizer:
        retokenizer.merge(doc[4:6])
        retokenizer.split(doc[-2], ["сме", "ны"], [doc[-2].head, (doc[-2], 0)])
    assert [span.text for span in phrases] == ["Несмотря на", "в ходе"]


def test_a_piece_keeps_only_its_own_record(nlp):
    doc = nlp(f"{TEXTS[0]} " * 20)
    piece = next(doc.sents).as_doc(copy_user_data=True)
    assert len(piece.to_bytes()) < len(nlp(TEXTS[0]).to_bytes())


def test_joining_a_doc_that_has_lost_its_record(nlp):
    kept, lost = nlp(TEXTS[0]), Doc(nlp.vocab).from_json(nlp(TEXTS[1]).to_json())
    chunks = [chunk.text for text in TEXTS for chunk in nlp(text).noun_chunks]
    assert [chunk.text for chunk in Doc.from_docs([kept, lost]).noun_chunks] == chunks


def test_a_sentence_does_not_read_the_whole_doc(nlp):
    class Closed(Doc):
        noun_chunks = ents = None

    doc = Closed(nlp.vocab).from_bytes(nlp(TEXTS[0]).to_bytes())
    sentence = next(doc.sents)
    assert [chunk.text for chunk in sentence.noun_chunks][1:] == ["Анна Петрова", "новый насос"]
    assert [span.text for span in sentence.ents] == ["Анна Петрова"]
