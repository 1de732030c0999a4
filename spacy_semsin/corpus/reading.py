"""One input as passages: unpacked, decoded, and read in its format."""

import re
import sys
import zlib
from collections.abc import Iterator
from contextlib import nullcontext
from itertools import chain

from ..formats.passage import Passage
from ..formats.records import read_records
from ..formats.streams import CHUNK, decode_stream
from ..formats.text import read_plain
from ..formats.treebank import read_treebank
from ..sources.errors import SourceError
from .inputs import STANDARD_INPUT, Input
from .settings import InputFormat, Settings, plain_name

_GZIP = b"\x1f\x8b"
_GZIP_WINDOW = 16 + zlib.MAX_WBITS
_SUFFIXES = {
    InputFormat.JSONL: (".jsonl", ".ndjson"),
    InputFormat.CONLLU: (".conllu", ".conll"),
}
_FIRST_ROW = re.compile(r"^[^\S\n]*+[^#\s].*+\n", re.MULTILINE)
_CONLLU_ROW = re.compile(r"1(?:-\d+)?(?:\t[^\t]*+){9}")
_JSON_ROW = re.compile(r'\s*\{\s*"(?:[^"\\]|\\.)*+"\s*:')


class Reader:
    """Iterate to get the passages. Raises SourceError."""

    def __init__(self, source: Input, settings: Settings) -> None:
        self._source, self._settings = source, settings
        self.position = 0  # bytes read

    def __iter__(self) -> Iterator[Passage]:
        name, settings = self._source.name, self._settings
        pieces = decode_stream(_unpacked(self._chunks(), name), name, settings.encoding)
        form = settings.input_format or self._named_format()
        if form is None:
            head = ""
            for piece in pieces:
                head += piece
                if _FIRST_ROW.search(head) or len(head) > CHUNK:
                    break
            form, pieces = _evident_format(head), chain([head], pieces)
        if form is InputFormat.JSONL:
            yield from read_records(pieces, name, settings.field or "text")
        elif form is InputFormat.CONLLU:
            yield from read_treebank(pieces, name)
        else:
            yield from read_plain(map(_plain_line_ends, pieces))

    def _named_format(self) -> InputFormat | None:
        name = plain_name(self._source.path)
        for form, suffixes in _SUFFIXES.items():
            if name.endswith(suffixes):
                return form
        return InputFormat.JSONL if self._settings.field and not name.endswith(".txt") else None

    def _chunks(self) -> Iterator[bytes]:
        source = self._source
        piped = source.path == STANDARD_INPUT
        if source.problem or (piped and sys.stdin is None):
            raise SourceError(source.name, 0, 0, source.problem or "closed")
        try:
            with nullcontext(sys.stdin.buffer) if piped else source.path.open("rb") as file:
                read = getattr(file, "read1", file.read)  # takes what a pipe has, and does not wait
                while chunk := read(CHUNK):
                    self.position += len(chunk)
                    yield chunk
        except OSError as error:
            raise SourceError(source.name, 0, 0, error.strerror or "cannot be read") from None


def _evident_format(head: str) -> InputFormat:
    row = _FIRST_ROW.search(head + "\n")
    if row and _CONLLU_ROW.match(row[0]):
        return InputFormat.CONLLU
    return InputFormat.JSONL if _JSON_ROW.match(head) else InputFormat.TEXT


def _plain_line_ends(text: str) -> str:
    """Unicode's own line ends. In JSON they may stand inside a string, so only text gets this."""
    return text.replace("\x85", "\n").replace("\u2028", "\n").replace("\u2029", "\n\n")


def _unpacked(chunks: Iterator[bytes], name: str) -> Iterator[bytes]:
    """Gzip is known by its first bytes. The `gzip` module would need a file that can go back."""
    head = next(chunks, b"")
    if head == _GZIP[:1]:
        head += next(chunks, b"")
    if not head.startswith(_GZIP):
        yield from chain([head], chunks)
        return
    member = zlib.decompressobj(_GZIP_WINDOW)
    try:
        for data in chain([head], chunks):
            while data := data.lstrip(b"\0") if member.eof else data:
                if member.eof:
                    member = zlib.decompressobj(_GZIP_WINDOW)
                yield member.decompress(data, CHUNK)
                data = member.unused_data if member.eof else member.unconsumed_tail
    except zlib.error:
        raise SourceError(name, 0, 0, "a damaged gzip file") from None
    if not member.eof:
        raise SourceError(name, 0, 0, "a gzip file that is cut short")
