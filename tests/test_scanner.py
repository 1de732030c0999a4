"""Token boundaries and spellings. In an example, `|` marks a boundary that has no space."""

import random

import pytest

from spacy_semsin.text.normalise import clean, fold, visible
from spacy_semsin.text.scanner import scan

EXAMPLES = """
Насос|, кажется|, исправен|.
Что|?! Нет|!!! Ну|... ладно|!.. -- сказал он
В 1961|-|1964 гг. было 2|–|3 рейса|, т.|е. мало|.
И.|И. Петров живёт на ул. Мира|, д. 5|.
Это я|. Вот мой ум|. Купи рис|. Скажи им|. Потом уйди|.
Смотри рис. 3 и завод им. Кирова
Счёт 1:1|, курс 3,14|, дата 09.01.2019|, доля 5|%
69-й 60-летний Ил-14 км2 Tele2 кто-нибудь д'Артаньян
Пиши на ivan@example.com|, @ivan или (|https://example.com/a?b=1|)|. #море
Напряжение 220 В|. Это витамин Д|. Пришёл Д. Орлов
Давление 3 кг|/|кв. см
ДОМ НА УЛ. МИРА
Стемнело|.|Мы ушли
Взял 5|кг за 1,2|тыс.|руб. в 2020|г. в 5м классе дома 12А
Срок 2021-06-15 или 19-07-2018|, тел. 12|-|10|-|18
Ура|))) :D 😀😀 (|дом (|старый|)|)
«|За́мок|» закры\u00adт
""".strip().splitlines()


@pytest.mark.parametrize("example", EXAMPLES)
def test_boundaries(example: str) -> None:
    text = example.replace("|", "")
    assert [text[start:end] for start, end in scan(text)] == example.replace("|", " ").split()


def test_tokens_cover_everything_but_whitespace() -> None:
    chance = random.Random(0)
    alphabet = "агИт.w1-_@#:()!'/ \n\x00\x1c\x85\xa0\u0301\u200b\ufe0f\ud800😀²中"
    for _ in range(5000):
        text = "".join(chance.choices(alphabet, k=chance.randrange(14)))
        tokens = [text[start:end] for start, end in scan(text)]
        assert visible("".join("".join(tokens).split())) == visible("".join(text.split()))
        assert all(clean(token) for token in tokens)


@pytest.mark.parametrize("unit", ["я", "a.", "a-", "1.", "1-", "a@", "www.", "\u200b", "()"])
def test_a_long_run_without_spaces(unit: str) -> None:
    text = unit * 50_000
    assert scan(text + " я")[-1][1] == len(text) + 2


@pytest.mark.parametrize(
    ("token", "cleaned"),
    [("За\u0301мок", "Замок"), ("мои\u0306", "мой"), ("до\u00adм", "дом"), ("cafe\u0301", "café")],
)
def test_clean(token: str, cleaned: str) -> None:
    assert clean(token) == cleaned


def test_fold() -> None:
    assert fold("Ёлка") == "елка"


def test_a_word_with_its_letters_apart_is_one_token() -> None:
    text = "суд р е ш и л: а я и в б"
    tokens = [clean(text[start:end]) for start, end in scan(text)]
    assert tokens == ["суд", "решил", ":", "а", "я", "и", "в", "б"]
