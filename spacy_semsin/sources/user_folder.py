"""The contents of a user's folder, as a value that outlives the folder."""

import hashlib
import json
import warnings
from collections.abc import Iterable, Iterator, Mapping
from contextlib import suppress
from dataclasses import dataclass, field
from functools import cached_property
from pathlib import Path
from stat import S_ISREG
from typing import Any, Self

from .decoding import read_text
from .errors import FolderWarning, SourceError, unknown
from .user_files import FORMAT_FILE, TAUGHT, choose_files, is_optional, is_rules, table_of
from .user_tables import TABLES, Row, is_comment, read_rows
from .workbooks import as_table, unpacked_size

FORMAT = 1
MAX_TAUGHT_CHARACTERS = 50_000_000  # of each
MAX_CHARACTERS = 1_000_000  # of all rule files together
MAX_TABLE_CHARACTERS = 5_000_000
MAX_ROWS = 100_000
MAX_LINE = 1_000  # characters in a row of a table
_WIDEST = 8  # bytes that decode to one character: a Windows line end in UTF-32
_REMARKS_SHOWN = 20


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
            if table_of(name):
                _check_table(self.path_of(name), text)
            elif name in TAUGHT and len(text) > MAX_TAUGHT_CHARACTERS:
                raise too_long(self.path_of(name))
            elif name.lower().endswith(".tsv"):
                raise SourceError(self.path_of(name), 0, 0, unknown("table", name, TABLES))
            elif is_rules(name) and (size := size + len(text)) > MAX_CHARACTERS:
                raise too_long(self.path_of(name))

    @classmethod
    def read(cls, location: str | Path) -> Self:
        """Read the rule files and tables of a folder. Raises SourceError."""
        folder = Path(location).expanduser()
        try:
            # Editors keep locks and copies under names that begin with a dot or a tilde.
            paths = sorted(p for p in folder.iterdir() if p.name[0] not in ".~")
        except OSError as error:
            problem = f"cannot read the user's folder: {error.strerror}"
            raise SourceError(str(folder), 0, 0, problem) from None
        wanted, remarks = choose_files(paths)
        files: list[tuple[str, str]] = []
        for path in wanted:
            try:
                files += cls(((path.name, read_limited(path)),), str(folder)).files
            except SourceError as error:
                if not is_optional(path.name):
                    raise
                remarks.append(f"{error}; the file is left out")
        warn(remarks)
        return cls(tuple(files), str(folder))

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
        tables = {table_of(name) for name, _ in self.files}
        return bool(self.rule_files() or {"classes.tsv", "dictionary.tsv"} & tables)

    def rule_files(self) -> list[tuple[str, str]]:
        """The path and text of each rule file, in the order of their names."""
        return [(self.path_of(name), text) for name, text in sorted(self.files) if is_rules(name)]

    def rows(self, name: str) -> Iterator[Row]:
        """The rows of one of `TABLES`. A cell that was left out is empty."""
        columns = TABLES[name].columns
        for row in self._tables.get(name, ([], []))[0]:
            yield row._replace(cells=list(map(self._tidy, columns, row.cells)))

    def remarks(self) -> list[str]:
        """On the lines and columns of tables that are not read."""
        return [remark for _, remarks in self._tables.values() for remark in remarks]

    def class_name(self, name: str) -> str:
        """In lower case, unless the user has declared it otherwise."""
        return name if name in self._own_classes else name.lower()

    def without_optional(self, path: str | None = None) -> Self:
        """Less one file that `is_optional`, or less all of them."""
        gone = {n for n, _ in self.files if is_optional(n) and path in (None, self.path_of(n))}
        return type(self)(tuple(file for file in self.files if file[0] not in gone), self.location)

    @cached_property
    def _tables(self) -> dict[str, tuple[list[Row], list[str]]]:
        tables = [(table_of(name), self.path_of(name), text) for name, text in self.files]
        return {own: read_rows(text, path, TABLES[own]) for own, path, text in tables if own}

    @cached_property
    def _own_classes(self) -> set[str]:
        return {name for row in self.rows("classes.tsv") for name in row.cells[0].split("/")}

    def _tidy(self, column: str, cell: str) -> str:
        if column == "classes":
            return " ".join(map(self.class_name, cell.replace(",", " ").split()))
        return cell.upper() if column == "part of speech" else cell

    def __getstate__(self) -> dict[str, Any]:
        return {"files": self.files, "location": self.location}

    def path_of(self, name: str) -> str:
        return str(Path(self.location, name))


def warn(remarks: Iterable[str]) -> None:
    said = list(remarks)
    if rest := said[_REMARKS_SHOWN:]:
        said[_REMARKS_SHOWN:] = [f"and {len(rest)} more remarks on the user's folder"]
    for remark in said:
        warnings.warn(remark, FolderWarning, stacklevel=2)


def too_long(file: str) -> SourceError:
    if table_of(Path(file).name):
        problem = f"a table has at most {MAX_TABLE_CHARACTERS:,} characters"
    elif file.endswith(TAUGHT):
        problem = f"it may have at most {MAX_TAUGHT_CHARACTERS:,} characters"
    else:
        problem = f"your rule files may have at most {MAX_CHARACTERS:,} characters in all"
    return SourceError(file, 0, 0, f"too long; {problem}")


def read_limited(path: Path) -> str:
    """The text of a rule file or a table. One that is surely too long is refused unread."""
    most = MAX_TABLE_CHARACTERS if table_of(path.name) else MAX_CHARACTERS
    most = MAX_TAUGHT_CHARACTERS if path.name in TAUGHT else most
    with suppress(OSError):  # read_text explains it
        status = path.stat()
        if not S_ISREG(status.st_mode):  # a pipe or a device may never end
            raise SourceError(str(path), 0, 0, "not an ordinary file")
        if status.st_size > _WIDEST * most:
            raise too_long(str(path))
        if path.suffix.lower() == ".xlsx":
            if unpacked_size(data := path.read_bytes(), str(path)) > _WIDEST * most:
                raise too_long(str(path))
            return as_table(data, str(path))
    return read_text(path)


def _check_table(file: str, text: str) -> None:
    if len(text) > MAX_TABLE_CHARACTERS:
        raise too_long(file)
    rows = 0
    for number, line in enumerate(text.split("\n"), start=1):
        if line.strip() and not is_comment(line):
            rows += 1
            if len(line.rstrip()) > MAX_LINE:
                raise SourceError(file, number, 0, f"a row has at most {MAX_LINE:,} characters")
            if rows > MAX_ROWS:
                raise SourceError(file, number, 0, f"a table has at most {MAX_ROWS:,} rows")


NO_FOLDER = UserFolder()
