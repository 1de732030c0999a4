"""Fits the network on labelled sentences, and has it label others."""

import random
from collections import Counter
from collections.abc import Iterator, Sequence
from zlib import crc32

import torch
from fitting.corpora import Item
from torch import Tensor
from torch.nn.functional import cross_entropy
from torch.nn.utils.rnn import pad_sequence

from spacy_semsin.analysis.parser import Parser
from spacy_semsin.evaluation.gold import CORE_FEATURES, GoldSentence, GoldWord, base
from spacy_semsin.morphology.grammemes import NAMES

from .encoder import Encoder, batches
from .network import FORMS, SUFFIXES, UNKNOWN, Network, Words

EPOCHS, GOLD_EPOCHS = 14, 3  # the last ones see no model-labelled links
RATE = 2e-3
SEED = 1
_OWN_DOMAINS = {"taiga": 4, "model-labelled": 5}
_BATCH_WORDS = 700


def _tags(word: GoldWord) -> list[str | None]:
    """Its label, part of speech and features; None for what the labels do not say."""
    absent = None if word.sparse or not word.pos else ""
    features = [word.features.get(name, absent) for name in CORE_FEATURES]
    return [None if word.head is None else base(word.label), word.pos or None, *features]


class Teacher:
    def __init__(self, parser: Parser, items: list[Item], dtype: torch.dtype) -> None:
        torch.manual_seed(SEED)
        self._parser, self._encoder, self._dtype = parser, Encoder(dtype), dtype
        words = [(item.sentence.text, word) for item in items for word in item.sentence.words]
        forms = Counter(text[slice(*word.span)].lower() for text, word in words)
        frequent = [form for form, count in forms.most_common(FORMS - 1) if count > 4]
        self._forms = {form: number for number, form in enumerate(frequent, 1)}
        columns = zip(*(_tags(word) for _, word in words), strict=True)
        self._values = [sorted({tag for tag in tags if tag is not None}) for tags in columns]
        self.network = Network(len(self._values[0]), [len(tags) for tags in self._values[1:]])

    def read(self, sentences: list[GoldSentence], domains: list[int]) -> list[Words]:
        texts, spans = [s.text for s in sentences], [s.spans() for s in sentences]
        vectors = self._encoder.encode(texts, spans)
        return list(map(self._words, texts, spans, vectors, domains))

    def _words(self, text: str, spans: list[tuple[int, int]], rows: Tensor, domain: int) -> Words:
        bits = torch.tensor([[w.bits, w.best.bits] for w in self._parser.start(text, spans).words])
        grammemes = (bits[..., None] >> torch.arange(len(NAMES)) & 1).flatten(1).to(torch.int8)
        forms = [text[start:end].lower() for start, end in spans]
        numbers = [
            [self._forms.get(form, 0), crc32(form[-3:].encode()) % SUFFIXES, domain]
            for form in forms
        ]
        return Words(rows, grammemes, torch.tensor(numbers))

    def _answers(self, sentence: GoldSentence) -> Tensor:
        rows = []
        for word in sentence.words:
            tags = zip(self._values, _tags(word), strict=True)
            rows.append([UNKNOWN if word.head is None else word.head + 1])
            rows[-1] += [UNKNOWN if tag is None else values.index(tag) for values, tag in tags]
        return torch.tensor(rows)

    def _scores(self, batch: list[Words], heads: Tensor | None = None) -> list[Tensor]:
        """Of heads, labels and tags. Labels are for the given heads, or else the best ones."""
        padded = Words(*(pad_sequence(list(part), True) for part in zip(*batch, strict=True)))
        lengths = torch.tensor([len(words.vectors) for words in batch])
        with torch.autocast("cpu", torch.bfloat16, enabled=self._dtype == torch.bfloat16):
            arcs, lower, upper, tags = self.network(padded, lengths)
            heads = arcs.argmax(-1) if heads is None else heads
            return [arcs, self.network.labels_of(lower, upper, heads), *tags]

    def fit(self, items: list[Item]) -> Iterator[float]:
        """Gives each epoch's loss. An epoch takes a third of the model-labelled sentences."""
        domains = [_OWN_DOMAINS.get(item.corpus, item.sample().domain) for item in items]
        seen = self.read([item.sentence for item in items], domains)
        answers = [self._answers(item.sentence) for item in items]
        optimiser = torch.optim.AdamW(self.network.parameters(), RATE, (0.9, 0.95), fused=True)
        shuffler = random.Random(SEED)
        self.network.train()
        for epoch in range(EPOCHS):
            share = epoch % 3 if epoch < EPOCHS - GOLD_EPOCHS else None
            taken = [
                n for n, it in enumerate(items) if it.corpus != "model-labelled" or n % 3 == share
            ]
            shuffler.shuffle(taken)
            lots = list(batches([len(answers[n]) for n in taken], _BATCH_WORDS))
            shuffler.shuffle(lots)
            total = 0.0
            for step, lot in enumerate(lots):
                done = epoch + (step + 1) / len(lots)
                optimiser.param_groups[0]["lr"] = RATE * min(4 * done, 1.02 - done / EPOCHS)
                loss = self._loss([seen[taken[n]] for n in lot], [answers[taken[n]] for n in lot])
                optimiser.zero_grad()
                torch.autograd.backward(loss)
                torch.nn.utils.clip_grad_norm_(self.network.parameters(), 3.0)
                optimiser.step()
                total += loss.item()
            yield total / len(lots)

    def _loss(self, batch: list[Words], answers: list[Tensor]) -> Tensor:
        right = pad_sequence(answers, True, UNKNOWN).unbind(-1)
        losses = [
            cross_entropy(scores.flatten(0, 1), column.flatten(), reduction="sum")
            for scores, column in zip(self._scores(batch, right[0]), right, strict=True)
        ]
        return (losses[0] + losses[1] + 0.5 * torch.stack(losses[2:]).sum()) / _BATCH_WORDS

    @torch.no_grad()
    def label(self, seen: Sequence[Words]) -> list[list[tuple[int, list[str], float]]]:
        """For each word: its head from 1, its label and tags, and the probability of its link."""
        self.network.eval()
        found = {}
        for lot in batches([len(words.vectors) for words in seen], _BATCH_WORDS):
            best = [scores.softmax(-1).max(-1) for scores in self._scores([seen[n] for n in lot])]
            rows = torch.stack([column.indices for column in best], -1).tolist()
            sure = (best[0].values * best[1].values).tolist()
            for place, answers, odds in zip(lot, rows, sure, strict=True):
                found[place] = [
                    (head, [values[tag] for values, tag in zip(self._values, tags, strict=True)], p)
                    for (head, *tags), p in zip(answers, odds, strict=True)
                ][: len(seen[place].vectors)]
        return [found[place] for place in range(len(seen))]
