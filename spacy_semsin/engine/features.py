"""The instructions that give what preferences weigh, each as the code of a value."""

from typing import Final

from ..lexicon.entries import NO_SLOT
from ..lexicon.fillers import NEUTRAL_LEVEL, UNKNOWN_LEVEL
from ..morphology.grammemes import TAG, mask, spell
from ..native.arrays import Floats, Ints, floats_of, ints_of
from ..native.codes import code, scramble
from . import columns as col
from . import instructions as op
from . import labels, values
from .columns import NOWHERE
from .government import admitted, fits, slot_for, usual_sense
from .readings import same_lexeme
from .state import State
from .tree import child_with, name_of, preposition_of, subtree_edge

NO_WORD: Final = code("none")
NUMBER_CODES: Final[Ints] = ints_of([code(text) for text in values.NUMBERS])
_NEGATIVE_CODES: Final[Ints] = ints_of([code(text) for text in values.NEGATIVE_NUMBERS])
_LABEL_CODES: Final[Ints] = ints_of([code(text) for text in labels.LABEL_NAMES])
_ROLE_CODES: Final[Ints] = ints_of([code(text) for text in values.ROLE_SETS])
_PROBABILITY_CODES: Final[Ints] = ints_of([code(text) for text in values.PROBABILITY_NAMES])
_PROBABILITIES: Final[Floats] = floats_of(values.PROBABILITIES)
_CLOSED: Final = mask("ADP CCONJ SCONJ PART PUNCT AUX PRON SYM")
_NOUNS: Final = mask("NOUN PROPN OTHER")
_VERB: Final = mask("VERB")
_PARTICIPLE: Final = mask("Part")
_DATIVE: Final = mask("Dat")
_MEMORY: Final = 200  # words in which `mentions` counts


def feature(s: State, name: int, word: int, other: int, first: int, second: int) -> int:
    if name == op.CONSTANT:
        return first
    elif name == op.ORDER:
        return NUMBER_CODES[min(word, 6)]
    elif name >= op.READING_FEATURES:
        return _of_reading(s, name, word, other, first, second)
    elif word == NOWHERE:
        return NO_WORD
    elif name < op.PAIR_FEATURES:
        return _of_word(s, name, word, first, second)
    else:
        return NO_WORD if other == NOWHERE else _of_pair(s, name, word, other)


def _grammemes(s: State, bits: int) -> int:
    """A table of weights spells them out, and `value_code` reads them back."""
    if not bits:
        return code("-")
    if s.hears_choices and scramble(bits) not in s.texts:
        s.texts[scramble(bits)] = ",".join(spell(bits))
    return scramble(bits)


