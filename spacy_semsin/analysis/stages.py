"""What running each stage takes: its rules, and what the engine does around them."""

from typing import Final

from ..engine import columns as col
from ..engine import labels, tables
from ..engine.laws import lawful_link
from ..engine.machine import Spent
from ..engine.readings import take_own_readings
from ..engine.runner import give_sentence_budget, run_rules, stop_rule
from ..engine.state import State
from ..engine.tree import link, make_root, root_of
from ..lexicon.phrases import Match
from ..morphology.grammemes import mask
from .matching import find_matches, judge_match
from .sentences import cut_long_sentences, divide, mark_paragraphs

_PUNCTUATION: Final = mask("PUNCT")


def run_by_sentences(s: State, stage: str) -> list[Match]:
    """Each rule sees one sentence at a time. Returns the phrases that the stage has found."""
    first_rule: int = s.program.stages[stage][0]
    end: int = s.program.stages[stage][1]
    phrases: list[Match] = []
    first = 1
    while first <= s.size:
        last = s.words[first, col.SENTENCE_LAST]
        if stage == "phrases":
            judges = s.program.stages["judges"]
            for match in find_matches(s, s.lexicon.phrases, first, last):
                judge_match(s, match, judges[0], judges[1])
        run_rules(s, first_rule, end, first, last)
        if stage == "sentences":  # which sees a paragraph as one sentence
            mark_paragraphs(s, first, last)
        elif stage == "phrases":
            for word in range(first, last + 1):
                if s.words[word, col.PHRASE_FIRST] == word:
                    phrases.append(s.matches[s.words[word, col.MATCH] - 1])
        elif stage == "parser":
            _complete_tree(s, first, last)
        first = last + 1
    if stage == "sentences":
        divide(s)
        cut_long_sentences(s)
    else:
        take_own_readings(s)
    return phrases


def run_over_text(s: State, stage: str) -> None:
    """Each rule sees the whole text before the next one runs."""
    run_rules(s, s.program.stages[stage][0], s.program.stages[stage][1], 1, s.size)


def _complete_tree(s: State, first: int, last: int) -> None:
    """Whatever the rules did, leave the sentence as one tree."""
    s.act_as(tables.LEFTOVER)
    give_sentence_budget(s, first)
    try:
        _link_leftovers(s, first, last, True)
    except Spent:  # on some law
        s.trigger = first
        stop_rule(s, s.law)
        _link_leftovers(s, first, last, False)


def _link_leftovers(s: State, first: int, last: int, tests_laws: bool) -> None:
    for word in range(first, last + 1):
        if s.words[word, col.LABEL] == labels.FREE and not make_root(s, word):
            label = labels.PUNCT if s.words[word, col.BEST_BITS] & _PUNCTUATION else labels.DEP
            if tests_laws:
                lawful_link(s, root_of(s, word), word, label, False)
            else:
                link(s, root_of(s, word), word, label)
