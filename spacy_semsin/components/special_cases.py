"""The tokenizer's special cases: strings that the user wants split in a given way."""

import re
from bisect import bisect_left
from collections.abc import Iterable, Iterator, Mapping
from typing import Any

from spacy.attrs import NAMES
from spacy.errors import Errors
from spacy.tokens import Doc

Rules = Mapping[str, Iterable[Mapping[Any, Any]]]
# In `user_data`, with offsets as for a span's extension: a special token, and its norm or "".
_NAME = "spacy_semsin.special"


class SpecialCases:
    """A case applies where its string begins and ends on the scanner's boundaries."""

    def __init__(self) -> None:
        self.rules: dict[str, list[dict[str, str]]] = {}
        self._pattern: re.Pattern[str] | None = None

    def add(self, string: str, substrings: Iterable[Mapping[Any, Any]]) -> None:
        """Takes what spaCy's tokenizer takes, and raises the same errors."""
        tokens = [{_attribute(key): value for key, value in s.items()} for s in substrings]
        orth = "".join(token.get("ORTH", "") for token in tokens)
        if orth != string or not string.strip():
            raise ValueError(Errors.E997.format(chunk=string, orth=orth, token_attrs=tokens))
        for name in {name for token in tokens for name in token} - {"ORTH", "NORM"}:
            raise ValueError(Errors.E1005.format(attr=name, chunk=string))
        self.rules[string], self._pattern = tokens, None

    def apply(
        self, text: str, spans: list[tuple[int, int]]
    ) -> tuple[list[tuple[int, int]], dict[Any, str]]:
        """The new tokens, and the notes on them for `user_data`. The longest case wins."""
        if not self.rules:
            return spans, {}
        if self._pattern is None:
            self._pattern = re.compile("|".join(map(re.escape, self.rules)))
        if not self._pattern.search(text):
            return spans, {}
        made: list[tuple[int, int]] = []
        notes: dict[Any, str] = {}
        ends, longest, done = [end for _, end in spans], max(map(len, self.rules)), 0
        for place, (start, end) in enumerate(spans):
            if start < done:
                continue
            tried = ends[place : bisect_left(ends, start + longest + 1)]
            fitting = [at for at in tried if text[start:at] in self.rules]
            if not fitting:
                made.append((start, end))
                continue
            done = fitting[-1]
            for first, last, norm in self._tokens(text[start:done], start):
                made.append((first, last))
                notes["._.", _NAME, first, last] = norm
        return made, notes

    def _tokens(self, string: str, at: int) -> Iterator[tuple[int, int, str]]:
        for token in self.rules[string]:
            orth = token.get("ORTH", "")
            if word := orth.strip():
                first = at + orth.index(word)
                yield first, first + len(word), token.get("NORM", "")
            at += len(orth)


def _attribute(key: Any) -> str:
    return key.upper() if isinstance(key, str) else str(NAMES[key])


def special_tokens(doc: Doc) -> dict[tuple[int, int], str]:
    """The characters of each token that a special case made, and the norm that it gave."""
    data: dict[Any, Any] = doc.user_data
    keys = [key for key in data if isinstance(key, tuple) and key[1:2] == (_NAME,)]
    return {key[2:]: data[key] for key in keys}
