"""Tables of weights, one file for each `choose` or `rank`, and their compiled form.

In the text of a table, a row `= preference` opens a section. Its rows are: weight, label (empty
for any), and one value for each factor of the preference.
"""

import re
from collections.abc import Collection, Mapping
from functools import cache, partial
from pathlib import Path

from ..engine.labels import FREE, LABEL_NUMBERS
from ..engine.scorer import MAX_WEIGHT, UNIT_WEIGHT, Weights, key_of
from ..morphology.features import value_code
from ..native.arrays import ints_of
from ..native.codes import code
from ..native.index import index_of, updated_index
from ..sources.compiled import Parts, compiled
from ..sources.errors import SourceError
from ..sources.resources import data_path

_QUOTED = re.compile(r'"(?:[^"\\]|\\.)*"')


def shipped_weights(rankings: Collection[str] = ()) -> Parts:
    """A retired rule's table is compiled only for a grammar that has a ranking of its name."""
    folder = data_path("assets") / "weights"
    paths = sorted(folder.glob("*.tsv"))
    parts = compiled("weights", paths, partial(_read_tables, paths))
    for path in _retired(folder, rankings):
        parts = compiled(f"weights-{path.stem}", [path], partial(_read_tables, [path])) | parts
    return parts


def read_weights(folder: Path, rankings: Collection[str] = ()) -> Parts:
    return _read_tables([*_retired(folder, rankings), *sorted(folder.glob("*.tsv"))])


def _retired(folder: Path, rankings: Collection[str]) -> list[Path]:
    return [path for path in sorted(folder.glob("retired/*.tsv")) if path.stem in rankings]


def _read_tables(paths: list[Path]) -> Parts:
    parts: Parts = {}
    for path in paths:
        parts |= compile_table(path.stem, path.read_text(encoding="utf-8"), str(path))
    return parts


def weights_of(parts: Parts, name: str) -> Weights:
    """Those of one ranking; all 0 if it has no table."""
    parts = parts if f"{name} rows" in parts else compile_table(name, "", "")
    return Weights(parts[f"{name} slots"], parts[f"{name} rows"])


def preferences_of(parts: Parts, name: str) -> list[str]:
    """The sections of a ranking's table."""
    return list(parts.get(f"{name} sections", ()))


def compile_table(name: str, text: str, file: str) -> Parts:
    """`Weights` describes the result. Keys with the same weights share their place in `units`."""
    sections, by_key = _read_table(text, file)
    rows = [0, 0]
    places: dict[tuple[int, ...], int] = {}
    starts = {}
    for key, own in by_key.items():
        row = _row(own)
        starts[key] = places.setdefault(row, len(rows))
        if starts[key] == len(rows):
            rows += row
    table = {"slots": index_of(starts).slots, "rows": ints_of(rows), "sections": sections}
    return {f"{name} {part}": value for part, value in table.items()}


def with_changes(parts: Parts, tables: Mapping[str, str], file: str = "") -> Parts:
    """A copy of some compiled tables, to whose weights those of other tables are added."""
    parts = dict(parts)
    for name, text in tables.items():
        weights, by_key = weights_of(parts, name), _read_table(text, file)[1]
        rows, starts = memoryview(weights.units).tolist(), {}
        for key, own in by_key.items():
            start = weights.index.get(key)
            cells = [FREE, rows[start], *rows[start + 2 : start + 2 + 2 * rows[start + 1]]]
            for label, units in zip(cells[::2], cells[1::2], strict=True):
                own[label] = own.get(label, 0) + units
            starts[key] = len(rows)
            rows += _row(own)
        parts[f"{name} slots"] = updated_index(weights.index, starts).slots
        parts[f"{name} rows"] = ints_of(rows)
    return parts


def _row(units: dict[int, int]) -> tuple[int, ...]:
    return units.pop(FREE, 0), len(units), *(cell for pair in units.items() for cell in pair)


def _read_table(text: str, file: str) -> tuple[list[str], dict[int, dict[int, int]]]:
    """Its sections, and its weights by key and label."""
    sections: list[str] = []
    by_key: dict[int, dict[int, int]] = {}
    base, factors, code_of = 0, 0, cache(value_code)
    for number, line in enumerate(text.split("\n"), start=1):
        if line.startswith("= "):
            sections.append(line[2:])
            base, factors = code(line[2:]), _QUOTED.sub("", line).count(" * ") + 1
        elif sections and line and not line.startswith("#"):
            cells = line.split("\t")
            units = _units(cells[0])
            if units is None or len(cells) < 2 + factors:
                expected = f"a weight of at most {MAX_WEIGHT:g}, a label and {factors} value(s)"
                raise SourceError(file, number, 0, f"expected {expected}")
            if (label := LABEL_NUMBERS.get(cells[1])) is not None:
                own = by_key.setdefault(key_of(base, [*map(code_of, cells[2 : 2 + factors])]), {})
                own[label] = own.get(label, 0) + units
    return sections, by_key


def _units(cell: str) -> int | None:
    try:
        weight = float(cell)
    except ValueError:
        return None
    if not abs(weight) <= MAX_WEIGHT:
        return None
    return int(abs(weight) / UNIT_WEIGHT + 0.5) * (-1 if weight < 0 else 1)
