"""A user's corrections: sentences of CoNLL-U in which `_` means "no opinion"."""

from collections.abc import Iterable, Iterator
from dataclasses import replace
from typing import NamedTuple

from ..analysis.analysis import Analysis
from ..analysis.words import Word
from ..engine.labels import LABELS
from ..evaluation.gold import GoldSentence, GoldWord, base, read_gold
from ..morphology.grammemes import CATEGORIES, mask
from ..morphology.reading import Reading
from ..sources.errors import SourceError, unknown
from ..text.scanner import scan
from .matches import NO_OPINION, features_match, features_of

FORMAT = 1
_PERSONAL = mask("PRON Per3")
_HEADER = "# semsin_corrections = "
_PARTS_OF_SPEECH = [name.replace("OTHER", "X") for name in CATEGORIES["POS"]]
# Those of UD, though no rule may give some of them.
_LABELS = {*map(base, LABELS), "root", "clf", "goeswith", "reparandum", "dislocated"}


class Miss(NamedTuple):
    """A correction that an analysis does not meet. `kind` is `token`, `reading` or `link`."""

    kind: str
    sentence: GoldSentence
    word: Word

    @property
    def gold(self) -> GoldWord:
        return self.sentence.words[self.word.index]

    def __str__(self) -> str:
        gold, word, text = self.gold, self.word, self.sentence.text
        if self.kind == "token":
            problem = "should be one token"
        elif self.kind == "reading":
            parts = [gold.key, gold.pos, *gold.features.values()]
            wanted = " ".join(part for part in parts if part not in NO_OPINION)
            problem = f"should be {wanted}, and is {word.own_reading or word.best}"
        else:
            head = None if gold.head in (None, -1) else self.sentence.words[gold.head or 0]
            wanted = _link(gold.label, head and text[slice(*head.span)])
            problem = f"should be {wanted}, and is {_link(word.label, word.head)}"
        place = f"{self.sentence.file}:{self.sentence.line + word.index}"
        return f'{place}: «{word}» {problem}, in "{text}"'


def _link(label: str, head: object) -> str:
    role = "a dependent" if label in NO_OPINION else label
    return f"{role} of «{head}»" if head else "the root" if label in (*NO_OPINION, "root") else role


def read_corrections(text: str, name: str) -> list[GoldSentence]:
    """Raises SourceError."""
    version = text.partition("\n")[0].removeprefix(_HEADER).strip()
    if text.startswith(_HEADER) and version != str(FORMAT):
        raise SourceError(name, 1, 0, f"format {version[:9]} is unknown; upgrade spacy-semsin")
    sentences = list(read_gold(text.split("\n"), name))
    for sentence in sentences:
        for index, word in enumerate(sentence.words):
            word.sparse = True
            if word.head is None and word.label == "root":
                word.head = -1
            if problem := _problem(sentence.words, index):
                raise SourceError(name, sentence.line + index, 0, problem)
    return sentences


def _problem(words: list[GoldWord], index: int) -> str:
    word = words[index]
    if word.pos not in (*NO_OPINION, *_PARTS_OF_SPEECH):
        return unknown("part of speech", word.pos, _PARTS_OF_SPEECH)
    if base(word.label) not in (*NO_OPINION, *_LABELS):
        return unknown("label", word.label, _LABELS)
    if word.head is not None and word.label not in NO_OPINION:
        if (word.head == -1) != (word.label == "root"):
            return "the label 'root' goes with the head 0, and only with it"
    if word.head == -1 and any(other.head == -1 for other in words[:index]):
        return "a second root"
    above = word.head
    for _ in words:
        if above is None or above == -1:
            break
        if above == index:
            return "the heads make a cycle"
        above = words[above].head
    return ""


def merged(sentences: Iterable[GoldSentence]) -> list[GoldSentence]:
    """A later opinion on a word replaces an earlier one. Sentences with none are left out."""
    found: dict[str, GoldSentence] = {}
    for new in filter(_has_opinion, sentences):
        old = found.get(new.text)
        if old and old.spans() == new.spans():
            words = [*map(_updated, old.words, new.words)]
            if not any(_problem(words, index) for index in range(len(words))):
                new = replace(new, words=words)
        found[new.text] = new
    return list(found.values())


def _has_opinion(sentence: GoldSentence) -> bool:
    return scan(sentence.text) != sentence.spans() or any(
        word.head is not None or word.features or {word.key, word.pos, word.label} - {*NO_OPINION}
        for word in sentence.words
    )


def _updated(old: GoldWord, new: GoldWord) -> GoldWord:
    reading = new if new.features or {new.key, new.pos} - {*NO_OPINION} else old
    if new.head is None and new.label in NO_OPINION:
        return replace(reading, head=old.head, label=old.label)
    return replace(reading, head=old.head if new.head is None else new.head, label=new.label)


def written(sentences: list[GoldSentence]) -> str:
    lines = [f"{_HEADER}{FORMAT}"]
    for sentence in sentences:
        lines.append(f"# text = {sentence.text}")
        for number, word in enumerate(sentence.words, 1):
            features = "|".join(f"{name}={value}" for name, value in word.features.items())
            head = "" if word.head is None else str(word.head + 1)
            misc = "SpaceAfter=No" * bool(sentence.text[word.span[1] : word.span[1] + 1].strip())
            form = sentence.text[slice(*word.span)]
            cells = [str(number), form, word.key, word.pos, "", features, head, word.label, ""]
            lines.append("\t".join(cell or "_" for cell in [*cells, misc]))
        lines.append("")
    return "\n".join(lines) + "\n"


def reading_fits(gold: GoldWord, reading: Reading) -> bool:
    """A feature that the reading does not have is no disagreement."""
    if reading.bits & _PERSONAL == _PERSONAL:  # its antecedent settles its lemma and its gender
        features = {name: value for name, value in gold.features.items() if name != "Gender"}
        gold = replace(gold, key="", features=features)
    shared = gold.features.keys() & features_of(reading).keys()
    return (
        gold.pos in (*NO_OPINION, reading.pos)
        and gold.key in (*NO_OPINION, reading.key)
        and features_match(gold, reading) == len(shared)
    )


def link_fits(gold: GoldWord, word: Word) -> bool:
    """The subtypes of labels follow from rules, and are not compared."""
    head = word.head.index if word.head else -1
    return gold.head in (None, head) and base(gold.label) in (*NO_OPINION, base(word.label))


def misses(sentence: GoldSentence, analysis: Analysis) -> Iterator[Miss]:
    """The analysis is of the sentence's own tokens."""
    tokens = set(scan(sentence.text))
    for gold, word in zip(sentence.words, analysis.words, strict=True):
        if gold.span not in tokens:
            yield Miss("token", sentence, word)
        elif not reading_fits(gold, word.own_reading or word.best):
            yield Miss("reading", sentence, word)
        if not link_fits(gold, word):
            yield Miss("link", sentence, word)
