"""What the writers read from a Doc."""

from collections.abc import Callable, Iterator
from typing import Any

from spacy.tokens import Doc, Token


def sentences(doc: Doc) -> Iterator[list[Token]]:
    """The tokens of each sentence, less whitespace."""
    for sentence in doc.sents:
        if words := [token for token in sentence if not token.text.isspace()]:
            yield words


def getter(name: str) -> Callable[[Token], Any]:
    """Reads `token._.name` without the cost of `token._`. An unknown extension is empty."""
    extension = Token.get_extension(name)
    if extension is None:
        return lambda token: ""
    return extension[2] or (lambda token: token._.get(name))
