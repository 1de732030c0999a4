"""Keeps the syntax trees of the built-in rules on disk, which halves the time to load them.

The file is only ever a copy: if it is missing, stale, damaged or cannot be written, the rules are
parsed again.
"""

import hashlib
import json
import os
from contextlib import suppress
from pathlib import Path
from tempfile import NamedTemporaryFile
from typing import Any

from .syntax import Node, Source, parse

_HERE = Path(__file__).parent


def parse_cached(sources: list[Source]) -> list[list[Node]]:
    """The items of each file."""
    if not sources:
        return []
    stamp = hashlib.sha256(json.dumps([source.text for source in sources]).encode())
    with suppress(OSError, RuntimeError, ValueError):
        for name in ("grammar.lark", "syntax.py", "syntax_cache.py"):
            stamp.update((_HERE / name).read_bytes())
        signature, _, body = _path().read_bytes().partition(b"\n")
        if signature == _signature(stamp.digest(), body):
            stored = zip(json.loads(body), sources, strict=True)
            return [[_node(item, source) for item in items] for items, source in stored]
    trees = [parse(source) for source in sources]
    body = json.dumps([[_plain(item) for item in items] for items in trees]).encode()
    with suppress(OSError, RuntimeError):
        _write(_path(), _signature(stamp.digest(), body) + b"\n" + body)
    return trees


def _path() -> Path:
    """One file for each install."""
    folder = Path(os.environ.get("XDG_CACHE_HOME") or Path.home() / ".cache") / "spacy-semsin"
    return folder / f"rules-{hashlib.sha256(os.fsencode(_HERE)).hexdigest()[:12]}"


def _signature(stamp: bytes, body: bytes) -> bytes:
    return hashlib.sha256(stamp + body).hexdigest().encode()


def _write(path: Path, data: bytes) -> None:
    path.parent.mkdir(parents=True, exist_ok=True)
    with NamedTemporaryFile(dir=path.parent, delete=False, buffering=0) as file:
        try:
            file.write(data)
            file.close()
            os.replace(file.name, path)
        finally:
            Path(file.name).unlink(missing_ok=True)


def _plain(node: Node) -> list[Any]:
    parts = [part and _plain(part) for part in node.parts]
    return [node.kind, node.text, parts, node.line, node.column, node.start, node.end]


def _node(plain: list[Any], source: Source) -> Node:
    kind, text, parts, *place = plain
    return Node(kind, text, parts and [p and _node(p, source) for p in parts], source, *place)
