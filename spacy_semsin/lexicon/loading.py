"""Puts a lexicon together from the compiled dictionaries and the user's folder."""

from pathlib import Path

from ..morphology.analyser import Analyser
from ..sources.compiled import Parts, compiled
from ..sources.resources import data_path
from ..sources.user_folder import NO_FOLDER, UserFolder, warn
from .attractions import compile_attractions
from .classes import read_classes
from .dictionary import Dictionary, compile_dictionary
from .domain import Domain
from .fillers import compile_fillers
from .idle_rows import idle_rows
from .lexicon import Lexicon
from .phrase_tables import built_in_phrases, read_phrases
from .relatives import compile_relatives
from .trie import compile_trie
from .user_abbreviations import add_abbreviations, unit_phrases
from .user_words import read_revisions, read_spellings


def dictionary_files() -> list[Path]:
    assets = data_path("assets")
    folders = [assets / name for name in ("dictionary", "derived", "derivation", "phrases")]
    return [
        assets / "classes.tsv",
        *(p for folder in folders for p in sorted(folder.glob("*.tsv"))),
    ]


def compiled_dictionaries() -> Parts:
    def make() -> Parts:
        phrases = built_in_phrases(read_classes(NO_FOLDER))
        words = compile_dictionary() | compile_relatives()
        return words | compile_attractions() | compile_fillers() | compile_trie(phrases)

    return compiled("dictionaries", dictionary_files(), make)


def load_lexicon(user: UserFolder = NO_FOLDER) -> Lexicon:
    """Raises SourceError at the first mistake in the user's tables, and warns of idle rows."""
    analyser = Analyser(read_spellings(user))
    revisions = read_revisions(user, analyser)
    add_abbreviations(user, analyser, revisions)
    parts = compiled_dictionaries()
    dictionary = Dictionary(parts, read_classes(user), user)
    if any(user.rows("phrases.tsv")) or any(unit_phrases(user, analyser)):
        parts |= compile_trie(read_phrases(dictionary.classes, analyser, user))
    lexicon = Lexicon(analyser, revisions, dictionary, Domain(dictionary, user), parts)
    warn([*user.remarks(), *idle_rows(user, lexicon)])
    return lexicon
