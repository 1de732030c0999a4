"""Words hyphenated across a line break."""

import re
from typing import Final

from .vocabulary import is_known

LINE_BREAK: Final = r"[ \t]{0,8}+(?:\r\n?|[\n\f\u2028])[ \t]{0,80}+"
PARTICLES: Final = ("то", "ка", "де", "ко", "та", "те", "с", "либо", "нибудь", "таки")
_BREAK: Final = re.compile(f"(-?){LINE_BREAK}")
_RUSSIAN: Final = re.compile("[А-яЁё]+")
_SHORTEST_PART: Final = 4
_LONGEST_PART: Final = 60


def _has_own_hyphen(left: str, right: str) -> bool:
    if not _RUSSIAN.fullmatch(left[-1:] + right[:1]):
        return not (left.isalpha() and left.isascii() and right.isascii() and right.islower())
    if right[0].isupper() and left[-1].islower():
        return True
    left, right = left.lower(), right.lower()
    if is_known(left + right):
        return False
    if is_known(f"{left}-{right}") or left == right:
        return True
    left, right = left.rpartition("-")[2], right.partition("-")[0]
    if left == "по":
        return right.endswith(("ски", "цки", "ому", "ему", "ьи"))
    if right in PARTICLES:
        return len(left) >= _SHORTEST_PART and is_known(left)
    if min(len(left), len(right)) < _SHORTEST_PART or not is_known(right):
        return False
    return is_known(left) or left.endswith(("но", "ко", "во")) and is_known(left[:-1] + "ого")


def unwrap(token: str) -> str:
    """The word on one line, with a hyphen only where its spelling has one."""
    pieces = _BREAK.split(token)
    parts = [pieces[0]]
    for place in range(1, len(pieces), 2):
        right = pieces[place + 1]
        if pieces[place] and _has_own_hyphen(parts[-1][-_LONGEST_PART:], right[:_LONGEST_PART]):
            parts.append("-")
        parts.append(right)
    return "".join(parts)
