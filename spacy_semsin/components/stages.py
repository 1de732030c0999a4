"""The components that run a stage of the engine, and what each writes."""

from spacy.tokens import Doc

from ..engine.analysis import Analysis
from ..engine.words import Word
from ..errors import unknown
from ..lexicon.lexicon import Lexicon
from .base import Columns, StageComponent
from .morph import Morph
from .writer import Rows, write_sentences, write_spans

LABEL_SETS = ("ud", "semsin")


class Sents(StageComponent):
    factory = "semsin_sents"
    stage = "sentences"
    after = Morph
    evidence = "SENT_START"

    def __init__(self, keep: bool) -> None:
        super().__init__()
        self.keep_sentences = keep

    def write(self, doc: Doc, analysis: Analysis, rows: Rows) -> Columns:
        words = analysis.words
        write_sentences(doc, words, rows)
        openings = [(s.first, "") for s in analysis.sentences if words[s.first].opens_paragraph]
        write_spans(doc, "paragraphs", rows, openings)
        return {}


class Presyntax(StageComponent):
    factory = "semsin_presyntax"
    stage = "presyntax"
    after = Sents
    evidence = "POS"

    def write(self, doc: Doc, analysis: Analysis, rows: Rows) -> Columns:
        self.writer(doc).morphology(doc, analysis.words, rows)
        return _guesses(analysis.words)


class Syntax(StageComponent):
    factory = "semsin_parser"
    stage = "parser"
    after = Presyntax
    evidence = "DEP"

    def __init__(self, labels: str) -> None:
        super().__init__()
        if labels not in LABEL_SETS:
            raise ValueError(f"semsin_parser: {unknown('labels', labels, LABEL_SETS)}")
        self.label_set = labels

    def write(self, doc: Doc, analysis: Analysis, rows: Rows) -> Columns:
        words, lexicon = analysis.words, analysis.context.lexicon
        heads = [-1 if word.head is None else word.head.index for word in words]
        writer = self.writer(doc)
        writer.morphology(doc, words, rows)
        if self.label_set == "semsin":
            writer.tree(doc, words, rows, heads, [word.link_name or word.label for word in words])
        else:
            writer.tree(doc, words, rows, heads, [word.label for word in words])
        write_spans(doc, "segments", rows, _segment_openings(words))
        return {
            "start": [word.start for word in words],
            "end": [word.end for word in words],
            "head": heads,
            "rule": [word.rule for word in words],
            "sem_class": [_class_path(lexicon, word) for word in words],
            "sem_link": [word.link_name for word in words],
            **_guesses(words),
        }


def _guesses(words: list[Word]) -> Columns:
    guessed = [word for word in words if word.readings[0].guessed]
    return {"guessed_start": [w.start for w in guessed], "guessed_end": [w.end for w in guessed]}


def _segment_openings(words: list[Word]) -> list[tuple[int, str]]:
    return [(w.index, w.segment.whole.kind) for w in words if w.segment.first == w.index]


def _class_path(lexicon: Lexicon, word: Word) -> str:
    if word.sense is not None:
        return word.sense.path
    senses = lexicon.entry(word.readings[0]).senses
    return senses[0].path if senses else ""
