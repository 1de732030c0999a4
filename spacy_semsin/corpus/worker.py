"""Parses a batch of passages, in whichever process it is called.

A Dask scheduler imports this module too, so spaCy is imported only with the first batch.
"""

import sys
import threading
import warnings
from contextlib import ExitStack
from functools import lru_cache
from typing import TYPE_CHECKING, NamedTuple

from .. import __version__, load
from ..formats.passage import Passage
from ..sources.errors import RunError
from ..sources.user_folder import UserFolder
from .settings import Settings

if TYPE_CHECKING:
    from spacy.tokens import Doc

ZONE = 500_000  # characters parsed before spaCy's vocabulary is emptied
_LOCK = threading.Lock()  # a memory zone belongs to the whole vocabulary


class Parsed(NamedTuple):
    """The rendered Docs, up to the passage that failed, if one did."""

    rendered: list[object]
    failed_line: int = 0
    problem: str = ""
    warned: tuple[str, ...] = ()  # the main process says each once, whichever workers send it


class Pipeline:
    """No Doc outlives its rendering, so the memory zone can be renewed between any two."""

    def __init__(self, user: UserFolder) -> None:
        self.nlp = load(config={"components.semsin_tokens.keep": True})
        self.nlp.max_length = sys.maxsize  # the limit guards the memory of neural models
        if user.files:
            morph = self.nlp.get_pipe("semsin_morph")
            morph.restore({"user": user.to_dict()})  # type: ignore[attr-defined]
        self.nlp("Мы ушли.")  # loads the dictionaries, for forked workers to share
        self._zone = ExitStack()
        self._room = 0

    def render(self, passage: Passage, settings: Settings) -> object:
        from .writers import writer_for

        if self._room <= 0:
            self._zone.close()
            self._zone.enter_context(self.nlp.memory_zone())
            self._room = ZONE
        self._room -= passage.size
        writer, least = writer_for(settings), settings.min_confidence
        source = self._given_tokens(passage) if passage.sentences else passage.text
        doc = self.nlp(source, disable=writer.unused)
        return writer.render(doc, passage, least) if least else writer.render(doc, passage)

    def _given_tokens(self, passage: Passage) -> "Doc":
        from spacy.tokens import Doc

        words = [word for sentence in passage.sentences for word in sentence.words]
        spaces = [space for sentence in passage.sentences for space in sentence.spaces]
        spaces[-1] = False
        starts = passage.sentences_by_start()
        opening: list[bool | int | None] = [index in starts for index in range(len(words))]
        return Doc(self.nlp.vocab, words=words, spaces=spaces, sent_starts=opening)


@lru_cache(maxsize=2)
def pipeline(user: UserFolder) -> Pipeline:
    """Raises SourceError for a mistake in the user's folder."""
    return Pipeline(user)


def parse_batch(settings: Settings, passages: list[Passage]) -> Parsed:
    if settings.version != __version__:
        raise RunError(f"a worker has spacy-semsin {__version__}; install {settings.version} there")
    with _LOCK, warnings.catch_warnings(record=True) as caught:
        parsed = _render_all(pipeline(settings.user), passages, settings)
    return parsed._replace(warned=tuple(str(warning.message) for warning in caught))


def _render_all(loaded: Pipeline, passages: list[Passage], settings: Settings) -> Parsed:
    rendered: list[object] = []
    for passage in passages:
        try:
            rendered.append(loaded.render(passage, settings))
        except Exception as error:  # costs one input, not the run
            return Parsed(rendered, passage.line, f"cannot be parsed: {describe(error)}")
    return Parsed(rendered)


def describe(error: BaseException) -> str:
    """An unforeseen error in one line."""
    return ": ".join([type(error).__name__, *str(error).strip().splitlines()[:1]])
