"""Reads the built-in phrases and the user's changes to them."""

from collections.abc import Container

from ..morphology.analyser import Analyser
from ..sources.errors import unknown
from ..sources.resources import data_path, read_table
from ..sources.user_folder import UserFolder
from ..sources.user_tables import Row
from ..text.normalise import clean, fold
from ..text.scanner import scan
from .entries import Sense
from .phrases import Phrase, parse_phrase
from .user_abbreviations import read_dots, unit_phrases


def built_in_phrases(classes: dict[str, Sense]) -> list[Phrase]:
    paths = sorted((data_path("assets") / "phrases").glob("*.tsv"))
    return [parse_phrase(cells, classes) for path in paths for _, cells in read_table(path)]


def user_phrase(row: Row, classes: dict[str, Sense], user: UserFolder) -> Phrase:
    """Letter case does not matter beyond the first cell. A noun phrase with a capital is a name."""
    text, outer, inner, meaning, flags = row.cells
    outer, flags = outer.upper(), flags.lower().replace(",", " ")
    inner = inner.lower() if inner.lower() in ("fixed", "free") else inner.upper()
    meaning = meaning.replace(",", " ").title() if outer == "PREP" else user.class_name(meaning)
    words = [word.partition("{")[0] for word in text.split()]
    if outer == "NP" and meaning and any(word != word.lower() for word in words):
        flags += " proper"
    return parse_phrase([text, outer, inner, meaning, flags], classes)


def read_phrases(classes: dict[str, Sense], analyser: Analyser, user: UserFolder) -> list[Phrase]:
    """The user's row replaces built-in ones with the same words; `-` as its group removes them."""
    built_in = built_in_phrases(classes)
    added: list[Phrase] = []
    removed: set[str] = set()
    dotted = read_dots(user).parts
    for row in user.rows("phrases.tsv"):
        try:
            if row.cells[1] != "-":
                added.append(user_phrase(row, classes, user))
                check_citation(added[-1], analyser, dotted)
                removed.add(fold(added[-1].text))
                continue
            texts = {fold(phrase.text) for phrase in built_in}
            if fold(row.cells[0]) not in texts:
                raise ValueError(unknown("phrase", row.cells[0], texts))
            removed.add(fold(row.cells[0]))
        except ValueError as error:
            raise row.error(str(error)) from None
    if len({identity(phrase) for phrase in added}) < len(added):
        names = [identity(phrase) for phrase in added]
        rows = [row for row in user.rows("phrases.tsv") if row.cells[1] != "-"]
        firsts = {name: place for place, name in reversed(list(enumerate(names)))}
        again = next(row for place, row in enumerate(rows) if firsts[names[place]] < place)
        raise again.error("this phrase is already listed")
    for row, cells in unit_phrases(user, analyser):
        try:
            unit = parse_phrase(cells, classes)
        except ValueError:
            raise row.error("a unit cannot hold * ^ { or }; write a product with ·") from None
        if unit.folded not in removed:
            added.append(unit)
            removed.add(unit.folded)
    if not removed:
        return built_in
    return added + [phrase for phrase in built_in if fold(phrase.text) not in removed]


def identity(phrase: Phrase) -> str:
    """What two duplicate entries share."""
    return " ".join([part.step for part in phrase.parts]) + " " + phrase.outer


def check_citation(phrase: Phrase, analyser: Analyser, dotted: Container[str] = ()) -> None:
    """Raise ValueError if an entry cannot match its own words."""
    for part in phrase.parts:
        if len(scan(part.text + " 1")) != 2 and fold(part.text) not in dotted:
            raise ValueError(f"'{part.text}' is not one token; put spaces around punctuation")
        if not part.lemma and not part.bits:
            continue
        readings = analyser.readings(clean(part.text))
        fitting = [reading for reading in readings if reading.bits & part.bits == part.bits]
        if not fitting:
            raise ValueError(f"'{part.text}' has no reading with the grammemes in its braces")
        if part.lemma and part.lemma not in [reading.key for reading in fitting]:
            right = f"{part.text}*{fitting[0].key}"
            raise ValueError(f"'{part.lemma}' is not a lemma of '{part.text}'; write {right}")
