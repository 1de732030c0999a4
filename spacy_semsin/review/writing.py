"""The review page: the chosen sentences, with the readings and labels to pick from."""

import hashlib
from pathlib import Path
from typing import Any

from ..engine.labels import LABELS
from ..inspection import terms
from ..inspection.pages import assemble
from ..lexicon.lexicon import Lexicon
from ..morphology.features import ud_features
from ..morphology.grammemes import CATEGORIES
from ..text.normalise import fold
from .sentences import Row, Sentence

_PAGE = Path(__file__).with_name("page")
_SCRIPTS = ("work.js", "conllu.js", "trees.js", "panel.js", "controls.js")
_FROM_CONTEXT = ("PronType", "ExtPos")  # features that the tree decides
_Reading = tuple[str, str, str, str]  # the columns from LEMMA to FEATS


def review_page(sentences: list[Sentence], lexicon: Lexicon, name: str) -> str:
    """`name` is that of the file to download."""
    shown = [_sentence(sentence, lexicon) for sentence in sentences]
    data = {
        "id": _digest(repr([sentence["words"] for sentence in shown])),
        "name": name,
        "sentences": shown,
        "labels": {label: terms.role(label) for label in sorted(LABELS)},
        "parts": sorted(part.replace("OTHER", "X") for part in CATEGORIES["POS"]),
    }
    return assemble(_PAGE, _SCRIPTS, data)


def _sentence(sentence: Sentence, lexicon: Lexicon) -> dict[str, Any]:
    words = [
        {name: getattr(row, name) for name in ("form", "head", "label", "confidence", "spaced")}
        | {"readings": _readings(row, lexicon)}
        for row in sentence.rows
    ]
    text, source = sentence.text, sentence.source
    return {"id": _digest(text), "text": text, "source": source, "words": words}


def _readings(row: Row, lexicon: Lexicon) -> list[_Reading]:
    """The parser's, and then the others of the form."""
    readings = [(row.lemma, row.pos, row.tag, row.features)]
    for own in lexicon.form(row.form).readings:
        lemma, tag = " ".join(own.lemma.split()), own.tag.replace(" ", ",")
        readings.append((lemma or "_", own.pos or "X", tag or "_", ud_features(own) or "_"))
    distinct: dict[tuple[str, ...], _Reading] = {}
    for reading in readings:
        lemma, pos, _, features = reading
        kept = [item for item in features.split("|") if not item.startswith((*_FROM_CONTEXT, "_"))]
        distinct.setdefault((fold(lemma), pos, *kept), reading)
    return list(distinct.values())


def _digest(text: str) -> str:
    return hashlib.sha256(text.encode()).hexdigest()[:12]
