"""What the stage components share: bringing the analysis of a Doc up to a stage."""

from bisect import bisect_left
from collections.abc import Sequence
from typing import Any, ClassVar

from spacy.tokens import Doc

from ..analysis.analysis import Analysis
from ..analysis.parser import Parser
from . import extensions, record
from .live import Live, live_for
from .saving import Saved
from .shared import shared_parser
from .tables import Record
from .writer import Writing

Columns = dict[str, Sequence[object]]


class StageComponent(Saved, Writing):
    """Runs the engine up to `stage`, then calls `write`."""

    factory: ClassVar[str]
    stage: ClassVar[str] = ""  # none: only the readings
    after: ClassVar["type[StageComponent] | None"] = None  # the component that must come earlier
    evidence: ClassVar[str] = ""  # an attribute whose presence on a Doc stands in for this one
    find_live = staticmethod(live_for)

    def __init__(self) -> None:
        extensions.register()
        self.keep_sentences = True

    def write(self, doc: Doc, analysis: Analysis, live: Live) -> Columns:
        """Annotate the Doc, and return the columns to store for the extensions."""
        raise NotImplementedError

    def run(self, parser: Parser, doc: Doc, analysis: Analysis, stored: Record) -> None:
        parser.advance(analysis, self.stage)

    def user_digest(self, stored: Record) -> str:
        """Which user's folder applies: the one that the Doc's words were read with."""
        digest: str = stored.get("user", "")
        return digest

    def __call__(self, doc: Doc) -> Doc:
        live = self.find_live(doc)
        stored = live.stored(doc)
        digest = self.user_digest(stored)
        if self.after is None:
            stored = stored and record.begin_again(stored, digest)
        elif self.after.factory not in stored.get("done", ()):
            self._check_order(doc, stored.get("done", ()))
        analysis = self.analyse(doc, live, stored)
        columns = self.write(doc, analysis, live)
        live.record = record.add(
            doc, stored or record.begin(live.text, digest), self.factory, columns
        )
        live.analysis = analysis
        return doc

    def analyse(self, doc: Doc, live: Live, stored: Record) -> Analysis:
        parser = shared_parser(self.user_digest(stored))
        analysis, live.analysis = live.analysis, None  # a failure leaves nothing half done
        if analysis is None or not self._goes_on(analysis, parser, live):
            analysis = parser.start(live.text, live.spans)
        if self.stage:
            if not analysis.done:
                self._find_sentences(analysis, live)
            self.run(parser, doc, analysis, stored)
        return analysis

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

    def _goes_on(self, analysis: Analysis, parser: Parser, live: Live) -> bool:
        """Whether the analysis in progress still stands for the Doc, and is short of our stage."""
        if not self.stage or self.stage in analysis.done or analysis.lexicon is not parser.lexicon:
            return False
        return live.same_sentences or not analysis.done

    def _find_sentences(self, analysis: Analysis, live: Live) -> None:
        """The rules run even for given sentences, so that a replay repeats the first run."""
        analysis.run("sentences")
        rows, given, live.same_sentences = live.rows, live.given_starts(), True
        if self.keep_sentences and any(given[1:]):
            # A start on whitespace passes to the next word. The rules fill in what is not known.
            opened = [bisect_left(rows, row) for row, value in enumerate(given) if value == 1]
            found = [first for first in analysis.sentence_starts() if given[rows[first]] == 0]
            analysis.keep_sentences([index for index in opened if index < len(rows)] + found)
            analysis.cut_long_sentences()
        if live.merged:  # no sentence opens inside a token
            firsts = analysis.sentence_starts()
            analysis.keep_sentences([i for i in firsts if i and rows[i] != rows[i - 1]])

    def __setstate__(self, state: dict[str, Any]) -> None:
        extensions.register()
        self.__dict__.update(state)
