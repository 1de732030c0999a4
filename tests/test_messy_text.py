"""Text as people type it has the tokens and readings of clean text."""

import pytest

from spacy_semsin.morphology.analyser import Analyser
from spacy_semsin.text.normalise import clean
from spacy_semsin.text.scanner import scan


@pytest.fixture(scope="module")
def analyser() -> Analyser:
    return Analyser({"Комп": "компьютер"})


@pytest.mark.parametrize(
    ("text", "words"),
    [
        ("боль\u00adшо\u0301й мои\u0306", "большой мой"),
        ("\ufeffдом \u200b у\u00a0реки\u200b, \u200bсад \u2060", "дом у реки , сад"),
        ("на ул\u200b.\u200b Мира", "на ул. Мира"),
        ("Мoсквa и cтoл", "Москва и стол"),
        ("XXв usb-порт", "XXв usb-порт"),
        ("кто\u2011то где\u2013нибудь из\u2013за", "кто-то где-нибудь из-за"),
        ("Москва\u2013Тверь", "Москва \u2013 Тверь"),
        ("пере-\nвод по-\r\n  том кни\u00ad\nга", "перевод потом книга"),
        ("кто-\nто северо-\nзапад сине-\nлиловый", "кто-то северо-запад сине-лиловый"),
        ("Петров-\nВодкин 40-\nлетний", "Петров-Водкин 40-летний"),
        ("одно-\nи двухэтажные", "одно - и двухэтажные"),
        ("конец-\n\nначало", "конец - начало"),
    ],
)
def test_cleaned_tokens(text: str, words: str) -> None:
    assert [clean(text[start:end]) for start, end in scan(text)] == words.split()


@pytest.mark.parametrize(
    ("form", "key"),
    [("ЁЛКАМИ", "елка"), ("елками", "елка"), ("ТЫС.", "тысяча"), ("c", "с"), ("щас", "сейчас")],
)
def test_first_lemma(analyser: Analyser, form: str, key: str) -> None:
    assert analyser.readings(form)[0].key == key


@pytest.mark.parametrize("sign", "«»„“”‟‘’‚‹›\"'‐‑‒–—―−")
def test_quotes_and_dashes(analyser: Analyser, sign: str) -> None:
    assert analyser.readings(clean(sign))[0].pos == "PUNCT"


@pytest.mark.parametrize(
    ("form", "standard"),
    [("Тыщу", "тысячу"), ("прив", "привет"), ("КОМП", "компьютер"), ("Лады", "лады")],
)
def test_standard(analyser: Analyser, form: str, standard: str) -> None:
    assert analyser.standard(form) == standard
