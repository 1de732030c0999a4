"""Text and tables as Notepad and Excel save them."""

import codecs
import csv
import re
import unicodedata
from collections.abc import Iterator
from pathlib import Path

from .errors import SourceError

# The mark of UTF-32 begins with that of UTF-16.
_MARKS = {
    codecs.BOM_UTF32_LE: "utf-32",
    codecs.BOM_UTF32_BE: "utf-32",
    codecs.BOM_UTF16_LE: "utf-16",
    codecs.BOM_UTF16_BE: "utf-16",
    codecs.BOM_UTF8: "utf-8",
}
LINE_END = re.compile("\r{0,3}\n|\r")
_DAMAGE = re.compile("[\0-\x08\ufffd]")
# What other code pages and broken UTF-8 look like when read as Windows-1251.
_MISREAD = re.compile("[\u0402-\u040f\u0452-\u045f\u0490\u0491]|[РС][°±µ¶·]|§[А-я]§")
_FEW_LETTERS = 20
_ADVICE = "not UTF-8, UTF-16 or Windows-1251 text; save the file as UTF-8"


def read_text(path: Path) -> str:
    """The text of a file, with `\\n` for every line end. Raises SourceError."""
    try:
        return decode(path.read_bytes(), str(path))
    except OSError as error:
        raise SourceError(str(path), 0, 0, error.strerror or "cannot be read") from None


def decode(data: bytes, name: str) -> str:
    encoding = evident_encoding(data) or ("utf-8" if _is_utf8(data) else "cp1251")
    text = data.decode(encoding, errors="replace").replace("\ufeff", "").rstrip("\x1a")
    text = LINE_END.sub("\n", text)
    wrong = _DAMAGE.search(text) or (_MISREAD.search(text) if encoding == "cp1251" else None)
    # A treebank may quote the replacement character, which in valid UTF-8 is no damage.
    if wrong and (encoding != "utf-8" or b"\0" in data or not _is_utf8(data)):
        raise SourceError(name, text.count("\n", 0, wrong.start()) + 1, 0, _ADVICE)
    if encoding == "cp1251" and _looks_like_koi8(text):
        raise SourceError(name, 0, 0, _ADVICE)
    return text


def evident_encoding(data: bytes) -> str | None:
    """The encoding that a byte order mark names, or UTF-16 that has none."""
    for mark, encoding in _MARKS.items():
        if data.startswith(mark):
            return encoding
    # In UTF-16 the high byte of a Latin letter is 0, and that of a Cyrillic one is 4.
    for encoding, high in [("utf-16-le", data[1::2]), ("utf-16-be", data[::2])]:
        if 2 * (high.count(0) + high.count(4)) > len(high):
            return encoding
    return None


def _is_utf8(data: bytes) -> bool:
    try:
        data.decode("utf-8")
    except UnicodeDecodeError:
        return False
    return True


def _looks_like_koi8(text: str) -> bool:
    """KOI8-R has its small letters where Windows-1251 has capitals."""
    capitals, small = len(re.findall("[А-Я]", text)), len(re.findall("[а-я]", text))
    return capitals > _FEW_LETTERS + 4 * small


def split_rows(text: str, name: str) -> Iterator[tuple[int, list[str]]]:
    """The line number and cells of each row that is not empty or a `#` comment.

    Cells are unquoted and trimmed, and empty ones at the end of a row are dropped.
    """
    for number, line in enumerate(unicodedata.normalize("NFC", text).split("\n"), start=1):
        if line.lstrip('" \t').startswith("#"):
            continue
        try:
            cells = [cell.strip() for cell in next(csv.reader([line], "excel-tab", strict=True))]
        except csv.Error:
            problem = "a quoted cell must end with a quote, on the same line"
            raise SourceError(name, number, 0, problem) from None
        while cells and not cells[-1]:
            cells.pop()
        if cells:
            yield number, cells
