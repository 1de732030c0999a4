"""Noun chunks and normal forms."""

import random
from pathlib import Path

import pytest
import spacy
from spacy.language import Language
from spacy.tokens import Doc, DocBin

from spacy_semsin.morphology.grammemes import mask
from spacy_semsin.morphology.inflection import inflect
from spacy_semsin.sources.resources import data_path

TEXT = "Несмотря на дождь, Анна Котова владела двумя большими домами в Нижнем Новгороде."
NORMALS = ["дождь", "Анна Котова", "два больших дома", "Нижний Новгород"]
# The span is in square brackets.
FORMS = """
Он владел [двумя большими квартирами]. = две большие квартиры
Он помог [двадцати одному студенту]. = двадцать один студент
Он помог [двадцати двум учёным]. = двадцать два учёных
Речь о [пяти годах]. = пять лет
Речь о [12 школах]. = 12 школ
Речь о [2,5 процентах]. = 2,5 процента
Речь о [первых двух томах]. = первые два тома
Это итог [последних лет]. = последние годы
Он рискнул [двумя миллионами рублей]. = два миллиона рублей
Грамоту вручили [Анне Петровне Котовой]. = Анна Петровна Котова
Я говорил с [Ольгой Брындиной]. = Ольга Брындина
Я писал [директору завода Ивану Котову]. = директор завода Иван Котов
Мы жили в [Набережных Челнах]. = Набережные Челны
Мы жили в [Ростове-на-Дону]. = Ростов-на-Дону
Мы жили [в Нью-Йорке и в Твери]. = Нью-Йорк и Тверь
Он гордился [креслом-качалкой]. = кресло-качалка
Он говорил с [учёными-физиками]. = учёные-физики
Он писал в [газете «Вести»]. = газета «Вести»
Он писал в [«Вечерней газете»]. = «Вечерняя газета»
Он живёт в [доме, построенном отцом]. = дом, построенный отцом
Он был в [Московской и Тверской областях]. = Московская и Тверская области
Он был на [5-м этаже]. = 5-й этаж
Он жил у [самого синего моря]. = самое синее море
Он жил с [нашими детьми]. = наши дети
Он говорил о [брумбельных шмокодявках]. = брумбельные шмокодявки
Я говорил с [ним]. = он
Я видел [известного  актера]. = известный  актер
Я видел [известного актёра]. = известный актёр
Нет [льда]. = лед
Ещё нет [льда]. = лёд
СЛАВА [ВЕЛИКОМУ ГОРОДУ] = ВЕЛИКИЙ ГОРОД
[Несмотря на сильный дождь], мы шли. = сильный дождь
Это стоит [около ста рублей]. = около ста рублей
Он ждал [более пяти лет]. = более пяти лет
Работаем [с 5 по 7 мая]. = с 5 по 7 мая
Он родился [9 января 1905 года]. = 9 января 1905 года
[Он был врачом]. = Он был врачом
Он [купил новую книгу]. = купил новую книгу
"""


def normals(doc):
    return [chunk._.normal for chunk in doc.noun_chunks]


@pytest.mark.parametrize("line", FORMS.strip().splitlines())
def test_normal_form(nlp: Language, line: str) -> None:
    text, expected = line.split(" = ")
    doc = nlp(text.replace("[", "").replace("]", ""))
    assert doc.char_span(text.index("["), text.index("]") - 1)._.normal == expected


@pytest.mark.parametrize(
    ("text", "lemma", "grammemes", "wanted", "expected"),
    [
        ("Кырджалаями", "Кырджалай", "PROPN Ins Plur", "Nom Plur", "Кырджалаи"),
        ("МакКормика", "МакКормик", "PROPN Gen Sing", "Nom Sing", "МакКормик"),
        ("IT-компаниях", "IT-компания", "NOUN Loc Plur", "Nom Plur", "IT-компании"),
        ("90-х", "90-й", "ADJ Gen Plur", "Nom Plur", "90-е"),
        ("метро", "метро", "NOUN Gen Sing Fixd", "Nom Plur", "метро"),
    ],
)
def test_inflection(text: str, lemma: str, grammemes: str, wanted: str, expected: str) -> None:
    assert inflect(text, lemma, mask(grammemes), mask(wanted)) == expected


