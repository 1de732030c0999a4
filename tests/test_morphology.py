"""Readings and their UD features. An example is a form, a lemma and some of its grammemes."""

import random

import pytest

from spacy_semsin.morphology.analyser import Analyser
from spacy_semsin.morphology.features import ud_features
from spacy_semsin.morphology.grammemes import POS, mask
from spacy_semsin.morphology.reading import Reading

EXAMPLES = """
стали сталь NOUN Gen Sing
стали стать VERB Fin Past Plur
лесу лес NOUN Loc
счастья счастье NOUN Gen
кофе кофе NOUN Fixd Ins
сирота сирота NOUN Masc Fem
построен построить VERB Part Short Pass
смеялась смеяться VERB Mid
катилася катиться VERB Past Fem
быстрее быстрый ADJ Cmp
быстрее быстро ADV Cmp
лучшего лучший ADJ Gen
третьего третий ADJ Ord
должна должен ADJ Short Fem
был быть AUX Past
которую который PRON Acc Fem
этим это PRON Ins
её её DET
нельзя нельзя VERB Pred
Москве Москва PROPN Geox Loc
Ивановой Иванова PROPN Surn Fem
Петровны Петровна PROPN Patr Fem
Насос Насос PROPN Nom
Брумбеком Брумбек PROPN Ins
США США PROPN Gen
Ил-14 Ил-14 PROPN Fixd
И. И. PROPN Init
г. год NOUN Abbr Loc
1961 1961 ADJ Ord
3,14 3,14 NUM
69-го 69-й ADJ Ord Gen
60-летнего 60-летний ADJ Gen
XIX XIX ADJ Ord
Linux Linux OTHER
ооочень очень ADV
% % SYM
глянь-ка глянуть-ка VERB Imp
Извольте-с изволить-с VERB
Ту-154 Ту-154 PROPN Fixd Ins
сине-лилового сине-лиловый ADJ Gen
инженерами-химиками инженер-химик NOUN Ins Plur
сигма-частицами сигма-частица NOUN Ins
рыбой-пилой рыба-пила NOUN Ins
hdmi-кабелем hdmi-кабель NOUN Ins
Петрова-Водкина Петров-Водкин PROPN Gen
по-байкерски по-байкерски ADV
2-ому 2-й ADJ Dat
ин-та институт NOUN Gen
полведра ведро NOUN Acc Plur
пол-Европы Европа PROPN Nom
суперзлодеями суперзлодей NOUN Ins
пошустрее шустрый ADJ Cmp
чекинят чекинить VERB Per3 Plur
гуминовой гуминовый ADJ Fem Ins
печенья печенье NOUN Gen
уверена уверенный ADJ Short
подозреваемого подозреваемый NOUN Gen
Половников Половников PROPN Surn Nom Sing
Брумбековой Брумбекова PROPN Surn Fem Dat
Заречинскую Заречинская PROPN Fem Acc
Евгеньевичем Евгеньевич PROPN Patr Ins
Обамы Обама PROPN Gen
Трампа Трамп PROPN Gen
Клинтон Клинтон PROPN Fem Dat
Кварнелли Кварнелли PROPN Fixd Gen
Пил Пил PROPN Nom
олег Олег PROPN Nom
с секунда NOUN
В вольт NOUN
ПО ПО NOUN
По По PROPN
порядка порядка ADP
уже узкий ADJ Cmp
перед перед NOUN
нашей нашить VERB Imp
выдвинут выдвинуть VERB Fin
выдвинут выдвинуть VERB Part
""".strip().splitlines()


@pytest.fixture(scope="module")
def analyser() -> Analyser:
    return Analyser()


@pytest.mark.parametrize("example", EXAMPLES)
def test_reading(analyser: Analyser, example: str) -> None:
    form, lemma, grammemes = example.split(maxsplit=2)
    bits = mask(grammemes)
    assert any(r.lemma == lemma and r.bits & bits == bits for r in analyser.readings(form))


@pytest.mark.parametrize("form", ["для", "при", "зря", "моря", "мая", "весь", "всей"])
def test_no_freak_verb(analyser: Analyser, form: str) -> None:
    assert all(reading.pos != "VERB" for reading in analyser.readings(form))


@pytest.mark.parametrize(
    ("form", "mark"),
    [("Су-27", "Code"), ("кВт", "Unit"), ("А", "Unit"), ("метров", "Unit"), ("полведра", "Half")],
)
def test_mark(analyser: Analyser, form: str, mark: str) -> None:
    assert any(mark in reading.marks for reading in analyser.readings(form))


def test_any_string_has_ranked_distinct_readings(analyser: Analyser) -> None:
    chance = random.Random(0)
    alphabet = "аеинстьяёАИХъ--.'wI1@#)\x00\ud800😀²İ"
    forms = ["".join(chance.choices(alphabet, k=chance.randrange(8))) for _ in range(5000)]
    for form in [*forms, "не" * 50_000]:
        readings = analyser.readings(form)
        scores = [reading.score for reading in readings]
        assert scores == sorted(scores, reverse=True)
        assert sum(scores) == pytest.approx(1)
        assert len({(r.key, r.bits) for r in readings}) == len(readings)
        assert all((r.bits & POS).bit_count() == 1 for r in readings)
        assert all(r.lemma for r in readings) or not form


@pytest.mark.parametrize(
    ("lemma", "grammemes", "features"),
    [
        ("идти", "VERB Inf Impf", "Aspect=Imp|VerbForm=Inf|Voice=Act"),
        ("рад", "ADJ Short Plur", "Degree=Pos|Number=Plur|Variant=Short"),
        ("один", "NUM Sing", "Number=Sing|NumType=Card"),
        ("сирота", "NOUN Masc Fem", "Gender=Masc"),
        ("не", "PART", "Polarity=Neg"),
        ("в", "ADP Gen Short Past", ""),
    ],
)
def test_features(lemma: str, grammemes: str, features: str) -> None:
    assert ud_features(Reading(lemma, mask(grammemes))) == features
