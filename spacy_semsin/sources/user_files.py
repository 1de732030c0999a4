"""What the name of a file in a user's folder says that it holds."""

import re
from collections.abc import Iterator
from difflib import get_close_matches
from pathlib import Path

from .errors import SourceError, unknown
from .user_tables import TABLES

FORMAT_FILE = "format.txt"
RULES_SUFFIX = ".rules"
CORRECTIONS, CHANGES = TAUGHT = "taught.conllu", "taught.weights"  # `semsin teach` writes them
_RULES = (RULES_SUFFIX, ".rule", ".rules.txt")
# How Notepad and Excel end the name of a table. Of two files for one table, the earlier is read.
_SAVED_AS = "tsv csv txt tsv.txt tsv.csv csv.txt csv.csv xlsx tsv.xlsx".split() + [""]
_NOT_READ = ("xls", "ods")
_FIRST_TABLES = ("words", "spellings", "excluded", "classes", "dictionary", "phrases")
_BACKUP = re.compile(r"(?:~|\.(?:bak|orig|old|swp|tmp))$", re.IGNORECASE)


def table_of(name: str) -> str:
    """Which of `TABLES` a file is, or an empty string."""
    stem, _, suffixes = name.lower().partition(".")
    return f"{stem}.tsv" if f"{stem}.tsv" in TABLES and suffixes in _SAVED_AS else ""


def is_rules(name: str) -> bool:
    return name.lower().endswith(_RULES)


def is_optional(name: str) -> bool:
    """Whether a mistake in the file is only a warning: a folder could once hold it unread."""
    stem, _, suffixes = name.lower().partition(".")
    if is_rules(name):
        return not name.endswith(RULES_SUFFIX) and f".{suffixes}" not in _RULES
    known = stem in _FIRST_TABLES and suffixes in ("", "txt", "tsv.txt", "csv", "xlsx")
    return bool(table_of(name)) and not known and not name.lower().endswith(".tsv")


def choose_files(paths: list[Path]) -> tuple[list[Path], list[str]]:
    """The files to read, and remarks on those that seem meant for us. Raises SourceError."""
    chosen: dict[str, Path] = {}
    others: list[Path] = []
    remarks: list[str] = []
    for path in sorted(paths, key=_preference):
        meant = "" if path.is_dir() else _meant_name(path.name)
        if not meant:
            others.append(path)
        elif chosen.setdefault(meant, path) != path:
            remarks.append(f"{path}: not read, as the folder has {chosen[meant].name}")
    for path in others:
        remarks += (f"{path}: not read; {advice}" for advice in _advice(path, chosen))
    return sorted(chosen.values()), remarks


def _preference(path: Path) -> tuple[bool, int, str]:
    suffixes = path.name.lower().partition(".")[2]
    place = _SAVED_AS.index(suffixes) if suffixes in _SAVED_AS else 0
    return _meant_name(path.name) != path.name, place, path.name


def _meant_name(name: str) -> str:
    if is_rules(name):
        return name[: name.lower().rindex(".rule")] + RULES_SUFFIX
    return name if name in (FORMAT_FILE, *TAUGHT) else table_of(name)


def _advice(path: Path, chosen: dict[str, Path]) -> Iterator[str]:
    name = path.name.lower()
    stem, _, suffixes = name.partition(".")
    if path.is_dir():
        if any(_meant_name(own.name) for own in path.glob("*")):
            yield "only the files in the user's folder itself are"
    elif name.endswith(".tsv"):
        raise SourceError(str(path), 0, 0, unknown("table", path.name, TABLES))
    elif f"{stem}.tsv" in TABLES and suffixes in _NOT_READ:
        if stem in _FIRST_TABLES and f"{stem}.tsv" not in chosen:
            raise SourceError(str(path), 0, 0, f"would not be read; save it as {stem}.tsv")
        yield f"save it as {stem}.tsv"
    elif _BACKUP.search(name) or name.endswith(".md"):
        return
    elif "rule" in name or get_close_matches(path.suffix.lower(), [RULES_SUFFIX], cutoff=0.7):
        yield f"the name of a rule file ends in {RULES_SUFFIX}"
    elif name in (FORMAT_FILE, *TAUGHT):
        yield f"name it {name}"
    elif near := get_close_matches(re.split(r"[\W\d_]", stem)[0] + ".tsv", TABLES, 1, 0.8):
        yield f"if it is a table, name it {near[0]}"
    elif name.endswith((".csv", ".xlsx", ".xls", ".ods", ".tsv.txt")):
        yield f"the tables are {', '.join(TABLES)}"
