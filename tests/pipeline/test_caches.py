"""What is kept to save time never changes a result."""

import pytest
import spacy

from spacy_semsin.language import syntax_cache
from spacy_semsin.language.syntax import Source, parse

RULES = 'rule r "A rule"\n  on W: NOUN -Plur\n  if W+1 is form "\\"": mark W x\n'


@pytest.fixture
def folder(tmp_path, monkeypatch):
    monkeypatch.setenv("XDG_CACHE_HOME", str(tmp_path))
    return tmp_path / "spacy-semsin"


def test_cached_rules_are_not_parsed_again(folder, monkeypatch):
    source = Source("r.rules", RULES)
    assert syntax_cache.parse_cached([source]) == [parse(source)]
    monkeypatch.setattr(syntax_cache, "parse", None)
    assert syntax_cache.parse_cached([source]) == [parse(source)]


def test_a_stale_or_damaged_cache_is_replaced(folder):
    old, new = Source("r.rules", RULES), Source("r.rules", RULES.replace("NOUN", "VERB"))
    syntax_cache.parse_cached([old])
    assert syntax_cache.parse_cached([new]) == [parse(new)]
    (file,) = folder.iterdir()
    file.write_bytes(file.read_bytes().replace(b"VERB", b"NOUN"))
    assert syntax_cache.parse_cached([new]) == [parse(new)]


def test_a_cache_that_cannot_be_written(folder):
    folder.write_text("a file in the folder's place")
    source = Source("r.rules", RULES)
    assert syntax_cache.parse_cached([source]) == [parse(source)]


def test_lexemes_are_those_of_spacy(nlp):
    blank = spacy.blank("ru")
    for text in "я Я ёж Пять пяти МИР долго Длинное xii 5% 1/2 из-за iPhone".split() + ["а" * 100]:
        ours, theirs = nlp.vocab[text], blank.vocab[text]
        assert (ours.shape_, ours.flags) == (theirs.shape_, theirs.flags), text


def test_memory_zones_free_the_strings_and_leave_no_stale_ones():
    nlp = spacy.load("spacy_semsin")
    for _ in range(2):
        with nlp.memory_zone():
            assert [nlp(text)[0].lemma_ for text in ["Барсуки спят.", "Барсуки"]] == ["барсук"] * 2
        assert "барсук" not in nlp.vocab.strings
    assert nlp("Барсуки спят.")[0].lemma_ == "барсук"
