"""Text as Notepad and Excel save it."""

import codecs
import re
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
_ADVICE = "not UTF-8, UTF-16 or Windows-1251 text; save the file as UTF-8"


def read_text(path: Path) -> str:
    """The text of a file, with `\\n` for every line end. Raises SourceError."""
    try:
        return decode(path.read_bytes(), str(path))
    except OSError as error:
        raise SourceError(str(path), 0, 0, error.strerror or "cannot be read") from None


def decode(data: bytes, name: str) -> str:
    encoding = evident_encoding(data) or ("utf-8" if _is_utf8(data) else _code_page(data))
    text = data.decode(encoding, errors="replace").replace("\ufeff", "").rstrip("\x1a")
    text = LINE_END.sub("\n", text)
    wrong = _DAMAGE.search(text) or (_MISREAD.search(text) if encoding == "cp1251" else None)
    # A treebank may quote the replacement character, which in valid UTF-8 is no damage.
    if wrong and (encoding != "utf-8" or b"\0" in data or not _is_utf8(data)):
        raise SourceError(name, text.count("\n", 0, wrong.start()) + 1, 0, _ADVICE)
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


def _code_page(data: bytes) -> str:
    """Windows-1251, unless the text looks wrong in it and spells words in another."""
    text = data.decode("cp1251", errors="replace")
    # KOI8-R has its small letters where Windows-1251 has capitals.
    capitals, small = len(re.findall("[А-Я]", text)), len(re.findall("[а-я]", text))
    if capitals <= small and not _MISREAD.search(text):
        return "cp1251"
    from .code_pages import guess_code_page  # loads the dictionary

    page, sure = guess_code_page(data)
    return page if page and sure else "cp1251"
