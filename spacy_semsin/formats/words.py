"""What the writers read from a Doc."""

from collections.abc import Callable, Iterator
from typing import Any

from spacy.tokens import Doc, Token

from ..text.normalise import visible


def is_word(token: Token) -> bool:
    text = token.text
    return text.isalnum() or bool(visible(text).strip())


def heads(words: list[Token]) -> list[int]:
    """The number of each word's head, from 1, or 0 for the root. They make one tree even where a
    merge or a split has left a head outside the words.
    """
    numbers = {token.i: number for number, token in enumerate(words, start=1)}
    found = [0 if t.head.i == t.i else numbers.get(t.head.i, -1) for t in words]
    if found.count(0) == 1 and -1 not in found:
        return found
    root = found.index(0 if 0 in found else min(found)) + 1
    return [0 if n == root else root if head < 1 else head for n, head in enumerate(found, start=1)]


def sentences(doc: Doc) -> Iterator[list[Token]]:
    """The tokens of each sentence, less whitespace and lone invisible characters."""
    for sentence in doc.sents:
        if words := [token for token in sentence if is_word(token)]:
            yield words


def getter(name: str) -> Callable[[Token], Any]:
    """Reads `token._.name` without the cost of `token._`. An unknown extension is empty."""
    extension = Token.get_extension(name)
    if extension is None:
        return lambda token: ""
    return extension[2] or (lambda token: token._.get(name))
