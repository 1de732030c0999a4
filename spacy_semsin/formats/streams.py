"""Bytes as people save them, decoded as they arrive."""

import codecs
import re
from collections.abc import Callable, Iterable, Iterator
from itertools import chain

from ..sources.code_pages import guess_code_page
from ..sources.decoding import LINE_END, evident_encoding
from ..sources.errors import SourceError

CHUNK = 1 << 16  # bytes
LONGEST_LINE = 50_000_000  # characters, in the formats that are read by line

_SAVE, _UNPACK = "save it as plain text", "unpack it first"
_NOT_TEXT = {
    rb"\s{0,8}%PDF-\d": f"a PDF file, not text; {_SAVE}",
    rb"PK\x03\x04": f"a ZIP archive, not text; {_UNPACK}",
    rb"\xd0\xcf\x11\xe0\xa1\xb1": (
        "a Word or Excel file of the old kind (DOC, XLS), or with a password; "
        "save it as DOCX or XLSX with none"
    ),
    rb"\x89PNG|\xff\xd8\xff|GIF8[79]a|II\*\0|MM\0\*": "a picture, not text",
    rb"SQLite format 3\0|PAR1\x15": "a SQLite or Parquet file, not text; save it as CSV or JSONL",
    rb"\{\\rtf\d": f"an RTF file, not text; {_SAVE}",
    rb"AT&TFORM": f"a DjVu file, not text; {_SAVE}",
    rb"BZh\d1AY|\xfd7zXZ|\x28\xb5\x2f\xfd|7z\xbc\xaf|Rar!\x1a|(?s:.{257})ustar[\0 ][0 ]": (
        f"an archive, not text; {_UNPACK}"
    ),
}
_HIGH = re.compile(rb"[\x80-\xff]")
_UTF8_LETTERS = re.compile(rb"(?:[\xd0\xd1][\x80-\xbf]){3}")
_CONTROL = re.compile(rb"[\0-\x08\x0e-\x19]")
_MIXED = "UTF-8 in a file that began as {}; save it in one encoding, or name one with --encoding"


class _Undecodable(Exception):
    """Raised after all the text before the fault has been yielded."""


def decode_stream(chunks: Iterable[bytes], name: str, encoding: str | None = None) -> Iterator[str]:
    """Pieces of text, with `\\n` for every line end. Raises SourceError.

    `encoding` is for input that is not evidently Unicode, so it can be given for a mixed folder.
    """
    chunks = iter(chunks)
    head = extend(b"", chunks, lambda data: b"\n" in data and len(data) >= 8)
    evident = _check_head(head, name, encoding)
    rest = chain([head], chunks)
    line, held = 1, ""
    try:
        for piece in _decode(rest, evident) if evident else _decode_unmarked(rest, encoding):
            # Files joined with `cat` have marks inside, and DOS ends a file with Ctrl-Z.
            text = held + piece.replace("\ufeff", "")
            cut = max(len(text.rstrip("\r\x1a")), len(text) - CHUNK)
            text, held = LINE_END.sub("\n", text[:cut]), text[cut:]
            line += text.count("\n")
            yield text
    except _Undecodable as error:
        raise SourceError(name, line + held.count("\r"), 0, str(error)) from None
    yield "\n" * held.count("\r")


def split_lines(pieces: Iterable[str], name: str) -> Iterator[tuple[int, str]]:
    """Each line without its end, and its number."""
    held: list[str] = []
    number, size = 1, 0
    for piece in chain(pieces, ["\n"]):
        *whole, rest = piece.split("\n")
        for line in whole:
            yield number, "".join([*held, line])
            held, number, size = [], number + 1, 0
        held.append(rest)
        size += len(rest)
        if size > LONGEST_LINE:
            raise SourceError(name, number, 0, f"a line of over {LONGEST_LINE:,} characters")


def extend(data: bytes, chunks: Iterator[bytes], enough: Callable[[bytes], bool]) -> bytes:
    """Read on, but no further than needed: a pipe may be waiting for our answer."""
    while len(data) < CHUNK and not enough(data) and (more := next(chunks, None)) is not None:
        data += more
    return data


def _check_head(head: bytes, name: str, encoding: str | None) -> str | None:
    """Refuse what is not text, and return the encoding that the first bytes show."""
    for signature, problem in _NOT_TEXT.items():
        if re.match(signature, head):
            raise SourceError(name, 0, 0, problem)
    evident = evident_encoding(head)
    if evident and not evident.endswith(("-le", "-be")):
        return evident
    if encoding and codecs.lookup(encoding).name.startswith(("utf-16-", "utf-32")):
        return "utf-8" if _UTF8_LETTERS.search(head) and _is_mostly_utf8(head) else encoding
    text = head.decode(evident or "utf-8", "replace")
    controls = len(_CONTROL.findall(text.encode()))
    if b"\0" in head and controls > 2 and controls + text.count("\ufffd") > len(text) / 5:
        if not (encoding and 20 * controls < len(text)):
            problem = "binary data, not text; if it is text, name its encoding with --encoding"
            raise SourceError(name, 0, 0, problem)
    return evident


def _decode_unmarked(chunks: Iterator[bytes], given: str | None) -> Iterator[str]:
    """Pass ASCII through, and choose the encoding at the first byte that is not."""
    for chunk in chunks:
        if high := _HIGH.search(chunk):
            break
        yield chunk.decode("ascii")
    else:
        return
    yield chunk[: high.start()].decode("ascii")
    sample = extend(chunk[high.start() :], chunks, lambda data: b"\n" in data)
    if _UTF8_LETTERS.search(sample) and _is_mostly_utf8(sample):
        damaged = "\ufffd" in sample.decode(errors="replace")[:-1]
        yield from _decode(chain([sample], chunks), given if given and damaged else "utf-8")
    elif given or _is_mostly_utf8(sample):
        yield from _decode(chain([sample], chunks), given or "utf-8")
    else:
        sample = extend(sample, chunks, lambda data: False)
        page, sure = guess_code_page(sample)
        if not (page and sure):
            advice = f"if it is {page}, give --encoding {page}" if page else "give --encoding NAME"
            raise _Undecodable(f"not UTF-8, and the encoding is in doubt; {advice}")
        yield from _decode(_until_utf8(chain([sample], chunks), page), page)


def _is_mostly_utf8(sample: bytes) -> bool:
    text = codecs.getincrementaldecoder("utf-8")("ignore").decode(sample)
    high = len(_HIGH.findall(sample))
    # CP866 forms valid sequences by chance, but far fewer than this.
    return len(_HIGH.findall(text.encode())) >= 0.8 * high


def _until_utf8(chunks: Iterable[bytes], page: str) -> Iterator[bytes]:
    for chunk in chunks:
        if found := _UTF8_LETTERS.search(chunk):
            yield chunk[: found.start()]
            raise _Undecodable(_MIXED.format(page))
        yield chunk


def _decode(chunks: Iterable[bytes], encoding: str) -> Iterator[str]:
    decoder = codecs.getincrementaldecoder(encoding)()
    try:
        for chunk in chunks:
            state = decoder.getstate()
            try:
                yield decoder.decode(chunk)
            except UnicodeError:  # go over it again, to find the line
                decoder.setstate(state)
                yield from (decoder.decode(chunk[at : at + 1]) for at in range(len(chunk)))
        yield decoder.decode(b"", final=True)
    except UnicodeError:
        advice = "the file is damaged, or needs another --encoding"
        raise _Undecodable(f"not valid {encoding.upper()}; {advice}") from None
