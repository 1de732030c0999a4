"""Writes `spacy_semsin/meta.json` for `spacy info`. Run it when labels or components change."""

import json
from pathlib import Path

import spacy_semsin

KEYS = "lang name version description license pipeline components disabled labels".split()

if __name__ == "__main__":
    meta = spacy_semsin.load().meta
    kept = {key: meta[key] for key in KEYS} | {"spacy_version": ">=3.8.0,<4.0.0"}
    path = Path(__file__).parents[1] / "spacy_semsin" / "meta.json"
    path.write_text(json.dumps(kept, indent=2) + "\n", encoding="utf-8")