@pytest.mark.parametrize(
    ("text", "expected"),
    [
        ("Брат соседа купил очень старый дом.", "Брат|соседа|очень старый дом"),
        ("Он живёт в недавно построенном отцом доме.", "Он|недавно построенном отцом доме"),
        ("В течение года он служил на новом «Варяге».", "года|он|новом «Варяге»"),
        ("Поэт родился 9 января 1905 года.", "Поэт|9 января 1905 года"),
        ("Светает.", ""),
        ("", ""),
    ],
)
def test_chunks(nlp: Language, text: str, expected: str) -> None:
    assert "|".join(chunk.text for chunk in nlp(text).noun_chunks) == expected


def test_chunks_of_a_span(nlp: Language) -> None:
    second = list(nlp("Кот спит. Старый пёс лает.").sents)[1]
    assert [(c.text, c.label_) for c in second.noun_chunks] == [("Старый пёс", "NP")]


def test_any_span_has_a_normal_form(nlp: Language) -> None:
    doc = nlp((Path(__file__).parents[1] / "sample.txt").read_text(encoding="utf-8"))
    chunks, dice = list(doc.noun_chunks), random.Random(0)
    assert all(one.end <= other.start for one, other in zip(chunks, chunks[1:], strict=False))
    for _ in range(500):
        start = dice.randrange(len(doc))
        span = doc[start : start + dice.randrange(7)]
        assert bool(span._.normal) == bool(span.text)
        assert len(span._.normal.split()) <= len(span.text.split())


def test_other_views_agree(nlp: Language) -> None:
    settings = spacy.util.load_config(data_path("configs") / "classic.cfg")
    classic = spacy.util.load_model_from_config(settings, auto_fill=True)
    blank = spacy.blank("ru")
    for name in nlp.pipe_names[:6]:
        blank.add_pipe(name)
    assert normals(nlp(TEXT)) == normals(classic(TEXT)) == normals(blank(TEXT)) == NORMALS
    assert classic(TEXT)[:2]._.normal == "дождь"


def test_merged_tokens_keep_their_words(nlp: Language) -> None:
    doc = nlp(TEXT)
    assert normals(spacy.pipeline.merge_noun_chunks(doc)) == NORMALS
    assert [len(chunk) for chunk in doc.noun_chunks] == [1, 1, 1, 1]


def test_an_unparsed_doc(nlp: Language) -> None:
    doc = nlp.make_doc(TEXT)
    assert doc[7:10]._.normal == "двумя большими домами"
    with pytest.raises(ValueError, match="needs a tree"):
        list(doc.noun_chunks)


def test_a_tree_with_no_record(nlp: Language) -> None:
    [doc] = DocBin(docs=[nlp(TEXT)]).get_docs(nlp.vocab)
    assert normals(doc) == normals(Doc(nlp.vocab).from_json(doc.to_json())) == NORMALS
    [merged] = DocBin(docs=[spacy.pipeline.merge_noun_chunks(nlp(TEXT))]).get_docs(nlp.vocab)
    assert [c.text for c in merged.noun_chunks] == [c.text for c in doc.noun_chunks]


def test_chunks_follow_a_tree_from_elsewhere(nlp: Language) -> None:
    def chunks(heads: list[int], deps: list[str]) -> list[str]:
        words, pos = ["Больной", "врач", "позвал"], ["ADJ", "NOUN", "VERB"]
        doc = Doc(nlp.vocab, words=words, pos=pos, heads=heads, deps=deps)
        return [chunk.text for chunk in doc.noun_chunks]

    assert chunks([1, 2, 2], ["amod", "nsubj", "ROOT"]) == ["Больной врач"]
    assert chunks([2, 2, 2], ["obj", "nsubj", "ROOT"]) == ["Больной", "врач"]


def test_the_documented_rule_widens_chunks(tmp_path: Path) -> None:
    page = (Path(__file__).parents[2] / "docs" / "noun-groups.md").read_text(encoding="utf-8")
    rules = page.split("```rules\n")[1].split("```")[0]
    (tmp_path / "mine.rules").write_text(rules, encoding="utf-8")
    nlp = spacy.load("spacy_semsin", config={"paths.semsin_user": tmp_path})
    doc = nlp("Я звонил старшему брату соседа.")
    [stored] = DocBin(docs=[doc]).get_docs(nlp.vocab)
    assert normals(doc) == normals(stored) == ["Я", "старший брат соседа"]
