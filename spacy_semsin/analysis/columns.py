"""What a state says of all its words, as lists. Words are counted from 0 here, and -1 is none."""

from typing import Final

from ..engine import columns as col
from ..engine.government import usual_sense
from ..engine.labels import LABEL_NAMES
from ..engine.state import State
from ..engine.structure import has_mark
from ..extraction.entities import NO_ENTITY
from ..extraction.marks import MARK_NAMES
from ..morphology.grammemes import CASE, mask, spell
from ..morphology.reading import Reading
from ..native.arrays import Ints, ints_of
from ..native.codes import bit, code

_DECLINED: Final = CASE | mask("NOUN PROPN PRON")
_MARK_CODES: Final[Ints] = ints_of([code(name) for name in MARK_NAMES])
_SPELT: Final[dict[int, str]] = {}


def list_norms(s: State) -> list[str]:
    return [form.norm for form in s.forms[1:]]


def list_readings(s: State) -> list[Reading]:
    """The best of each word."""
    return [s.best(word) for word in range(1, s.size + 1)]


def list_numbers(s: State, column: int) -> list[int]:
    return [s.words[word, column] for word in range(1, s.size + 1)]


def list_heads(s: State) -> list[int]:
    return [s.words[word, col.HEAD] - 1 for word in range(1, s.size + 1)]


def list_labels(s: State) -> list[str]:
    names: list[str] = LABEL_NAMES
    return [names[s.words[word, col.LABEL]] for word in range(1, s.size + 1)]


def list_link_names(s: State) -> list[str]:
    return [s.text_of(s.words[word, col.LINK_NAME]) for word in range(1, s.size + 1)]


def list_rules(s: State) -> list[str]:
    return [s.program.rule_names[s.words[word, col.RULE]] for word in range(1, s.size + 1)]


def list_classes(s: State) -> list[str]:
    return [s.lexicon.senses[usual_sense(s, word)].path for word in range(1, s.size + 1)]


def list_marks(s: State) -> list[int]:
    """The marks of noun groups, as the bits of `Mark`."""
    found: list[int] = []
    for word in range(1, s.size + 1):
        bits: int = 0
        for place in range(len(_MARK_CODES) if s.words[word, col.MARKS] else 0):
            if has_mark(s, word, _MARK_CODES[place]):
                bits |= bit(place)
        found.append(bits)
    return found


def list_lemmas(readings: list[Reading]) -> list[str]:
    """Of those that have a case, for normal forms."""
    return [reading.lemma if reading.bits & CASE else "" for reading in readings]


def list_grammemes(readings: list[Reading]) -> list[str]:
    """Of those that decline, for normal forms."""
    found: list[str] = []
    for reading in readings:
        text = _SPELT.get(reading.bits) if reading.bits & _DECLINED else ""
        if text is None:
            text = _SPELT[reading.bits] = " ".join(spell(reading.bits))
        found.append(text)
    return found


def guessed_places(readings: list[Reading]) -> list[int]:
    return [place for place in range(len(readings)) if readings[place].guessed]


def words_with(s: State, column: int, bits: int) -> list[int]:
    """Those that have, in a column, a bit of a mask."""
    return [word - 1 for word in range(1, s.size + 1) if s.words[word, column] & bits]


def list_openings(s: State, flags: int, labelled: bool) -> list[tuple[int, str]]:
    """The words with all of some flags, each with the type of its segment if `labelled`."""
    found: list[tuple[int, str]] = []
    for word in range(1, s.size + 1):
        if s.words[word, col.FLAGS] & flags == flags:
            kind = s.words[s.words[word, col.SEGMENT], col.SEGMENT_TYPE] if labelled else 0
            found.append((word - 1, s.text_of(kind)))
    return found


def list_entities(s: State) -> list[tuple[int, int, str, str]]:
    """The first and last word, the label and the rule of each."""
    found: list[tuple[int, int, str, str]] = []
    for word in range(1, s.size + 1):
        label = s.words[word, col.ENTITY]
        if s.words[word, col.ENTITY_FIRST] == word and label != NO_ENTITY:
            rule = s.program.rule_names[s.words[word, col.ENTITY_RULE]]
            found.append((word - 1, s.words[word, col.ENTITY_LAST] - 1, s.text_of(label), rule))
    return found
