"""The annotations follow a Doc that is merged, cut or joined."""

from spacy.tokens import Doc

TEXT = "Несмотря на дождь, Анна Петрова купила насос. Она проверила его в ходе смены."


def annotations(tokens):
    return [(token._.rule, token._.sem_class, token._.sem_link) for token in tokens]


def test_span_groups_follow_a_merge(nlp):
    doc = nlp(TEXT)
    before = {name: [span.text for span in group] for name, group in doc.spans.items()}
    with doc.retokenize() as retokenizer:
        retokenizer.merge(doc.ents[0])
    assert {name: [span.text for span in group] for name, group in doc.spans.items()} == before
    assert "Несмотря на" in before["phrases"]


def test_a_sentence_as_a_doc(nlp):
    doc = nlp(TEXT)
    sentence = next(doc.sents)
    piece = sentence.as_doc(copy_user_data=True)
    assert annotations(piece) == annotations(sentence)
    assert [str(fact) for fact in piece._.facts] == ["Анна Петрова | купить | насос"]


def test_joined_docs(nlp):
    docs = [nlp(TEXT), nlp("Фермер купил лошадь.")]
    joined = Doc.from_docs(docs)
    assert annotations(joined) == annotations([*docs[0], *docs[1]])
    assert [str(f) for f in joined._.facts] == [str(f) for doc in docs for f in doc._.facts]
