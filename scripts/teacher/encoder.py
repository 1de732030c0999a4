"""Vectors for words in context, from a frozen language model."""

from collections.abc import Iterator, Sequence

import torch
from torch import Tensor
from transformers import AutoModel, AutoTokenizer

MODEL = "FacebookAI/xlm-roberta-base"
LAYERS = range(6, 9)  # their mean knows most of syntax
WIDTH = 768
_MOST_PIECES = 500
_BATCH_PIECES = 1500


def batches(lengths: Sequence[int], most: int) -> Iterator[list[int]]:
    """The places of sentences of like length, in lots that hold up to `most` items when padded."""
    batch: list[int] = []
    for place in sorted(range(len(lengths)), key=lengths.__getitem__):
        if batch and (len(batch) + 1) * lengths[place] > most:
            yield batch
            batch = []
        batch.append(place)
    if batch:
        yield batch


class Encoder:
    def __init__(self, dtype: torch.dtype) -> None:
        self._tokenizer = AutoTokenizer.from_pretrained(MODEL)
        self._model = AutoModel.from_pretrained(
            MODEL, num_hidden_layers=LAYERS[-1], add_pooling_layer=False, dtype=dtype
        ).eval()

    @torch.no_grad()
    def encode(self, texts: list[str], spans: list[list[tuple[int, int]]]) -> list[Tensor]:
        """A row for each word of each sentence: the mean of the pieces that overlap it."""
        cut = self._tokenizer(
            texts, truncation=True, max_length=_MOST_PIECES, return_offsets_mapping=True
        )
        found = {}
        for batch in batches([len(ids) for ids in cut["input_ids"]], _BATCH_PIECES):
            ids = {"input_ids": [cut["input_ids"][place] for place in batch]}
            padded = self._tokenizer.pad(ids, return_tensors="pt")
            layers = self._model(**padded, output_hidden_states=True).hidden_states
            states = torch.stack([layers[layer] for layer in LAYERS]).float().mean(0)
            for place, state in zip(batch, states, strict=True):
                words, pieces = map(torch.tensor, (spans[place], cut["offset_mapping"][place]))
                inside = (words[:, :1] < pieces[:, 1]) & (pieces[:, 0] < words[:, 1:])
                shares = inside / inside.sum(1, keepdim=True).clamp(min=1)
                found[place] = (shares @ state[: len(pieces)]).half()
        return [found[place] for place in range(len(texts))]
