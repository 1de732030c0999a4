"""Reads the words of a text in, and divides them into paragraphs and sentences."""

from ..engine import columns as col
from ..engine import labels
from ..engine.columns import NOWHERE
from ..engine.readings import read_nowhere, read_word
from ..engine.state import State
from ..engine.structure import start_segment
from ..engine.tree import detach, same_sentence
from .cutting import cut_points


def read_words(s: State, spans: list[tuple[int, int]]) -> None:
    read_nowhere(s)
    start: int
    end: int
    word = previous = 0
    for start, end in spans:
        word += 1
        read_word(s, word, s.lexicon.form(s.text[start:end]))
        s.words[word, col.START], s.words[word, col.END] = start, end
        breaks = 0
        if start > previous and (start > previous + 1 or s.text[previous] != " "):
            gap = s.text[previous:start]
            breaks = len((gap + ".").splitlines()) - 1 + gap.count("\u2029")
        s.set_flag(word, col.SPACED, start > previous or word == 1)
        s.set_flag(word, col.AFTER_BREAK, breaks > 0)
        s.set_flag(word, col.LINE_START, breaks > 0 or word == 1)
        s.set_flag(word, col.PARAGRAPH_START | col.OPENS_SENTENCE, breaks > 1 or word == 1)
        previous = end
    divide(s)


def divide(s: State) -> None:
    """Make a sentence, of one segment, from each word that is to open one."""
    first = 1
    for word in range(1, s.size + 1):
        s.set_flag(word, col.SENTENCE_START | col.SENTENCE_END, False)
        s.set_flag(word, col.SEGMENT_START | col.SEGMENT_END, False)
        if word == s.size or s.has_flag(word + 1, col.OPENS_SENTENCE):
            for member in range(first, word + 1):
                s.words[member, col.SENTENCE_FIRST] = first
                s.words[member, col.SENTENCE_LAST] = word
                s.words[member, col.SENTENCE_ROOT] = NOWHERE
            s.set_flag(first, col.SENTENCE_START | col.OPENS_SENTENCE, True)
            s.set_flag(word, col.SENTENCE_END, True)
            start_segment(s, first, word)
            first = word + 1
    for word in range(1, s.size + 1):  # links that rules made before the sentences were known
        head = s.words[word, col.HEAD]
        if s.words[word, col.LABEL] != labels.FREE and not same_sentence(s, head, word):
            detach(s, word)


def keep_starts(s: State, starts: list[int]) -> None:
    """Take the sentences as given, by their first words."""
    for word in range(1, s.size + 1):
        s.set_flag(word, col.OPENS_SENTENCE, False)
    for start in starts:
        s.set_flag(start, col.OPENS_SENTENCE, True)
    divide(s)


def sentence_firsts(s: State) -> list[int]:
    return [word for word in range(1, s.size + 1) if s.has_flag(word, col.SENTENCE_START)]


def cut_long_sentences(s: State) -> None:
    cuts: list[int] = []
    for first in sentence_firsts(s):
        cuts += cut_points(s, first, s.get(first, col.SENTENCE_LAST))
    for cut in cuts:
        s.set_flag(cut, col.OPENS_SENTENCE, True)
    if cuts:
        divide(s)


def mark_paragraphs(s: State, first: int, last: int) -> None:
    """Each line is a paragraph, unless lines break inside sentences: then each indented one."""
    lines = inner = 0
    for word in range(first, last + 1):
        if s.has_flag(word, col.AFTER_BREAK):
            lines += 1
            inner += not s.has_flag(word, col.OPENS_SENTENCE)
    for word in range(first, last + 1):
        if s.has_flag(word, col.AFTER_BREAK) and s.has_flag(word, col.OPENS_SENTENCE):
            if 2 * inner < lines or s.text[s.words[word, col.START] - 1] in " \t\xa0":
                s.set_flag(word, col.PARAGRAPH_START, True)
