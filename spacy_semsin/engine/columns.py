"""The columns of the arrays that hold the state of a text.

A word is its row in `State.words`, counted from 1. Row 0 is NOWHERE, so a column that points at a
word starts out pointing at none. A string is kept as its code, which is 0 for "".
"""

from itertools import count
from typing import Final

NOWHERE: Final = 0

_column = count()
# What most tests look at. The engine keeps these true as it changes the rest.
ALL_BITS: Final = next(_column)  # the grammemes of all readings
BEST_BITS: Final = next(_column)  # those of the best one
FLAGS: Final = next(_column)  # see below
LABEL_BIT: Final = next(_column)
CHILD_LABELS: Final = next(_column)  # the bits of its dependents' labels
SETS: Final = next(_column)  # a bit for each word set that may have its form or a lemma
MARK_BITS: Final = next(_column)  # likewise for its marks
TRAITS: Final = next(_column)  # of its phrase
# Its readings are a run of rows in `State.readings`, the best first. Each column after READINGS
# and the like holds the end of the run.
READINGS: Final = next(_column)
READINGS_END: Final = next(_column)
FIRST_READINGS: Final = next(_column)  # before any rule ran
FIRST_READINGS_END: Final = next(_column)
OWN_READINGS: Final = next(_column)  # while it stands for its phrase
OWN_READINGS_END: Final = next(_column)
RESERVE: Final = next(_column)  # that a law may call back
RESERVE_END: Final = next(_column)
LEMMA: Final = next(_column)  # of the best reading, folded
SENSE: Final = next(_column)  # the number of the class that the rules chose
# The tree. Dependents are chained in the order in which they were linked.
HEAD: Final = next(_column)
LABEL: Final = next(_column)
FIRST_CHILD: Final = next(_column)
SIBLING: Final = next(_column)
RULE: Final = next(_column)  # that made the link
BROKEN_LAW: Final = next(_column)  # that gave way to it
LINK_NAME: Final = next(_column)
LEAD: Final = next(_column)  # the narrowest win in a `choose` about it, in thousandths
DOUBT: Final = next(_column)  # the odds of the rivals in all choices about it, in thousandths
CONFIDENCE: Final = next(_column)  # that its link is right, in thousandths; 0 if it is not rated
UNIT: Final = next(_column)  # the fixed expression that it heads
# Its group is known by its head, whose row has the edges and the type.
GROUP: Final = next(_column)
GROUP_FIRST: Final = next(_column)
GROUP_LAST: Final = next(_column)
GROUP_TYPE: Final = next(_column)
# Its segment, which may have several parts, is known by a word whose row has the rest.
SEGMENT: Final = next(_column)
SEGMENT_FIRST: Final = next(_column)
SEGMENT_LAST: Final = next(_column)
SEGMENT_TYPE: Final = next(_column)
CENTRE: Final = next(_column)
SENTENCE_FIRST: Final = next(_column)
SENTENCE_LAST: Final = next(_column)
SENTENCE_ROOT: Final = next(_column)  # in the row of the sentence's first word
OPENER: Final = next(_column)  # of the nearest quotes or brackets around it
ANTECEDENT: Final = next(_column)
MARKS: Final = next(_column)  # the head of a list in `State.cells`
LAST_MARK: Final = next(_column)
# Its spelling.
FORM: Final = next(_column)  # folded
TEXT: Final = next(_column)
SHAPE: Final = next(_column)
SUFFIX: Final = next(_column)
ENDING: Final = next(_column)
START: Final = next(_column)  # offsets in the text
END: Final = next(_column)
# Its set phrase.
MATCH: Final = next(_column)  # its place in `State.matches`, from 1
PHRASE: Final = next(_column)  # the dictionary form, folded
PHRASE_FIRST: Final = next(_column)
PHRASE_LAST: Final = next(_column)
PHRASE_KEY: Final = next(_column)
# Its entity.
ENTITY: Final = next(_column)  # the label
ENTITY_FIRST: Final = next(_column)
ENTITY_LAST: Final = next(_column)
ENTITY_RULE: Final = next(_column)
WORD_WIDTH: Final = next(_column)

# FLAGS has the shapes of the form in its lowest bits, and then these.
_flag = (1 << place for place in count(16))
ALWAYS: Final = next(_flag)
UNLINKED: Final = next(_flag)
GROUPED: Final = next(_flag)
SPACED: Final = next(_flag)
AFTER_BREAK: Final = next(_flag)
LINE_START: Final = next(_flag)
PARAGRAPH_START: Final = next(_flag)
OPENS_SENTENCE: Final = next(_flag)  # a rule has asked for that
SENTENCE_START: Final = next(_flag)
SENTENCE_END: Final = next(_flag)
SEGMENT_START: Final = next(_flag)  # of a part
SEGMENT_END: Final = next(_flag)
GUESSED: Final = next(_flag)  # its best reading is
AMBIGUOUS: Final = next(_flag)  # it has several lemmas or parts of speech
UNDECIDED: Final = next(_flag)  # it has several readings
UNSURE: Final = next(_flag)
LINK_PINNED: Final = next(_flag)  # a user's rule made the link
READINGS_PINNED: Final = next(_flag)

# SETS has the sets of forms in these bits, and those of lemmas in the rest.
FORM_SETS: Final = 2**31 - 1

# The columns of `State.readings`.
_column = count()
READING_BITS: Final = next(_column)
READING_LEMMA: Final = next(_column)
READING_SETS: Final = next(_column)
READING_GUESSED: Final = next(_column)  # GUESSED or 0
READING_OBJECT: Final = next(_column)  # its place in `State.objects`
READING_WIDTH: Final = next(_column)

# The columns of `State.cells`, which holds linked lists. Row 0 ends them.
ITEM: Final = 0
NEXT: Final = 1
