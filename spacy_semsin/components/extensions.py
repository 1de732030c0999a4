"""The `token._` attributes. All are getters: nothing is paid for one that is not read."""

from collections.abc import Callable
from functools import partial
from typing import TypedDict

from spacy.tokens import Token

from ..morphology.features import ud_features
from ..morphology.reading import Reading
from . import record
from .shared import shared_parser


class PlainReading(TypedDict):
    """One item of `token._.readings`."""

    lemma: str
    pos: str
    morph: str
    tag: str
    score: float
    source: str


def _readings(token: Token) -> list[Reading]:
    if token.text.isspace():
        return []
    return shared_parser(record.user_digest(token.doc)).lexicon.form(token.text).readings


def readings(token: Token) -> list[PlainReading]:
    return [
        PlainReading(
            lemma=r.lemma,
            pos=r.pos,
            morph=ud_features(r),
            tag=r.tag,
            score=r.score,
            source=r.source,
        )
        for r in _readings(token)
    ]


def guessed(token: Token) -> bool:
    chosen = record.guessed(token)
    if chosen is not None:
        return chosen
    found = _readings(token)
    return bool(found) and all(reading.guessed for reading in found)


_GETTERS: dict[str, Callable[[Token], object]] = {
    "readings": readings,
    "guessed": guessed,
    **{name: partial(record.value, column=name) for name in ("rule", "sem_class", "sem_link")},
}


def register() -> None:
    for name, getter in _GETTERS.items():
        if not Token.has_extension(name):
            Token.set_extension(name, getter=getter)
