"""What the stage components share: bringing the analysis of a Doc up to a stage."""

from collections.abc import Sequence
from typing import Any, ClassVar

import numpy as np
from spacy.tokens import Doc

from ..analysis.parser import Parser
from ..engine.analysis import Analysis
from . import extensions, record
from .live import Live, live_for, sentence_starts
from .saving import Saved
from .shared import shared_parser
from .writer import Rows, Writer, writer_for

Columns = dict[str, Sequence[object]]


class StageComponent(Saved):
    """Runs the engine up to `stage`, then calls `write`."""

    factory: ClassVar[str]
    stage: ClassVar[str] = ""  # none: only the readings
    after: ClassVar["type[StageComponent] | None"] = None  # the component that must come earlier
    evidence: ClassVar[str] = ""  # an attribute whose presence on a Doc stands in for this one
    writes_sentences: ClassVar[bool] = False

    def __init__(self) -> None:
        extensions.register()
        self.keep_sentences = True
        self._writer: Writer | None = None

    def write(self, doc: Doc, analysis: Analysis, rows: Rows) -> Columns:
        """Annotate the Doc, and return the columns to store for the extensions.

        `doc[rows[word.index]]` is the token of a word. The words of a merged phrase share one.
        """
        raise NotImplementedError

    def annotate(self, doc: Doc, analysis: Analysis, live: Live) -> Columns:
        """Call `write`. A component that changes the tokens does so here."""
        return self.write(doc, analysis, live.rows)

    def user_digest(self, stored: dict[str, Any]) -> str:
        """Which user's folder applies: the one that the Doc's words were read with."""
        return str(stored.get("user", ""))

    def live(self, doc: Doc) -> Live:
        return live_for(doc)

    def __call__(self, doc: Doc) -> Doc:
        stored = record.read(doc) if self.after else {}
        done = stored.get("done", ())
        self._check_order(doc, done)
        live = self.live(doc)
        digest = self.user_digest(stored)
        analysis = self._advance(shared_parser(digest), doc, live)
        if not done:
            record.begin(doc, len(live.text), digest)
        record.add(doc, self.factory, self.annotate(doc, analysis, live))
        live.analysis = analysis
        if self.writes_sentences or not (live.untouched and live.starts):
            live.remember(doc)
        return doc

    def writer(self, doc: Doc) -> Writer:
        if self._writer is None or self._writer.vocab is not doc.vocab:
            self._writer = writer_for(doc.vocab)
        self._writer.refresh()
        return self._writer

    def _check_order(self, doc: Doc, done: Sequence[str]) -> None:
        missing: list[str] = []
        earlier = self.after
        while earlier is not None and earlier.factory not in done:
            if earlier.evidence and doc.has_annotation(earlier.evidence):
                break
            missing.insert(0, earlier.factory)
            earlier = earlier.after
        if missing:
            raise ValueError(
                f"{self.factory} needs {', '.join(missing)} to run before it. Enable what is "
                f'disabled, or add it: nlp.add_pipe("{missing[0]}", before="{self.factory}").'
            )

    def _advance(self, parser: Parser, doc: Doc, live: Live) -> Analysis:
        analysis, live.analysis = live.analysis, None  # a failure leaves nothing half done
        starts = live.untouched and live.starts or sentence_starts(doc).tolist()
        if (
            analysis is None
            or not self.stage
            or analysis.context.lexicon is not parser.lexicon
            or self.stage in analysis.done
            or (analysis.done and starts != live.starts)
        ):
            analysis = parser.start(live.text, live.spans)
        if not self.stage:
            return analysis
        if not analysis.done:
            # The rules run even for given sentences, so that a replay repeats the first run.
            parser.advance(analysis, "sentences")
            if self.keep_sentences and any(starts[1:]):
                analysis.keep_sentences(_merged_starts(analysis, live.rows, starts))
                analysis.cut_long_sentences()
            if live.merged:  # no sentence opens inside a token
                rows, firsts = live.rows, [sentence.first for sentence in analysis.sentences]
                analysis.keep_sentences([i for i in firsts if i and rows[i] != rows[i - 1]])
        return self.run(parser, doc, analysis)

    def run(self, parser: Parser, doc: Doc, analysis: Analysis) -> Analysis:
        return parser.advance(analysis, self.stage)

    def __getstate__(self) -> dict[str, Any]:
        return {**self.__dict__, "_writer": None}

    def __setstate__(self, state: dict[str, Any]) -> None:
        extensions.register()
        self.__dict__.update(state)


def _merged_starts(analysis: Analysis, rows: Rows, given: list[int]) -> list[int]:
    """The Doc's sentence starts, and the rules' where the Doc has no opinion.

    A start on whitespace passes to the next word.
    """
    opened = np.searchsorted(rows, [row for row, value in enumerate(given) if value == 1])
    found = [s.first for s in analysis.sentences if given[rows[s.first]] == 0]
    return [index for index in opened.tolist() if index < len(rows)] + found
