"""One text on its way through the stages."""

import sys
from threading import RLock
from typing import Final

from ..lexicon.lexicon import Lexicon
from .context import Context
from .cutting import cut_points
from .matching import find_phrases
from .runner import TEXT_STAGES, Stage, complete_tree
from .words import Match, Segment, Sentence, Word

_FRAMES: Final = 20_000  # uncompiled, the deepest calls of the deepest sub-rule fit in these


class _Turn:
    """Scales hold the decision in progress, so threads take turns at running rules."""

    def __init__(self) -> None:
        self._lock = RLock()

    def __enter__(self) -> None:
        self._lock.acquire()
        sys.setrecursionlimit(sys.getrecursionlimit() + _FRAMES)

    def __exit__(self, kind: object, error: object, traceback: object) -> None:
        sys.setrecursionlimit(sys.getrecursionlimit() - _FRAMES)
        self._lock.release()


_TURN: Final = _Turn()


class Analysis:
    """The words of a text, its sentences, and the stages that have run."""

    def __init__(self, lexicon: Lexicon, text: str, spans: list[tuple[int, int]]) -> None:
        self.text = text
        self.words: list[Word] = []
        self.sentences: list[Sentence] = []
        self.phrases: list[Match] = []
        self.done: list[str] = []
        previous = 0
        for start, end in spans:
            word = Word(len(self.words), start, end, lexicon.form(text[start:end]))
            word.spaced = start > previous or not self.words
            if start > previous and (start > previous + 1 or text[previous] != " "):
                gap = text[previous:start]
                word.breaks = len((gap + ".").splitlines()) - 1 + gap.count("\u2029")
            word.opens_paragraph = word.breaks > 1 or not self.words
            self.words.append(word)
            previous = end
        self.context = Context(lexicon, self.words)

    def find_sentences(self, stage: Stage) -> None:
        """Run the rules that open sentences. They see a paragraph as one sentence."""
        for word in self.words:
            word.opens_sentence = word.opens_paragraph
        self._divide()
        for paragraph in self.sentences:
            with _TURN:
                stage.run(self.context, paragraph)
            self._mark_paragraphs(paragraph)
        self._divide()
        self.cut_long_sentences()
        self.done.append("sentences")

    def keep_sentences(self, starts: list[int]) -> None:
        """Take the sentences as given, by the indexes of their first words."""
        for word in self.words:
            word.opens_sentence = word.index == 0
        for index in starts:
            self.words[index].opens_sentence = True
        self._divide()
        self.done.append("sentences")

    def cut_long_sentences(self) -> None:
        cuts = [word for sentence in self.sentences for word in cut_points(self.words, sentence)]
        for word in cuts:
            word.opens_sentence = True
        if cuts:
            self._divide()

    def run(self, name: str, stage: Stage) -> None:
        if name in TEXT_STAGES:
            with _TURN:
                stage.run_over(self.context, self.words)
        else:
            self._run_by_sentences(name, stage)
        self.done.append(name)

    def _run_by_sentences(self, name: str, stage: Stage) -> None:
        for sentence in self.sentences:
            with _TURN:
                if name == "phrases":
                    self.phrases += find_phrases(self.context, sentence, stage)
                else:
                    stage.run(self.context, sentence)
            if name == "parser":
                complete_tree(self.context, sentence)
        for word in self.words:
            own = word.own_readings
            if own is not None:
                word.set_readings(own[:1])
                word.own_readings = None

    def _divide(self) -> None:
        self.sentences = []
        sentence, segment = Sentence(0, 0), Segment(0, 0)
        for word in self.words:
            if word.opens_sentence:
                sentence, segment = Sentence(word.index, 0), Segment(word.index, 0)
                self.sentences.append(sentence)
            sentence.last = segment.last = word.index
            word.sentence, word.segment = sentence, segment

    def _mark_paragraphs(self, block: Sentence) -> None:
        """Each line is a paragraph, unless lines break inside sentences: then each indented one."""
        lines = [word for word in self.words[block.first : block.last + 1] if word.breaks]
        wrapped = 2 * len([word for word in lines if not word.opens_sentence]) >= len(lines)
        for word in lines:
            if word.opens_sentence and (not wrapped or self.text[word.start - 1] in " \t\xa0"):
                word.opens_paragraph = True
