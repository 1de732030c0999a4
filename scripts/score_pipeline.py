"""Scores a saved pipeline on a converted treebank, with spaCy's own metrics.

python scripts/score_pipeline.py PIPELINE TREEBANK.spacy METRICS.json
"""

import argparse
import json
from pathlib import Path
from typing import Any

import spacy
from spacy.language import Language
from spacy.scorer import Scorer
from spacy.training import Corpus, Example

SHOWN = ("token_f", "sents_f", "pos_acc", "morph_micro_f", "lemma_acc", "dep_uas", "dep_las")


def score(nlp: Language, treebank: Path) -> dict[str, Any]:
    """Parse the raw text. As in `spacy evaluate`, UAS and LAS leave out punctuation."""
    gold = [example.reference for example in Corpus(treebank)(nlp)]
    examples = [Example(nlp(doc.text), doc) for doc in gold]
    return Scorer(default_pipeline=["morphologizer", "lemmatizer", "parser"]).score(examples)


def main() -> None:
    parser = argparse.ArgumentParser(description=__doc__.split("\n")[0])
    for name in ("pipeline", "treebank", "metrics"):
        parser.add_argument(name, type=Path)
    options = parser.parse_args()
    for path in (options.pipeline, options.treebank):
        if not path.exists():
            parser.error(f"{path} does not exist")
    scores = score(spacy.load(options.pipeline), options.treebank)
    options.metrics.write_text(json.dumps(scores, indent=2) + "\n", encoding="utf-8")
    for name in SHOWN:
        print(f"{name:14}", "-" if scores[name] is None else f"{100 * scores[name]:5.1f}")


if __name__ == "__main__":
    main()
