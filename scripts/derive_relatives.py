"""Derive assets/derived/aspects.tsv and event-nouns.tsv from the lemmas of pymorphy3's dictionary.

python scripts/derive_relatives.py
"""

from collections import defaultdict
from collections.abc import Iterator
from pathlib import Path

from spacy_semsin.lexicon.dictionary import Dictionary
from spacy_semsin.lexicon.loading import load_lexicon
from spacy_semsin.sources.resources import read_table
from spacy_semsin.text.normalise import fold
from spacy_semsin.text.vocabulary import morph

ASSETS = Path(__file__).parent.parent / "assets"
ENDINGS = [cells for _, cells in read_table(Path(__file__).parent / "verb_endings.tsv")]
HEADER = """\
# Made by scripts/derive_relatives.py from the lemmas of OpenCorpora (CC BY-SA 3.0). Do not edit.
# {}
"""
HAPPENINGS = {"действие", "событие", "состояние"}
PROPER = {"Name", "Surn", "Patr", "Geox", "Orgn", "Trad", "Abbr"}
SHORTEST_NOUN = 4
MOST = 2
CLOSE = 2  # classes that a short noun shares with its verb

Lemmas = dict[str, str]  # by their folded spelling


def read_lemmas() -> dict[str, Lemmas]:
    """Perfective verbs, imperfective verbs and inanimate common nouns."""
    dictionary = morph().dictionary
    lemmas: dict[str, Lemmas] = defaultdict(dict)
    for word, (paradigm, form) in dictionary.words.iteritems():
        if form == 0:
            tag = dictionary.build_tag_info(paradigm, form)
            if tag.POS == "INFN":
                lemmas[tag.aspect][fold(word)] = word
            elif tag.POS == "NOUN" and "inan" in tag and not PROPER & tag.grammemes:
                lemmas["noun"][fold(word)] = word
    return lemmas


def bare(verb: str) -> str:
    return verb[:-2] if verb.endswith(("ся", "сь")) else verb


def reflexive(verb: str) -> str:
    return verb + ("сь" if verb.endswith("и") else "ся")


def made_from(verb: str, kind: str) -> Iterator[str]:
    """All that the endings could make, by the longest ending first."""
    rows = [row for row in ENDINGS if row[0] == kind and verb.endswith(row[1])]
    for _, old, new in sorted(rows, key=lambda row: -len(row[1])):
        stem = verb.removesuffix(old)
        for ending in new.split():
            yield stem + ending.strip("^0")
            if ending.startswith("^") and "о" in stem[-4:]:
                yield "а".join(stem.rsplit("о", 1)) + ending[1:]


def aspect_pairs(perfective: Lemmas, imperfective: Lemmas) -> dict[str, list[str]]:
    pairs: dict[str, list[str]] = defaultdict(list)
    for verb in perfective:
        if verb.startswith("по") and verb[2:] in imperfective:
            continue  # «поговорить» is for a while, and «поговаривать» now and then
        made = made_from(bare(verb), "imperfective")
        found = [own if verb == bare(verb) else reflexive(own) for own in made]
        for own in [own for own in dict.fromkeys(found) if own in imperfective][:MOST]:
            pairs[own].append(verb)
    for _, (verb, partners) in read_table(ASSETS / "derivation" / "aspects.tsv"):
        if reflexive(verb) in imperfective:
            found = [reflexive(own) for own in partners.split()]
            pairs[reflexive(verb)] = [own for own in found if own in perfective]
    return pairs


def event_nouns(verbs: Lemmas, nouns: Lemmas, dictionary: Dictionary) -> dict[str, list[str]]:
    found: dict[str, list[str]] = defaultdict(list)
    for verb in verbs:
        for kind in ("noun", "short noun"):
            for noun in made_from(bare(verb), kind):
                if noun in nouns and len(noun) >= SHORTEST_NOUN and verb not in found[noun]:
                    if names_action(noun, verb, kind == "noun", dictionary):
                        found[noun].append(verb)
    return found


def names_action(noun: str, verb: str, by_suffix: bool, dictionary: Dictionary) -> bool:
    """A telling suffix is enough, unless the noun is listed as something else."""
    senses = dictionary.listed("NOUN", noun).senses
    if dictionary.written.get(f"NOUN {noun}") is None:
        return by_suffix and noun.endswith(("ие", "ция"))
    if by_suffix:
        return any(HAPPENINGS & sense.names for sense in senses)
    actions = dictionary.listed("VERB", verb).senses
    return any(own.shares(sense.number) >= CLOSE for own in actions for sense in senses)


def best(verbs: list[str], usual: set[str]) -> list[str]:
    """Those that our dictionary has, if any. A reflexive verb gives way to its plain one."""
    verbs = [verb for verb in verbs if verb == bare(verb) or bare(verb) not in verbs]
    verbs = [verb for verb in verbs if {verb, reflexive(verb)} & usual] or verbs
    return sorted(verbs, key=lambda verb: (verb != bare(verb), verb))[:MOST]


def write(name: str, columns: str, rows: dict[str, list[str]], spelt: Lemmas) -> None:
    lines = [
        f"{spelt[key]}\t{' '.join(spelt[verb] for verb in verbs)}\n"
        for key, verbs in sorted(rows.items())
        if verbs
    ]
    path = ASSETS / "derived" / f"{name}.tsv"
    path.write_text(HEADER.format(columns) + "".join(lines), encoding="utf-8")


def main() -> None:
    lemmas, dictionary = read_lemmas(), load_lexicon().dictionary
    verbs = lemmas["perf"] | lemmas["impf"]
    usual = {verb for verb in verbs if dictionary.listed("VERB", verb).senses}
    for name, columns, rows in [
        ("aspects", "imperfective\tperfectives", aspect_pairs(lemmas["perf"], lemmas["impf"])),
        ("event-nouns", "noun\tverbs", event_nouns(verbs, lemmas["noun"], dictionary)),
    ]:
        chosen = {key: best(found, usual) for key, found in rows.items()}
        write(name, columns, chosen, lemmas["noun"] | verbs)


if __name__ == "__main__":
    main()
