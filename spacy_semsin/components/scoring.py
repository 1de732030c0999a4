"""The scores of `nlp.evaluate`, under the names that spaCy's trained components give them."""

from collections.abc import Iterable
from typing import Any

from spacy.pipeline.dep_parser import parser_score  # type: ignore[import-not-found]
from spacy.pipeline.lemmatizer import lemmatizer_score
from spacy.pipeline.morphologizer import morphologizer_score  # type: ignore[import-not-found]
from spacy.scorer import Scorer
from spacy.training import Example

Scores = dict[str, Any]


def sentences(examples: Iterable[Example]) -> Scores:
    scores = Scorer.score_spans(examples, "sents", has_annotation=_has_sentences)
    return {name: value for name, value in scores.items() if name != "sents_per_type"}


def _has_sentences(doc: Any) -> bool:
    return bool(doc.has_annotation("SENT_START"))


def words(examples: Iterable[Example]) -> Scores:
    examples = list(examples)
    tags = Scorer.score_token_attr(examples, "tag")
    return {**tags, **morphologizer_score(examples), **lemmatizer_score(examples)}


def trees(examples: Iterable[Example]) -> Scores:
    return dict(parser_score(examples))