def _of_word(s: State, name: int, word: int, first: int, second: int) -> int:
    if name == op.GRAMMEMES:
        return _grammemes(s, s.words[word, first] & second)
    elif name == op.COLUMN:
        return s.words[word, first]
    elif name == op.NAME_OF:
        return name_of(s, word)
    elif name == op.SIGN:  # the lemma of a function word, and the tag of any other
        bits = s.words[word, col.BEST_BITS]
        closed: bool = s.words[word, col.UNIT] != 0 or bits & _CLOSED != 0
        return name_of(s, word) if closed else _grammemes(s, bits & TAG)
    elif name == op.DEP_OF:
        return _LABEL_CODES[s.words[word, col.LABEL]]
    elif name == op.PREPOSITION_OF:
        return preposition_of(s, word)
    elif name == op.SEGMENT_OF:
        return s.words[s.words[word, col.SEGMENT], col.SEGMENT_TYPE]
    elif name == op.CLASS_OF:
        return s.lexicon.senses[usual_sense(s, word)].name_code
    elif name == op.BROAD_CLASS_OF:
        return s.lexicon.senses[usual_sense(s, word)].broad_code
    elif name == op.MEANING:
        bits, sense = s.words[word, col.ALL_BITS], usual_sense(s, word)
        return code(s.lexicon.prepositions.link_name(preposition_of(s, word), bits, sense))
    elif name == op.DEPENDENTS:
        count, child = 0, s.words[word, col.FIRST_CHILD]
        while child != NOWHERE and count < 4:
            count, child = count + 1, s.words[child, col.SIBLING]
        return NUMBER_CODES[count]
    elif name == op.ROLES_OF:
        bits = s.words[word, col.CHILD_LABELS]
        bits |= (bits >> labels.AUX_PASS & 1) << labels.AUX
        return _ROLE_CODES[bits >> 1 & len(_ROLE_CODES) - 1]
    elif name == op.PHRASE_OF:
        if s.words[word, col.PHRASE_KEY] == word:
            return s.matches[s.words[word, col.MATCH] - 1].phrase.outer_code
        return code("part") if s.words[word, col.MATCH] else 0
    elif name == op.LEAD_OF:
        return NUMBER_CODES[min((s.words[word, col.LEAD] + 5) // 500, 6)]
    elif name == op.DOUBT_OF:
        return _share_code(1000.0, 1000.0 + s.words[word, col.DOUBT])
    elif name == op.RULE_OF:
        return code(s.program.rule_names[s.words[word, col.RULE]])
    else:  # SIZE
        return NUMBER_CODES[min(subtree_edge(s, word, 1) - subtree_edge(s, word, -1), 12)]


def _of_pair(s: State, name: int, word: int, other: int) -> int:
    if name == op.SIDE:
        return code("before") if word < other else code("after")
    elif name == op.DISTANCE or name == op.SENTENCES:  # negative if the first word comes first
        steps = _distance(s, min(word, other), max(word, other), name == op.DISTANCE)
        return _NEGATIVE_CODES[steps] if word < other else NUMBER_CODES[steps]
    elif name == op.FRAME:
        return _frame(s, word, other)
    elif name == op.NESTING:
        return _nesting(s, s.words[word, col.OPENER], s.words[other, col.OPENER])
    elif name == op.ATTRACTION:
        level = s.lexicon.attractions.level(s.words[word, col.LEMMA], preposition_of(s, other))
        return NUMBER_CODES[level - 1] if level else code("unknown")
    elif name == op.SAME_CLASS:
        one, another = usual_sense(s, word), usual_sense(s, other)
        return (
            NUMBER_CODES[min(s.lexicon.senses[one].shares(another), 12)] if one and another else 0
        )
    elif name == op.USUAL_FILLER:
        return _usual_filler(s, word, other)
    else:  # MENTIONS
        return NUMBER_CODES[_mentions(s, word, other)]


def _distance(s: State, word: int, last: int, in_groups: bool) -> int:
    """In groups or else in sentences, up to twelve."""
    steps = 0
    while word < last and steps < 12:
        if in_groups:
            word = s.words[s.words[word, col.GROUP], col.GROUP_LAST] + 1
        else:
            word = s.words[word, col.SENTENCE_LAST] + 1
        if in_groups or word <= last:
            steps += 1
    return steps


def _frame(s: State, head: int, word: int) -> int:
    """How well a word fills a slot of the head's frame."""
    best = s.words[head, col.READINGS]
    if not s.entry(best).fillers:
        return code("no frame")
    for row in range(s.words[word, col.READINGS], s.words[word, col.READINGS_END]):
        slot = slot_for(s, head, best, word, row)
        if slot is NO_SLOT:
            continue
        if admitted(s, slot, word, row):
            return code("adjunct of its class") if slot.adjunct else code("argument of its class")
        if slot.adjunct:
            return code("adjunct")
        return code("argument of another class") if slot.classes else code("argument")
    return code("no slot")


def _usual_filler(s: State, word: int, place: int) -> int:
    """How usual a thing of the word's kind is in the slot that `place` fills."""
    if s.words[place, col.LABEL] == labels.CONJ:
        place = s.words[place, col.HEAD]
    head, slot, senses = s.words[place, col.HEAD], _slot(s, place), s.lexicon.senses
    if head == NOWHERE:
        return code("unknown")
    verb = child_with(s, head, labels.XCOMP)
    if s.words[place, col.LABEL] == labels.NSUBJ and s.words[verb, col.BEST_BITS] & _VERB:
        head = verb  # «он должен содержать», «он может быть заменён»
        slot = code("Вин") if s.words[verb, col.BEST_BITS] & _PARTICIPLE else slot
    meaning, filler = senses[usual_sense(s, head)], senses[usual_sense(s, word)]
    level = s.lexicon.fillers.level(s.words[head, col.LEMMA], meaning, slot, filler)
    if level == UNKNOWN_LEVEL:
        return code("unknown")
    level -= NEUTRAL_LEVEL
    return _NEGATIVE_CODES[-level] if level < 0 else NUMBER_CODES[level]


def _slot(s: State, word: int) -> int:
    """Its preposition, or the case that its role has in an active clause."""
    label = s.words[word, col.LABEL]
    if child_with(s, word, labels.CASE) != NOWHERE:
        return preposition_of(s, word)
    elif label == labels.NSUBJ or label == labels.OBL_AGENT:
        return code("Им")
    elif label == labels.OBJ or label == labels.NSUBJ_PASS:
        return code("Вин")
    elif label == labels.NMOD or label == labels.DET:
        return code("Род")
    return code("Дат") if s.words[word, col.BEST_BITS] & _DATIVE else code("Тв")


def _nesting(s: State, one: int, other: int) -> int:
    """By their openers: whether quotes or brackets hold one word and not the other."""
    if one == other:
        return code("together")
    if other != NOWHERE and s.words[other, col.OPENER] == one:
        return code("second in brackets") if _is_bracket(s, other) else code("second in quotes")
    if one != NOWHERE and s.words[one, col.OPENER] == other:
        return code("first in brackets") if _is_bracket(s, one) else code("first in quotes")
    return code("apart")


def _is_bracket(s: State, word: int) -> bool:
    form = s.words[word, col.FORM]
    return form == code("(") or form == code("[") or form == code("{")


def _mentions(s: State, word: int, end: int) -> int:
    """How many words shortly before `end` repeat a noun or its name, or refer to it, up to six."""
    noun = s.words[word, col.ANTECEDENT] or word
    name = child_with(s, noun, labels.APPOS) or noun
    surname = child_with(s, name, labels.FLAT_NAME) or name
    found = 0
    for earlier in range(max(end - _MEMORY, 1), end):
        antecedent = s.words[earlier, col.ANTECEDENT]
        if s.words[earlier, col.ALL_BITS] & _NOUNS or antecedent != NOWHERE:
            seen = s.words[antecedent or earlier, col.LEMMA]
            if seen == s.words[noun, col.LEMMA] or seen == s.words[surname, col.LEMMA]:
                found += 1
    return min(found, 6)


def _of_reading(s: State, name: int, word: int, other: int, first: int, second: int) -> int:
    if name == op.READING_GRAMMEMES:
        return _grammemes(s, s.readings[s.weighed, col.READING_BITS] & first)
    elif name == op.LEMMA_OF_READING:
        return s.readings[s.weighed, col.READING_LEMMA]
    elif name == op.SOURCE:
        return code(s.reading(s.weighed).source)
    elif name == op.PLACE:
        return code("first") if s.weighed == s.words[word, col.READINGS] else code("later")
    elif name == op.PRIOR or name == op.LEXEME_SHARE:
        return _probability(s, word, name == op.LEXEME_SHARE)
    else:  # READING_FITS, LEXEME_FITS
        return _fit(s, word, other, first, second, name == op.LEXEME_FITS)


def _probability(s: State, word: int, of_lexeme: bool) -> int:
    part = total = 0.0
    for row in range(s.words[word, col.READINGS], s.words[word, col.READINGS_END]):
        score = s.reading(row).score
        total += score
        if row == s.weighed or (of_lexeme and same_lexeme(s, row, s.weighed)):
            part += score
    return _share_code(part, total)


def _share_code(part: float, total: float) -> int:
    place = 0
    while place < len(_PROBABILITIES) and not part < _PROBABILITIES[place] * total:
        place += 1
    return _PROBABILITY_CODES[place]


def _fit(s: State, word: int, other: int, relation: int, needs: int, by_lexeme: bool) -> int:
    """ "yes" if the reading fits the best reading of another word, and "can" if a later one.

    That word says nothing unless it has one of the grammemes that the relation `needs`.
    """
    if not s.words[other, col.ALL_BITS] & needs:
        return NO_WORD
    first, end = s.weighed, s.weighed + 1
    if by_lexeme:
        first, end = s.words[word, col.READINGS], s.words[word, col.READINGS_END]
    for its in range(s.words[other, col.READINGS], s.words[other, col.READINGS_END]):
        if s.readings[its, col.READING_BITS] & needs:
            for row in range(first, end):
                if same_lexeme(s, row, s.weighed):
                    if fits(s, relation, needs, other, its, word, row):
                        return code("yes") if its == s.words[other, col.READINGS] else code("can")
    return code("no")
