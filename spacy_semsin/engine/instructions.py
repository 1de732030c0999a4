"""The instructions of the machine.

An instruction is a row of `Program.code`. It holds or fails, and names the instruction that follows
in each case: `and`, `or`, `not`, `if` and `maybe` are only such jumps. A run ends at the row HOLDS
or FAILS.

Of the operands, WORD and OTHER are registers that hold words, and RESULT is a register to set.
FIRST and SECOND are numbers, given here in that order.
"""

from itertools import count
from typing import Final

FAILS: Final = 0
HOLDS: Final = 1

NAME, NO, YES, WORD, OTHER, RESULT, FIRST, SECOND = range(8)
WIDTH: Final = 8

_number = count()
# Tests of WORD.
HAS_BITS: Final = next(_number)  # a column has a bit of a mask
EQUALS: Final = next(_number)  # a column, a code
CONFIDENT: Final = next(_number)  # the least confidence, in thousandths
IN_SET: Final = next(_number)  # a column, a set of codes
SOME_READING: Final = next(_number)  # a pattern
EVERY_READING: Final = next(_number)  # a pattern
BEST_READING: Final = next(_number)  # a pattern
ONCE_A_READING: Final = next(_number)  # a pattern
MARKED: Final = next(_number)  # a set
PREPOSITION: Final = next(_number)  # a set
IN_CLASS: Final = next(_number)  # a list of classes
LISTED: Final = next(_number)  # a set of lemmas
BEGINS_WITH: Final = next(_number)  # a list of strings
ENDS_WITH: Final = next(_number)  # a list of strings
TAGGED: Final = next(_number)  # a list of strings
POLYSEMOUS: Final = next(_number)
OF_VERB: Final = next(_number)  # a set of lemmas
EVENT_NOUN: Final = next(_number)
TAKES: Final = next(_number)  # grammemes
CHOSEN: Final = next(_number)  # the bits of labels

# Tests of WORD and OTHER, which both must exist.
RELATIONS = SAME = next(_number)
PRECEDES: Final = next(_number)
SHARE: Final = next(_number)  # a column, in which both have the same value and not 0
DOMINATES: Final = next(_number)
CROSSES: Final = next(_number)
SUITS: Final = next(_number)  # 1 for `suits`, -1 for `unsuited`
FITS: Final = next(_number)  # a relation between readings, the categories of agreement

# Moves from WORD to another word, RESULT. They hold if there is one.
MOVES = COPY = next(_number)
FOLLOW: Final = next(_number)  # a column
FOLLOW_TWICE: Final = next(_number)  # two columns
STEP: Final = next(_number)  # an offset
NEIGHBOUR: Final = next(_number)  # a side, 1 or -1; whether to go on to the head of that group
TOP: Final = next(_number)
EDGE: Final = next(_number)  # a side of its subtree
FIRST_CONJUNCT: Final = next(_number)
REFERENT: Final = next(_number)

# Features: RESULT gets the code of a value. They always hold.
FEATURES = CONSTANT = next(_number)  # a code
ORDER: Final = next(_number)  # WORD is the candidate's place
# Of WORD; "none" if there is no such word.
WORD_FEATURES = COLUMN = next(_number)  # a column
GRAMMEMES: Final = next(_number)  # a column, a mask
NAME_OF: Final = next(_number)
SIGN: Final = next(_number)
DEP_OF: Final = next(_number)
PREPOSITION_OF: Final = next(_number)
SEGMENT_OF: Final = next(_number)
CLASS_OF: Final = next(_number)
BROAD_CLASS_OF: Final = next(_number)
MEANING: Final = next(_number)
DEPENDENTS: Final = next(_number)
ROLES_OF: Final = next(_number)
PHRASE_OF: Final = next(_number)
LEAD_OF: Final = next(_number)
DOUBT_OF: Final = next(_number)
RULE_OF: Final = next(_number)
SIZE: Final = next(_number)
# Of WORD and OTHER.
PAIR_FEATURES = DISTANCE = next(_number)
SIDE: Final = next(_number)
FRAME: Final = next(_number)
SENTENCES: Final = next(_number)
SAME_CLASS: Final = next(_number)
NESTING: Final = next(_number)
ATTRACTION: Final = next(_number)
MENTIONS: Final = next(_number)
USUAL_FILLER: Final = next(_number)
# Of the reading of WORD that `rank` is weighing.
READING_FEATURES = READING_GRAMMEMES = next(_number)  # a mask
LEMMA_OF_READING: Final = next(_number)
SOURCE: Final = next(_number)
PLACE: Final = next(_number)
PRIOR: Final = next(_number)
LEXEME_SHARE: Final = next(_number)
READING_FITS: Final = next(_number)  # to OTHER: a relation, categories
LEXEME_FITS: Final = next(_number)  # likewise

