"""One text on its way through the stages."""

from threading import RLock
from typing import Final

from mypy_extensions import i64

from ..lexicon.lexicon import Lexicon
from .context import Context
from .matching import find_phrases
from .runner import TEXT_STAGES, Stage, complete_tree
from .words import Match, Segment, Sentence, Word

MAX_SENTENCE: Final = 400  # words; a longer sentence is cut
_TURN: Final = RLock()  # scales hold the decision in progress, so threads take turns
_CUT_RANKS: Final[dict[str, int]] = {".": 5, "!": 5, "?": 5, ";": 4, ":": 3, ",": 2}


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
        self._cut_long_sentences()
        self._divide()
        self.done.append("sentences")

    def keep_sentences(self, starts: list[int]) -> None:
        """Take the sentences as given, by the indexes of their first words."""
        for word in self.words:
            word.opens_sentence = word.index == 0
        for index in starts:
            self.words[index].opens_sentence = True
        self._divide()
        self.done.append("sentences")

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
                word.readings, word.bits, word.own_readings = own[:1], own[0].bits, None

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

    def _cut_long_sentences(self) -> None:
        """Cut after the strongest punctuation mark in the second half of the allowed length."""
        first: i64 = 0
        for word in self.words:
            if word.opens_sentence:
                first = word.index
            elif word.index - first >= MAX_SENTENCE:
                best, best_rank = word, 0
                for other in self.words[first + MAX_SENTENCE // 2 : word.index + 1]:
                    rank = _CUT_RANKS.get(self.words[other.index - 1].form.key, 0)
                    rank += 5 if other.breaks else 0
                    if rank >= best_rank:
                        best, best_rank = other, rank
                best.opens_sentence = True
                first = best.index
