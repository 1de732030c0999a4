"""The components up to the parser that only run a stage of the rules, and what each writes."""

from collections.abc import Iterable
from functools import partial
from typing import Any

from spacy.tokens import Doc
from spacy.training import Example

from ..analysis import columns
from ..analysis.analysis import Analysis
from ..engine import columns as col
from ..extraction.marks import Mark
from ..extraction.terms import terms
from ..morphology.grammemes import mask
from ..morphology.reading import Reading
from ..sources.errors import unknown
from . import labels, scoring
from .base import Columns, StageComponent
from .links import Links
from .live import Live
from .morph import Morph
from .spans import Extent, offer_spans
from .units import Units
from .writer import write_sentences, write_tree

LABEL_SETS = ("ud", "semsin")
_NOMINAL = mask("NOUN PROPN PRON")


class Sents(StageComponent):
    factory = "semsin_sents"
    stage = "sentences"
    after = Morph
    evidence = "SENT_START"

    def __init__(self, keep: bool) -> None:
        super().__init__()
        self.keep_sentences = keep

    def write(self, doc: Doc, analysis: Analysis, live: Live) -> Columns:
        units = Units(analysis, live)
        write_sentences(doc, units.sentence_rows())
        live.remember(doc)
        paragraphs = units.stretches(col.SENTENCE_START | col.PARAGRAPH_START, False)
        offer_spans(doc, "paragraphs", paragraphs)
        return {}

    def score(self, examples: Iterable[Example], **options: Any) -> scoring.Scores:
        return scoring.sentences(examples)


class Presyntax(StageComponent):
    factory = "semsin_presyntax"
    stage = "presyntax"
    after = Sents
    evidence = "POS"

    def write(self, doc: Doc, analysis: Analysis, live: Live) -> Columns:
        units = Units(analysis, live)
        readings = units.readings()
        self.filler(doc.vocab).morphology(list(doc), units.rows, readings)
        return _guesses(units, readings)

    @property
    def labels(self) -> tuple[str, ...]:
        return labels.parts_of_speech()

    def score(self, examples: Iterable[Example], **options: Any) -> scoring.Scores:
        return scoring.words(examples)


class Syntax(StageComponent):
    factory = "semsin_parser"
    stage = "parser"
    after = Presyntax
    evidence = "DEP"
    morph: Morph | None = None

    def __init__(self, labels: str, morph: Morph | None = None) -> None:
        super().__init__()
        if labels not in LABEL_SETS:
            raise ValueError(f"semsin_parser: {unknown('labels', labels, LABEL_SETS)}")
        self.label_set, self.morph = labels, morph

    @property
    def labels(self) -> tuple[str, ...]:
        return labels.relations() if self.label_set == "ud" else labels.link_names(self.morph)

    def score(self, examples: Iterable[Example], **options: Any) -> scoring.Scores:
        return scoring.trees(examples)

    def write(self, doc: Doc, analysis: Analysis, live: Live) -> Columns:
        units, filler = Units(analysis, live), self.filler(doc.vocab)
        readings, links = units.readings(), Links(units)
        deps = links.labels
        if units.merged:  # a merged token may itself head a fixed expression
            heads = {at for at, label in zip(links.heads, deps, strict=True) if label == "fixed"}
            for place in heads.intersection(units.merged):
                readings[place] = columns.as_fixed_head(readings[place], deps[place])
        if self.label_set == "semsin":
            deps = [name or label for name, label in zip(links.names, deps, strict=True)]
        filler.morphology(list(doc), units.rows, readings)
        write_tree(doc, *filler.tree(len(doc), units.rows, links.heads, deps))
        # spaCy derives the starts from the heads, and gives up on deeply non-projective trees.
        write_sentences(doc, units.sentence_rows())
        live.remember(doc)
        offer_spans(doc, "segments", units.stretches(col.SEGMENT_START, True))
        stored: Columns = {
            "start": [start for start, _ in units.spans],
            "end": [end for _, end in units.spans],
            "head": links.heads,
            "rule": links.rules,
            "sem_class": units.classes(),
            "sem_link": links.names,
            "confidence": links.confidences,
            **_guesses(units, readings),
            **_noun_groups(units, readings, links.labels),
        }
        offer_spans(doc, "terms", partial(_terms, stored))
        return stored


def _terms(words: dict[str, Any]) -> list[Extent]:
    found = terms(words["head"], words["marks"])
    return [(words["start"][first], words["end"][last], "TERM") for first, last in found]


def _guesses(units: Units, readings: list[Reading]) -> Columns:
    spans = [units.spans[place] for place in columns.guessed_places(readings)]
    return {"guessed_start": [at[0] for at in spans], "guessed_end": [at[1] for at in spans]}


def _noun_groups(units: Units, readings: list[Reading], deps: list[str]) -> Columns:
    """The readings are stored too, as a merged token forgets those of its words."""
    marks = units.of(
        columns.list_marks(units.analysis.state),
        lambda members: next(word for word in members if word.head not in members),
    )
    grammemes = columns.list_grammemes(readings)
    for place in units.merged:  # an invariable phrase
        grammemes[place] = ""
        if deps[place] == "case":
            marks[place] = Mark.LEFT_OUT.value
        elif not readings[place].bits & _NOMINAL:
            marks[place] &= ~(Mark.CHUNK_HEAD | Mark.TERM_HEAD)
    return {
        "marks": marks,
        "lemma": columns.list_lemmas(readings),
        "grammemes": grammemes,
        "dotted": ["ё" in units.analysis.text],
    }
