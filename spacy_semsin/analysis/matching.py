"""Finds set phrases in a sentence, and folds those that the rules let stand."""

from typing import Final

from ..engine import columns as col
from ..engine import tables
from ..engine.government import agrees
from ..engine.phrasing import place_match
from ..engine.readings import copy_row, narrow_to
from ..engine.runner import run_rule
from ..engine.state import State
from ..lexicon.phrases import Match, Part, Phrase
from ..lexicon.trie import DIVISIBLE_NODE, FINAL_NODE, LEMMAS_NODE, START_NODE, Trie
from ..morphology.grammemes import ANIMACY, CASE, GENDER, NUMBER, mask

MAX_INSERTED: Final = 3  # words in one phrase
_PUNCTUATION: Final = mask("PUNCT")
_ATTRIBUTE: Final = mask("ADJ DET Part")
_NUMERAL: Final = mask("NUM")


def find_matches(s: State, trie: Trie, first: int, last: int) -> list[Match]:
    """Those with more words first, then the tighter, then the leftmost."""
    found: list[Match] = []
    for word in range(first, last + 1):
        _step(s, trie, START_NODE, word, s.top, 0, found)
    if len(found) > 1:
        found.sort(key=precedence)
    return found


def precedence(match: Match) -> tuple[int, int, int, bool]:
    return -len(match.words), match.last - match.first, match.first, match.phrase.outer != "PREP"


def judge_match(s: State, match: Match, first_rule: int, end: int) -> None:
    """If its words are still free, show a match to the rules, on its first word."""
    if not place_match(s, match):
        return
    number = len(s.matches)
    for rule in range(first_rule, end):
        if s.words[match.first, col.MATCH]:
            run_rule(s, rule, match.first, match.first, True)
    if s.words[match.first, col.MATCH] == number:
        _fold(s, match)


def _step(
    s: State, trie: Trie, node: int, word: int, start: int, inserted: int, found: list[Match]
) -> None:
    """Go on from a node with a word. Those taken so far lie on the stack from `start` on."""
    form = s.words[word, col.FORM]
    _arrive(s, trie, trie.following(node, form, False), word, start, inserted, found)
    if trie.nodes[node] & LEMMAS_NODE:
        _arrive(s, trie, trie.following(node, form, True), word, start, inserted, found)
        for row in range(s.words[word, col.FIRST_READINGS], s.words[word, col.FIRST_READINGS_END]):
            if _is_new_lemma(s, word, row):
                following = trie.following(node, s.readings[row, col.READING_LEMMA], True)
                _arrive(s, trie, following, word, start, inserted, found)
    if s.top > start and trie.nodes[node] & DIVISIBLE_NODE and inserted < MAX_INSERTED:
        if not s.words[word, col.ALL_BITS] & _PUNCTUATION and not s.has_flag(
            word, col.SENTENCE_END
        ):
            _step(s, trie, node, word + 1, start, inserted + 1, found)


def _is_new_lemma(s: State, word: int, row: int) -> bool:
    lemma = s.readings[row, col.READING_LEMMA]
    for earlier in range(s.words[word, col.FIRST_READINGS], row):
        if s.readings[earlier, col.READING_LEMMA] == lemma:
            return False
    return lemma != s.words[word, col.FORM]


def _arrive(
    s: State, trie: Trie, node: int, word: int, start: int, inserted: int, found: list[Match]
) -> None:
    phrase: Phrase
    if not node:
        return
    s.push(word)
    if trie.nodes[node] & FINAL_NODE:
        for phrase, parts in trie.ends(node):
            if phrase.divisible or not inserted:
                words = [s.stack[place] for place in range(start, s.top)]
                rows = _allowed_rows(s, parts, words)
                if rows:
                    key = words[parts.index(phrase.parts[phrase.key])]
                    found.append(Match(phrase, words, key, rows, parts is not phrase.parts))
    if not s.has_flag(word, col.SENTENCE_END):
        _step(s, trie, node, word + 1, start, inserted, found)
    s.top -= 1


def _allowed_rows(s: State, parts: list[Part], words: list[int]) -> list[list[int]]:
    """For each word, the readings that its part allows and that agree with the others; or none."""
    kept: list[list[int]] = []
    declined: list[int] = []
    for part in parts:
        word: int = words[len(kept)]
        own: list[int] = []
        for row in range(s.words[word, col.READINGS], s.words[word, col.READINGS_END]):
            if s.readings[row, col.READING_BITS] & part.bits == part.bits:
                if not part.lemma_code or s.readings[row, col.READING_LEMMA] == part.lemma_code:
                    own.append(row)
        if not own:
            return []
        bits = _bits(s, own[0])
        if part.lemma_code and bits & CASE and not bits & _NUMERAL:  # which does not agree
            declined.append(len(kept))
        kept.append(own)
    for place in declined + declined:
        for other in declined:
            if other != place:
                kept[place] = [r for r in kept[place] if _agrees_with_any(s, r, kept[other])]
        if not kept[place]:
            return []
    return kept


def _bits(s: State, row: int) -> int:
    return s.readings[row, col.READING_BITS]


def _agrees_with_any(s: State, row: int, others: list[int]) -> bool:
    for other in others:
        attributive = (_bits(s, row) | _bits(s, other)) & _ATTRIBUTE
        categories = CASE | NUMBER | (GENDER | ANIMACY if attributive else 0)
        if agrees(_bits(s, row), _bits(s, other), categories):
            return True
    return False


def _fold(s: State, match: Match) -> None:
    s.act_as(tables.DICTIONARY)
    word: int
    allowed: int
    for place, word in enumerate(match.words):
        first = s.readings_top
        for row in range(s.words[word, col.READINGS], s.words[word, col.READINGS_END]):
            for allowed in match.rows[place]:
                if s.readings[row, col.READING_OBJECT] == s.readings[allowed, col.READING_OBJECT]:
                    copy_row(s, row)
        narrow_to(s, word, first, s.readings_top)
    if match.phrase.sense is not None:
        s.words[match.key, col.SENSE] = match.phrase.sense.number
    s.changed("phrase", match.key, match.phrase.text)
