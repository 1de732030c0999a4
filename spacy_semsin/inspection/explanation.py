"""The explanation page: one HTML file that needs no network."""

import html
import json
import os
import re
from pathlib import Path

from ..analysis.analysis import Analysis
from ..analysis.parser import Parser
from ..sources.whole_files import write_whole
from .replay import Replay

_PAGE = Path(__file__).with_name("page")
_SCRIPTS = ("model.js", "tree.js", "details.js", "controls.js")
_UNSAFE = re.compile("[<>&\u2028\u2029\ud800-\udfff]")


class Explanation:
    """`html` is the whole page. Jupyter shows it in a frame, apart from its own keys and styles."""

    def __init__(self, parser: Parser, analysis: Analysis) -> None:
        replay = Replay(parser, analysis)
        parser.advance(analysis)
        data = json.dumps(replay.data(), ensure_ascii=False, separators=(",", ":"))
        parts = {
            "style": _read("page.css"),
            "data": _UNSAFE.sub(lambda match: f"\\u{ord(match[0]):04x}", data),
            "script": "\n".join(map(_read, _SCRIPTS)),
        }
        self.html = re.sub(r"\{\{(\w+)\}\}", lambda match: parts[match[1]], _read("page.html"))

    def save(self, path: str | os.PathLike[str]) -> None:
        write_whole(path, self.html.encode())

    def _repr_html_(self) -> str:
        style = "width: 100%; height: 640px; border: 1px solid #ccc; resize: vertical"
        return (
            f'<iframe title="spacy-semsin" sandbox="allow-scripts" style="{style}" '
            f'srcdoc="{html.escape(self.html)}"></iframe>'
        )


def _read(name: str) -> str:
    return (_PAGE / name).read_text(encoding="utf-8")
