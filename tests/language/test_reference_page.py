import re
from pathlib import Path

import pytest
from small_grammars import load

from spacy_semsin.analysis.examples import failures
from spacy_semsin.language import vocabulary
from spacy_semsin.morphology.grammemes import BITS

DOCS = Path(__file__).parents[2] / "docs"
PAGE = "".join((DOCS / name).read_text(encoding="utf-8") for name in ("rules.md", "laws.md"))
BLOCKS = re.findall(r"```rules\n(.*?)```", PAGE, re.DOTALL)


@pytest.mark.parametrize("block", BLOCKS, ids=lambda block: block.split()[1])
def test_the_rules_on_the_page_pass_their_examples(block):
    parser = load(block)
    assert parser.grammar.examples and list(failures(parser)) == []


def test_the_page_has_every_name():
    tables = "PROPERTIES STATES FUNCTIONS MOVES DIRECTIONS WORD_VIEWS PAIR_VIEWS READING_VIEWS"
    names = {*BITS, *(name for table in tables.split() for name in getattr(vocabulary, table))}
    names = {name.removeprefix("possible-") for name in names}
    code = " ".join(re.findall(r"`([^`\n]+)`", PAGE))
    assert names - set(re.findall(r"\w[\w-]*", code)) == set()
