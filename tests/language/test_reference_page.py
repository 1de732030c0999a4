import re
from pathlib import Path

import pytest
from small_grammars import load

from spacy_semsin.engine import conditions, features, references, search
from spacy_semsin.language.expressions import FUNCTIONS
from spacy_semsin.lexicon.forms import SHAPES
from spacy_semsin.morphology.grammemes import BITS

PAGE = (Path(__file__).parents[2] / "docs" / "rules.md").read_text(encoding="utf-8")
BLOCKS = re.findall(r"```rules\n(.*?)```", PAGE, re.DOTALL)


@pytest.mark.parametrize("block", BLOCKS, ids=lambda block: block.split()[1])
def test_the_rules_on_the_page_pass_their_examples(block):
    parser = load(block)
    assert parser.grammar.examples and list(parser.failures()) == []


def test_the_page_has_every_name():
    names = {*conditions.PROPERTIES, *conditions.STATES, *SHAPES, *FUNCTIONS, *BITS}
    names |= {*references.MOVES, *search.DIRECTIONS, *features.GRAMMEME_VIEWS}
    names |= {*features.WORD_VIEWS, *features.PAIR_VIEWS, *features.READING_VIEWS}
    code = " ".join(re.findall(r"`([^`\n]+)`", PAGE))
    assert names - set(re.findall(r"\w[\w-]*", code)) == set()
