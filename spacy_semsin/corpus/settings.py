"""Everything that decides what is written for an input."""

import hashlib
from dataclasses import dataclass
from enum import StrEnum
from pathlib import PurePath

from .. import __version__
from ..sources.user_folder import NO_FOLDER, UserFolder


class InputFormat(StrEnum):
    TEXT = "text"
    JSONL = "jsonl"
    CONLLU = "conllu"
    LINES = "lines"
    JSON = "json"
    CSV = "csv"
    TSV = "tsv"
    XLSX = "xlsx"
    HTML = "html"
    MARKDOWN = "markdown"
    FB2 = "fb2"
    DOCX = "docx"


class Format(StrEnum):
    CONLLU = "conllu"
    JSONL = "jsonl"
    DOCBIN = "docbin"
    XML = "xml"
    FACTS_JSONL = "facts-jsonl"
    EVENTS_JSONL = "events-jsonl"
    TURTLE = "turtle"


SUFFIXES = {
    Format.FACTS_JSONL: ".facts.jsonl",
    Format.EVENTS_JSONL: ".events.jsonl",
    Format.CONLLU: ".conllu",
    Format.JSONL: ".jsonl",
    Format.DOCBIN: ".spacy",
    Format.XML: ".xml",
    Format.TURTLE: ".ttl",
}
RATED = (Format.FACTS_JSONL, Format.EVENTS_JSONL, Format.TURTLE)  # those that take a threshold


def plain_name(path: PurePath) -> str:
    """A file's name in lower case, less `.gz`."""
    return path.name.lower().removesuffix(".gz")


def format_of(path: PurePath | None) -> Format | None:
    """None for a suffix that we do not know. With no suffix it is CoNLL-U."""
    name = plain_name(path) if path else ""
    usual = Format.CONLLU if PurePath(name).suffix in ("", ".conll") else None
    return next((form for form, end in SUFFIXES.items() if name.endswith(end)), usual)


@dataclass(frozen=True)
class Settings:
    """It holds the user's folder by value, so a worker on another machine needs no files."""

    format: Format = Format.CONLLU
    input_format: InputFormat | None = None
    field: str | None = None
    encoding: str | None = None
    user: UserFolder = NO_FOLDER
    version: str = __version__
    min_confidence: float = 0

    def digest(self) -> str:
        own = vars(self) | {"user": self.user.digest}
        if not self.min_confidence:  # as in journals that know no threshold
            del own["min_confidence"]
        values = sorted(own.items())
        return hashlib.sha256(repr(values).encode()).hexdigest()[:16]


@dataclass(frozen=True)
class Survey(Settings):
    """Workers return what `semsin ontology` needs, whatever the format."""
