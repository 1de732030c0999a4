"""Our reader of pymorphy3's dictionary gives what the library gives."""

from pathlib import Path

import pytest

from spacy_semsin.morphology.lookup import Lookup
from spacy_semsin.text.vocabulary import morph

SAMPLE = (Path(__file__).parent / "sample.txt").read_text("utf-8").lower().split()
UNKNOWN = "шмубитами псевдокошка бутявковедов глокая кудрячит еж все по-хрюшачьи хрюкина ъъ".split()


@pytest.mark.parametrize("words", [SAMPLE, UNKNOWN], ids=["known", "unknown"])
def test_parses_are_the_librarys(words):
    lookup = Lookup()
    for word in filter(None, (word.strip(".,:;!?«»()—0123456789") for word in words)):
        ours = [(p.word, p.tag.text, p.lemma, p.score) for p in lookup.parses(word)]
        assert ours == [(p[0], str(p[1]), p[2], p[3]) for p in morph().parse(word)]
