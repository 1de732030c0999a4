"""The explanation page: one HTML file that needs no network."""

import html
import os
from pathlib import Path

from ..analysis.analysis import Analysis
from ..analysis.parser import Parser
from ..sources.whole_files import write_whole
from .pages import assemble
from .replay import Replay

_PAGE = Path(__file__).with_name("page")
_SCRIPTS = ("model.js", "tree.js", "details.js", "findings.js", "controls.js")


class Explanation:
    """`html` is the whole page. Jupyter shows it in a frame, apart from its own keys and styles."""

    def __init__(self, parser: Parser, analysis: Analysis) -> None:
        replay = Replay(parser, analysis)
        parser.advance(analysis)
        self.html = assemble(_PAGE, _SCRIPTS, replay.data())

    def save(self, path: str | os.PathLike[str]) -> None:
        write_whole(path, self.html.encode())

    def _repr_html_(self) -> str:
        style = "width: 100%; height: 640px; border: 1px solid #ccc; resize: vertical"
        return (
            f'<iframe title="spacy-semsin" sandbox="allow-scripts" style="{style}" '
            f'srcdoc="{html.escape(self.html)}"></iframe>'
        )
