"""What a state says of all its words, as lists. Words are counted from 0 here, and -1 is none."""

from typing import Final

from ..engine import columns as col
from ..engine.government import usual_sense
from ..engine.labels import FIXED, LABEL_NAMES, LABEL_NUMBERS
from ..engine.state import State
from ..engine.structure import has_mark
from ..extraction.entities import NO_ENTITY
from ..extraction.marks import MARK_NAMES
from ..morphology.features import heading_expression, pronoun_types, ud_features, with_feature
from ..morphology.grammemes import CASE, mask, spell
from ..morphology.reading import Reading
from ..native.arrays import Ints, ints_of
from ..native.codes import bit, code

_DECLINED: Final = CASE | mask("NOUN PROPN PRON")
_MARK_CODES: Final[Ints] = ints_of([code(name) for name in MARK_NAMES])
_SPELT: Final[dict[int, str]] = {}
_SUBORDINATE: Final = sum(
    [1 << LABEL_NUMBERS[name] for name in "acl acl:relcl advcl ccomp csubj csubj:pass".split()]
)
_PUNCTUATION: Final = mask("PUNCT")
# The part of speech that a label implies.
_ACTS_AS: Final[dict[str, str]] = {
    "advmod": "ADV", "amod": "ADJ", "case": "ADP", "cc": "CCONJ", "det": "DET", "mark": "SCONJ",
    "nummod": "NUM", "nummod:gov": "NUM",
}  # fmt: skip


def list_norms(s: State) -> list[str]:
    return [form.norm for form in s.forms[1:]]


def list_readings(s: State) -> list[Reading]:
    return [reading_in_context(s, word) for word in range(1, s.size + 1)]


def reading_in_context(s: State, word: int) -> Reading:
    """The best reading of a row's word, with the features that its sentence decides."""
    best = reading = s.best(word)
    ud_features(best)
    if best.varies:
        kind = _clause_type(s, word)
        if kind in pronoun_types(best):
            reading = with_feature(best, "PronType=" + kind)
    if s.words[word, col.CHILD_LABELS] & bit(FIXED):
        return as_fixed_head(reading, LABEL_NAMES[s.words[word, col.LABEL]])
    return reading


def as_fixed_head(reading: Reading, label: str) -> Reading:
    """The expression acts as its label implies, or as a rule treated it, or as its head does."""
    return heading_expression(reading, _ACTS_AS.get(label) or reading.treated_as or reading.pos)


def _clause_type(s: State, word: int) -> str:
    """`Rel` in a subordinate clause; in a main one, `Int` or `Exc` if its closing mark says so."""
    above = word
    while above != col.NOWHERE:
        if s.words[above, col.LABEL_BIT] & _SUBORDINATE:
            return "Rel"
        above = s.words[above, col.HEAD]
    for later in range(word + 1, s.words[word, col.SENTENCE_LAST] + 1):
        if s.words[later, col.BEST_BITS] & _PUNCTUATION:
            if "?" in s.forms[later].key:
                return "Int"
            if "!" in s.forms[later].key:
                return "Exc"
    return ""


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
