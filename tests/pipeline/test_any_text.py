"""Any string gives a Doc with the same text and well-formed trees."""

import pytest
from hypothesis import HealthCheck, example, given, settings
from hypothesis import strategies as st
from spacy.language import Language
from spacy.tokens import Doc

from spacy_semsin.text.normalise import visible

PIECES = [
    *"Мы ушли стали и в на не был который что насос новый Иван г. А. 5 , . ! — ( ) « » :".split(),
    *[" ", "  ", "\n", "\n\n", "\r\n", "\t", "\xa0", "\u2029", "\u0301", "\u200b", "\ufeff", "\0"],
]
pieces = st.lists(st.sampled_from(PIECES), max_size=40)
texts = st.text() | pieces.map("".join) | pieces.map(" ".join)


def is_blank(text: str) -> bool:
    """Invisible characters that stand alone count as whitespace, though not for spaCy."""
    return not visible(text).strip()


def assert_well_formed(doc: Doc, text: str) -> None:
    assert doc.text == text
    for sentence in doc.sents:
        [root] = [token for token in sentence if token.head == token]
        assert not is_blank(sentence.text) or is_blank(text)
        for token in sentence:
            assert token.dep_ and token.pos_ and token.lemma_
            assert (token.dep_ == "ROOT") == (token == root)
            assert (token.pos_ == "SPACE") == is_blank(token.text)
            assert is_blank(token.text) or (token._.rule and not is_blank(token.head.text))
            for _ in range(len(sentence)):
                if token == root:
                    break
                token = token.head
                assert sentence.start <= token.i < sentence.end
            assert token == root


@settings(
    max_examples=300, derandomize=True, deadline=None, suppress_health_check=list(HealthCheck)
)
@given(text=texts)
@example(text="")
@example(text=" ")
@example(text=" \n\t ")
@example(text="\u200b")
@example(text="\ufeff Мы \u200b ушли")
@example(text="ROOT _ IS_ALPHA")
def test_any_text(nlp: Language, text: str) -> None:
    assert_well_formed(nlp(text), text)


@pytest.mark.parametrize("piece", ["насос ", "(", "и, ", "я", "\n"])
def test_long_repeats(nlp: Language, piece: str) -> None:
    assert_well_formed(nlp(piece * 900), piece * 900)
