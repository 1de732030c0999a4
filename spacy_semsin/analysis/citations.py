"""Tries an entry of the phrase dictionary on its own words."""

from ..lexicon.phrases import Phrase
from ..lexicon.trie import Trie, compile_trie
from .matching import find_matches
from .parser import Parser


def matches_itself(phrase: Phrase, parser: Parser) -> bool:
    """Whether the matcher finds the entry in its citation form, with no rivals and no rules."""
    analysis = parser.start(phrase.text + " 1")  # so that a final abbreviation keeps its full stop
    trie = Trie(compile_trie([phrase]), parser.lexicon.classes)
    return bool(find_matches(analysis.state, trie, 1, analysis.state.size))
