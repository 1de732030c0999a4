"""The examples in docs/facts.md."""

import re
from pathlib import Path

from spacy_semsin.analysis.examples import problems
from spacy_semsin.analysis.parser import Parser
from spacy_semsin.extraction.facts import MODALITIES
from spacy_semsin.language.syntax import Source

DOCS = Path(__file__).parents[1] / "docs"
REFERENCE = (DOCS / "facts.md").read_text(encoding="utf-8")
ROWS = re.findall(r"^\| ([А-Я][^|]+) \| `([^`]+)` \| (?:`(\w+)`)?", REFERENCE, re.MULTILINE)


def test_the_tables_of_facts(nlp):
    assert [modality for *_, modality in ROWS if modality] == ["None", *MODALITIES]
    for text, triple, modality in ROWS:
        found = [(str(fact), str(fact.modality)) for fact in nlp(text)._.facts]
        assert (triple.replace("\\", ""), modality or "None") in found, text


def test_the_rule_on_the_page():
    (block,) = re.findall(r"```rules\n(.*?)```", REFERENCE, re.DOTALL)
    parser = Parser([Source("my.rules", block, by_user=True)])
    (example,) = [example for example in parser.grammar.examples if example.rule == "maker"]
    assert problems(parser, example) == []
