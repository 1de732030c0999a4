"""The component that reads the words, and so owns the user's folder."""

from collections.abc import Callable, Iterable
from contextlib import suppress
from typing import Any

from spacy.tokens import Doc

from ..analysis.analysis import Analysis
from ..analysis.parser import Parser
from ..sources.errors import SourceError
from ..sources.user_folder import NO_FOLDER, UserFolder
from .base import Columns, StageComponent
from .live import Live, live_for
from .shared import remember, shared_parser
from .special_cases import special_tokens
from .units import Units
from .writer import merge_tokens, write_norms


class Morph(StageComponent):
    """`user` is the path of the user's folder.

    spaCy makes a component from the saved config before it restores the saved contents, when the
    folder may be gone. So a failure to read it is held back until the contents are needed.
    """

    factory = "semsin_morph"

    def __init__(self, user: str | None) -> None:
        super().__init__()
        self._folder: UserFolder | SourceError
        try:
            self._use(UserFolder.read(user) if user else NO_FOLDER)
        except SourceError as error:
            self._folder = error

    @property
    def folder(self) -> UserFolder:
        if isinstance(self._folder, SourceError):
            raise self._folder
        return self._folder

    def _use(self, folder: UserFolder) -> None:
        remember(folder)
        self._folder = folder

    def check(self) -> None:
        """Raise the first mistake in the user's folder."""
        if self.folder.files:
            shared_parser(self.folder.digest)

    def initialize(
        self, get_examples: Callable[[], Iterable[Any]] | None = None, *, nlp: Any = None
    ) -> None:
        self.check()

    def __call__(self, doc: Doc) -> Doc:
        if self.folder.files:
            self._join_dots(doc)
        return super().__call__(doc)

    def _join_dots(self, doc: Doc) -> None:
        """The tokenizer does not know the user's abbreviations. Tokens that were given stay."""
        live = live_for(doc)
        dots = shared_parser(self.folder.digest).dots
        if live.scanned and (places := dots.find(live.text, live.spans)):
            merge_tokens(doc, [doc[live.rows[place] : live.rows[place] + 2] for place in places])

    def user_digest(self, stored: dict[str, Any]) -> str:
        return self.folder.digest

    def write(self, doc: Doc, analysis: Analysis, live: Live) -> Columns:
        units = Units(analysis, live)
        write_norms(doc, units.rows, map(self.filler(doc.vocab).string, units.norms()))
        for extent, norm in special_tokens(doc).items():
            if norm and (span := doc.char_span(*extent)) is not None and len(span) == 1:
                span[0].norm_ = norm
        return {}

    def contents(self) -> dict[str, Any]:
        return {"user": self.folder.to_dict()} if self.folder.files else {}

    def restore(self, contents: dict[str, Any]) -> None:
        self._use(UserFolder.from_dict(contents["user"]) if "user" in contents else NO_FOLDER)
        self.check()

    def __setstate__(self, state: dict[str, Any]) -> None:
        super().__setstate__(state)
        if isinstance(self._folder, UserFolder):
            remember(self._folder)


def parser_of(morph: Morph | None) -> Parser:
    """The built-in one stands in while a saved pipeline has not got its folder back."""
    with suppress(SourceError):
        if morph is not None:
            return shared_parser(morph.folder.digest)
    return shared_parser(NO_FOLDER.digest)
