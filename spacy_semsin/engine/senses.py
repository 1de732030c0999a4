"""The relations by which another word, its own form or the text points to a sense of a word."""

from typing import Final

from ..lexicon.clues import Clues, Hint, Profile
from ..lexicon.entries import Sense
from ..morphology.grammemes import mask
from . import columns as col
from . import instructions as op
from . import labels
from .government import choose_sense, slot_for, usual_sense
from .state import State
from .subjects import customary_sense, topical_sense, witnesses
from .tree import child_with, preposition_of

_VERB: Final = mask("VERB")
_ADJECTIVE: Final = mask("ADJ")
_NOUN: Final = mask("NOUN")
_GENITIVE: Final = mask("Gen")
_MANY: Final = mask("Plur")
_KINSHIP: Final = 2  # the fewest classes that kindred senses share


def pointed_sense(s: State, relation: int, clue: int, word: int) -> int:
    """The number of a class, or 0. Once a word has its sense, nothing points to another."""
    entry = s.entry(s.words[word, col.READINGS])
    senses = entry.senses
    if relation == op.SIGNALS and clue == word:
        found = 0 if entry.favoured else _by_form(s, entry.possible, word)
    elif relation == op.SIGNALS:
        found = _hinted(s, _profile(s, word).own_hints, entry.possible, clue, word)
    elif relation == op.SUGGESTS:
        found = _hinted(s, _profile(s, word).common_hints, senses, clue, word)
    elif relation == op.REQUIRES:
        found = _required(s, senses, clue, word)
    elif relation == op.FILLS:
        found = _filled(s, clue, word)
    elif relation == op.AKIN:
        if s.words[clue, col.LEMMA] == s.words[word, col.LEMMA]:
            senses = entry.possible
        found = _nearest(senses, _profile(s, clue).origin or usual_sense(s, clue))
    elif relation == op.SAME_FIELD:
        found = _in_field(s, clue, word)
    elif entry.favoured:  # the subject matter does not displace the user's fields
        found = 0
    elif relation == op.CUSTOMARY:
        found = customary_sense(s, entry.possible, _profile(s, word).customs, word)
    else:  # TOPICAL
        found = topical_sense(s, senses, word)
    chosen = s.words[word, col.SENSE]
    return found if chosen == 0 or chosen == found else 0


def follow_clue(s: State, relation: int, clue: int, word: int) -> None:
    if not s.words[word, col.SENSE]:
        sense = pointed_sense(s, relation, clue, word)
        ground = ""
        if sense and s.heard:
            ground = _ground(s, relation, sense, clue, word)
        choose_sense(s, word, sense, ground)


def _ground(s: State, relation: int, sense: int, clue: int, word: int) -> str:
    if relation == op.TOPICAL:
        return witnesses(s, s.lexicon.contexts.of_class[sense], word)
    if relation == op.CUSTOMARY:
        fields = s.lexicon.domain.customary(s.best(word).key, s.lexicon.senses[sense])
        return witnesses(s, fields, word)
    return "" if clue == word else s.forms[clue].text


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
    """The sense of the first row that lists the clue's lemma, or else its class or preposition."""
    if not hints:
        return 0
    is_head: bool = _is_head(s, clue, word)
    profile, sense = _profile(s, clue), usual_sense(s, clue)
    s.steps += len(hints)
    by_class: bool = is_head or _is_close(s, clue)
    quality: bool = not is_head and s.words[clue, col.BEST_BITS] & (_VERB | _ADJECTIVE) != 0
    governed = "" if is_head else _governing(s, clue)
    found = 0
    for hint in hints:
        clues = hint.heads if is_head else hint.dependents
        if _is_named(clues, profile) and hint.selects(senses):
            return hint.selects(senses)
        if found:
            continue
        if governed in clues.words or (by_class and _has_class_of(clues, profile, sense, quality)):
            found = hint.selects(senses)
    return found


def _governing(s: State, dependent: int) -> str:
    """Its simple preposition, as a row of clues spells that of a dependent: «к+»."""
    case = child_with(s, dependent, labels.CASE)
    return s.best(case).key + "+" if case and not s.words[case, col.MATCH] else ""


def _by_form(s: State, senses: list[Sense], word: int) -> int:
    """The sense of a row that lists the noun's set phrase, or else its capital or its plural."""
    hints, traits = _profile(s, word).own_hints, [""]
    if s.words[word, col.MATCH]:
        traits[0] = s.matches[s.words[word, col.MATCH] - 1].phrase.folded.replace(" ", "_")
    if word > s.words[word, col.SENTENCE_FIRST] and s.forms[word].text.istitle():
        traits.append("Capital")
    if s.words[word, col.BEST_BITS] & _MANY:
        traits.append("Plur")
    for trait in traits:
        for hint in hints:
            if trait in hint.dependents.words:
                return hint.selects(senses)
    return 0


def _is_head(s: State, clue: int, word: int) -> bool:
    """A verb counts as the head even as a participle, and an adjective not even as a predicate."""
    bits, above = s.words[clue, col.BEST_BITS], s.words[word, col.HEAD]
    if bits & (_VERB | _ADJECTIVE):
        return bits & _VERB != 0
    return clue == above or clue == s.words[above, col.HEAD]


def _is_named(clues: Clues, profile: Profile) -> bool:
    for key in profile.lemmas:
        if key in clues.words:
            return True
    return False


def _is_close(s: State, dependent: int) -> bool:
    """Whether its class tells: not after a preposition, nor as a common noun in apposition."""
    bits = s.words[dependent, col.BEST_BITS]
    return not preposition_of(s, dependent) and (bits & _NOUN == 0 or bits & _GENITIVE != 0)


def _has_class_of(clues: Clues, profile: Profile, sense: int, quality: bool) -> bool:
    """A class of the top level is too wide to say anything of an attribute."""
    for wanted in clues.classes:
        if wanted.includes(sense) or wanted.includes(profile.origin):
            if not quality or wanted.parent is not None:
                return True
    return False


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


def _in_field(s: State, clue: int, word: int) -> int:
    """The sense that is customary in the clue's field, or else the first of the field's classes.

    A clue that is faint, or whose own sense is in doubt, is too weak for the former.
    """
    of_class, other = s.lexicon.contexts.of_class, s.entry(s.words[clue, col.READINGS])
    sure = of_class[s.words[clue, col.SENSE]] or (0 if other.faint else _profile(s, clue).fields)
    entry, customs = s.entry(s.words[word, col.READINGS]), _profile(s, word).customs
    for place in range(len(customs)):
        if customs[place] & sure:
            return entry.possible[place].number
    fields = sure or other.fields
    for sense in entry.senses:
        if of_class[sense.number] & fields:
            return sense.number
    return 0
