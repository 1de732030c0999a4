"""JSON Lines as input: the text is in a named field of each record."""

import json
import re
from collections.abc import Iterable, Iterator

from ..sources.errors import SourceError
from .passage import Passage
from .streams import split_lines
from .text import LONG_PARAGRAPH, read_plain

_SURROGATE = re.compile("[\ud800-\udfff]")
_FIELDS_SHOWN = 8


def read_records(pieces: Iterable[str], name: str, field: str) -> Iterator[Passage]:
    """One passage for each record; a very long record is cut as plain text is."""
    for number, line in split_lines(pieces, name):
        if not line.strip():
            continue
        try:
            text, label = _fields(json.loads(line, strict=False), field)
        except json.JSONDecodeError as error:
            problem = f"not a line of JSON: {error.msg.removesuffix(' at').lower()}"
            raise SourceError(name, number, error.colno, problem) from None
        except RecursionError:
            raise SourceError(name, number, 0, "JSON that is nested too deeply") from None
        except ValueError as error:
            raise SourceError(name, number, 0, str(error)) from None
        long = len(text) > 2 * LONG_PARAGRAPH
        parts = (passage.text for passage in read_plain([text])) if long else [text]
        for place, part in enumerate(parts):
            yield Passage(number, part, id=label, opens=not place)


def _fields(record: object, field: str) -> tuple[str, str]:
    """The text, and the record's `id` if that is a string or a number."""
    if not isinstance(record, dict):
        raise ValueError("expected one JSON object on each line")
    if field not in record:
        present = ", ".join(list(record)[:_FIELDS_SHOWN]) or "none"
        raise ValueError(f"no field '{field}'; name one with --field (this line has: {present})")
    text, given = record[field], record.get("id")
    if not isinstance(text, str):
        raise ValueError(f"the field '{field}' is not a string")
    label = str(given) if isinstance(given, str | int | float) else ""
    if broken := _SURROGATE.search(text + label):
        raise ValueError(f"\\u{ord(broken[0]):x} is half of a character")
    return text, label
