"""The parsers of a process: one for each user's folder.

A Doc names its folder by digest, so that later components and the getters of extensions, which
are global, find the right parser.
"""

import os
from functools import lru_cache
from pathlib import Path

from ..analysis.parser import Parser
from ..learning.taught import taught_parser
from ..sources.user_folder import NO_FOLDER, UserFolder

_LOADED_PARSERS = 8
_FOLDERS = {NO_FOLDER.digest: NO_FOLDER}


def remember(folder: UserFolder) -> None:
    """A stored Doc may know the folder from before its optional files were read."""
    for own in (folder.without_optional(), folder):
        _FOLDERS[own.digest] = own


def parser_for(user: str | os.PathLike[str] | None) -> Parser:
    """By the path of a user's folder, which is read again each time."""
    remember(folder := NO_FOLDER if user is None else UserFolder.read(Path(user)))
    return shared_parser(folder.digest)


@lru_cache(maxsize=_LOADED_PARSERS)
def shared_parser(digest: str) -> Parser:
    """Load the dictionaries and rules on first use."""
    if digest not in _FOLDERS:
        raise ValueError(
            "The Doc was annotated with a user's folder that is not loaded. Load the pipeline "
            "that made it, or parse its text again."
        )
    return taught_parser(user=_FOLDERS[digest])
