"""The columns of a program's tables, which hold what does not fit into an instruction.

A list is a place in `Program.lists`, which holds its length and then its items.
"""

from itertools import count
from typing import Final

# Program.patterns: what one reading must have.
_column = count()
REQUIRED: Final = next(_column)
BANNED: Final = next(_column)
CHOICES: Final = next(_column)  # a list of masks, from each of which it needs a bit
LEMMAS: Final = next(_column)  # a set, or 0 for any
PATTERN_WIDTH: Final = next(_column)

# Program.searches
_column = count()
DIRECTION: Final = next(_column)
WANTED: Final = next(_column)  # code
BARRIER: Final = next(_column)  # code
BY_WORDS: Final = next(_column)
SCOPE: Final = next(_column)
REACH: Final = next(_column)
MOST: Final = next(_column)  # matches to take on each side
SEARCH_WIDTH: Final = next(_column)

# Program.rankings: one for each `choose` and `rank`.
_column = count()
SHARED: Final = next(_column)  # code that sets the features common to all candidates
OWN: Final = next(_column)  # code that sets the others
PREFERENCES: Final = next(_column)  # its first row in `Program.preferences`
PREFERENCES_END: Final = next(_column)
ROLES: Final = next(_column)  # a list of pairs: code that admits a candidate, and a list of labels
BONUSES: Final = next(_column)  # a list of pairs: code, and a place in `Program.reals`
LABEL_LIST: Final = next(_column)  # all its labels
ALLOWS_NONE: Final = next(_column)
FORCED: Final = next(_column)  # whether a lone candidate wins with no need to weigh it
WHAT: Final = next(_column)  # `rank` sorts
MARGIN: Final = next(_column)  # a place in `Program.reals`
CANDIDATE_PLACE: Final = next(_column)  # the register of the candidate's place in the search
TOTALS: Final = next(_column)  # the first of a register for each label
SEQUEL: Final = next(_column)  # code that foresees the link which a choice would lead to
TRIAL_END: Final = next(_column)  # the rule after the last one that an option is tried with; or 0
RANKING_WIDTH: Final = next(_column)

# Program.preferences: a code, how many factors, and their registers.
# The rest of the row names a register that holds 0.
MAX_FACTORS: Final = 8
FACTOR_COUNT: Final = 1
FACTORS: Final = 2
PREFERENCE_WIDTH: Final = FACTORS + MAX_FACTORS

# Program.rules: rules, sub-rules and the lines of laws.
_column = count()
TRIGGER: Final = next(_column)  # code
BODY: Final = next(_column)  # code
VARIABLES: Final = next(_column)  # the first registers of its frame; the next one is `it`
FRAME_SIZE: Final = next(_column)
# The trigger fails unless each of two columns has a bit of its mask.
GATE: Final = next(_column)
GATE_MASK: Final = next(_column)
SECOND_GATE: Final = next(_column)
SECOND_MASK: Final = next(_column)
BACKWARDS: Final = next(_column)
BY_USER: Final = next(_column)
LINE: Final = next(_column)  # in `Program.lines`
NEEDS: Final = next(_column)  # of the rule before: one of the next three
TOGETHER: Final = next(_column)
LAWLESS: Final = next(_column)  # its links stand, whatever the laws say
STAGE_END: Final = next(_column)  # the rule after the last of its stage
READS: Final = next(_column)  # a law tests the readings of these ends of a link
WATCHES: Final = next(_column)  # and looks for dependents with these labels
RULE_WIDTH: Final = next(_column)

READS_HEAD, READS_WORD = 1, 2

ANYTHING, FIRED, IDLE = range(3)

# Program.laws, by label: two lists of rows of `Program.rules`, and all that those laws watch.
EVERY_LAW, READING_LAWS, WATCHED, LAWS_WIDTH = range(4)

# The first rules of every program stand for the engine itself.
OWN_RULES: Final = ("", "(leftover)", "(phrase)", "(given)")
NO_RULE, LEFTOVER, DICTIONARY, GIVEN = range(4)
