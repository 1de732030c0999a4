"""The outcome of a condition or a statement, with the outcomes that it rests on."""

from collections.abc import Iterator
from dataclasses import dataclass, field

from ..analysis.words import Word
from ..language.checked import Place

SHOWN_WORDS = 8  # of a search


@dataclass
class Verdict:
    """`facts` describe the words as they were at that moment.

    The `kind` of a condition is "test", "all", "any", "not", "named", "call" or "search". That of
    a statement is "statement", "on", "branch", "search", or "idle" for an action that changed
    nothing. Each word that a search visited is a part of the kind "word".
    """

    kind: str
    text: str
    place: Place
    word: Word
    holds: bool = True
    parts: list["Verdict"] = field(default_factory=list)
    facts: list[str] = field(default_factory=list)

    def deciding(self) -> list["Verdict"]:
        """The parts that settled the outcome."""
        if self.kind == "search" and self.holds:
            return [part for part in self.parts if part.holds]
        if (self.kind, self.holds) in (("all", True), ("any", False), ("search", False)):
            return self.parts
        return self.parts[-1:]

    def cause(self) -> "Verdict":
        """The smallest condition, as written in the rule itself, that alone settled this."""
        parts = self.deciding()
        if len(parts) == 1 and self.kind in ("all", "any", "on", "word", "statement", "branch"):
            return parts[0].cause()
        return self

    def lines(self, depth: int = 4, indent: str = "") -> Iterator[str]:
        """This verdict and the deciding ones under it."""
        yield f"{indent}{'✓' if self.holds else '✗'} {self.text}"
        inner = indent + "    "
        yield from (inner + fact for fact in self.facts)
        parts = self.deciding()
        if self.kind == "search":
            for part in parts[:SHOWN_WORDS]:
                why = "" if part.holds else f": fails `{_short(part.cause().text)}`"
                yield f"{inner}{'✓' if part.holds else '✗'} {part.text}{why}"
            if len(parts) > SHOWN_WORDS:
                yield f"{inner}and {len(parts) - SHOWN_WORDS} more words"
        elif depth:
            for part in parts:
                yield from part.lines(depth - 1, inner)


def _short(text: str) -> str:
    return text if len(text) <= 90 else text[:89] + "…"
