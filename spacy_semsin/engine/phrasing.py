"""The matches of set phrases, as the rules see and change them."""

from ..lexicon.phrases import REVERSED, Match, made_phrase
from . import columns as col
from .state import State


def place_match(s: State, match: Match) -> bool:
    """Give some words their phrase, unless one of them already has one."""
    word: int
    for word in match.words:
        if s.words[word, col.MATCH]:
            return False
    s.matches.append(match)
    for word in match.words:
        s.words[word, col.MATCH] = len(s.matches)
        s.words[word, col.TRAITS] = match.phrase.trait_bits | (REVERSED if match.reversed else 0)
        s.words[word, col.PHRASE], s.words[word, col.PHRASE_KEY] = match.phrase.code, match.key
        s.words[word, col.PHRASE_FIRST], s.words[word, col.PHRASE_LAST] = match.first, match.last
    return True


def reject_match(s: State, word: int) -> bool:
    """The words of a match are free words after all."""
    if not s.words[word, col.MATCH]:
        return False
    match = s.matches[s.words[word, col.MATCH] - 1]
    member: int
    for member in match.words:
        s.words[member, col.TRAITS] = 0
        for column in range(col.MATCH, col.PHRASE_KEY + 1):
            s.words[member, column] = 0
    s.changed("phrase rejected", word, match.phrase.text)
    return True


def fold_words(s: State, first: int, last: int) -> bool:
    """Make one invariable noun phrase of a run of words that are in no phrase."""
    s.steps += 100 * (last - first)
    phrase = made_phrase([form.text for form in s.forms[first : last + 1]])
    if not place_match(s, Match(phrase, list(range(first, last + 1)), first, [], False)):
        return False
    s.changed("phrase", first, phrase.text)
    return True
