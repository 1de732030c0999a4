"""Plain text, read a paragraph at a time."""

from collections.abc import Iterable, Iterator

from ..errors import SourceError

LONG_PARAGRAPH = 50_000  # characters
_SENTENCE_ENDS = (".", "!", "?", "…")


def read_paragraphs(lines: Iterable[bytes], name: str) -> Iterator[str]:
    """The stretches between blank lines of a UTF-8 stream.

    To bound memory, a long one is cut at a line that ends a sentence, or at any line once it is
    twice as long.
    """
    held: list[str] = []
    size = 0
    for number, data in enumerate(lines, start=1):
        line = _decode(data, name, number)
        blank = not line.strip()
        if not blank:
            held.append(line)
            size += len(line)
        limit = LONG_PARAGRAPH if line.rstrip().endswith(_SENTENCE_ENDS) else 2 * LONG_PARAGRAPH
        if held and (blank or size > limit):
            yield "".join(held).strip()
            held, size = [], 0
    if held:
        yield "".join(held).strip()


def _decode(data: bytes, name: str, number: int) -> str:
    try:
        if b"\0" not in data:
            return data.decode("utf-8-sig")
    except UnicodeDecodeError:
        pass
    raise SourceError(name, number, 0, "not UTF-8 text; unpack it, or convert it with iconv")
