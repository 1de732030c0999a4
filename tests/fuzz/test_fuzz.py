"""No text, rule, table or cache file gives anything but trees or a clear error.

In a checked build, a read outside an array is an IndexError, or a report of AddressSanitizer.
"""

import warnings
from contextlib import suppress

import inventions
import pytest

from spacy_semsin.analysis.listening import Listener
from spacy_semsin.analysis.parser import Parser
from spacy_semsin.components.shared import shared_parser
from spacy_semsin.engine import columns as col
from spacy_semsin.language.syntax import Source
from spacy_semsin.sources import compiled
from spacy_semsin.sources.errors import RuleWarning, SourceError
from spacy_semsin.sources.user_folder import UserFolder

pytestmark = [
    pytest.mark.once,
    pytest.mark.filterwarnings("ignore::spacy_semsin.sources.errors.RuleWarning"),
]


def trees(parser, text):
    analysis = parser.analyse(text)
    analysis.facts()
    for sentence in analysis.sentences:
        words = analysis.words[sentence.first : sentence.last + 1]
        for word in words:
            for _ in words:
                word = word.head or word
            assert word.head is None and word in words and word.readings
    return [(word.head and word.head.index, word.label) for word in analysis.words]


def user_rules(text, by_user=True):
    return [Source("fuzz.rules", inventions.SUBRULES + text, by_user)]


def sound_rules(random, count):
    kinds = random.choices(["rule", "law"], [3, 1], k=count)
    for number, kind in enumerate(kinds):
        rule = inventions.rule(random, number, kind)
        with suppress(SourceError):
            Parser(user_rules(rule), built_in=False, lexicon=shared_parser("").lexicon)
            yield rule


class Overhearer(Listener):
    hears_choices = True


def outcome(parser, text, listener=None, stepping=False):
    analysis = parser.start(text, stepping=stepping)
    if listener:
        analysis.listen(listener)
    parser.advance(analysis)
    columns = col.HEAD, col.LABEL, col.SIBLING, col.RULE, col.BROKEN_LAW, col.LEAD, col.FLAGS
    columns += col.ANTECEDENT, col.ENTITY, col.SEGMENT, col.GROUP
    return [
        ([analysis.state.get(word.row, c) for c in columns], word.marks, [*map(str, word.readings)])
        for word in analysis.words
    ]


def test_texts(nlp, rounds):
    for random in rounds(150):
        text = inventions.text(random, random.choice([5, 30, 30, 30, 1000]))
        doc = nlp(text)
        assert doc.text == text and all(token.dep_ for token in doc)
        assert all(str(fact) for fact in doc._.facts)


@pytest.mark.parametrize(("built_in", "count", "size"), [(False, 60, 6), (True, 1, 40)])
def test_rules(rounds, built_in, count, size):
    loaded = 0
    for random in rounds(count):
        rules = list(sound_rules(random, size))
        loaded += len(rules)
        parser = Parser(user_rules("".join(rules)), built_in, lexicon=shared_parser("").lexicon)
        for _ in range(size):
            trees(parser, inventions.text(random))
    assert loaded > count * size / 2


def test_listening_changes_nothing(rounds):
    """Unless a rule spends its budget, of which a listener takes a share."""
    compared = 0
    for random in rounds(60):
        sources = user_rules("".join(sound_rules(random, 6)), by_user=random.random() < 0.25)
        parser = Parser(sources, built_in=False, lexicon=shared_parser("").lexicon)
        for text in [inventions.text(random, 15) for _ in range(4)]:
            parser.program.warned.clear()
            parser.stepping[0].warned.clear()
            with suppress(RuleWarning), warnings.catch_warnings():
                warnings.simplefilter("error", RuleWarning)
                trees(parser, text)
                plain = outcome(parser, text)
                assert outcome(parser, text, Overhearer()) == plain
                assert outcome(parser, text, Listener(), stepping=True) == plain
                compared += 1
    assert compared > 200


def test_damaged_rules(rounds):
    outcomes = set()
    for random in rounds(150):
        rule = inventions.damaged(random, inventions.rule(random, 0), ["9" * 30, "-1", "0", "it"])
        try:
            parser = Parser(user_rules(rule), built_in=False, lexicon=shared_parser("").lexicon)
        except SourceError as error:
            assert str(error).startswith("fuzz.rules:")
            outcomes.add("refused")
        else:
            trees(parser, inventions.text(random))
            outcomes.add("loaded")
    assert len(outcomes) == 2


def test_tables(rounds, tmp_path):
    outcomes = set()
    for random in rounds(10):
        for name, table in inventions.tables(random).items():
            (tmp_path / name).write_text(table, encoding="utf-8")
        try:
            parser = Parser(user=UserFolder.read(tmp_path))
        except SourceError as error:
            assert ".tsv" in str(error)
            outcomes.add("refused")
        else:
            trees(parser, inventions.text(random, 200))
            outcomes.add("loaded")
    assert len(outcomes) == 2


def test_damaged_caches(rounds, tmp_path, monkeypatch):
    text = "Несмотря на дождь, инженер проверил свой насос."
    expected = trees(shared_parser(""), text)
    monkeypatch.setattr(compiled, "SHIPPED", tmp_path / "none")
    monkeypatch.setenv("XDG_CACHE_HOME", str(tmp_path))
    Parser()
    sound = {path: path.read_bytes() for path in sorted(tmp_path.glob("*/*"))}
    assert len(sound) == 4
    for random in rounds(3):
        path = random.choice([path for path in sound if not path.name.startswith("syntax")])
        data = bytearray(sound[path])
        start = random.choice([0, 32, 40, random.randrange(len(data))])
        data[start : start + random.choice([8, len(data)])] = random.randbytes(
            random.choice([0, 8])
        )
        path.write_bytes(data)
        assert trees(Parser(), text) == expected and path.read_bytes() != data
