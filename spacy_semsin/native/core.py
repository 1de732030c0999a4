"""The core: the modules that the build joins and compiles into one extension.

They are plain Python, and run as such where there is no extension. `scripts/join_core.py` says how
their annotations become C types.
"""

import sys
from collections.abc import Sequence
from importlib import import_module
from importlib.machinery import ModuleSpec
from importlib.util import find_spec
from types import ModuleType
from typing import TypeVar

EXTENSION = "spacy_semsin.native._core"
_MEMBERS = {
    "native": "arrays codes index",
    "text": "vocabulary wrapping normalise abbreviations scanner",
    "morphology": (
        "reading features tables opencorpora lookup participles dictionary paradigms guessers "
        "compounds names shapes spellings analyser"
    ),
    "lexicon": (
        "entries valency dictionary relatives guesses domain clues forms revisions attractions "
        "fillers prepositions phrases trie lexicon"
    ),
    "engine": (
        "program state tree readings structure phrasing government subjects senses conditions "
        "moves actions features scorer machine searches laws weighing choosing ranking together "
        "runner"
    ),
    "extraction": "entities facts notes",
    "analysis": "cutting sentences matching stages columns given",
    "learning": "recording descent",
    "components": "filler",
}
MODULES = [
    f"spacy_semsin.{package}.{name}"
    for package, names in _MEMBERS.items()
    for name in names.split()
]
COMPILED = find_spec(EXTENSION) is not None

Class = TypeVar("Class", bound=type)


def acyclic(cls: Class) -> Class:
    """Marks a class whose objects never lead back to themselves, so the collector can skip them."""
    return cls


def breathe() -> None:
    """Compiled code calls this now and then. Entering Python lets signals and other threads in."""


class _Finder:
    """Answers the import of any module of the core with the extension."""

    def find_spec(
        self, name: str, path: Sequence[str] | None, target: ModuleType | None = None
    ) -> ModuleSpec | None:
        return ModuleSpec(name, self) if name in MODULES else None  # type: ignore[arg-type]

    def create_module(self, spec: ModuleSpec) -> None:
        """The extension imports plain modules, which may need this one: it must not be empty."""
        import_module(EXTENSION)

    def exec_module(self, module: ModuleType) -> None:
        names = vars(import_module(EXTENSION))
        vars(module).update({name: names[name] for name in names if not name.startswith("_")})


def use_extension() -> None:
    if COMPILED:
        sys.meta_path.insert(0, _Finder())
