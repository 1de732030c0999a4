"""Starts the analysis of a text or a Doc again, for a closer look."""

import os
from pathlib import Path

from spacy.tokens import Doc

from ..engine.analysis import Analysis
from ..parser import Parser
from ..user_folder import NO_FOLDER, UserFolder
from . import record
from .live import parsed_live_for
from .shared import remember, shared_parser


def restart(source: str | Doc, user: str | os.PathLike[str] | None) -> tuple[Parser, Analysis]:
    """A Doc keeps its words and sentences and, unless `user` is given, its user's folder."""
    if not isinstance(source, str | Doc):
        raise TypeError(f"Expected a string or a Doc, not {type(source).__name__}.")
    digest = NO_FOLDER.digest
    if user is not None:
        remember(folder := UserFolder.read(Path(user)))
        digest = folder.digest
    elif isinstance(source, Doc):
        digest = record.user_digest(source)
    parser = shared_parser(digest)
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
