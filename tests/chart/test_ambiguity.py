from collections import Counter

import pytest
from typer.testing import CliRunner

import spacy_semsin
from spacy_semsin.chart import forest
from spacy_semsin.cli.app import app

PLACES = (
    "в городе у реки на горе в лесу за полем под небом у дороги в стране на земле у моря".split()
)


def one(text, **options):
    (found,) = spacy_semsin.ambiguity(text, **options)
    return found


def links(tree):
    return {(word.text, head and head.text, label) for word, head, label in tree}


def test_two_readings_and_one():
    found = one("Мать любит дочь")
    assert [links(tree) for tree in found.trees()] == [
        {("любит", None, "root"), (subject, "любит", "nsubj"), (other, "любит", "obj")}
        for subject, other in [("Мать", "дочь"), ("дочь", "Мать")]
    ]
    assert [word.text for word in found.differences] == ["Мать", "дочь"]
    plain = one("Девочка читает книгу")
    assert (plain.parses, plain.parses_unfolded, plain.differences) == (1, 1, {})
    assert [(g.text, g.cases) for g in plain.key_groups] == [
        ("Девочка", ("Nom",)),
        ("книгу", ("Acc",)),
    ]


def test_a_noun_group_with_a_participial_phrase():
    found = one("часто применяемый в клинике препарат")
    (group,) = found.key_groups
    assert (group.text, group.head.text, group.cases) == (found.text, "препарат", ("Nom", "Acc"))
    assert {"клинике", "препарат", found.text} <= {group.text for group in found.noun_groups}


def test_folding_removes_parses():
    found = one("Змей искуситель окончил Московский государственный университет")
    assert 0 < found.parses < found.parses_unfolded
    assert [piece.text for piece in found.phrases] == [group.text for group in found.key_groups]
    assert len(next(found.trees())) == 3


def test_a_phrase_is_one_word_of_its_outer_group():
    (tree,) = one("Конь бежал во всю свою прыть").trees()
    assert ("во всю свою прыть", "бежал", "advmod") in links(tree)


def test_the_inside_of_a_phrase_must_parse(tmp_path):
    rows = "красить* ^забор\tVP\tVP\t\tdivisible\nсиний ^забора\tADVP\tNP\n"
    (tmp_path / "phrases.tsv").write_text(rows, encoding="utf-8")
    folded = {
        text: [piece.text for piece in one(text, user=tmp_path).phrases]
        for text in ("Он красит новый забор", "Он красит новая забор", "синий забора")
    }
    assert list(folded.values()) == [["красит новый забор"], [], []]
    assert one("Он красит забор стену", user=tmp_path).parses == 0  # the object is taken


@pytest.mark.parametrize(
    "text",
    [
        "Мы видели дом брата в городе у реки",
        "Старые рабочие и мастера завода, сидевшие в зале, долго ждали и молчали",
        "Поставщик обязан уведомить покупателя об отгрузке в течение трёх дней",
    ],
)
def test_the_count_is_that_of_the_distinct_trees(text):
    found = one(text)
    trees = [tuple(tree) for tree in found.trees()]
    assert found.parses == len(trees) == len(set(trees)) > 2
    seen = Counter(attachment for tree in trees for attachment in tree)
    listed = {a: count for ways in found.differences.values() for a, count in ways.items()}
    assert listed == {a: count for a, count in seen.items() if count < len(trees)}
    for tree in trees:
        heads = {word: head for word, head, _ in tree}
        for word in heads:
            for _ in heads:
                word = word and heads[word]
            assert word is None and len(heads) == len(tree)


def test_places_attach_in_a_catalan_number_of_ways():
    found = [one(" ".join(["Мы спали", *PLACES[: 2 * n]])).parses for n in (1, 2, 3, 4)]
    assert found == [1, 2, 5, 14]


def test_parses_are_counted_without_being_listed():
    found = one(" ".join(["Мы видели дом", *PLACES, *PLACES[:16]]))
    assert found.parses > 10**9 and len({tuple(tree) for tree in found.trees(5)}) == 5


def test_commas_set_a_phrase_off():
    assert one("Письмо, написанное братом, пришло вчера").parses
    assert not one("Девочка, читает книгу").parses


def test_outside_the_coverage():
    found = one("Новый дом: старая крыша")
    assert found.parses == 0 and "coverage" in found.problem and not list(found.trees())
    assert [group.text for group in found.key_groups] == ["Новый дом", "старая крыша"]
    assert spacy_semsin.ambiguity(" ") == [] and one("?!").parses == 0


def test_refusals_cost_only_their_sentence(monkeypatch):
    long, short = spacy_semsin.ambiguity("Дом " + "брата " * 40 + "сгорел. Мы ушли.")
    assert long.parses is None and "42 words, and the limit is 40" in long.problem
    assert short.parses == 1
    monkeypatch.setattr(forest, "MAX_WORK", 10)
    assert "too many ways" in one("Мы видели дом в городе").problem


def test_the_command():
    text = "Мать любит дочь. Дом: крыша. Дом" + " брата" * 40
    result = CliRunner().invoke(app, ["ambiguity", "-", "-n", "1"], input=text)
    assert result.exit_code == 1
    assert "Parse 1:" in result.output and "Parse 2:" not in result.output
    assert "outside the network's coverage.\nNoun groups found:\n  Дом: head Дом" in result.output
    assert "Refused: the sentence has 41 words" in result.output
