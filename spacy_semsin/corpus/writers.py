"""The output formats in two halves: a worker renders each Doc, and one process joins them."""

from collections.abc import Callable, Iterable
from itertools import count
from typing import Any, NamedTuple, Protocol

from spacy.tokens import Doc

from ..formats import conllu, docbin, facts, jsonl, xml
from ..formats.passage import Passage
from ..ontology.reading import read
from .settings import Format, Settings, Survey


class Joiner(Protocol):
    """Each method but `close` returns what to write next."""

    def start(self) -> bytes: ...
    def add(self, rendered: Any) -> bytes: ...
    def finish(self) -> Iterable[bytes]: ...
    def close(self) -> None: ...


class TextJoiner:
    """Only here is the number of a sentence known. It goes between the parts of a rendered Doc."""

    def __init__(self, header: str = "", footer: str = "") -> None:
        self._header, self._footer = header, footer
        self._numbers = count(1)

    def start(self) -> bytes:
        return self._header.encode()

    def add(self, rendered: list[str]) -> bytes:
        first, *rest = rendered
        return "".join([first, *(f"{next(self._numbers)}{part}" for part in rest)]).encode()

    def finish(self) -> Iterable[bytes]:
        return [self._footer.encode()]

    def close(self) -> None:
        pass


class Writer(NamedTuple):
    render: Callable[..., object]  # of a Doc, its passage, and a threshold if one is set
    joiner: Callable[[], Joiner] = TextJoiner
    unused: tuple[str, ...] = ()  # components whose results the format does not show


def _fact_lines(doc: Doc, passage: Passage, least: float = 0) -> list[str]:
    return ["".join(facts.fact_lines(doc, passage.origin(), least))]


def _event_lines(doc: Doc, passage: Passage, least: float = 0) -> list[str]:
    return ["".join(facts.event_lines(doc, passage.origin(), least))]


def _turtle(doc: Doc, passage: Passage, least: float = 0) -> list[str]:
    return ["".join(facts.turtle_blocks(doc, least))]


_BEYOND_TREES = ("semsin_entities", "semsin_facts")
WRITERS = {
    Format.CONLLU: Writer(conllu.render, unused=_BEYOND_TREES),
    Format.JSONL: Writer(jsonl.render, unused=("semsin_facts",)),
    Format.DOCBIN: Writer(docbin.render, docbin.Joiner),
    Format.XML: Writer(xml.render, lambda: TextJoiner(xml.HEADER, xml.FOOTER), _BEYOND_TREES),
    Format.FACTS_JSONL: Writer(_fact_lines),
    Format.EVENTS_JSONL: Writer(_event_lines),
    Format.TURTLE: Writer(_turtle, lambda: TextJoiner(facts.TURTLE_HEADER)),
}


def writer_for(settings: Settings) -> Writer:
    return Writer(read) if isinstance(settings, Survey) else WRITERS[settings.format]
