"""Starts the analysis of a text or a Doc again, for a closer look."""

import os

from spacy.tokens import Doc

from ..analysis.analysis import Analysis
from ..analysis.parser import Parser
from . import record
from .live import parsed_live_for
from .shared import parser_for, shared_parser


def restart(source: str | Doc, user: str | os.PathLike[str] | None) -> tuple[Parser, Analysis]:
    """A Doc keeps its words and sentences and, unless `user` is given, its user's folder."""
    if not isinstance(source, str | Doc):
        raise TypeError(f"Expected a string or a Doc, not {type(source).__name__}.")
    own = user is None and isinstance(source, Doc) and record.user_digest(source)
    parser = shared_parser(own) if own else parser_for(user)
    if isinstance(source, str):
        return parser, parser.start(source)
    live = parsed_live_for(source)
    analysis = parser.advance(parser.start(live.text, live.spans), "sentences")
    if source.has_annotation("SENT_START"):
        opening = {sentence.start for sentence in source.sents}
        rows = enumerate(zip([-1, *live.rows], live.rows, strict=False))
        analysis.keep_sentences([i for i, (a, b) in rows if opening & set(range(a + 1, b + 1))])
        analysis.cut_long_sentences()
    return parser, analysis
