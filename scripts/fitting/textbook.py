"""The sentences of `labels/textbook/`, written with their trees. Its README gives the format.

python -m fitting.textbook FILE...    checks some files, from the folder `scripts`
"""

import re
import sys
from collections.abc import Iterator
from pathlib import Path

from spacy_semsin.engine.labels import LABELS
from spacy_semsin.evaluation.gold import GoldSentence, GoldWord
from spacy_semsin.morphology.grammemes import CATEGORIES
from spacy_semsin.sources.errors import SourceError
from spacy_semsin.text.normalise import fold
from spacy_semsin.text.scanner import scan

_WORD = re.compile(
    rf"(?P<number>\d+) (?P<form>[^\s=]+)(=(?P<lemma>\S+))? (?P<pos>{'|'.join(CATEGORIES['POS'])}|X)"
    rf"(\.(?P<case>{'|'.join(CATEGORIES['Case'])}))? (?P<head>\d+) (?P<label>\S+)"
)
_NO_SPACE_BEFORE = tuple(".,:;!?)»…")
_NO_SPACE_AFTER = ("(", "«")


def read_textbook(path: Path) -> Iterator[GoldSentence]:
    for number, line in enumerate(path.read_text(encoding="utf-8").split("\n"), start=1):
        if line.strip() and not line.startswith("#"):
            try:
                yield _sentence([item.strip() for item in line.split("|")])
            except ValueError as error:
                raise SourceError(str(path), number, 0, str(error)) from None


def _sentence(items: list[str]) -> GoldSentence:
    text, spans, words = "", [], dict[int, re.Match[str]]()
    for place, item in enumerate(items):
        word = _WORD.fullmatch(item)
        if word and int(word["number"]) == len(words) + 1:
            words[place] = word
        elif not item or any(char.isalnum() for char in item):
            raise ValueError(f"expected word {len(words) + 1} or a mark, not '{item}'")
        form = word["form"] if word else item
        glued = not text or form.startswith(_NO_SPACE_BEFORE) or text.endswith(_NO_SPACE_AFTER)
        text += form if glued else " " + form
        spans.append((len(text) - len(form), len(text)))
    if scan(text) != spans:
        raise ValueError(f"the tokens are: {' '.join(text[a:b] for a, b in scan(text))}")
    _check_tree(list(words.values()))
    places = [-1, *words]
    gold = [GoldWord(span, "", "PUNCT", {}, None, "", True) for span in spans]
    for place, word in words.items():
        features = {"Case": word["case"]} if word["case"] else {}
        lemma, head = fold(word["lemma"] or ""), places[int(word["head"])]
        gold[place] = GoldWord(
            spans[place], lemma, word["pos"], features, head, word["label"], True
        )
    return GoldSentence(text, gold)


def _check_tree(words: list[re.Match[str]]) -> None:
    heads = [0, *(int(word["head"]) for word in words)]
    if heads.count(0) != 2 or max(heads) > len(words):
        raise ValueError("expected one root, and heads that are words of the sentence")
    for number, word in enumerate(words, start=1):
        if word["label"] not in (LABELS if heads[number] else ["root"]):
            raise ValueError(f"«{word['form']}» cannot have the label '{word['label']}'")
        for _ in words:
            number = heads[number]
        if number:
            raise ValueError(f"«{word['form']}» does not lead to the root")


if __name__ == "__main__":
    for name in sys.argv[1:]:
        print(f"{name}: {len(list(read_textbook(Path(name))))} sentences")
