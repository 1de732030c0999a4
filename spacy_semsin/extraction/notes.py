"""Carries out the statements about entities, facts and events, which the machine hands over."""

from typing import Any

from ..engine import columns as col
from ..engine.columns import NOWHERE
from ..engine.state import State
from ..engine.tree import same_sentence
from ..native.core import acyclic
from .entities import Namesakes
from .facts import Claims


@acyclic
class Notes:
    """What the rules have noted about one text, beside its state."""

    namesakes: Namesakes
    claims: Claims
    # A word of an entity, the first and last word of its value, and the key, kind and text.
    values: list[tuple[int, int, int, str, str, str]]
    events: Any  # the `Happenings`, which are plain Python

    def __init__(self, events: Any) -> None:
        self.namesakes, self.claims, self.values = Namesakes(), Claims(), []
        self.events = events

    def answer(self, s: State, request: list[Any], words: list[int]) -> int:
        """A request is a statement's keyword, and then its texts."""
        name: str = request[0]
        word: int = words[0]
        other: int = words[-1]
        if word == NOWHERE or other == NOWHERE:
            return False
        if name == "include":
            return self.claims.take_in(s, word, other)
        if name == "namesake":
            return self.namesakes.namesake(s, word)
        if name == "recall":
            return self.namesakes.recall(s, word)
        if name == "entity":
            fitting = word <= other and same_sentence(s, word, other)
            return fitting and self.namesakes.add_entity(s, word, other, request[1])
        if name == "join":
            return same_sentence(s, word, other) and self.namesakes.join(s, word, other)
        if name == "value":
            return self._give_value(s, request, words)
        if name == "fact":
            return self.claims.state(s, words, request[1:])
        if name == "event":
            return bool(self.events.answer(s, request[1:], words))
        if len(words) > 1 and word == other:
            return False
        if name == "negate":
            self.claims.negate(s, word, request[1])
        elif name == "qualify":
            outer = other if len(words) > 1 else NOWHERE
            self.claims.qualify(s, word, request[1], request[2], outer)
        else:
            self.claims.inherit(s, word, request[1], other)
        return True

    def _give_value(self, s: State, request: list[Any], words: list[int]) -> bool:
        word: int = words[0]
        first: int = words[1] if len(words) > 1 else word
        last: int = words[-1]
        if first == NOWHERE or last < first or not s.words[word, col.ENTITY_FIRST]:
            return False
        self.values.append((word, first, last, request[1], request[2], request[3]))
        s.changed("value", word, request[1])
        return True
