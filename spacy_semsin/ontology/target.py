"""The end of a run that writes a glossary and a graph in place of the parses."""

import sqlite3
import tempfile
from collections.abc import Iterable, Iterator, Sequence
from contextlib import ExitStack, closing, contextmanager, suppress
from itertools import count
from pathlib import Path
from typing import BinaryIO, NamedTuple, cast

from ..corpus.inputs import Input
from ..corpus.outputs import writing
from ..corpus.settings import Settings
from ..corpus.targets import Target, protect
from ..formats.passage import Passage
from ..sources.errors import RunError, UsageError
from ..sources.whole_files import WholeFile
from .browsing import page
from .documents import Stretch, stretches
from .findings import Findings
from .glossary import Glossary
from .graph import graph
from .new_terms import OWN_TABLES, new_terms
from .sheets import write_csv, write_xlsx
from .skos import skos
from .store import Store

FILES = CSV, XLSX, SKOS, GRAPH, PAGE = (
    "glossary.csv", "glossary.xlsx", "terms.ttl", "events.ttl", "index.html"
)  # fmt: skip
NEW_TERMS = "new-terms"


class Limits(NamedTuple):
    most_terms: int
    fewest_uses: int
    confidence: float


class OntologyFolder(Target):
    """No file appears, or replaces an older one, until all are written."""

    def __init__(
        self, folder: Path, inputs: Sequence[Input], settings: Settings, limits: Limits
    ) -> None:
        if folder.exists() and not folder.is_dir():
            raise UsageError(f"{folder} is a file; name a folder for the results")
        own = [*FILES, *(f"{NEW_TERMS}/{name}" for name in OWN_TABLES)]
        protect(inputs, [folder / name for name in own], settings)
        self._folder, self._user, self._limits = folder, settings.user, limits
        self._exits, self._numbers = ExitStack(), count()
        self._waiting: dict[int, tuple[Input, Stretch]] = {}
        self.terms = self.found = 0
        with self._saving():  # before the work, which may be long
            if not folder.exists():
                folder.mkdir(parents=True)
                self._exits.callback(_remove_if_empty, folder)
            work = self._exits.enter_context(tempfile.TemporaryDirectory("", ".semsin-", folder))
            self.store = Store(Path(work, "findings.db"), limits.confidence)
            self._exits.callback(self.store.close)

    def placed(self, source: Input, passages: Iterable[Passage]) -> Iterable[Passage]:
        for stretch in stretches(source, passages):
            number = next(self._numbers)
            self._waiting[number] = source, stretch
            yield stretch.joined(number)

    def add(self, source: Input, rendered: list[object]) -> None:
        with self._saving():
            for found in cast(list[Findings], rendered):
                self.store.add(found, self._waiting.pop(found.number)[1].origin)

    def end(self, source: Input, whole: bool) -> None:
        """What came after a failure is never added."""
        self._waiting = {n: own for n, own in self._waiting.items() if own[0] is not source}

    def finish(self) -> None:
        """With no words read, nothing is written."""
        if not self.store.words:
            return
        with self._saving(), ExitStack() as stack:
            store, made = self.store, list[WholeFile]()

            def opened(name: str) -> BinaryIO:
                (path := self._folder / name).parent.mkdir(exist_ok=True)
                made.append(stack.enter_context(closing(WholeFile(path))))
                return made[-1].file

            glossary = Glossary(store, self._limits.most_terms, self._limits.fewest_uses)
            write_csv(glossary, store, opened(CSV))
            write_xlsx(glossary, store, opened(XLSX))
            opened(SKOS).writelines(piece.encode() for piece in skos(glossary, store))
            opened(GRAPH).writelines(piece.encode() for piece in graph(glossary, store))
            opened(PAGE).write(page(glossary, store).encode())
            for name, text in new_terms(glossary, self._user).items():
                opened(f"{NEW_TERMS}/{name}").write(text.encode())
            for whole in made:
                whole.finish()
        self.terms, self.found = len(glossary.entries), glossary.found

    def close(self) -> None:
        self._exits.close()

    @contextmanager
    def _saving(self) -> Iterator[None]:
        try:
            with writing(self._folder):
                yield
        except sqlite3.OperationalError as error:
            raise RunError(f"cannot write {self._folder}: {error}") from None


def _remove_if_empty(folder: Path) -> None:
    with suppress(OSError):
        folder.rmdir()
