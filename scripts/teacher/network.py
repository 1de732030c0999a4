"""A two-layer BiLSTM with a biaffine scorer of links, and a classifier for each kind of tag."""

from typing import NamedTuple

import torch
from torch import Tensor, nn

from spacy_semsin.morphology.grammemes import NAMES

from .encoder import WIDTH

UNKNOWN = -100  # an answer that is not given; torch's losses skip it
FORMS, SUFFIXES, DOMAINS = 2**14, 2**12, 8
_INPUT, _HIDDEN, _ARC, _LABEL = 384, 256, 192, 96


class Words(NamedTuple):
    """What the network sees of a sentence, or of a padded batch."""

    vectors: Tensor
    grammemes: Tensor  # those of any reading, then those of the likeliest one
    numbers: Tensor  # of the form, of its suffix and of the sentence's domain


class Network(nn.Module):
    def __init__(self, labels: int, tags: list[int]) -> None:
        super().__init__()
        self.project = nn.Linear(WIDTH + 2 * len(NAMES), _INPUT)
        self.tables = nn.ModuleList(nn.Embedding(size, 32) for size in (FORMS, SUFFIXES, DOMAINS))
        self.lstm = nn.LSTM(
            _INPUT + 96, _HIDDEN, 2, batch_first=True, bidirectional=True, dropout=0.3
        )
        self.root = nn.Parameter(torch.zeros(1, 1, 2 * _HIDDEN))
        self.views = nn.Linear(2 * _HIDDEN, 2 * _ARC + 2 * _LABEL)
        self.arc = nn.Linear(_ARC, _ARC)
        self.label = nn.Sequential(nn.Linear(3 * _LABEL, 256), nn.GELU(), nn.Linear(256, labels))
        self.tags, self.tag_sizes = nn.Linear(2 * _HIDDEN + _INPUT, sum(tags)), tags
        self.drop = nn.Dropout(0.25)
        for table in self.tables.parameters():
            nn.init.normal_(table, std=0.1)
        nn.init.zeros_(self.arc.weight)

    def forward(self, words: Words, lengths: Tensor) -> tuple[Tensor, Tensor, Tensor, list[Tensor]]:
        """Scores of each head of each word, the root first; two views for `labels_of`; tags."""
        vectors = nn.functional.layer_norm(words.vectors.float(), (WIDTH,)).clamp(-1, 1) * 2
        own = self.project(torch.cat([self.drop(vectors), words.grammemes.float()], -1))
        looked_up = [table(words.numbers[..., n]) for n, table in enumerate(self.tables)]
        states = self.drop(self.lstm(self.drop(torch.cat([own, *looked_up], -1)))[0])
        rooted = torch.cat([self.root.expand(len(states), -1, -1), states], 1)
        views = self.drop(nn.functional.leaky_relu(self.views(rooted), 0.1))
        dependents, heads, lower, upper = views.split([_ARC, _ARC, _LABEL, _LABEL], -1)
        arcs = (self.arc(dependents[:, 1:]) @ heads.mT).float()
        places = torch.arange(arcs.shape[2])
        barred = (places > lengths[:, None, None]) | (places == places[1:, None])
        tags = self.tags(torch.cat([states, own], -1)).float().split(self.tag_sizes, -1)
        return arcs.masked_fill(barred, -1e4), lower[:, 1:], upper, tags

    def labels_of(self, lower: Tensor, upper: Tensor, heads: Tensor) -> Tensor:
        chosen = upper.gather(1, heads.clamp(min=0)[..., None].expand(-1, -1, _LABEL))
        scores: Tensor = self.label(torch.cat([lower, chosen, lower * chosen], -1))
        return scores.float()
