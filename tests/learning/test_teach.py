"""`semsin teach`. A correction here asks for whichever of two heads the parser does not give."""

import os
import re
import textwrap

import pytest
import spacy
from typer.testing import CliRunner

from spacy_semsin.cli.app import app
from spacy_semsin.learning import teaching
from spacy_semsin.learning.corrections import merged, read_corrections, written
from spacy_semsin.learning.taught import taught_parser
from spacy_semsin.sources.errors import SourceError
from spacy_semsin.sources.user_folder import UserFolder

pytestmark = pytest.mark.once

PUMP = "Механик снял фильтр с насоса ."
VALVE = "Слесарь принёс прокладку для клапана ."


def conllu(text, **opinions):
    """An opinion is on a word: `head:label`, or `lemma POS features`."""
    rows = []
    for number, form in enumerate(text.split(), 1):
        own = opinions.get(form, "_:_")
        link, reading = (own, "_ _ _") if ":" in own else ("_:_", own)
        lemma, pos, features = reading.split()
        cells = [str(number), form, lemma, pos, "_", features, *link.split(":"), "_", "_"]
        rows.append("\t".join(cells) + "\n")
    return "".join(rows) + "\n"


@pytest.fixture
def folder(tmp_path):
    return tmp_path / "mine"


@pytest.fixture
def teach(tmp_path, folder):
    def run(text, *options):
        (tmp_path / "given.conllu").write_text(text, encoding="utf-8")
        arguments = ["--user", str(folder), "teach", str(tmp_path / "given.conllu"), *options]
        return CliRunner().invoke(app, arguments)

    return run


def contrary(nlp, text):
    """A correction of the fifth word's head, and that head."""
    head, link = (2, "3:nmod") if nlp(text)[4].head.i == 1 else (1, "2:obl")
    return conllu(text, **{text.split()[4]: link}), head


def words(folder, text):
    return taught_parser(user=UserFolder.read(folder)).analyse(text).words


def contents(folder):
    return {path.name: path.read_bytes() for path in folder.iterdir()}


def test_a_link_is_learnt_and_a_second_run_adds_to_the_first(nlp, teach, folder):
    (first, head), (second, other) = contrary(nlp, PUMP), contrary(nlp, VALVE)
    assert "All corrections hold" in teach(first).stdout
    assert words(folder, PUMP)[4].head.index == head
    assert words(folder, VALVE)[4].head.index != other
    assert "taught.conllu: 2" in teach(second).stdout
    assert [words(folder, text)[4].head.index for text in (PUMP, VALVE)] == [head, other]


def test_a_saved_pipeline_and_several_jobs_carry_the_lesson(nlp, teach, folder, tmp_path):
    correction, head = contrary(nlp, PUMP)
    teach(correction)
    arguments = ["--user", str(folder), "parse", "--jobs", "2"]
    rows = CliRunner().invoke(app, arguments, input=PUMP).stdout
    assert re.search(rf"\n5\tнасоса(\t[^\t]+){{4}}\t{head + 1}\t", rows)
    spacy.load("spacy_semsin", config={"paths.semsin_user": str(folder)}).to_disk(tmp_path / "kept")
    folder.rename(tmp_path / "gone")
    assert spacy.load(tmp_path / "kept")(PUMP)[4].head.i == head


def test_a_label_alone_and_a_reading_are_learnt(nlp, teach, folder):
    swept, bank = "Дворник махнул метлой .", "Деньги лежат в банке ."
    label = "obl" if nlp(swept)[2].dep_ == "iobj" else "iobj"
    lemma = "банка" if nlp(bank)[3].lemma_ == "банк" else "банк"
    result = teach(conllu(swept, метлой=f"_:{label}") + conllu(bank, банке=f"{lemma} NOUN _"))
    assert "All corrections hold" in result.stdout
    assert words(folder, swept)[2].label == label and words(folder, bank)[3].best.lemma == lemma


def test_your_own_choose_gets_weights(teach, folder):
    folder.mkdir()
    rule = """
        rule mine "An adverb depends on a verb"
          on W: form быстро
          choose V near W: VERB
            as advmod
            weigh side(V, W)
          link V -> W
        """
    (folder / "my.rules").write_text(textwrap.dedent(rule), encoding="utf-8")
    text, unseen = "Он решил быстро уехать .", "Она учится быстро читать ."
    head = 3 if words(folder, text)[2].head.index == 1 else 1
    teach(conllu(text, быстро=f"{head + 1}:advmod"))
    assert "== mine" in (folder / "taught.weights").read_text("utf-8")
    assert words(folder, unseen)[2].head.index == head


