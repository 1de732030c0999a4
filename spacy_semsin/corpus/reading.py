"""One input as passages: unpacked, decoded, and read in its format."""

import codecs
import sys
import warnings
from collections.abc import Iterator, Sequence
from contextlib import nullcontext, suppress
from itertools import chain
from pathlib import Path

from ..formats.archives import ZIP, gathered, gunzipped, kind_of_zip, opened_zip
from ..formats.delimited import read_delimited
from ..formats.docx import read_docx
from ..formats.markdown import read_markdown
from ..formats.markup import read_fb2, read_html
from ..formats.passage import Passage
from ..formats.records import read_json, read_records
from ..formats.remarks import Remarks
from ..formats.streams import CHUNK, decode_stream, extend
from ..formats.text import read_lines, read_plain
from ..formats.treebank import read_treebank
from ..formats.workbooks import read_workbook
from ..sources.errors import SourceError
from . import recognition
from .inputs import STANDARD_INPUT, Input, find_inputs
from .settings import InputFormat, Settings

_TAGS_SEEN = 2048  # bytes


class Reader:
    """Iterate to get the passages; `remarks` then has the skipped records. Raises SourceError.

    Of the settings it uses `input_format`, `field` and `encoding`.
    """

    def __init__(self, source: Input, settings: Settings) -> None:
        self._source, self._settings, self._name = source, settings, source.name
        self.position = 0  # bytes read
        self.remarks = Remarks()

    def __iter__(self) -> Iterator[Passage]:
        chunks = gunzipped(self._chunks(), self._name)
        head = extend(b"", chunks, _shows_its_kind)
        chunks = chain([head], chunks)
        if head.startswith(ZIP):
            return self._zipped(gathered(chunks, self._name))
        form = self._settings.input_format
        if form in (InputFormat.DOCX, InputFormat.XLSX):
            next(decode_stream([head], self._name, "latin-1"))  # names an older format
            raise SourceError(self._name, 0, 0, f"not a {form.upper()} file")
        rough = recognition.rough_text(head)
        form = form or recognition.named_format(self._source.path, self._name, rough)
        if form in (InputFormat.HTML, InputFormat.FB2):
            read = read_html if form is InputFormat.HTML else read_fb2
            return read(self._markup(gathered(chunks, self._name)), self._name)
        return self._textual(decode_stream(chunks, self._name, self._settings.encoding), form)

    def _zipped(self, data: bytes) -> Iterator[Passage]:
        name = self._name
        with opened_zip(data, name) as archive:
            kind = kind_of_zip(archive, name)
            if kind == "docx":
                yield from read_docx(archive, name)
            elif kind == "xlsx":
                yield from read_workbook(data, name, self._settings.field, self.remarks)
            else:
                yield from read_fb2(self._markup(archive.read(kind)), name)

    def _markup(self, data: bytes) -> str:
        """The encoding that a file declares is often wrong, so it only settles a doubt."""
        given = self._settings.encoding
        try:
            return "".join(decode_stream([data], self._name, given))
        except SourceError:
            with suppress(LookupError, SourceError):
                if not given and (declared := recognition.declared_encoding(data)):
                    "a".encode(declared)  # refuses codecs that are not for text
                    return "".join(decode_stream([data], self._name, codecs.lookup(declared).name))
            raise

    def _textual(self, pieces: Iterator[str], form: InputFormat | None) -> Iterator[Passage]:
        name, field = self._name, self._settings.field
        if form is None or (form is InputFormat.JSONL and not self._settings.input_format):
            head = _first_lines(pieces)
            pieces = chain([head], pieces)
            if form is None or recognition.holds_array(head):
                form = recognition.evident_format(self._source.path, head, field)
        if form is InputFormat.JSONL:
            yield from read_records(pieces, name, field, self.remarks)
        elif form is InputFormat.JSON:
            yield from read_json(self._whole(pieces), name, field, self.remarks)
        elif form is InputFormat.CONLLU:
            yield from read_treebank(pieces, name)
        elif form in (InputFormat.CSV, InputFormat.TSV):
            usual = "," if form is InputFormat.CSV else "\t"
            yield from read_delimited(pieces, name, field, self.remarks, usual)
        elif form is InputFormat.MARKDOWN:
            yield from read_markdown(self._whole(pieces), name)
        elif form is InputFormat.LINES:
            yield from read_lines(map(_plain_line_ends, pieces), name)
        else:
            yield from read_plain(map(_plain_line_ends, pieces))

    def _whole(self, pieces: Iterator[str]) -> str:
        return gathered((piece.encode() for piece in pieces), self._name).decode()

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


def read_passages(paths: Sequence[Path], settings: Settings) -> Iterator[Passage]:
    """What `semsin parse` reads in files and folders, each passage with its `file`.

    Raises SourceError at the first bad input, and warns of skipped records.
    """
    for source in find_inputs(paths):
        reader = Reader(source, settings)
        yield from (passage._replace(file=source.name) for passage in reader)
        for remark in reader.remarks.lines(source.name):
            warnings.warn(remark, stacklevel=2)


def _shows_its_kind(head: bytes) -> bool:
    if recognition.rough_text(head[:64]).lstrip().startswith("<"):
        return len(head) >= _TAGS_SEEN
    return b"\n" in head and len(head) >= 8


def _first_lines(pieces: Iterator[str]) -> str:
    """No more than shows the format: a pipe may be waiting for our answer."""
    head = ""
    for piece in pieces:
        head += piece
        enough = recognition.FIRST_ROW.search(head) and not recognition.OPENS_JSON.match(head)
        if enough or len(head) > CHUNK:
            break
    return head


def _plain_line_ends(text: str) -> str:
    """Unicode's own line ends. In JSON they may stand inside a string, so only text gets this."""
    return text.replace("\x85", "\n").replace("\u2028", "\n").replace("\u2029", "\n\n")
