"""`semsin review`: which sentences it picks, what it reads and what it writes."""

import gzip
import json
import re
from pathlib import Path

import pytest
from typer.testing import CliRunner

from spacy_semsin.cli.app import app
from spacy_semsin.review import shortlist
from spacy_semsin.review.sentences import Row, Sentence

TEXTS = ["Завод выпускает трубы из стали.", "Кот спит.", "Мастер заменил фильтр в баке."]
TAUGHT = "".join(
    f"{number}\t{form}\t_\t_\t_\t_\t{head}\t_\t_\t{misc}\n"
    for number, (form, head, misc) in enumerate(
        [("Кот", 2, "_"), ("спит", 0, "SpaceAfter=No"), (".", 2, "_")], 1
    )
)


def rated(text, confidence, label="obj", pos="NOUN"):
    """Every word hangs on the first."""
    rows = [
        Row(form, form, pos, "_", "_", 0 if n else -1, label if n else "root", confidence, True)
        for n, form in enumerate(text.split())
    ]
    return Sentence(text, "", rows)


def best(count, sentences):
    chosen = shortlist.Shortlist(count)
    for sentence in sentences:
        chosen.add(sentence)
    return [sentence.text for sentence in chosen.best()]


def test_the_least_sure_come_first_and_once():
    given = [rated("а б", 0.9), rated("в г", 0.3), rated("в г", 0.3), rated("д е", 0.6)]
    assert best(2, given) == ["в г", "д е"] and len(best(9, given)) == 3


def test_doubt_about_marks_and_unrated_links_counts_for_nothing():
    given = [rated("! ?", 0.1, pos="PUNCT"), rated("а б", 0), rated("в г", 0.9)]
    assert best(1, given) == ["в г"]


def test_another_construction_beats_more_of_the_same():
    given = [rated("а б в", 0.4), rated("г д е", 0.4), rated("ж з и", 0.5, "conj")]
    assert best(2, given) == ["а б в", "ж з и"]


def test_a_flood_of_one_template_drowns_nothing(monkeypatch):
    monkeypatch.setattr(shortlist, "_ROUND", 20)
    flood = [rated(f"счёт номер {number}", 0.2) for number in range(200)]
    found = best(3, [rated("а б в", 0.6), *flood, rated("г д е", 0.7)])
    assert found == ["счёт номер 0", "а б в", "г д е"]


@pytest.fixture
def folder(tmp_path, monkeypatch):
    monkeypatch.chdir(tmp_path)
    Path("a.txt").write_text("\n\n".join(TEXTS), encoding="utf-8")
    return tmp_path


def run(*arguments, status=0, given=None):
    result = CliRunner().invoke(app, arguments, input=given, catch_exceptions=False)
    assert result.exit_code == status, result.output
    return result.output


def shown():
    page = Path("page.html").read_text(encoding="utf-8")
    sentences = json.loads(re.search(r'id="data">(.*?)</script>', page)[1])["sentences"]
    return {sentence["text"]: sentence for sentence in sentences}


def test_the_page_has_the_parse(folder, nlp):
    assert "page.html has 3 of 3 sentences" in run("review", "a.txt", "-o", "page.html")
    assert [shown()[text]["source"] for text in TEXTS] == ["a.txt:1", "a.txt:3", "a.txt:5"]
    words = shown()[TEXTS[0]]["words"]
    assert [(w["head"], w["label"], w["confidence"], w["readings"][0][0]) for w in words] == [
        (-1 if t.head == t else t.head.i, t.dep_.lower(), t._.confidence, t.lemma_)
        for t in nlp(TEXTS[0])
    ]
    readings = [(lemma, pos, features) for lemma, pos, _, features in words[4]["readings"]]
    assert {"сталь", "стать"} <= {lemma for lemma, *_ in readings}
    assert len(set(readings)) == len(readings)
    order = list(shown())
    run("review", "a.txt", "-o", "page.html", "--count", "2")
    assert list(shown()) == order[:2]


def test_it_reads_what_parse_reads(folder):
    Path("in").mkdir()
    record = json.dumps({"id": "к7", "body": TEXTS[0]})
    Path("in/b.jsonl.gz").write_bytes(gzip.compress(record.encode()))
    Path("in/c.conllu").write_text(TAUGHT.replace("Кот", "Кот Борис"), encoding="utf-8")
    run("review", "in", "-o", "page.html", "--field", "body")
    assert shown()[TEXTS[0]]["source"] == "in/b.jsonl.gz:к7"
    assert shown()["Кот Борис спит."]["words"][0]["form"] == "Кот Борис"
    run("review", "-o", "page.html", given=TEXTS[2].encode("cp1251"))
    assert list(shown()) == [TEXTS[2]]


def test_it_follows_the_users_folder_and_skips_what_was_taught(folder):
    Path("fixes.conllu").write_text(TAUGHT, encoding="utf-8")
    run("--user", "mine", "teach", "fixes.conllu")
    Path("mine/words.tsv").write_text("шмубит\tзавод\n", encoding="utf-8")
    said = run("--user", "mine", "review", "-o", "page.html", given="Кот спит. Вот шмубиты.")
    assert "1 of 2 sentences; sentences taught before: 1" in said
    assert {own[0] for own in shown()["Вот шмубиты."]["words"][1]["readings"]} == {"шмубит"}


def test_a_bad_input_is_named_and_the_rest_is_shown(folder):
    said = run("review", "missing.txt", "a.txt", "-o", "page.html", status=1)
    assert "missing.txt: No such file" in said and "inputs failed: 1" in said and len(shown()) == 3


@pytest.mark.parametrize(
    ("arguments", "status", "message"),
    [
        (["-o", "page.html"], 1, "no sentences to review"),
        (["missing.txt", "-o", "page.html"], 1, "no page is written"),
        (["a.txt", "-o", "a.txt"], 2, "would replace an input"),
        (["a.txt", "-o", "."], 2, "is a folder"),
        (["a.txt", "-o", "-"], 2, "name the page's file"),
        (["a.txt", "-o", "no/page.html"], 3, "cannot write no/page.html"),
    ],
)
def test_a_refusal_leaves_every_file_as_it_was(folder, arguments, status, message):
    Path("page.html").write_text("old")
    before = {path: path.read_bytes() for path in folder.iterdir()}
    assert message in run("review", *arguments, status=status, given=" \n")
    assert {path: path.read_bytes() for path in folder.iterdir()} == before


def test_an_interrupt_leaves_no_file(folder, monkeypatch):
    def interrupt(*arguments):
        raise KeyboardInterrupt

    monkeypatch.setattr(shortlist.Shortlist, "best", interrupt)
    assert CliRunner().invoke(app, ["review", "a.txt", "-o", "page.html"]).exit_code
    assert [path.name for path in folder.iterdir()] == ["a.txt"]
