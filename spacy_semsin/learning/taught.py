"""What `semsin teach` keeps in a user's folder, and parsers that have learnt it."""

import hashlib
import re
import warnings
from collections.abc import Sequence
from pathlib import Path
from typing import TYPE_CHECKING

from ..analysis.parser import Parser
from ..language.weights import with_changes
from ..sources.compiled import Parts, compiled
from ..sources.errors import SourceError
from ..sources.user_files import CHANGES, CORRECTIONS
from ..sources.user_folder import NO_FOLDER, UserFolder

if TYPE_CHECKING:
    from ..evaluation.gold import GoldSentence
    from ..language.syntax import Source

FORMAT = 1
_HEADER = """\
# Changes to the weights, fitted by `semsin teach` on {corrections}.
# `==` names a rule and `=` a preference. Columns: change, label, values.
format {format}
stamp {stamp}
"""


def taught_parser(
    sources: "Sequence[Source]" = (), user: UserFolder = NO_FOLDER, rules: Path | None = None
) -> Parser:
    """Changes that were fitted for other preferences, weights or corrections are fitted again."""
    parser = Parser(sources, user=user, rules=rules)
    files = dict(user.files)
    if CORRECTIONS not in files:
        return parser
    stamp, text = stamp_of(parser, files[CORRECTIONS]), files.get(CHANGES, "")
    if _field(text, "format") not in ("", str(FORMAT)):
        raise SourceError(user.path_of(CHANGES), 0, 0, "a newer format; upgrade spacy-semsin")
    if _field(text, "stamp") != stamp:
        sources_of_fit = [stamp, user.digest]
        text = compiled(f"taught-{user.digest}", sources_of_fit, lambda: _refit(parser, user))[
            "text"
        ]
    parser.use_weights(with_changes(parser.weights, _tables(text), user.path_of(CHANGES)))
    return parser


def stored_corrections(user: UserFolder) -> "list[GoldSentence]":
    from .corrections import read_corrections

    return read_corrections(dict(user.files).get(CORRECTIONS, ""), user.path_of(CORRECTIONS))


def _refit(parser: Parser, user: UserFolder) -> Parts:
    from .teaching import fit_changes

    warnings.warn(
        f"{user.path_of(CHANGES)} is out of date, so the corrections are being learnt again. "
        "`semsin --user DIR teach` stores the result.",
        stacklevel=1,
    )
    return {"text": changes_text(fit_changes(parser, stored_corrections(user)), "")}


def stamp_of(parser: Parser, corrections: str) -> str:
    """Of all that a fit rests on. The parser has not learnt the corrections."""
    stamp = hashlib.sha256(corrections.encode())
    stamp.update(" ".join(parser.program.ranking_names).encode())
    preferences = parser.program.preferences
    stamp.update(str([preferences[row, 0] for row in range(len(preferences))]).encode())
    for name in sorted(name for name in parser.weights if name.endswith(" rows")):
        stamp.update(memoryview(parser.weights[name]).tobytes())
    return stamp.hexdigest()[:16]


def changes_text(tables: dict[str, str], stamp: str) -> str:
    header = _HEADER.format(corrections=CORRECTIONS, format=FORMAT, stamp=stamp)
    return header + "".join(f"\n== {name}\n{table}" for name, table in tables.items())


def _field(text: str, name: str) -> str:
    found = re.search(rf"^{name} (\S+)", text.partition("\n==")[0], re.MULTILINE)
    return found[1] if found else ""


def _tables(text: str) -> dict[str, str]:
    """Each is padded with empty lines, so that a mistake in it gets the file's line."""
    tables, line = {}, 0
    for part in text.split("\n== "):
        name, _, table = part.partition("\n")
        if line:
            tables[name.strip()] = "\n" * (line + 1) + table
        line += part.count("\n") + 1
    return tables
