"""The relations by which another word, or the whole text, points to one sense of a word."""

from typing import Final

from ..lexicon.clues import Clues, Hint, Profile, any_includes
from ..lexicon.entries import Sense
from ..morphology.grammemes import mask
from . import columns as col
from . import instructions as op
from .government import choose_sense, slot_for, usual_sense
from .state import State
from .tree import preposition_of

_VERB: Final = mask("VERB")
_ADJECTIVE: Final = mask("ADJ")
_KINSHIP: Final = 2  # the fewest classes that kindred senses share
_WINDOW: Final = 200  # words on each side that show the subject matter
_NEAR: Final = 2  # what a witness counts for in the word's own sentence, and the least that tells
_WORDS_PER_WITNESS: Final = 70  # so many words of the window ask for one more
_LEAD: Final = 2  # how many times the field must outweigh that of the usual sense
_WITNESSES_SHOWN: Final = 3


def pointed_sense(s: State, relation: int, clue: int, word: int) -> int:
    """The number of a class, or 0. Once a word has its sense, nothing points to another."""
    senses = s.entry(s.words[word, col.READINGS]).senses
    if relation == op.SIGNALS:
        found = _hinted(s, _profile(s, word).own_hints, senses, clue, word)
    elif relation == op.SUGGESTS:
        found = _hinted(s, _profile(s, word).common_hints, senses, clue, word)
    elif relation == op.REQUIRES:
        found = _required(s, senses, clue, word)
    elif relation == op.FILLS:
        found = _filled(s, clue, word)
    elif relation == op.AKIN:
        found = _nearest(senses, _profile(s, clue).origin or usual_sense(s, clue))
    elif relation == op.SAME_FIELD:
        fields = _profile(s, clue).fields or s.lexicon.contexts.of_class[usual_sense(s, clue)]
        found = _first_in(s, senses, fields)
    else:  # TOPICAL
        found = _topical(s, senses, word)
    chosen = s.words[word, col.SENSE]
    return found if chosen == 0 or chosen == found else 0


def follow_clue(s: State, relation: int, clue: int, word: int) -> None:
    if not s.words[word, col.SENSE]:
        sense = pointed_sense(s, relation, clue, word)
        ground = ""
        if sense and s.heard:
            ground = _witnesses(s, sense, word) if relation == op.TOPICAL else s.forms[clue].text
        choose_sense(s, word, sense, ground)


def has_verb(s: State, word: int, lemmas: int) -> bool:
    """Whether it is one of some verbs, the aspect partner of one, or an event noun of either."""
    for key_code in _profile(s, word).verb_codes:
        if s.program.has_member(lemmas, key_code):
            return True
    return False


def is_event_noun(s: State, word: int) -> bool:
    return s.best(word).pos == "NOUN" and len(_profile(s, word).verb_codes) > 0


def _profile(s: State, word: int) -> Profile:
    return s.lexicon.contexts.profile(s.best(word), s.entry(s.words[word, col.READINGS]))


def _hinted(s: State, hints: list[Hint], senses: list[Sense], clue: int, word: int) -> int:
    if not hints:
        return 0
    is_head: bool = _is_head(s, clue, word)
    profile, sense = _profile(s, clue), usual_sense(s, clue)
    s.steps += len(hints)
    for hint in hints:
        if _is_among(hint.heads if is_head else hint.dependents, profile, sense):
            found = hint.selects(senses)
            if found:
                return found
    return 0


def _is_head(s: State, clue: int, word: int) -> bool:
    """A verb counts as the head even as a participle, and an adjective not even as a predicate."""
    bits, above = s.words[clue, col.BEST_BITS], s.words[word, col.HEAD]
    if bits & (_VERB | _ADJECTIVE):
        return bits & _VERB != 0
    return clue == above or clue == s.words[above, col.HEAD]


def _is_among(clues: Clues, profile: Profile, sense: int) -> bool:
    for key in profile.lemmas:
        if key in clues.words:
            return True
    return any_includes(clues.classes, sense) or any_includes(clues.classes, profile.origin)


def _required(s: State, senses: list[Sense], head: int, word: int) -> int:
    """The first sense that the word's slot admits, unless only a class of the top level does."""
    slot = slot_for(s, head, s.words[head, col.READINGS], word, s.words[word, col.READINGS])
    for sense in senses:
        if slot.admits(sense.number):
            for wanted in slot.classes:
                if wanted.parent is not None and wanted.includes(sense.number):
                    return sense.number
            break
    return 0


def _filled(s: State, word: int, head: int) -> int:
    """The sense of the head that has a slot for the word in its present sense."""
    bits, sense = s.words[word, col.BEST_BITS], usual_sense(s, word)
    preposition = preposition_of(s, word)
    for slot in s.entry(s.words[head, col.READINGS]).slots:
        if slot.bits & bits and slot.preposition_code == preposition and slot.admits(sense):
            return slot.sense
    return 0


def _nearest(senses: list[Sense], other: int) -> int:
    """The very class; or else the closest, if the usual sense is that or has nothing in common."""
    found, most = 0, _KINSHIP - 1
    for sense in senses:
        if sense.number == other:
            return other
        if sense.shares(other) > most:
            found, most = sense.number, sense.shares(other)
    return found if found and (found == senses[0].number or not senses[0].shares(other)) else 0


def _first_in(s: State, senses: list[Sense], fields: int) -> int:
    for sense in senses:
        if s.lexicon.contexts.of_class[sense.number] & fields:
            return sense.number
    return 0


def _topical(s: State, senses: list[Sense], word: int) -> int:
    """The sense whose field the text speaks of. It does not displace one of the user's fields."""
    contexts = s.lexicon.contexts
    if len(senses) < 2 or contexts.of_class[senses[0].number] & contexts.favoured:
        return 0
    first, last = max(word - _WINDOW, 1), min(word + _WINDOW, s.size)
    found, most = 0, _NEAR - 1 + (last - first) // _WORDS_PER_WITNESS
    usual = contexts.of_class[senses[0].number]
    for sense in senses[1:]:
        weight = _weight(s, contexts.of_class[sense.number] & ~usual, word, first, last)
        if weight > most:
            found, most = sense.number, weight
    return found if found and most > _LEAD * _weight(s, usual, word, first, last) else 0


def _spoken_of(s: State, word: int) -> int:
    """The fields of the sense that a word has been given, or else of the word in any sense."""
    if s.words[word, col.SENSE]:
        return s.lexicon.contexts.of_class[s.words[word, col.SENSE]]
    return s.entry(s.words[word, col.READINGS]).fields


def _weight(s: State, fields: int, word: int, first: int, last: int) -> int:
    weight = 0
    if fields:
        s.steps += last - first
        sentence = s.words[word, col.SENTENCE_FIRST]
        for other in range(first, last + 1):
            if _spoken_of(s, other) & fields:
                weight += _NEAR if s.words[other, col.SENTENCE_FIRST] == sentence else 1
    return weight


def _witnesses(s: State, sense: int, word: int) -> str:
    """The nearest words of the sense's field."""
    fields = s.lexicon.contexts.of_class[sense]
    found: dict[str, str] = {}
    for distance in range(1, _WINDOW + 1):
        for other in (word - distance, word + distance):
            if 1 <= other <= s.size and _spoken_of(s, other) & fields:
                found.setdefault(s.best(other).key, s.forms[other].text)
    return " ".join(list(found.values())[:_WITNESSES_SHOWN])
