"""The scanner as a spaCy tokenizer, and as a component that repairs another one's output."""

from collections.abc import Iterable, Iterator, Mapping
from typing import Any, cast

import numpy as np
from spacy.attrs import IDX, SENT_START
from spacy.scorer import Scorer
from spacy.tokens import Doc
from spacy.training import Example
from spacy.util import filter_spans
from spacy.vocab import Vocab

from ..text.scanner import scan
from .filler import Filler
from .lexemes import speed_up
from .live import hold, live_for, sentence_starts
from .saving import Saved
from .spans import moved
from .special_cases import Rules, SpecialCases, special_tokens
from .writer import Writing, write_columns


class Tokenizer(Saved, Writing):
    """Splits text with the scanner. Whitespace other than one space after a word is a token."""

    def __init__(self, vocab: Vocab) -> None:
        self.vocab = vocab
        self._cases = SpecialCases()
        speed_up(vocab)

    def __call__(self, text: str) -> Doc:
        text = str(text)  # a subclass will not do for the core
        spans, notes = self._cases.apply(text, scan(text))
        doc = _make_doc(self.filler(self.vocab), self.vocab, text, spans)
        doc.user_data.update(notes)
        return doc

    def pipe(self, texts: Iterable[str], batch_size: int = 1000) -> Iterator[Doc]:
        return map(self, texts)

    def add_special_case(self, string: str, substrings: Iterable[Mapping[Any, Any]]) -> None:
        """As in spaCy: each token has its `ORTH`, and may have a `NORM`."""
        self._cases.add(string, substrings)

    @property
    def rules(self) -> Rules:
        return dict(self._cases.rules)

    @rules.setter
    def rules(self, rules: Rules | None) -> None:
        cases = SpecialCases()
        for string, substrings in (rules or {}).items():
            cases.add(string, substrings)
        self._cases = cases

    def score(self, examples: Iterable[Example], **options: Any) -> dict[str, Any]:
        return Scorer.score_tokenization(examples)

    def contents(self) -> dict[str, Any]:
        return {"rules": self.rules} if self.rules else {}

    def restore(self, contents: dict[str, Any]) -> None:
        self.rules = contents.get("rules")

    def __setstate__(self, state: dict[str, Any]) -> None:
        self.__dict__.update({"_cases": SpecialCases(), **state})


class Tokens(Saved, Writing):
    """Splits a foreign tokenizer's Doc again, unless `keep` is set."""

    def __init__(self, keep: bool) -> None:
        self.keep = keep

    def __call__(self, doc: Doc) -> Doc:
        if self.keep:
            return doc
        live = live_for(doc)
        if live.scanned:
            return doc
        spans = _with_special(scan(live.text), list(special_tokens(doc)), len(live.text))
        if spans == live.spans and not live.merged:
            live.scanned = True
            return doc
        made = _make_doc(self.filler(doc.vocab), doc.vocab, live.text, spans)
        _carry_sentences(doc, made)
        _carry_annotations(doc, made)
        return made


def _with_special(
    spans: list[tuple[int, int]], special: list[tuple[int, int]], size: int
) -> list[tuple[int, int]]:
    """What our tokenizer's special cases made stays. A piece of a Doc has notes on the rest too."""
    special = [(start, end) for start, end in special if start >= 0 and end <= size]
    taken = {at for start, end in special for at in range(start, end)}
    if not taken:
        return spans
    return sorted(special + [span for span in spans if taken.isdisjoint(range(*span))])


def _make_doc(filler: Filler, vocab: Vocab, text: str, spans: list[tuple[int, int]]) -> Doc:
    ids, spaces, rows = filler.tokens(text, spans)
    doc = Doc(vocab, words=cast(Any, ids), spaces=spaces)
    hold(doc, text, spans, rows).scanned = True
    return doc


def _carry_sentences(old: Doc, new: Doc) -> None:
    """A new token takes the value of the old one that it begins in; only the first opens."""
    if len(old) < 2 or not old.has_annotation("SENT_START"):
        return
    old_offsets, new_offsets = old.to_array([IDX]).ravel(), new.to_array([IDX]).ravel()
    sources = np.searchsorted(old_offsets, new_offsets, side="right") - 1
    starts = sentence_starts(old)[sources]
    starts[(starts == 1) & (old_offsets[sources] != new_offsets)] = -1
    write_columns(new, [SENT_START], starts.view(np.uint64))


def _carry_annotations(old: Doc, new: Doc) -> None:
    """Move what does not depend on token boundaries, and widen spans to the new ones."""
    new.user_data, new.cats = old.user_data, old.cats
    new.user_hooks, new.user_span_hooks = old.user_hooks, old.user_span_hooks
    new.user_token_hooks = old.user_token_hooks
    new._context = old._context  # of nlp.pipe(as_tuples=True)
    if old.ents:
        new.set_ents(filter_spans(moved(old.ents, new)))
    for name, group in old.spans.items():
        new.spans[name] = moved(group, new)
        new.spans[name].attrs = group.attrs
