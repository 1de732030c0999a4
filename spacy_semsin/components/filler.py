"""The loops over tokens that fill a Doc. They reach spaCy only through what they are given."""

from collections.abc import Callable, Mapping
from typing import Any, Final

from ..morphology.features import ud_features
from ..morphology.reading import Reading

_CACHE_SIZE: Final = 100_000


class Filler:
    """Keeps the ids that one vocabulary has for strings. `rows` are the tokens of the words."""

    _add_string: Callable[[str], object]
    _make_morph: Callable[[str], object]
    _parts_of_speech: Mapping[str, object]
    _strings: dict[str, object]
    _morphs: dict[str, object]

    def __init__(
        self,
        add_string: Callable[[str], object],
        make_morph: Callable[[str], object],
        parts_of_speech: Mapping[str, object],
    ) -> None:
        self._add_string, self._make_morph = add_string, make_morph
        self._parts_of_speech = parts_of_speech
        self.forget()

    def forget(self) -> None:
        self._strings, self._morphs = {}, {}

    def string(self, text: str) -> object:
        found = self._strings.get(text)
        if found is None:
            if len(self._strings) >= _CACHE_SIZE:
                self._strings = {}
            found = self._strings[text] = self._add_string(text)
        return found

    def morph(self, features: str) -> object:
        found = self._morphs.get(features)
        if found is None:
            found = self._morphs[features] = self._make_morph(features)
        return found

    def tokens(
        self, text: str, spans: list[tuple[int, int]]
    ) -> tuple[list[object], list[bool], list[int]]:
        """The ids of the tokens, whether a space follows each, and the rows of the words."""
        ids: list[object] = []
        spaces: list[bool] = []
        rows: list[int] = []
        start: int
        end: int
        covered: int = 0
        for start, end in spans:
            if start > covered:
                ids.append(self.string(text[covered:start]))
                spaces.append(False)
            rows.append(len(ids))
            ids.append(self.string(text[start:end]))
            spaced: bool = end < len(text) and text[end] == " "
            spaces.append(spaced)
            covered = end + 1 if spaced else end
        if covered < len(text):
            ids.append(self.string(text[covered:]))
            spaces.append(False)
        return ids, spaces, rows

    def morphology(self, tokens: list[Any], rows: list[int], readings: list[Reading]) -> None:
        for token in _whitespace(tokens, rows):
            token.lemma, token.pos = token.orth, self._parts_of_speech["SPACE"]
            token.tag, token.morph = self.string("_SP"), self.morph("")
        for place in range(len(rows)):
            self.word(tokens[rows[place]], readings[place])

    def word(self, token: Any, reading: Reading) -> None:
        token.lemma, token.pos = self.string(reading.lemma), self._parts_of_speech[reading.pos]
        token.tag, token.morph = self.string(reading.tag), self.morph(ud_features(reading))

    def tree(
        self, size: int, rows: list[int], heads: list[int], labels: list[str]
    ) -> tuple[list[int], list[object]]:
        """The offset of each token's head, and its label. Whitespace hangs on the last word."""
        offsets, deps = [0] * size, [self.string("ROOT")] * size
        place = 0
        anchor: int = rows[0] if rows else 0
        for row in range(size):
            if place < len(rows) and rows[place] == row:
                head: int = heads[place]
                if head >= 0:
                    offsets[row], deps[row] = rows[head] - row, self.string(labels[place])
                anchor, place = row, place + 1
            elif row != anchor:
                offsets[row], deps[row] = anchor - row, self.string("dep")
        return offsets, deps


def _whitespace(tokens: list[Any], rows: list[int]) -> list[Any]:
    if len(rows) == len(tokens):
        return []
    own = set(rows)
    return [token for row, token in enumerate(tokens) if row not in own]
