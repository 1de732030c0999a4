"""Label raw text with the neural teacher, for `fit.py`. It needs the extra `teacher`.

python scripts/label_text.py TREEBANKS OPENCORPORA.conllu.gz NEWS.txt.gz SILVER.conllu.gz TEXT...

A TEXT is a gzipped file with a paragraph or a sentence on each line. `FILE:100000` takes about so
many words from it, by random lines. MISC has the probability of each link.
"""

import argparse
import gzip
import random
from collections.abc import Iterator
from itertools import islice
from pathlib import Path

import torch
from fitting.corpora import read_model_labelled, read_opencorpora, read_textbooks, read_treebanks
from teacher.teacher import SEED, Teacher

from spacy_semsin.analysis.parser import Parser
from spacy_semsin.evaluation.gold import CORE_FEATURES, GoldSentence, GoldWord

LENGTHS = range(3, 51)  # of the sentences that are labelled, in tokens
_LOT = 2000  # sentences


def lines_of(source: str) -> Iterator[str]:
    name, _, quota = source.partition(".gz:")
    with gzip.open(f"{name}.gz" if quota else name, "rt", encoding="utf-8") as file:
        lines = file.read().split("\n")
    random.Random(SEED).shuffle(lines)
    words = 0
    for line in lines:
        words += len(line.split())
        if quota and words > int(quota):
            return
        yield " ".join(line.split())


def new_sentences(parser: Parser, sources: list[str], known: set[str]) -> Iterator[GoldSentence]:
    for line in (line for source in sources for line in lines_of(source) if line):
        analysis = parser.advance(parser.start(line), "sentences")
        for first, last in analysis.sentences:
            words = analysis.words[first : last + 1]
            start, text = words[0].start, line[words[0].start : words[-1].end]
            if len(words) in LENGTHS and text not in known:
                known.add(text)
                spans = [(word.start - start, word.end - start) for word in words]
                yield GoldSentence(text, [GoldWord(span, "", "", {}, None, "") for span in spans])


def conllu(sentence: GoldSentence, answers: list[tuple[int, list[str], float]]) -> str:
    rows = []
    for number, (word, answer) in enumerate(zip(sentence.words, answers, strict=True), 1):
        head, (label, pos, *values), odds = answer
        pairs = sorted(zip(CORE_FEATURES, values, strict=True))
        features = "|".join(f"{name}={value}" for name, value in pairs if value) or "_"
        glued = "" if sentence.text.startswith(" ", word.span[1]) else "|SpaceAfter=No"
        form, misc = sentence.text[slice(*word.span)], f"Confidence={odds:.2f}{glued}"
        rows.append(f"{number}\t{form}\t_\t{pos}\t_\t{features}\t{head}\t{label}\t_\t{misc}\n")
    return "".join(rows) + "\n"


def main() -> None:
    options = argparse.ArgumentParser(description=__doc__)
    for name in ("treebanks", "opencorpora", "news", "silver"):
        options.add_argument(name, type=Path)
    options.add_argument("texts", nargs="+")
    options.add_argument("--bfloat16", action="store_true", help="faster where the CPU has it")
    options.add_argument("--keep", type=Path, help="a file to keep the fitted network in")
    given = options.parse_args()
    parser = Parser()
    with gzip.open(given.news, "rt", encoding="utf-8") as file:
        labelled = read_model_labelled(read_opencorpora(given.opencorpora), file.read())
    items = read_treebanks(given.treebanks) + read_textbooks() + labelled
    teacher = Teacher(parser, items, torch.bfloat16 if given.bfloat16 else torch.float32)
    if given.keep and given.keep.exists():
        teacher.network.load_state_dict(torch.load(given.keep))
    else:
        for epoch, loss in enumerate(teacher.fit(items), 1):
            print(f"epoch {epoch}: loss {loss:.3f}", flush=True)
        if given.keep:
            torch.save(teacher.network.state_dict(), given.keep)
    sentences = new_sentences(parser, given.texts, {item.sentence.text for item in items})
    with gzip.open(given.silver, "wt", encoding="utf-8") as silver:
        while lot := list(islice(sentences, _LOT)):
            answers = teacher.label(teacher.read(lot, [0] * len(lot)))
            silver.writelines(map(conllu, lot, answers))
            silver.flush()


if __name__ == "__main__":
    main()
