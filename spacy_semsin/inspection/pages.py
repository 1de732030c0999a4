"""Puts a template, styles, scripts and data together into one HTML file."""

import json
import re
from collections.abc import Iterable
from pathlib import Path

_SHARED = Path(__file__).with_name("page")
_SHARED_SCRIPTS = [_SHARED / name for name in ("elements.js", "layout.js", "drawing.js")]
_UNSAFE = re.compile("[<>&\u2028\u2029\ud800-\udfff]")


def assemble(folder: Path, scripts: Iterable[str], data: object) -> str:
    """The folder has `page.html`, `page.css` and the scripts. The drawing of trees comes first."""
    text = json.dumps(data, ensure_ascii=False, separators=(",", ":"))
    parts = {
        "style": _read([_SHARED / "common.css", folder / "page.css"]),
        "data": _UNSAFE.sub(lambda match: f"\\u{ord(match[0]):04x}", text),
        "script": _read([*_SHARED_SCRIPTS, *(folder / name for name in scripts)]),
    }
    return re.sub(r"\{\{(\w+)\}\}", lambda match: parts[match[1]], _read([folder / "page.html"]))


def _read(paths: list[Path]) -> str:
    return "\n".join(path.read_text(encoding="utf-8") for path in paths)
