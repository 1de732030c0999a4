"""spaCy's DocBin, written without holding the corpus in memory.

A DocBin is one compressed msgpack map whose values run over all its Docs. `DocBin.merge` would
keep them in memory, so here each value is gathered in a temporary file.
"""

import struct
import zlib
from collections import Counter
from collections.abc import Iterator
from tempfile import SpooledTemporaryFile
from typing import Any

import srsly
from spacy.tokens import Doc, DocBin

from ..sources.errors import RunError
from .passage import Passage

ORIGIN = "spacy_semsin.origin"  # the key in `doc.user_data`
_SHARED = ("version", "attrs")
_IN_MEMORY = 1 << 20  # bytes of each value
_REMEMBERED_STRINGS = 100_000  # a repeated string only costs space
_BYTES, _ARRAY, _MAP = 0xC6, 0xDD, 0xDF  # msgpack's types with a 32-bit size


def render(doc: Doc, passage: Passage) -> bytes:
    doc.user_data[ORIGIN] = passage.origin()
    doc.set_ents(list(doc.ents), default="outside")  # a recogniser needs the negative examples
    return DocBin(store_user_data=True, docs=[doc]).to_bytes()


class Joiner:
    """Makes one DocBin of many."""

    def __init__(self) -> None:
        self._empty = _unpack(DocBin(store_user_data=True).to_bytes())
        self._spools = {
            key: SpooledTemporaryFile(_IN_MEMORY) for key in self._empty if key not in _SHARED
        }
        self._sizes = Counter[str]()
        self._strings: set[str] = set()

    def start(self) -> bytes:
        return b""

    def add(self, rendered: bytes) -> bytes:
        values = _unpack(rendered)
        if len(self._strings) > _REMEMBERED_STRINGS:
            self._strings.clear()
        values["strings"] = [string for string in values["strings"] if string not in self._strings]
        self._strings.update(values["strings"])
        for key, spool in self._spools.items():
            value = values[key]
            self._sizes[key] += len(value)
            if self._sizes[key] >> 32:
                raise RunError("too many words for one DocBin; split the input, with --output-dir")
            packed = value if isinstance(value, bytes) else srsly.msgpack_dumps(value)
            spool.write(packed if packed is value else packed[_header_size(len(value)) :])
        return b""

    def finish(self) -> Iterator[bytes]:
        packer = zlib.compressobj()
        yield from map(packer.compress, self._message())
        yield packer.flush()

    def close(self) -> None:
        for spool in self._spools.values():
            spool.close()

    def _message(self) -> Iterator[bytes]:
        yield struct.pack(">BI", _MAP, len(self._empty))
        for key, value in self._empty.items():
            yield srsly.msgpack_dumps(key)
            if key in _SHARED:
                yield srsly.msgpack_dumps(value)
                continue
            yield struct.pack(">BI", _BYTES if value == b"" else _ARRAY, self._sizes[key])
            spool = self._spools[key]
            spool.seek(0)
            while data := spool.read(_IN_MEMORY):
                yield data


def _unpack(data: bytes) -> dict[str, Any]:
    values: dict[str, Any] = srsly.msgpack_loads(zlib.decompress(data))
    return values


def _header_size(items: int) -> int:
    """Of a msgpack array."""
    return 1 if items < 16 else 3 if items < 1 << 16 else 5
