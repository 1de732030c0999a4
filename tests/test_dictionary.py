import pytest
import spacy

from spacy_semsin.lexicon.dictionary import TABLES
from spacy_semsin.lexicon.loading import load_lexicon
from spacy_semsin.sources.resources import data_path, read_table

ASSETS = data_path("assets")
PATHS = [
    path
    for folder in ("dictionary", "derived")
    for path in sorted((ASSETS / folder).glob("*.tsv"))
    if path.stem.partition("-")[0] in TABLES
]


@pytest.fixture(scope="module")
def lexicon():
    return load_lexicon()


@pytest.fixture(scope="module")
def nlp():
    return spacy.load("spacy_semsin")


def entry(lexicon, form, pos):
    return lexicon.entry(next(r for r in lexicon.form(form).readings if r.pos == pos))


def slots(lexicon, form, pos="VERB"):
    return [repr(slot).partition(":")[0] for slot in entry(lexicon, form, pos).slots]


def test_class_names_are_unique_and_have_parents():
    paths = [cells[0] for _, cells in read_table(ASSETS / "classes.tsv")]
    assert len({path.split("/")[-1] for path in paths}) == len(paths) >= 300
    assert {path.rpartition("/")[0] for path in paths} - {""} <= set(paths)


@pytest.mark.parametrize("path", PATHS, ids=lambda path: f"{path.parent.name}/{path.name}")
def test_rows_name_known_classes_and_frames(lexicon, path):
    rows = [[*cells, ""] for _, cells in read_table(path)]
    assert len({tuple(row) for row in rows}) == len(rows)
    for _, classes, frame, *_ in rows:
        lexicon.dictionary.check(classes, frame)


def test_other_tables_name_known_classes(lexicon):
    rows = read_table(ASSETS / "dictionary" / "guesses.tsv")
    guessed = {name for _, cells in rows for name in cells[3].split()}
    rows = read_table(ASSETS / "prepositions.tsv")
    governed = {name for _, cells in rows for name in cells[2].split(",") if name}
    assert guessed | governed <= lexicon.classes.keys()


@pytest.mark.parametrize(
    ("form", "pos", "name"),
    [
        ("молотком", "NOUN", "инструмент"),
        ("кибермолоток", "NOUN", "инструмент"),
        ("вулканоспелеолог", "NOUN", "человек"),
        ("Иванович", "PROPN", "человек"),
        ("Ту-154", "PROPN", "техника"),
    ],
)
def test_listed_and_guessed_classes(lexicon, form, pos, name):
    assert name in entry(lexicon, form, pos).senses[0].names


def test_frames_follow_the_form(lexicon):
    assert "Вин" in slots(lexicon, "построил")
    assert "Тв" in slots(lexicon, "построенный")
    assert "Вин" not in slots(lexicon, "построенный")
    assert "Род" in slots(lexicon, "длиннее", "ADJ")
    assert "Род" in slots(lexicon, "строительство", "NOUN")
    assert any(slot.needs_negation for slot in entry(lexicon, "бывает", "VERB").slots)


def test_a_link_selects_the_sense_of_its_head(nlp):
    assert nlp("Солдат идёт в казарму.")[1]._.sem_class.endswith("ходьба")
    assert "бытие" in nlp("Война идёт давно.")[1]._.sem_class


def test_every_word_has_a_link_name(nlp):
    doc = nlp("Вчера, как ни странно, три друга Ивана не смогли (увы!) приехать в Тулу.")
    assert all(token._.sem_link for token in doc)
    assert all(t._.sem_class for t in doc if t.pos_ in ("NOUN", "VERB", "ADJ", "ADV"))


def test_semsin_labels():
    nlp = spacy.load("spacy_semsin", config={"components.semsin_parser.labels": "semsin"})
    labels = [token.dep_ for token in nlp("Брат уехал в Тулу.")]
    assert labels == ["Субъект", "ROOT", "Предлог", "Куда", "Знак"]
    with pytest.raises(ValueError, match="nearest is 'semsin'"):
        spacy.load("spacy_semsin", config={"components.semsin_parser.labels": "semsim"})


def load_with(folder, **tables):
    for name, text in tables.items():
        (folder / f"{name}.tsv").write_text(text, encoding="utf-8")
    return spacy.load("spacy_semsin", config={"paths.semsin_user": str(folder)})


def test_the_user_adds_classes_senses_and_frames(tmp_path):
    nlp = load_with(
        tmp_path,
        classes="прибор/датчик\n",
        dictionary="щуп\tNOUN\tинструмент датчик\nкалибровать\tVERB\tобработка\tВин:датчик\n",
    )
    assert nlp("Мастер калибрует щуп.")[2]._.sem_class == "предмет/техника/прибор/датчик"
    assert nlp("Вот щуп.")[1]._.sem_class == "предмет/инструмент"


@pytest.mark.parametrize(
    ("row", "message"),
    [
        ("щуп\tNOUN\tинструмет", "nearest is 'инструмент'"),
        ("щуп\tNOUN\t?прибор", "cannot be rare"),
        ("щуп\tNOUNS\tприбор", "nearest is 'NOUN'"),
        ("мерить\tVERB\t\tвВим", "nearest is 'Вин'"),
    ],
)
def test_a_bad_row_is_reported_with_its_place(tmp_path, row, message):
    with pytest.raises(ValueError, match=f"dictionary.tsv:2: .*{message}"):
        load_with(tmp_path, dictionary=f"# lemma\n{row}\n")


@pytest.mark.parametrize(
    ("lemma", "name"),
    [
        ("биссектриса", "линия"),
        ("вязкость", "физическая-величина"),
        ("этанол", "химикат"),
        ("лизосома", "часть-клетки"),
        ("плеврит", "болезнь"),
        ("отладчик", "программа-эвм"),
        ("шкив", "деталь"),
        ("стагфляция", "экономический-процесс"),
        ("взыскатель", "сторона-дела"),
        ("палец", "деталь"),
        ("окно", "элемент-интерфейса"),
        ("напряжение", "физическая-величина"),
    ],
)
def test_terms_and_technical_senses_are_listed(lexicon, lemma, name):
    assert any(name in sense.names for sense in lexicon.dictionary.listed("NOUN", lemma).possible)
