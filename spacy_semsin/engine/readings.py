"""The readings of words: reading them in, testing them, and the changes that rules can make.

No row is ever changed. An action writes a word's new readings at the top, and points it at them.
"""

from typing import Final

from ..lexicon.forms import NO_FORM, Form
from ..morphology.grammemes import POS, TAG
from ..morphology.reading import Reading
from . import columns as col
from . import labels, tables
from .columns import NOWHERE
from .state import State

NEVER_CHOSEN: Final = 10**9  # the LEAD of a word that no `choose` was about
_READING_COST: Final = 200  # steps
_AT_FIRST: Final = col.ALWAYS | col.UNLINKED
NOWHERE_FLAGS: Final = (
    _AT_FIRST | col.SPACED | col.SENTENCE_END | col.SEGMENT_START | col.SEGMENT_END
)
_OF_READINGS: Final = col.GUESSED | col.AMBIGUOUS | col.UNDECIDED


def read_word(s: State, word: int, form: Form) -> None:
    """Give the next word its form and all its readings."""
    s.forms.append(form)
    s.words[word, col.FLAGS] = _AT_FIRST | form.shape
    s.words[word, col.LABEL_BIT] = 1 << labels.FREE
    s.words[word, col.LEAD] = NEVER_CHOSEN
    s.words[word, col.GROUP] = s.words[word, col.GROUP_FIRST] = s.words[word, col.GROUP_LAST] = word
    s.words[word, col.FORM], s.words[word, col.TEXT] = form.key_code, form.text_code
    s.words[word, col.SUFFIX], s.words[word, col.ENDING] = form.suffix_code, form.ending_code
    s.words[word, col.SHAPE] = form.shape_code
    s.words[word, col.SETS] = s.program.set_bits.get(form.key_code) & col.FORM_SETS
    first = s.readings_top
    for reading in form.readings:
        add_row(s, reading)
    s.words[word, col.FIRST_READINGS], s.words[word, col.FIRST_READINGS_END] = first, s.readings_top
    point_at(s, word, first, s.readings_top)


def read_nowhere(s: State) -> None:
    """Row 0 has one reading with no grammemes, which no pattern matches."""
    read_word(s, NOWHERE, NO_FORM)
    s.words[NOWHERE, col.FLAGS] = NOWHERE_FLAGS


def add_row(s: State, reading: Reading) -> None:
    row = s.new_reading_row()
    s.readings[row, col.READING_BITS] = reading.bits
    s.readings[row, col.READING_LEMMA] = reading.key_code
    s.readings[row, col.READING_SETS] = s.program.set_bits.get(reading.key_code) & ~col.FORM_SETS
    s.readings[row, col.READING_GUESSED] = col.GUESSED if reading.guessed else 0
    s.readings[row, col.READING_OBJECT] = len(s.objects)
    s.objects.append(reading)


def copy_row(s: State, old: int) -> None:
    row = s.new_reading_row()
    for column in range(col.READING_WIDTH):
        s.readings[row, column] = s.readings[old, column]


def point_at(s: State, word: int, first: int, end: int) -> None:
    """Give a word a run of rows as its readings."""
    best, lemma = s.readings[first, col.READING_BITS], s.readings[first, col.READING_LEMMA]
    bits, sets = best, s.words[word, col.SETS] & col.FORM_SETS | s.readings[first, col.READING_SETS]
    flags = s.words[word, col.FLAGS] & ~_OF_READINGS | s.readings[first, col.READING_GUESSED]
    for row in range(first + 1, end):
        bits |= s.readings[row, col.READING_BITS]
        sets |= s.readings[row, col.READING_SETS]
        flags |= col.UNDECIDED
        if s.readings[row, col.READING_LEMMA] != lemma or bits & POS != best & POS:
            flags |= col.AMBIGUOUS
    s.words[word, col.READINGS], s.words[word, col.READINGS_END] = first, end
    s.words[word, col.BEST_BITS], s.words[word, col.LEMMA] = best, lemma
    s.words[word, col.ALL_BITS], s.words[word, col.SETS] = bits, sets
    s.words[word, col.FLAGS] = flags


def replace_readings(s: State, word: int, first: int, end: int) -> bool:
    """Unless none would be left."""
    if first == end:
        return False
    before, before_end = s.words[word, col.READINGS], s.words[word, col.READINGS_END]
    point_at(s, word, first, end)
    s.fired = True
    if s.by_user:
        s.set_flag(word, col.READINGS_PINNED, True)
    if s.heard:
        s.hooks.reread(word, before, before_end)
    return True


def narrow_to(s: State, word: int, first: int, end: int) -> bool:
    """Leave a word with a run of rows that are some of its own."""
    if end - first != s.words[word, col.READINGS_END] - s.words[word, col.READINGS]:
        return replace_readings(s, word, first, end)
    if end == s.readings_top:
        s.readings_top = first
    s.fired = True
    if s.by_user:
        s.set_flag(word, col.READINGS_PINNED, True)
    return True


def matches(s: State, pattern: int, row: int) -> bool:
    bits, required = s.readings[row, col.READING_BITS], s.program.patterns[pattern, tables.REQUIRED]
    if bits & required != required or bits & s.program.patterns[pattern, tables.BANNED] or not bits:
        return False
    choices = s.program.patterns[pattern, tables.CHOICES]
    for place in range(choices + 1, choices + 1 + s.program.lists[choices]):
        if not bits & s.program.lists[place]:
            return False
    lemmas = s.program.patterns[pattern, tables.LEMMAS]
    return lemmas == 0 or s.program.has_member(lemmas, s.readings[row, col.READING_LEMMA])


