"""The contents of a user's folder, as a value that outlives the folder."""

import hashlib
import json
from collections.abc import Iterator, Mapping
from contextlib import suppress
from dataclasses import dataclass, field
from functools import cached_property
from pathlib import Path
from stat import S_ISREG
from typing import Any, NamedTuple, Self

from .decoding import read_text, split_rows
from .errors import SourceError, unknown

FORMAT = 1
FORMAT_FILE = "format.txt"
RULES_SUFFIX = ".rules"
CORRECTIONS, CHANGES = TAUGHT = "taught.conllu", "taught.weights"  # `semsin teach` writes them
MAX_TAUGHT_CHARACTERS = 50_000_000  # of each
MAX_CHARACTERS = 1_000_000  # of all rule files together
MAX_TABLE_CHARACTERS = 5_000_000
MAX_ROWS = 100_000
MAX_LINE = 1_000  # characters in a row of a table
_WIDEST = 8  # bytes that decode to one character: a Windows line end in UTF-32


class Table(NamedTuple):
    """The names of a table's columns, of which the first `required` must be filled."""

    columns: tuple[str, ...]
    required: int


TABLES = {
    "words.tsv": Table(("lemma", "model word or grammemes", "grammemes or form"), 2),
    "spellings.tsv": Table(("spelling", "standard spelling"), 2),
    "excluded.tsv": Table(("lemma", "part of speech", "classes"), 1),
    "fields.tsv": Table(("field", "classes"), 1),
    "classes.tsv": Table(("path",), 1),
    "dictionary.tsv": Table(("lemma", "part of speech", "classes", "slots"), 2),
    "phrases.tsv": Table(("phrase", "outer group", "inner group", "class or cases", "flags"), 2),
    "unit-codes.tsv": Table(("spellings", "code", "note"), 2),
    "address-types.tsv": Table(("spellings", "part of an address"), 2),
    "legal-forms.tsv": Table(("spellings", "form"), 2),
}


class Row(NamedTuple):
    """A line of a table, with a cell for each column."""

    file: str
    line: int
    cells: list[str]

    def error(self, problem: str) -> SourceError:
        return SourceError(self.file, self.line, 0, problem)


@dataclass(frozen=True)
class UserFolder:
    """File names with their decoded text. `location` only serves to name files in messages."""

    files: tuple[tuple[str, str], ...] = ()
    location: str = field(default="", compare=False)

    def __post_init__(self) -> None:
        version = dict(self.files).get(FORMAT_FILE, str(FORMAT)).strip()
        if not version.isdecimal() or len(version) > 9:
            problem = f"expected only the number of the format, such as {FORMAT}"
            raise SourceError(self.path_of(FORMAT_FILE), 1, 0, problem)
        if int(version) > FORMAT:
            problem = f"format {version} is newer than {FORMAT}; upgrade spacy-semsin"
            raise SourceError(self.path_of(FORMAT_FILE), 1, 0, problem)
        size = 0
        for name, text in self.files:
            if name in TABLES:
                _check_table(self.path_of(name), text)
            elif name in TAUGHT and len(text) > MAX_TAUGHT_CHARACTERS:
                raise too_long(self.path_of(name))
            elif name.lower().endswith(".tsv"):
                raise SourceError(self.path_of(name), 0, 0, unknown("table", name, TABLES))
            elif name.endswith(RULES_SUFFIX) and (size := size + len(text)) > MAX_CHARACTERS:
                raise too_long(self.path_of(name))

    @classmethod
    def read(cls, location: str | Path) -> Self:
        """Read the rule files and tables of a folder. Raises SourceError."""
        folder = Path(location).expanduser()
        try:
            # Editors keep locks and copies under names that begin with a dot or a tilde.
            paths = sorted(p for p in folder.iterdir() if p.name[0] not in ".~" and not p.is_dir())
        except OSError as error:
            problem = f"cannot read the user's folder: {error.strerror}"
            raise SourceError(str(folder), 0, 0, problem) from None
        wanted = [path for path in paths if _is_wanted(path.name)]
        for path in paths:
            meant = _meant_name(path.name)
            if meant and path not in wanted and folder / meant not in wanted:
                raise SourceError(str(path), 0, 0, f"would not be read; save it as {meant}")
        return cls(tuple((path.name, read_limited(path)) for path in wanted), str(folder))

    @classmethod
    def from_dict(cls, data: Mapping[str, Any]) -> Self:
        return cls(tuple(sorted(data["files"].items())), data["location"])

    def to_dict(self) -> dict[str, Any]:
        return {"files": dict(self.files), "location": self.location}

    @cached_property
    def digest(self) -> str:
        """A short name for the contents, the same in every process; empty if there are none."""
        return hashlib.sha256(json.dumps(self.files).encode()).hexdigest()[:16] * bool(self.files)

    @property
    def shapes_rules(self) -> bool:
        """Whether the built-in program will not do: rules name classes, and list names."""
        return bool(
            self.rule_files() or {"classes.tsv", "dictionary.tsv"} & dict(self.files).keys()
        )

    def rule_files(self) -> list[tuple[str, str]]:
        """The path and text of each rule file, in the order of their names."""
        return [(self.path_of(n), text) for n, text in sorted(self.files) if n.endswith(RULES_SUFFIX)]

    def rows(self, name: str) -> Iterator[Row]:
        """The rows of one of `TABLES`. A cell that was left out is empty."""
        columns, required = TABLES[name]
        path = self.path_of(name)
        for line, cells in split_rows(dict(self.files).get(name, ""), path):
            row = Row(path, line, cells + [""] * (len(columns) - len(cells)))
            if len(cells) > len(columns) or not all(row.cells[:required]):
                names = [*columns[:required], *(f"[{c}]" for c in columns[required:])]
                raise row.error(f"expected these cells, separated by tabs: {', '.join(names)}")
            yield row

    def path_of(self, name: str) -> str:
        return str(Path(self.location, name))


