"""Tables of weights: one file for each `choose` or `rank`.

A row `= preference` opens a section. Its rows are: weight, label (empty for any), and one value
for each feature of the preference.
"""

from pathlib import Path

from ..engine.preferences import Preference, Scales
from ..errors import SourceError


def load_weights(path: Path, scales: Scales) -> list[str]:
    """Fill the scales, and return the preferences that only the table has."""
    by_name = {preference.name: preference for preference in scales.preferences}
    preference: Preference | None = None
    stale = []
    for number, line in enumerate(path.read_text(encoding="utf-8").split("\n"), 1):
        if line.startswith("= "):
            preference = by_name.get(line[2:])
            if preference is None:
                stale.append(line[2:])
        elif preference is not None and line and not line.startswith("#"):
            cells = line.split("\t")
            try:
                preference.set_weight(cells[2:], cells[1], float(cells[0]))
            except (IndexError, ValueError):
                problem = f"expected a weight, a label and {len(preference.features)} value(s)"
                raise SourceError(str(path), number, 0, problem) from None
    return stale