# Actions on WORD. They fail if there is no such word.
ACTIONS = MAKE_ROOT = next(_number)
UNLINK: Final = next(_number)
SET_LABEL: Final = next(_number)  # a label
SET_LINK_NAME: Final = next(_number)  # a code
NAME_LINK: Final = next(_number)
SET_CLASS: Final = next(_number)  # a class
MARK: Final = next(_number)  # a code
FILTER: Final = next(_number)  # a pattern; whether its readings are kept, or else dropped
RESTORE: Final = next(_number)  # a pattern
ADD_READING: Final = next(_number)  # grammemes, the code of a lemma or 0
SET_READINGS: Final = next(_number)  # a list: grammemes to give and to clear; a lemma or 0
TREAT: Final = next(_number)  # grammemes
RESERVE: Final = next(_number)
REJECT: Final = next(_number)
TYPE_GROUP: Final = next(_number)  # a code
TYPE_SEGMENT: Final = next(_number)  # a code
SET_CENTRE: Final = next(_number)
OPEN_SEGMENT: Final = next(_number)
CLOSE_SEGMENT: Final = next(_number)
OPEN_SENTENCE: Final = next(_number)
CLOSE_SENTENCE: Final = next(_number)
# On WORD and OTHER. They fail if either is missing.
PAIR_ACTIONS = LINK = next(_number)  # WORD is the head: a label, or 0 for the chosen one
RELINK: Final = next(_number)
ABSORB: Final = next(_number)
REFER: Final = next(_number)  # WORD is the antecedent
COPY_GRAMMEMES: Final = next(_number)  # from WORD: categories
OPEN_GROUP: Final = next(_number)
CLOSE_GROUP: Final = next(_number)
JOIN_GROUP: Final = next(_number)
JOIN_SEGMENT: Final = next(_number)
ENCLOSE: Final = next(_number)
FOLD: Final = next(_number)
# These hold even so.
LENIENT_ACTIONS = SETTLE = next(_number)
NARROW: Final = next(_number)  # a relation, categories

# Instructions that run other code, which has its `it` in RESULT.
CONTROL = FIND = next(_number)  # from WORD: a search
FOR_EACH: Final = next(_number)  # from WORD: a search, a body
CHOOSE: Final = next(_number)  # from WORD, about OTHER: a search, a ranking
RANK: Final = next(_number)  # the readings of WORD: a ranking
RATE: Final = next(_number)  # the link of WORD: a ranking
CHILD: Final = next(_number)  # the first dependent of WORD that passes a test
BETWEEN: Final = next(_number)  # some word between WORD and OTHER passes a test
COUNT: Final = next(_number)  # the feature: how many do, into the register SECOND
CALL: Final = next(_number)  # a sub-rule, a list of registers; its frame begins at RESULT
ASK: Final = next(_number)  # `State.notes` answers in RESULT: a request, a list of registers
FORESEE: Final = next(
    _number
)  # notes a link from WORD to OTHER in the state: a label, if it replaces
# Only in a program that is compiled for stepping.
ENTER: Final = next(_number)  # a site
LEAVE: Final = next(_number)  # a site, whether it held

# Relations between readings.
AGREES, GOVERNS, ACCEPTS, SELECTS = range(4)
# Relations by which WORD points to a sense of OTHER. They are given as those above are.
SIGNALS, SUGGESTS, REQUIRES, FILLS, AKIN, SAME_FIELD, CUSTOMARY, TOPICAL = range(4, 12)
# Directions and scopes of searches.
AFTER, BEFORE, NEAR, AMONG, UNDER, ABOVE, AROUND, BESIDE = range(8)
IN_SEGMENT, IN_SENTENCE, IN_TEXT = range(3)
# What `rank` sorts.
ALL_READINGS, LEXEMES, FORMS = range(3)
