"""F1 over words, as in the CoNLL 2018 shared task, and over sentence boundaries."""

from collections import Counter
from collections.abc import Callable, Sequence
from itertools import accumulate

from ..analysis.analysis import Analysis
from ..analysis.parser import Parser
from .alignment import Pair
from .gold import GoldSentence

METRICS = ("Tokens", "Sents", "UPOS", "Morph", "Lemma", "UAS", "LAS")
SENTENCES_PER_PARAGRAPH = 10


class Accuracy:
    """Counts what is right, and what the gold and the parser have between them."""

    def __init__(self) -> None:
        self._right: Counter[str] = Counter()
        self._total: Counter[str] = Counter()

    def add_words(self, sentence: GoldSentence, found: int, pairs: Sequence[Pair]) -> None:
        """`found` is the number of the parser's words, aligned or not."""
        metrics = ["Tokens", "UPOS", "Morph", "Lemma"]
        if any(word.head is not None for word in sentence.words):
            metrics += ["UAS", "LAS"]
        self._total.update(dict.fromkeys(metrics, len(sentence.words) + found))
        for pair in pairs:
            holds = pair.verdicts()
            self._right.update(metric for metric in metrics if holds[metric])

    def add_boundaries(
        self, parser: Parser, sentences: Sequence[GoldSentence], listen: Callable[[Analysis], None]
    ) -> None:
        """Join the sentences into paragraphs and split them again. A paragraph's end is free."""
        for first in range(0, len(sentences), SENTENCES_PER_PARAGRAPH):
            texts = [s.text for s in sentences[first : first + SENTENCES_PER_PARAGRAPH]]
            expected = {end - 1 for end in accumulate(len(text) + 1 for text in texts[:-1])}
            analysis = parser.start(" ".join(texts))
            listen(analysis)
            parser.advance(analysis, "sentences")
            found = {analysis.words[sentence.last].end for sentence in analysis.sentences[:-1]}
            self._right["Sents"] += len(expected & found)
            self._total["Sents"] += len(expected) + len(found)

    def f1(self, metric: str) -> float | None:
        """A percentage, or None where there was nothing to measure."""
        total = self._total[metric]
        return 200 * self._right[metric] / total if total else None
