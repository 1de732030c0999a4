"""The components that run a stage of the engine, and what each writes."""

from spacy.tokens import Doc

from ..engine.analysis import Analysis
from ..engine.words import Word
from ..lexicon.lexicon import Lexicon
from ..sources.errors import unknown
from . import groups
from .base import Columns, StageComponent
from .links import Links
from .morph import Morph
from .units import Units, class_bearer
from .writer import Rows, write_sentences, write_spans

LABEL_SETS = ("ud", "semsin")


class Sents(StageComponent):
    factory = "semsin_sents"
    stage = "sentences"
    after = Morph
    evidence = "SENT_START"
    writes_sentences = True

    def __init__(self, keep: bool) -> None:
        super().__init__()
        self.keep_sentences = keep

    def write(self, doc: Doc, analysis: Analysis, rows: Rows) -> Columns:
        words = analysis.words
        units = Units(words, rows)
        write_sentences(doc, units.words, units.rows)
        openings = [(s.first, "") for s in analysis.sentences if words[s.first].opens_paragraph]
        write_spans(doc, "paragraphs", units.rows, units.openings(openings))
        return {}


class Presyntax(StageComponent):
    factory = "semsin_presyntax"
    stage = "presyntax"
    after = Sents
    evidence = "POS"

    def write(self, doc: Doc, analysis: Analysis, rows: Rows) -> Columns:
        units = Units(analysis.words, rows)
        self.writer(doc).morphology(doc, units.words, units.rows)
        return _guesses(units.words)


class Syntax(StageComponent):
    factory = "semsin_parser"
    stage = "parser"
    after = Presyntax
    evidence = "DEP"
    writes_sentences = True

    def __init__(self, labels: str) -> None:
        super().__init__()
        if labels not in LABEL_SETS:
            raise ValueError(f"semsin_parser: {unknown('labels', labels, LABEL_SETS)}")
        self.label_set = labels

    def write(self, doc: Doc, analysis: Analysis, rows: Rows) -> Columns:
        units, lexicon = Units(analysis.words, rows), analysis.context.lexicon
        words, links = units.words, Links(units)
        labels = links.labels
        if self.label_set == "semsin":
            labels = [name or label for name, label in zip(links.names, labels, strict=True)]
        writer = self.writer(doc)
        writer.morphology(doc, words, units.rows)
        writer.tree(doc, words, units.rows, links.heads, labels)
        write_spans(doc, "segments", units.rows, units.openings(_segment_openings(analysis.words)))
        groups.install(doc.vocab, doc)
        return {
            "start": [word.start for word in words],
            "end": [word.end for word in words],
            "head": links.heads,
            "rule": links.rules,
            "sem_class": _class_paths(lexicon, units),
            "sem_link": links.names,
            **_guesses(words),
            **groups.columns(analysis, units, links.labels),
        }


def _guesses(words: list[Word]) -> Columns:
    guessed = [word for word in words if word.best.guessed]
    return {"guessed_start": [w.start for w in guessed], "guessed_end": [w.end for w in guessed]}


def _segment_openings(words: list[Word]) -> list[tuple[int, str]]:
    return [(w.index, w.segment.whole.kind) for w in words if w.segment.first == w.index]


def _class_paths(lexicon: Lexicon, units: Units) -> list[str]:
    bearers: list[Word | None] = list(units.words)
    for place, members in units.merged.items():
        bearers[place] = class_bearer(members)
    return [_class_path(lexicon, word) if word else "" for word in bearers]


def _class_path(lexicon: Lexicon, word: Word) -> str:
    if word.sense is not None:
        return word.sense.path
    senses = lexicon.entry(word.best).senses
    return senses[0].path if senses else ""
