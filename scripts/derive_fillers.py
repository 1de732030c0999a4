"""Write assets/derived/fillers.tsv: which kinds of thing fill each slot of a word.

python scripts/derive_fillers.py TEXT.txt.gz... OPENCORPORA.conllu.gz

The texts are parsed, and the sure links are counted. A level is the binary logarithm of how much
more often a kind fills a word's slot than such a slot of any word in the same text. The counts of a
word are smoothed by those of its class.
"""

import gzip
import math
import sys
from collections import Counter, defaultdict
from multiprocessing import get_context
from pathlib import Path
from typing import NamedTuple

from fitting.corpora import read_opencorpora

from spacy_semsin.analysis.parser import Parser
from spacy_semsin.analysis.words import Word
from spacy_semsin.lexicon.entries import Sense
from spacy_semsin.morphology.grammemes import BITS

TABLE = Path(__file__).parent.parent / "assets" / "derived" / "fillers.tsv"
HEADER = """\
# Made by scripts/derive_fillers.py; docs/data.md gives the sources.
# A lemma or a class, a slot, and how usual each kind is there, from -3 to 3. An empty cell is 0.
"""
KINDS = """животное группа-людей страна существо организация место предмет вещество растение тело
    информация действие событие величина время свойство состояние отношение""".split()
SLOTS = {"nsubj": "Им", "obj": "Вин", "nsubj:pass": "Вин", "nmod": "Род", "obl:agent": "Им"}
SPEAKERS = ("я", "ты", "мы", "вы", "кто", "никто")
LEAST_CONFIDENCE = 0.6
FEWEST_USES = 4
SMOOTHING = 0.5


class Use(NamedTuple):
    head: str
    head_class: str
    slot: str
    kind: str


def sense_of(word: Word) -> Sense:
    return word.sense or next(iter(word.state.lexicon.entry(word.best).senses), Sense(""))


def slot_of(word: Word) -> str:
    """As the feature `usual-filler` reads it."""
    if word.label not in (*SLOTS, "obl", "iobj"):
        return ""
    if any(child.label == "case" for child in word.children):
        return word.preposition
    return SLOTS.get(word.label) or ("Дат" if word.best.bits & BITS["Dat"] else "Тв")


def kind_of(word: Word) -> str:
    if word.best.pos not in ("NOUN", "PROPN"):
        return "существо" if word.best.key in SPEAKERS else ""
    return next((kind for kind in KINDS if kind in sense_of(word).names), "")


def lines_of(name: str) -> list[str]:
    if name.endswith(".conllu.gz"):
        return [item.sentence.text for item in read_opencorpora(Path(name))]
    with gzip.open(name, "rt", encoding="utf-8") as file:
        return [line for line in file if line.strip()]


def count(name: str) -> Counter[Use]:
    parser, uses = Parser(), Counter[Use]()
    for line in lines_of(name):
        for word in parser.advance(parser.start(line), "parser").words:
            if word.head and (kind := kind_of(word)) and (slot := slot_of(word)):
                use = Use(word.head.best.key, sense_of(word.head).name, slot, kind)
                uses[use] += word.confidence >= LEAST_CONFIDENCE
    return +uses


def table(texts: list[Counter[Use]]) -> str:
    seen = defaultdict[tuple[str, str], Counter[str]](Counter)
    expected = defaultdict[tuple[str, str], defaultdict[str, float]](lambda: defaultdict(float))
    classes = defaultdict[str, Counter[str]](Counter)
    for uses in texts:
        usual = defaultdict[str, Counter[str]](Counter)
        for use, times in uses.items():
            usual[use.slot][use.kind] += times
        for use, times in uses.items():
            classes[use.head][use.head_class] += times
            total = usual[use.slot].total()
            for key in (use.head, use.slot), (f":{use.head_class}", use.slot):
                seen[key][use.kind] += times
                for kind, own in usual[use.slot].items():
                    expected[key][kind] += times * own / total

    def ratio(head: str, slot: str, kind: str) -> float:
        prior = 1.0
        if not head.startswith(":"):
            prior = ratio(f":{classes[head].most_common(1)[0][0]}", slot, kind)
        key = head, slot
        return (seen[key][kind] + SMOOTHING * prior) / (expected[key][kind] + SMOOTHING)

    rows = ["\t".join(["head", "slot", *KINDS])]
    for (head, slot), kinds in sorted(seen.items()):
        if kinds.total() >= FEWEST_USES and head != ":" and head.lstrip(":")[:1].isalpha():
            levels = [round(math.log2(ratio(head, slot, kind))) for kind in KINDS]
            cells = [str(max(-3, min(level, 3)) or "") for level in levels]
            rows.append("\t".join([head, slot, *cells]).rstrip())
    return HEADER + "".join(f"{row}\n" for row in rows)


def main() -> None:
    with get_context("fork").Pool(2) as pool:
        texts = pool.map(count, sys.argv[1:], chunksize=1)
    TABLE.write_text(table(texts), encoding="utf-8")


if __name__ == "__main__":
    main()
