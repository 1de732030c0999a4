"""The stages that run only when their results are read."""

from spacy.tokens import Doc

from ..analysis.analysis import Analysis
from . import record
from .knowledge import KnowledgeComponent


class _Later(KnowledgeComponent):
    def __init__(self, stage: str) -> None:
        super().__init__()
        self.stage = stage  # type: ignore[misc]


def analysed(doc: Doc, stage: str) -> Analysis:
    """The Doc's analysis after a stage. Unless this thread still holds it, it is made again."""
    later = _Later(stage)
    live = later.find_live(doc)
    live.analysis = later.analyse(doc, live, record.read(doc))
    return live.analysis
