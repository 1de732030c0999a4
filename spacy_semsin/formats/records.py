"""JSON Lines and JSON arrays as input: the text is in a named field of each record."""

import json
import re
from collections.abc import Iterable, Iterator
from itertools import chain
from typing import Any

from ..sources.errors import SourceError
from .fields import SAMPLE, id_place, listed, text_places, with_prose
from .passage import Passage
from .remarks import Remarks
from .streams import split_lines
from .text import in_parts

Numbered = tuple[int, Any]
_SURROGATE = re.compile("[\ud800-\udfff]")
_MORE_RECORDS = re.compile(r"\s*\{")


def read_records(
    pieces: Iterable[str], name: str, field: str | None, remarks: Remarks
) -> Iterator[Passage]:
    """JSON Lines. A very long record is cut as plain text is."""
    for passage in _passages(_lines(pieces, name), name, field, remarks):
        yield from in_parts(passage)


def read_json(text: str, name: str, field: str | None, remarks: Remarks) -> Iterator[Passage]:
    """An array of records or strings, an object that holds one such array, or a lone record."""
    if not text.strip():
        return
    try:
        value = json.loads(text, strict=False)
    except json.JSONDecodeError as error:
        if error.msg == "Extra data" and _MORE_RECORDS.match(text, error.pos):
            yield from read_records([text], name, field, remarks)
            return
        raise SourceError(name, error.lineno, error.colno, f"not JSON: {_said(error)}") from None
    except (RecursionError, ValueError) as error:
        raise SourceError(name, 0, 0, _said(error)) from None
    items = _items(value, name, field)
    records = [{field or "text": item} if isinstance(item, str) else item for item in items]
    for passage in _passages(iter(enumerate(records, start=1)), name, field, remarks):
        yield from in_parts(passage._replace(numbered=True))


def _said(error: Exception) -> str:
    if isinstance(error, json.JSONDecodeError):
        return error.msg.removesuffix(" at").lower()
    return "JSON that is nested too deeply" if isinstance(error, RecursionError) else str(error)


def _lines(pieces: Iterable[str], name: str) -> Iterator[Numbered]:
    for number, line in split_lines(pieces, name):
        if not line.strip():
            continue
        try:
            record = json.loads(line, strict=False)
        except json.JSONDecodeError as error:
            problem = f"not a line of JSON: {_said(error)}"
            raise SourceError(name, number, error.colno, problem) from None
        except (RecursionError, ValueError) as error:
            raise SourceError(name, number, 0, _said(error)) from None
        if not isinstance(record, dict | None):
            raise SourceError(name, number, 0, "expected one JSON object on each line")
        yield number, record


def _items(value: object, name: str, field: str | None) -> list[Any]:
    if not isinstance(value, dict):
        return value if isinstance(value, list) else [value]
    keys = list(value)
    for place in text_places(keys, field)[:1]:
        return value[keys[place]] if isinstance(value[keys[place]], list) else [value]
    arrays = {key: items for key, items in value.items() if isinstance(items, list) and items}
    tables = [key for key, items in arrays.items() if isinstance(items[0], dict)]
    named = [key for key in tables if text_places(list(arrays[key][0]), field)]
    found = named or tables or ([] if field else list(arrays))
    if len(found) > 1:
        raise SourceError(name, 0, 0, f"several arrays may hold the records: {listed(found)}")
    return arrays[found[0]] if found else [value]


def _passages(
    records: Iterator[Numbered], name: str, field: str | None, remarks: Remarks
) -> Iterator[Passage]:
    sample: list[Numbered] = []
    for number, record in records:  # no further than needed: a pipe may be waiting for our answer
        sample.append((number, record))
        if isinstance(record, dict) and text_places(list(record), field):
            break
        if len(sample) == SAMPLE:
            field = _unnamed_field(sample, name, field)
            break
    else:
        field = _unnamed_field(sample, name, field) if sample else field
    for number, record in chain(sample, records):
        try:
            text, label = _fields(record, field)
        except ValueError as error:
            remarks.skip(name, number, str(error))
        else:
            yield Passage(number, text, id=label, opens=True)


def _unnamed_field(sample: list[Numbered], name: str, field: str | None) -> str:
    """The only field with Russian text, unless another was asked for."""
    records = [record for _, record in sample if isinstance(record, dict)]
    columns: dict[str, list[str]] = {}
    for record in records:
        for key, value in record.items():
            columns.setdefault(key, []).append(value if isinstance(value, str) else "")
    found = [] if field else with_prose(columns)
    if len(found) == 1:
        return found[0]
    problem = "the field with the text is in doubt" if found else f"no field '{field or 'text'}'"
    present = f"the records have: {listed(list(columns)) or 'no fields'}"
    raise SourceError(name, sample[0][0], 0, f"{problem}; name one with --field ({present})")


def _fields(record: object, field: str | None) -> tuple[str, str]:
    """The text, and the record's `id` if that is a string or a number."""
    if not isinstance(record, dict):
        raise ValueError("neither a record nor a string")
    keys = list(record)
    places = text_places(keys, field)
    if not places:
        raise ValueError(f"no field '{field or 'text'}'")
    if len(places) > 1:
        raise ValueError(f"name one of {listed([keys[place] for place in places])} with --field")
    key, id_at = keys[places[0]], id_place(keys)
    text, given = record[key], None if id_at is None else record[keys[id_at]]
    if not isinstance(text, str):
        raise ValueError(f"the field '{key}' is {'null' if text is None else 'not a string'}")
    label = str(given) if isinstance(given, str | int | float) else ""
    if broken := _SURROGATE.search(text + label):
        raise ValueError(f"\\u{ord(broken[0]):x} is half of a character")
    return text, label
