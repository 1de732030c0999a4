"""Tries an entry of the phrase dictionary on its own words."""

from ..engine.analysis import Analysis
from ..engine.runner import Index, Stage
from ..lexicon.lexicon import Lexicon
from ..lexicon.phrases import Node, Phrase
from ..text.scanner import scan


def matches_itself(phrase: Phrase, lexicon: Lexicon) -> bool:
    """Whether the matcher finds the entry in its citation form, with no rivals and no rules.

    The lexicon must not be in use by another thread.
    """
    text = phrase.text + " 1"  # so that a final abbreviation keeps its full stop
    analysis = Analysis(lexicon, text, scan(text))
    analysis.keep_sentences([])
    whole, lexicon.phrases = lexicon.phrases, Node()
    try:
        lexicon.phrases.add(phrase)
        analysis.run("phrases", Stage([], Index()))
    finally:
        lexicon.phrases = whole
    return bool(analysis.phrases)
