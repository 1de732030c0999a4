"""Tables of weights: one file for each `choose` or `rank`."""

from pathlib import Path

from ..engine.preferences import Scales


def load_weights(path: Path, scales: Scales) -> list[str]:
    """Fill the scales, and return the preferences that only the table has."""
    return scales.fill(path.read_text(encoding="utf-8"), str(path))
