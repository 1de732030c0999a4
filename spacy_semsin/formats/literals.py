"""The items of an entity's value as the typed literals of XML Schema."""

import re
from collections.abc import Iterator, Mapping
from decimal import Decimal

_TYPES = {
    "date": {
        r"\d{4}-\d\d-\d\d": "date",
        r"\d{4}-\d\d": "gYearMonth",
        r"\d{4}": "gYear",
        r"--\d\d-\d\d": "gMonthDay",
        r"--\d\d": "gMonth",
        r"---\d\d": "gDay",
    },
    "time": {r"(?:[01]\d|2[0-3]):\d\d:\d\dZ?": "time"},
}


def typed_items(value: Mapping[str, str | float]) -> Iterator[tuple[str, str, str]]:
    """The key, text and datatype, which is empty for a string. A period has a start and an end."""
    for key, item in value.items():
        if not isinstance(item, str):
            yield key, format(Decimal(str(item)), "f"), "decimal"
        elif key not in _TYPES:
            yield key, item, ""
        else:
            ends = item.split("/")
            keys = [f"{key}-start", f"{key}-end"] if len(ends) == 2 else [key]
            for own, text in zip(keys, ends if len(ends) == 2 else [item], strict=True):
                text += ":00" * bool(key == "time" and re.fullmatch(r"\d\d:\d\d", text))
                types = [name for shape, name in _TYPES[key].items() if re.fullmatch(shape, text)]
                yield own, text, types[0] if types else ""