def any_row(s: State, word: int, column: int, pattern: int, matching: bool) -> bool:
    """Whether the run that starts at a column has a reading that does, or does not, match."""
    for row in range(s.words[word, column], s.words[word, column + 1]):
        if matches(s, pattern, row) == matching:
            return True
    return False


def same_lexeme(s: State, one: int, other: int) -> bool:
    if s.readings[one, col.READING_LEMMA] != s.readings[other, col.READING_LEMMA]:
        return False
    return not (s.readings[one, col.READING_BITS] ^ s.readings[other, col.READING_BITS]) & TAG


def filter_readings(s: State, word: int, pattern: int, keep: bool) -> None:
    first = s.readings_top
    for row in range(s.words[word, col.READINGS], s.words[word, col.READINGS_END]):
        if matches(s, pattern, row) == keep:
            copy_row(s, row)
    narrow_to(s, word, first, s.readings_top)


def copy_lexeme(s: State, word: int, model: int, same: bool) -> None:
    """Copy the readings of a word that belong, or that do not belong, to the lexeme of a row."""
    for row in range(s.words[word, col.READINGS], s.words[word, col.READINGS_END]):
        if same_lexeme(s, row, model) == same:
            copy_row(s, row)


def settle(s: State, word: int) -> None:
    """Keep only the best lexeme."""
    first = s.readings_top
    copy_lexeme(s, word, s.words[word, col.READINGS], True)
    narrow_to(s, word, first, s.readings_top)


def is_pinned(s: State, word: int) -> bool:
    """A built-in rule may narrow the readings that a user's rule left, and no more."""
    return s.has_flag(word, col.READINGS_PINNED) and not s.by_user


def _copy_all(s: State, word: int) -> int:
    first = s.readings_top
    for row in range(s.words[word, col.READINGS], s.words[word, col.READINGS_END]):
        copy_row(s, row)
    return first


def _has_row(s: State, first: int, end: int, wanted: int) -> bool:
    """Whether a run of rows has the very reading of another row."""
    for row in range(first, end):
        if s.readings[row, col.READING_OBJECT] == s.readings[wanted, col.READING_OBJECT]:
            return True
    return False


def _has_alike(s: State, first: int, end: int, reading: Reading) -> bool:
    for row in range(first, end):
        if s.readings[row, col.READING_BITS] == reading.bits:
            if s.readings[row, col.READING_LEMMA] == reading.key_code:
                return True
    return False


def restore_readings(s: State, word: int, pattern: int) -> None:
    """Bring back dropped readings, behind the present ones."""
    first = _copy_all(s, word)
    end = s.readings_top
    for row in range(s.words[word, col.FIRST_READINGS], s.words[word, col.FIRST_READINGS_END]):
        if matches(s, pattern, row) and not _has_row(s, first, end, row):
            copy_row(s, row)
    if s.readings_top == end:
        s.readings_top = first
    else:
        replace_readings(s, word, first, s.readings_top)


def add_reading(s: State, word: int, bits: int, lemma: str) -> None:
    best = s.best(word)
    added = Reading(lemma or s.forms[word].text, bits, "", best.score, "rule", best.guessed)
    s.steps += _READING_COST
    if not _has_alike(s, s.words[word, col.READINGS], s.words[word, col.READINGS_END], added):
        first = _copy_all(s, word)
        add_row(s, added)
        replace_readings(s, word, first, s.readings_top)


def change_readings(s: State, word: int, given: int, cleared: int, lemma: str) -> None:
    """Give every reading some grammemes in place of others, and perhaps another lemma."""
    first = s.readings_top
    for row in range(s.words[word, col.READINGS], s.words[word, col.READINGS_END]):
        old = s.reading(row)
        bits = old.bits & ~cleared | given
        if bits == old.bits and (not lemma or lemma == old.lemma):
            if not _has_alike(s, first, s.readings_top, old):
                copy_row(s, row)
        else:
            new = old.changed(lemma or old.lemma, bits)
            s.steps += _READING_COST
            if not _has_alike(s, first, s.readings_top, new):
                add_row(s, new)
    replace_readings(s, word, first, s.readings_top)


def stand_for_phrase(s: State, word: int, bits: int) -> None:
    """Until its stage ends, the word has one reading, with its phrase for a lemma."""
    if not s.words[word, col.OWN_READINGS_END]:
        s.words[word, col.OWN_READINGS] = s.words[word, col.READINGS]
        s.words[word, col.OWN_READINGS_END] = s.words[word, col.READINGS_END]
    match = s.words[word, col.MATCH]
    if match:
        s.words[word, col.UNIT] = s.remember(s.matches[match - 1].phrase.folded)
    best, first = s.best(word), s.readings_top
    add_row(s, best.changed(s.text_of(s.words[word, col.UNIT]) or best.lemma, bits))
    s.steps += _READING_COST
    point_at(s, word, first, first + 1)
    s.changed("treated as", word, "")


def take_own_readings(s: State) -> None:
    """Words that stood for their phrases get back the best of their own readings.

    That reading remembers the part of speech of the phrase.
    """
    for word in range(1, s.size + 1):
        if s.words[word, col.OWN_READINGS_END]:
            own, first = s.reading(s.words[word, col.OWN_READINGS]), s.readings_top
            copy = own.changed(own.lemma, own.bits)
            copy.treated_as = s.best(word).pos
            add_row(s, copy)
            point_at(s, word, first, first + 1)
            s.words[word, col.OWN_READINGS] = s.words[word, col.OWN_READINGS_END] = 0
