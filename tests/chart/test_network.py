import re
import subprocess
import sys
from pathlib import Path

import pytest

from spacy_semsin.chart.ambiguity import network_of
from spacy_semsin.chart.forest import Forest
from spacy_semsin.chart.network import built_in, load_network
from spacy_semsin.chart.units import plain_units
from spacy_semsin.chart.walker import Walker
from spacy_semsin.components.shared import shared_parser
from spacy_semsin.language.syntax import Source
from spacy_semsin.sources.errors import SourceError

ROOT = Path(__file__).parents[2]
(SAMPLE,) = re.findall(
    r"```network\n(.*?)```", (ROOT / "docs/ambiguity.md").read_text("utf-8"), re.S
)


def load(text):
    return load_network(Source("my.network", text), shared_parser("").grammar.definitions)


def failures(network):
    parser = shared_parser("")
    for example in network.examples:
        analysis = parser.advance(parser.start(example.text), "sentences")
        walker = Walker(network, analysis)
        found = Forest(walker, plain_units(walker, analysis.words)).wholes([example.network])
        if bool(found) != example.holds:
            yield example


def test_every_network_has_examples_that_hold():
    network = network_of(shared_parser(""))
    names = re.findall(r"^network (\w+)", built_in().text, re.MULTILINE)
    assert {(e.network, e.holds) for e in network.examples} == {
        (name, holds) for name in names for holds in (True, False)
    }
    assert list(failures(network)) == []


def test_the_network_on_the_page():
    assert list(failures(load(SAMPLE))) == []
    assert list(failures(load(SAMPLE.replace(" and agree(H, D)", ""))))


@pytest.mark.parametrize(
    ("old", "new", "message"),
    [
        ("right NP", "right NB", r"my.network:\d+:\d+: unknown network 'NB'; the nearest is 'NP'"),
        ("final done", "final dome", "unknown state 'dome'"),
        ("as nmod", "as nmod twice", "unknown manner 'twice'"),
        ("if NOUN", "if NOUN and marked x", "unknown mark 'x'"),
        ("if NOUN", "if D is NOUN", "unknown variable 'D'"),
        ("if NOUN", "if NOUN then copy Case", "only an arc that takes a group"),
        ("  final done\n", "", "no 'final' line"),
        ("goal NP\n", "", "no 'goal' line"),
        ("format 1", "format 2", "newer"),
    ],
)
def test_mistakes(old, new, message):
    with pytest.raises(SourceError, match=message):
        load(SAMPLE.replace(old, new))


@pytest.mark.once
def test_the_experiment_script(tmp_path):
    text = tmp_path / "text.txt"
    text.write_text("Змей искуситель уснул. Мы ушли.\nБелая ворона: кто это?\n", encoding="utf-8")
    command = [sys.executable, ROOT / "scripts/folding_experiment.py", text]
    printed = subprocess.run(command, capture_output=True, text=True, check=True).stdout
    assert "Tried: 2" in printed and "covered: 1 (50.0%)" in printed
    assert "lowered 1, kept 0, raised 0" in printed
