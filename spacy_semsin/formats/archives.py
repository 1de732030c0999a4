"""Input that is packed: gzip, and the ZIP files that Word, Excel and libraries of books save."""

import io
import zlib
from collections.abc import Iterable, Iterator
from contextlib import contextmanager
from itertools import chain
from zipfile import BadZipFile, ZipFile

from ..sources.errors import SourceError
from .docx import MAIN_PART
from .streams import CHUNK

LARGEST = 200_000_000  # bytes, unpacked, of an input that is read whole
ZIP = b"PK\x03\x04"
_GZIP = b"\x1f\x8b"
_GZIP_WINDOW = 16 + zlib.MAX_WBITS
_UNREAD = {
    "META-INF/container.xml": "an EPUB book; save it as FB2, HTML or plain text",
    "content.xml": "an OpenDocument file; save it as DOCX, XLSX or plain text",
    "ppt/presentation.xml": "a PowerPoint file; save it as plain text",
    "xl/workbook.bin": "a binary Excel file; save it as XLSX or CSV",
}


def too_large(name: str) -> SourceError:
    problem = f"over {LARGEST // 10**6} MB when unpacked, which is too much for its format"
    return SourceError(name, 0, 0, f"{problem}; split it, or save it as CSV, JSONL or plain text")


def gathered(chunks: Iterable[bytes], name: str) -> bytes:
    data = io.BytesIO()
    for chunk in chunks:
        if data.tell() + len(chunk) > LARGEST:
            raise too_large(name)
        data.write(chunk)
    return data.getvalue()


@contextmanager
def opened_zip(data: bytes, name: str) -> Iterator[ZipFile]:
    """`zipfile` never unpacks more than a member's stated size."""
    try:
        with ZipFile(io.BytesIO(data)) as archive:
            if sum(member.file_size for member in archive.infolist()) > LARGEST:
                raise too_large(name)
            if any(member.flag_bits & 1 for member in archive.infolist()):
                raise SourceError(name, 0, 0, "a ZIP archive with a password; unpack it first")
            yield archive
    except SourceError:
        raise
    except (BadZipFile, zlib.error, EOFError, NotImplementedError, OSError, ValueError):
        problem = "a Word, Excel or ZIP file that is damaged or cut short"
        raise SourceError(name, 0, 0, problem) from None


def kind_of_zip(archive: ZipFile, name: str) -> str:
    """`docx`, `xlsx`, or the name of its one FB2 book. Raises SourceError for any other."""
    parts = archive.namelist()
    if any(map(MAIN_PART.fullmatch, parts)):
        return "docx"
    if "xl/workbook.xml" in parts:
        return "xlsx"
    books = [part for part in parts if part.lower().endswith(".fb2") and "__MACOSX" not in part]
    if len(books) == 1:
        return books[0]
    known = (problem for part, problem in _UNREAD.items() if part in parts)
    raise SourceError(name, 0, 0, next(known, "a ZIP archive; unpack it first"))


def gunzipped(chunks: Iterator[bytes], name: str) -> Iterator[bytes]:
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
