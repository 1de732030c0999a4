"""Keeps the compiled form of rules and tables, so that loading them is reading a file.

A file is only ever a copy. It carries a checksum over its own bytes, the contents of its sources
and the code that compiled them. If that does not match, the sources are compiled again.

The build puts the files into the package. Any made later go to the user's cache.
"""

import hashlib
import json
import os
import sys
from collections.abc import Callable, Iterable
from contextlib import suppress
from functools import cache
from math import prod
from pathlib import Path
from tempfile import NamedTemporaryFile
from typing import Any

# By name: an array of 64-bit numbers, a string, or anything that JSON can hold.
Parts = dict[str, Any]

PACKAGE = Path(__file__).parents[1]
SHIPPED = PACKAGE / "compiled"
_COMPILERS = "sources native text morphology lexicon engine extraction language".split()
_SIGNATURE = 32  # bytes; then 8 for the size of a JSON header, the header, and the raw parts
_TEXT = "utf-16"  # the quickest for Russian
_UNUSABLE = OSError, ValueError, RuntimeError  # the last: the user has no home

build_folder: Path | None = None  # the build sets it, to have the files written there


def compiled(name: str, sources: Iterable[Path | str], make: Callable[[], Parts]) -> Parts:
    """The stored parts if they are sound and up to date, or else new ones.

    A source is a file, or the text of one.
    """
    stamp = _stamp(sources, _code_stamp())
    if build_folder is not None:
        _write(build_folder / name, stamp, parts := make())
        return parts
    with suppress(*_UNUSABLE):
        return _read(SHIPPED / name, stamp)
    with suppress(*_UNUSABLE):
        return _read(_cached(name), stamp)
    parts = make()
    with suppress(*_UNUSABLE):
        _write(_cached(name), stamp, parts)
    return parts


def _cached(name: str) -> Path:
    """Each install has its own files."""
    folder = Path(os.environ.get("XDG_CACHE_HOME") or Path.home() / ".cache") / "spacy-semsin"
    return folder / f"{name}-{hashlib.sha256(os.fsencode(PACKAGE)).hexdigest()[:12]}"


def _stamp(sources: Iterable[Path | str], start: bytes) -> bytes:
    stamp = hashlib.sha256(start)
    for source in sources:
        name = f"{source.parent.name}/{source.name}" if isinstance(source, Path) else ""
        data = source.read_bytes() if isinstance(source, Path) else source.encode()
        stamp.update(os.fsencode(f"{name} {len(data)}\n"))
        stamp.update(data)
    return stamp.digest()


@cache
def _code_stamp() -> bytes:
    paths = [path for name in _COMPILERS for path in sorted((PACKAGE / name).iterdir())]
    return _stamp([p for p in paths if p.suffix in (".py", ".lark")], sys.byteorder.encode())


def _signature(stamp: bytes, body: bytes | memoryview) -> bytes:
    signature = hashlib.sha256(stamp)
    signature.update(body)
    return signature.digest()


def _read(path: Path, stamp: bytes) -> Parts:
    """The file is read and not mapped: a mapped file that is cut short kills the process."""
    if not path.is_file():  # a pipe or a device may never end
        raise OSError
    data = bytearray(path.stat().st_size)
    with path.open("rb", buffering=0) as file:
        file.readinto(data)
    body = memoryview(data)[_SIGNATURE:]
    if data[:_SIGNATURE] != _signature(stamp, body):
        raise ValueError
    start = 8 + int.from_bytes(body[:8], "little")
    plain, layout = json.loads(bytes(body[8:start]))
    parts = Parts(plain)
    for name, kind, shape in layout:
        size = shape if kind == _TEXT else 8 * prod(shape)
        raw = body[start : start + size]
        parts[name] = str(raw, _TEXT) if kind == _TEXT else raw.cast(kind, shape)
        start += size + -size % 8
    return parts


def _write(path: Path, stamp: bytes, parts: Parts) -> None:
    plain: Parts = {}
    layout: list[tuple[str, str, object]] = []
    chunks = []
    for name, part in parts.items():
        if isinstance(part, str):
            chunks.append(part.encode(_TEXT))
            layout.append((name, _TEXT, len(chunks[-1])))
        elif hasattr(part, "itemsize"):
            view = memoryview(part)
            chunks.append(view.tobytes())
            layout.append((name, view.format, view.shape))
        else:
            plain[name] = part
    header = json.dumps([plain, layout], separators=(",", ":")).encode()
    padded = [chunk + b" " * (-len(chunk) % 8) for chunk in (header, *chunks)]
    body = len(padded[0]).to_bytes(8, "little") + b"".join(padded)
    path.parent.mkdir(parents=True, exist_ok=True)
    with NamedTemporaryFile(dir=path.parent, delete=False) as file:
        try:
            file.write(_signature(stamp, body) + body)
            file.close()
            os.chmod(file.name, 0o644)
            os.replace(file.name, path)
        finally:
            Path(file.name).unlink(missing_ok=True)
