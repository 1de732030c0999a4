"""Derive assets/derived/nouns.tsv from Russian nouns that are mapped to WordNet 3.0.

python scripts/derive_senses.py wn-wikt-rus.tab /usr/share/wordnet
"""

import argparse
import re
from collections import Counter, defaultdict
from collections.abc import Iterator
from pathlib import Path

from pymorphy3 import MorphAnalyzer

from spacy_semsin.sources.resources import read_table
from spacy_semsin.text.normalise import clean

ASSETS = Path(__file__).parent.parent / "assets"
MAPPING = Path(__file__).parent / "wordnet_classes.tsv"
TARGET = ASSETS / "derived" / "nouns.tsv"
HEADER = """\
# Made by scripts/derive_senses.py from the Open Multilingual Wordnet's Wiktionary data
# (CC BY-SA 3.0) and Princeton WordNet 3.0 (WordNet licence). Do not edit.
# lemma\tclasses\tslots
"""
MOST_SENSES = 2
COMMON_NOUN = re.compile("[а-яё]{2,}(-[а-яё]+)*")
PROPER = {"Name", "Surn", "Patr", "Geox", "Orgn", "Trad"}
ANIMATE = {"человек", "животное", "мифическое"}


def records(path: Path) -> Iterator[list[str]]:
    """The fields of each line of a WordNet file, without the licence and the glosses."""
    for line in path.read_text(encoding="utf-8").splitlines():
        if not line.startswith(" "):
            yield line.partition("|")[0].split()


class WordNet:
    """The noun hierarchy, with our classes on some of its synsets."""

    def __init__(self, folder: Path) -> None:
        self.synsets = {row[0]: row[-int(row[2]) :] for row in records(folder / "index.noun")}
        self.hypernyms: dict[str, list[str]] = {}
        self.sense_numbers: dict[str, int] = {}
        for row in records(folder / "data.noun"):
            self.hypernyms[row[0]] = [row[i + 1] for i, mark in enumerate(row) if mark == "@"]
            self.sense_numbers[row[0]] = self.synsets[row[4].lower()].index(row[0])
        self.classes: dict[str, str] = {}
        for _, (synset, name) in read_table(MAPPING):
            word, number = synset.split("#")
            self.classes[self.synsets[word][int(number) - 1]] = name

    def classify(self, synset: str) -> str | None:
        """The class of the nearest mapped hypernym. Instances, which are names, have none."""
        level = [synset]
        while level:
            for candidate in level:
                if candidate in self.classes:
                    return self.classes[candidate]
            level = [parent for child in level for parent in self.hypernyms[child]]
        return None


def read_nouns(path: Path) -> dict[str, set[str]]:
    """The synsets of each single-word common noun."""
    nouns: dict[str, set[str]] = defaultdict(set)
    for _, (synset, kind, *cells) in read_table(path):
        if synset.endswith("-n") and kind == "rus:lemma":
            word = clean(cells[0])
            if COMMON_NOUN.fullmatch(word):
                nouns[word].add(synset.removesuffix("-n"))
    return nouns


def lexemes(morph: MorphAnalyzer, word: str) -> Iterator[tuple[str, bool]]:
    """The lemma and animacy of each known common noun whose dictionary form is the word."""
    for parse in morph.parse(word):
        if parse.is_known and parse.tag.POS == "NOUN" and not PROPER & parse.tag.grammemes:
            if parse.normal_form == parse.word:
                yield parse.normal_form, "anim" in parse.tag


def agrees(path: list[str], animate: bool) -> bool:
    """Whether a noun of this animacy can be in the class. Microbes can be either."""
    if path[-1] == "микроб":
        return True
    return animate == (path[-1] != "стая" and not ANIMATE.isdisjoint(path))


def choose(votes: Counter[str], paths: dict[str, list[str]]) -> list[str]:
    """The best attested classes, without generalisations. Top-level ones are a last resort."""
    general = {step for name in votes for step in paths[name][:-1]}
    names = [name for name, _ in votes.most_common() if name not in general]
    return ([name for name in names if len(paths[name]) > 1] or names)[:MOST_SENSES]


def main() -> None:
    options = argparse.ArgumentParser(description=__doc__)
    options.add_argument("nouns", type=Path)
    options.add_argument("wordnet", type=Path)
    arguments = options.parse_args()
    wordnet = WordNet(arguments.wordnet)
    morph = MorphAnalyzer()
    tree = [row[0].split("/") for _, row in read_table(ASSETS / "classes.tsv")]
    paths = {path[-1]: path for path in tree}
    votes: dict[str, Counter[str]] = defaultdict(Counter)
    for word, synsets in sorted(read_nouns(arguments.nouns).items()):
        # Ties go to the synset that is the more usual sense of its English word.
        ranked = sorted(synsets, key=lambda synset: (wordnet.sense_numbers[synset], synset))
        names = [name for synset in ranked if (name := wordnet.classify(synset))]
        for lemma, animate in sorted(set(lexemes(morph, word))):
            for name in names:
                if agrees(paths[name], animate):
                    votes[lemma][name] += 1
    rows = [f"{lemma}\t{' '.join(choose(votes[lemma], paths))}\n" for lemma in sorted(votes)]
    TARGET.write_text(HEADER + "".join(rows), encoding="utf-8")


if __name__ == "__main__":
    main()