def test_changes_for_other_preferences_are_fitted_again(nlp, teach, folder, monkeypatch, tmp_path):
    monkeypatch.setenv("XDG_CACHE_HOME", str(tmp_path / "cache"))
    correction, head = contrary(nlp, PUMP)
    teach(correction)
    (folder / "taught.weights").write_text("format 1\nstamp 0\n\n== gone\n= tag(W)\n1\t\tNOUN\n")
    before = contents(folder)
    with pytest.warns(UserWarning, match="out of date"):
        assert words(folder, PUMP)[4].head.index == head
    assert contents(folder) == before


def test_a_mistake_in_the_changes_has_its_line(nlp, teach, folder):
    teach(contrary(nlp, PUMP)[0])
    text = (folder / "taught.weights").read_text("utf-8")
    (folder / "taught.weights").write_text(text + "much\t\tx\n", encoding="utf-8")
    with pytest.raises(SourceError, match=f"taught.weights:{len(text.splitlines()) + 1}: expected"):
        words(folder, PUMP)


@pytest.mark.parametrize(
    ("correction", "reason"),
    [
        (conllu("Кошку видит пса", Кошку="2:nsubj"), "the law 'subject-case' bars it"),
        (conllu("Старый мост рухнул", Старый="3:vocative"), "no rule offers it|bars it"),
        (conllu("Он шмяк дверью", шмяк="шмякнуть VERB Tense=Past"), "the dictionary lacks"),
    ],
)
def test_a_draft_mends_what_could_not_be_learnt(teach, folder, correction, reason):
    report = teach(correction).stdout
    assert re.search(reason, report)
    checked = CliRunner().invoke(app, ["--user", str(folder), "check"])
    assert checked.exit_code == 1 and "taught.conllu:" in checked.stdout
    file, draft = re.search(r"Add to (\S+):\n\n((?:    .*\n)+)", report).groups()
    (folder / file).write_text(textwrap.dedent(draft), encoding="utf-8")
    assert "All corrections hold" in teach(correction).stdout
    checked = CliRunner().invoke(app, ["--user", str(folder), "check"])
    assert checked.exit_code == 0 and "1 corrected sentences" in checked.stdout


def test_a_token_boundary_is_reported_with_a_call_that_mends_it(teach):
    report = teach(conllu("Пишем на Си++ давно")).stdout
    assert "a token boundary" in report
    nlp = spacy.load("spacy_semsin")
    exec(re.search(r"nlp\.tokenizer.*", report)[0])
    assert nlp("Пишем на Си++ давно")[2].text == "Си++"


@pytest.mark.parametrize(
    ("text", "problem"),
    [
        (conllu("Кот спит", Кот="2:nsbj"), ":1: unknown label 'nsbj'"),
        (conllu("Кот спит", спит="спать VREB _"), ":2: unknown part of speech"),
        (conllu("Кот спит", Кот="2:nsubj", спит="1:acl"), ":1: the heads make a cycle"),
        (conllu("Кот спит", Кот="0:root", спит="0:root"), ":2: a second root"),
        (conllu("Кот спит", Кот="7:nsubj"), ":2: a head lies outside"),
        ("Кот спит.\n", ":1: expected a CoNLL-U row"),
        ("", ": no CoNLL-U sentences"),
    ],
)
def test_a_bad_file_is_refused_with_its_line(teach, folder, text, problem):
    result = teach(text)
    assert result.exit_code == 1 and f"given.conllu{problem}" in result.stderr
    assert not folder.exists()


@pytest.mark.parametrize(("owner", "step"), [(teaching, "with_changes"), (os, "fsync")])
def test_an_interrupted_run_leaves_the_folder(nlp, teach, folder, monkeypatch, owner, step):
    def interrupt(*arguments):
        raise KeyboardInterrupt

    teach(contrary(nlp, PUMP)[0])
    before = contents(folder)
    monkeypatch.setattr(owner, step, interrupt)
    assert teach(contrary(nlp, VALVE)[0]).exit_code != 0
    assert contents(folder) == before


def test_later_opinions_join_earlier_ones_and_are_stored_whole():
    first = conllu(PUMP, фильтр="2:obj", насоса="2:obl")
    second = conllu(PUMP, насоса="3:nmod", снял="снять VERB Tense=Past")
    [sentence] = merged(read_corrections(first + second + conllu(VALVE), "given"))
    assert [word.head for word in sentence.words] == [None, None, 1, None, 2, None]
    [again] = read_corrections(written([sentence]), "stored")
    assert again.words == sentence.words and again.words[1].features == {"Tense": "Past"}
