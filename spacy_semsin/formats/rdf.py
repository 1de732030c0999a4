"""Strings and IRIs as Turtle spells them."""

import re
from urllib.parse import quote

_UNSAFE_IN_IRI = re.compile(r"[^0-9A-Za-zА-Яа-яЁё-]")
_UNSAFE_IN_TEXT = re.compile(r'["\\\x00-\x1f\x7f-\x9f\u2028\u2029]')


def _code(match: re.Match[str]) -> str:
    return f"\\u{ord(match[0]):04X}"


def literal(text: str) -> str:
    return '"' + _UNSAFE_IN_TEXT.sub(_code, text) + '"'


def iri(base: str, name: str) -> str:
    """Distinct names get distinct IRIs: a space becomes `_`, and `_` itself is escaped."""

    def escape(match: re.Match[str]) -> str:
        return {" ": "_", "_": "%5F"}.get(match[0]) or quote(match[0], safe="")

    return f"<{base}{_UNSAFE_IN_IRI.sub(escape, name)}>"
