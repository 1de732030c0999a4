"""Gives the user's abbreviations their dots, which the scanner leaves apart."""

import re
from typing import NamedTuple

from .normalise import clean, fold
from .scanner import scan

Span = tuple[int, int]
_GOES_ON = re.compile(r"\s*[а-яёa-z\d,;:/№)]")


class Abbreviation(NamedTuple):
    parts: tuple[str, ...]  # its tokens, folded; those with a dot end in it
    inside_only: bool  # it is also a whole word, so the dot is its own only inside a sentence


def parts_of(text: str) -> list[str]:
    """The tokens of an abbreviation, each with the dot that follows it."""
    parts: list[str] = []
    for start, end in scan(text):
        if parts and text[start:end] == "." and text[start - 1].isalnum():
            parts[-1] += "."
        else:
            parts.append(text[start:end])
    return parts


class Dots:
    """An abbreviation of several tokens takes its dots only where it stands whole."""

    def __init__(self, abbreviations: list[Abbreviation]) -> None:
        self.parts = {part for own in abbreviations for part in own.parts if part.endswith(".")}
        self._by_first: dict[str, list[Abbreviation]] = {}
        for own in abbreviations:
            if self.parts.intersection(own.parts):
                self._by_first.setdefault(own.parts[0].rstrip("."), []).append(own)

    def find(self, text: str, spans: list[Span]) -> list[int]:
        """The places of the tokens that take the dot after them, in order."""
        found: set[int] = set()
        for place, (start, end) in enumerate(spans if self.parts else ()):
            for own in self._by_first.get(_folded(text[start:end]).rstrip("."), ()):
                found.update(_match(own, text, spans, place))
        return sorted(found)

    def joined(self, text: str, spans: list[Span]) -> list[Span]:
        places = set(self.find(text, spans))
        if not places:
            return spans
        wide = [(s[0], s[1] + (place in places)) for place, s in enumerate(spans)]
        return [span for place, span in enumerate(wide) if place - 1 not in places]


def _folded(token: str) -> str:
    return fold(token if token.isalpha() else clean(token))


def _match(own: Abbreviation, text: str, spans: list[Span], place: int) -> list[int]:
    taking: list[int] = []
    for part in own.parts:
        if place == len(spans):
            return []
        start, end = spans[place]
        word = _folded(text[start:end])
        if word != part:
            if f"{word}." != part or spans[place + 1 : place + 2] != [(end, end + 1)]:
                return []
            if text[end] != ".":
                return []
            taking.append(place)
            place += 1
        place += 1
    return [] if own.inside_only and not _GOES_ON.match(text, spans[place - 1][1]) else taking
