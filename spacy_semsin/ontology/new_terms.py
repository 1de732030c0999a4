"""The terms that the dictionaries lack, as a user's folder."""

from collections.abc import Iterator
from contextlib import suppress
from os.path import commonprefix

from ..lexicon.analogy import Analogy
from ..lexicon.frequencies import frequencies
from ..lexicon.lexicon import Lexicon
from ..lexicon.loading import load_lexicon
from ..lexicon.phrase_tables import built_in_phrases, check_citation, identity, user_phrase
from ..morphology.grammemes import ANIMACY, GENDER, POS, mask
from ..sources.user_files import FORMAT_FILE, table_of
from ..sources.user_folder import FORMAT, MAX_ROWS, UserFolder
from ..sources.user_tables import TABLES, Row
from ..text.normalise import fold
from .findings import Word
from .glossary import Entry, Glossary

OWN_TABLES = ("words.tsv", "dictionary.tsv", "phrases.tsv")
_MOST_WORDS = 5_000  # their forms must stay within what words.tsv may make
_MODELS_TRIED = 12
_ADJECTIVE = mask("ADJ")


def new_terms(glossary: Glossary, user: UserFolder) -> dict[str, str]:
    """The text of each file. What the user's own folder had is kept, so this one can replace it."""
    tables = {name: [row.cells for row in user.rows(name)] for name in TABLES}
    lexicon = load_lexicon(user)
    entries = [entry for entry in glossary.entries.values() if _is_established(entry)]
    listed = {fold(cells[0]) for cells in tables["words.tsv"]}
    words = {cells[0]: cells for cells in _words(entries, listed)}
    tables["words.tsv"] += words.values()
    classed = {fold(cells[0]) for cells in tables["dictionary.tsv"]}
    for entry in entries:
        if entry.name in words and fold(entry.name) not in classed:
            tables["dictionary.tsv"] += _classes(entry, glossary, lexicon)
    tables["phrases.tsv"] += _phrases(entries, user, lexicon)
    files = {name: text for name, text in user.files if not table_of(name)}
    for name, rows in tables.items():
        if rows or name in OWN_TABLES:
            lines = [f"# {' | '.join(TABLES[name].columns)}", *map("\t".join, rows)]
            files[name] = "".join(line.rstrip("\t") + "\n" for line in lines[:MAX_ROWS])
    return files | {FORMAT_FILE: f"{FORMAT}\n"}


def _is_established(entry: Entry) -> bool:
    """One chance use is too little to change the next parse by."""
    stated = any(tie.stated for tie in entry.broader)
    return entry.count > 1 or stated or bool(entry.definition or entry.variants or entry.parts)


def _words(entries: list[Entry], listed: set[str]) -> Iterator[list[str]]:
    words = [word for entry in entries for word in entry.words if word.unknown]
    plain = {w.lemma: w for w in words if w.lemma.isalpha() and w.text.islower()}
    by_ending: dict[str, list[str]] = {}
    for lemma in frequencies():
        by_ending.setdefault(lemma[-2:], []).append(lemma)
    analogy = Analogy()
    for word in list(plain.values())[:_MOST_WORDS]:
        if fold(word.lemma) not in listed and not word.lemma.isascii():
            yield from _model(word, by_ending.get(word.lemma[-2:], []), analogy)


def _model(word: Word, lemmas: list[str], analogy: Analogy) -> Iterator[list[str]]:
    """The common word with the longest same ending that gives the form which was seen."""
    bits, backwards = mask(word.unknown), word.lemma[::-1]
    wanted = bits & (POS if bits & _ADJECTIVE else POS | GENDER | ANIMACY)
    ranked = sorted(lemmas, key=lambda lemma: -len(commonprefix([lemma[::-1], backwards])))
    for model in ranked[:_MODELS_TRIED]:
        with suppress(ValueError):
            forms = analogy.forms(word.lemma, model, 0)
            if any(fold(f) == fold(word.text) and r.bits & wanted == wanted for f, r in forms):
                yield [word.lemma, model]
                return


def _classes(entry: Entry, glossary: Glossary, lexicon: Lexicon) -> Iterator[list[str]]:
    """A new noun takes the class of the noun that defines it."""
    for tie in entry.broader[:1]:
        head = next(word for word in glossary.entries[tie.key].words if word.role == "head")
        for reading in lexicon.form(head.lemma).readings[:1]:
            if not reading.guessed and (sense := lexicon.entry(reading).usual):
                yield [entry.name, "NOUN", lexicon.senses[sense].name]


def _phrases(entries: list[Entry], user: UserFolder, lexicon: Lexicon) -> Iterator[list[str]]:
    classes = lexicon.dictionary.classes
    rows = list(user.rows("phrases.tsv"))
    known = built_in_phrases(classes)
    known += [user_phrase(row, classes, user) for row in rows if row.cells[1] != "-"]
    taken = {own for phrase in known for own in (identity(phrase), fold(phrase.text))}
    taken |= {fold(row.cells[0]) for row in rows}
    for entry in entries:
        if len(entry.words) > 1 and all(w.text.replace("-", "").isalnum() for w in entry.words):
            cells = [" ".join(map(_pattern, entry.words)), "NP", "NP", "", ""]
            with suppress(ValueError):  # a row that would not load is left out
                phrase = user_phrase(Row("", 0, cells), classes, user)
                check_citation(phrase, lexicon.analyser)
                if taken.isdisjoint(names := (identity(phrase), fold(phrase.text))):
                    taken.update(names)
                    yield cells


def _pattern(word: Word) -> str:
    lemma = "" if fold(word.lemma) == fold(word.text) else word.lemma
    return (
        word.text if word.role == "fixed" else f"{'^' * (word.role == 'head')}{word.text}*{lemma}"
    )
