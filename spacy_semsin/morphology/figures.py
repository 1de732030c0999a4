"""What a number in figures can be, by its shape. Rules test these marks with `tagged`."""

import re

_MONTH, _YEAR = r"(?:0?[1-9]|1[0-2])", r"[12]\d{3}"
_HOUR = r"(?:[01]?\d|2[0-4])"
_SHAPES = {
    name: re.compile(pattern)
    for name, pattern in {
        "Lead": r"[1-9]\d{0,2}",  # the first group of «12 500»
        "Triple": r"\d{3}(?:[.,]\d+)?",  # a later one
        "Day": r"0?[1-9]|[12]\d|3[01]",
        "Hour": _HOUR,
        "Minutes": r"[0-5]\d",
        "Postcode": r"[1-9]\d{5}",
        "Date": (
            rf"[0-3]?\d([./-])[0-3]?\d\1{_YEAR}|[0-3]?\d([./])[01]\d\2\d\d"
            rf"|{_YEAR}([./-])[01]\d\3[0-3]\d(?:T[\d:]+Z?)?"
        ),
        "Month": rf"(?:0[1-9]|1[0-2])[./](?:19|20)\d\d|{_MONTH}/20\d\d",
        "Years": rf"{_YEAR}/(?:{_YEAR}|\d\d)",
        "Time": rf"{_HOUR}(?::[0-5]\d){{1,2}}",
        "Clock": rf"{_HOUR}\.[0-5]\d",  # a time with a dot, or a fraction
        "Clause": r"[1-9]\d?(?:\.[1-9]\d?){1,4}",
        "Fraction": r"\d+[.,]\d+",
    }.items()
}


def marks_of(number: str) -> frozenset[str]:
    return frozenset([name for name, shape in _SHAPES.items() if shape.fullmatch(number)])
