"""The one parser of a process."""

from functools import cache

from ..parser import Parser


@cache
def shared_parser() -> Parser:
    """Load the dictionaries and rules on first use."""
    return Parser()
