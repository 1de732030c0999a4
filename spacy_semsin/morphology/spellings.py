"""The standard spelling of a word as people type it."""

import gzip
import json
from importlib.util import find_spec
from pathlib import Path

from ..native.core import acyclic
from ..sources.resources import data_path, read_table
from ..text.normalise import fold
from .dictionary import WordForms


def _norms() -> dict[str, str]:
    """The Russian table of spacy-lookups-data, read without importing the package."""
    spec = find_spec("spacy_lookups_data")
    if spec is None or spec.origin is None:
        return {}
    path = Path(spec.origin).parent / "data" / "ru_lexeme_norm.json.gz"
    data = (
        gzip.decompress(path.read_bytes()) if path.exists() else path.with_suffix("").read_bytes()
    )
    return {fold(form): str(norm).lower() for form, norm in json.loads(data).items()}


@acyclic
class Spellings:
    """The user's table, then ours, then spaCy's."""

    _table: dict[str, str]

    def __init__(self, dictionary: WordForms, own: dict[str, str]) -> None:
        self._table = {form: norm for form, norm in _norms().items() if not dictionary.knows(form)}
        for _, cells in read_table(data_path("assets") / "morphology" / "spellings.tsv"):
            self._table[fold(cells[0])] = cells[1]
        self._table.update({fold(form): norm.lower() for form, norm in own.items()})

    def respelt(self, form: str) -> str:
        """The standard spelling, in the letter case of the form."""
        norm = self._table.get(fold(form))
        if not norm:
            return form
        if form.isupper() and len(form) > 1:
            return norm.upper()
        return norm.capitalize() if form[0].isupper() else norm