def too_long(file: str) -> SourceError:
    if file.lower().endswith(".tsv"):
        problem = f"a table has at most {MAX_TABLE_CHARACTERS:,} characters"
    elif file.endswith(TAUGHT):
        problem = f"it may have at most {MAX_TAUGHT_CHARACTERS:,} characters"
    else:
        problem = f"your rule files may have at most {MAX_CHARACTERS:,} characters in all"
    return SourceError(file, 0, 0, f"too long; {problem}")


def read_limited(path: Path) -> str:
    """The text of a rule file or a table. One that is surely too long is refused unread."""
    most = MAX_TABLE_CHARACTERS if path.suffix.lower() == ".tsv" else MAX_CHARACTERS
    most = MAX_TAUGHT_CHARACTERS if path.name in TAUGHT else most
    with suppress(OSError):  # read_text explains it
        status = path.stat()
        if not S_ISREG(status.st_mode):  # a pipe or a device may never end
            raise SourceError(str(path), 0, 0, "not an ordinary file")
        if status.st_size > _WIDEST * most:
            raise too_long(str(path))
    return read_text(path)


def _check_table(file: str, text: str) -> None:
    if len(text) > MAX_TABLE_CHARACTERS:
        raise too_long(file)
    rows = 0
    for number, line in enumerate(text.split("\n"), start=1):
        if line.strip() and not line.lstrip('" \t').startswith("#"):
            rows += 1
            if len(line.rstrip()) > MAX_LINE:
                raise SourceError(file, number, 0, f"a row has at most {MAX_LINE:,} characters")
            if rows > MAX_ROWS:
                raise SourceError(file, number, 0, f"a table has at most {MAX_ROWS:,} rows")


def _is_wanted(name: str) -> bool:
    named = name in (FORMAT_FILE, *TAUGHT)
    return named or name.endswith(RULES_SUFFIX) or name.lower().endswith(".tsv")


def _meant_name(name: str) -> str:
    """The right name for a file such as `words.tsv.txt`, `words.xlsx` or `my.rules.txt`."""
    stem, _, suffixes = name.partition(".")
    if suffixes.lower() in ("rule", "rules", "rules.txt"):
        return stem + RULES_SUFFIX
    table = f"{stem.lower()}.tsv"
    saved_as = ("", "txt", "tsv.txt", "csv", "xls", "xlsx", "ods")
    return table if table in TABLES and suffixes.lower() in saved_as else ""


NO_FOLDER = UserFolder()
