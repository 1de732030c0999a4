"""The names of the rule language, and the instruction that each stands for.

A row is the instruction with its FIRST and SECOND operands, as far as the name fixes them.
"""

from ..engine import columns as col
from ..engine import instructions as op
from ..lexicon.forms import SHAPES
from ..morphology.grammemes import CASE, GENDER, MASKS, NUMBER, POS, TAG, mask

Row = tuple[int, ...]
_ANY_BIT = -1

_FLAGS = {
    **SHAPES,
    "free": col.UNLINKED,
    "any": col.ALWAYS,
    "grouped": col.GROUPED,
    "spaced": col.SPACED,
    "sentence-start": col.SENTENCE_START,
    "sentence-end": col.SENTENCE_END,
    "segment-start": col.SEGMENT_START,
    "segment-end": col.SEGMENT_END,
    "line-start": col.LINE_START,
    "paragraph-start": col.PARAGRAPH_START,
    "guessed": col.GUESSED,
    "ambiguous": col.AMBIGUOUS,
    "undecided": col.UNDECIDED,
    "unsure": col.UNSURE,
}
STATES: dict[str, Row] = {
    **{name: (op.HAS_BITS, col.FLAGS, flag) for name, flag in _FLAGS.items()},
    "phrase-head": (op.HAS_BITS, col.UNIT, _ANY_BIT),
    "unlawful": (op.HAS_BITS, col.BROKEN_LAW, _ANY_BIT),
    "in-entity": (op.HAS_BITS, col.ENTITY_FIRST, _ANY_BIT),
    "polysemous": (op.POLYSEMOUS,),
    "event-noun": (op.EVENT_NOUN,),
}
QUANTIFIERS = {"only": op.EVERY_READING, "likely": op.BEST_READING, "once": op.ONCE_A_READING}
# The properties whose values stand in a column.
COLUMNS = {
    "form": col.FORM,
    "text": col.TEXT,
    "group": col.GROUP_TYPE,
    "segment": col.SEGMENT_TYPE,
    "unit": col.UNIT,
    "link": col.LINK_NAME,
    "entity": col.ENTITY,
}
AFFIXES = {"prefix": op.BEGINS_WITH, "suffix": op.ENDS_WITH, "tagged": op.TAGGED}
PROPERTIES = [
    *COLUMNS,
    *AFFIXES,
    *"dep preposition marked class lemma chosen phrase listed verb means".split(),
]
RELATIONS: dict[str, Row] = {
    "=": (op.SAME,),
    "<": (op.PRECEDES,),
    "same-segment": (op.SHARE, col.SEGMENT),
    "same-lemma": (op.SHARE, col.LEMMA),
    "same-phrase": (op.SHARE, col.MATCH),
    "dominates": (op.DOMINATES,),
    "crosses": (op.CROSSES,),
    "suits": (op.SUITS, 1),
    "unsuited": (op.SUITS, -1),
    "governs": (op.FITS, op.GOVERNS),
    "accepts": (op.FITS, op.ACCEPTS),
    "selects": (op.FITS, op.SELECTS),
    "signals": (op.FITS, op.SIGNALS),
    "suggests": (op.FITS, op.SUGGESTS),
    "requires": (op.FITS, op.REQUIRES),
    "fills": (op.FITS, op.FILLS),
    "akin": (op.FITS, op.AKIN),
    "same-field": (op.FITS, op.SAME_FIELD),
    "customary": (op.FITS, op.CUSTOMARY),
    "topical": (op.FITS, op.TOPICAL),
}
FUNCTIONS = ["agree", "between", "has", "takes", *(name for name in RELATIONS if name not in "=<")]
ABOUT_CHAINS = ["same-chain", "part-of-name", "abbreviates"]
FUNCTIONS += ABOUT_CHAINS
FULL_AGREEMENT = CASE | NUMBER | GENDER | MASKS["Animacy"]

MOVES: dict[str, Row] = {
    "next": (op.NEIGHBOUR, 1, True),
    "prev": (op.NEIGHBOUR, -1, True),
    "ahead": (op.NEIGHBOUR, 1, False),
    "behind": (op.NEIGHBOUR, -1, False),
    "group": (op.FOLLOW, col.GROUP),
    "first": (op.FOLLOW_TWICE, col.GROUP, col.GROUP_FIRST),
    "last": (op.FOLLOW_TWICE, col.GROUP, col.GROUP_LAST),
    "head": (op.FOLLOW, col.HEAD),
    "top": (op.TOP,),
    "first-conjunct": (op.FIRST_CONJUNCT,),
    "leftmost": (op.EDGE, -1),
    "rightmost": (op.EDGE, 1),
    "centre": (op.FOLLOW_TWICE, col.SEGMENT, col.CENTRE),
    "segment-first": (op.FOLLOW_TWICE, col.SEGMENT, col.SEGMENT_FIRST),
    "segment-last": (op.FOLLOW_TWICE, col.SEGMENT, col.SEGMENT_LAST),
    "sentence-first": (op.FOLLOW, col.SENTENCE_FIRST),
    "sentence-last": (op.FOLLOW, col.SENTENCE_LAST),
    "sentence-root": (op.FOLLOW_TWICE, col.SENTENCE_FIRST, col.SENTENCE_ROOT),
    "phrase-first": (op.FOLLOW, col.PHRASE_FIRST),
    "phrase-last": (op.FOLLOW, col.PHRASE_LAST),
    "phrase-key": (op.FOLLOW, col.PHRASE_KEY),
    "entity-first": (op.FOLLOW, col.ENTITY_FIRST),
    "entity-last": (op.FOLLOW, col.ENTITY_LAST),
    "opener": (op.FOLLOW, col.OPENER),
    "antecedent": (op.FOLLOW, col.ANTECEDENT),
    "referent": (op.REFERENT,),
}
DIRECTIONS = {
    **{"after": op.AFTER, "before": op.BEFORE, "near": op.NEAR, "among": op.AMONG},
    **{"under": op.UNDER, "above": op.ABOVE, "around": op.AROUND, "beside": op.BESIDE},
}
SCOPES = {"segment": op.IN_SEGMENT, "sentence": op.IN_SENTENCE, "text": op.IN_TEXT}

# Statements that take only words, by their keywords.
ACTIONS = {
    **{"link": op.LINK, "relink": op.RELINK, "absorb": op.ABSORB, "unlink": op.UNLINK},
    **{"root": op.MAKE_ROOT, "refer": op.REFER, "name": op.NAME_LINK, "settle": op.SETTLE},
    "reserve": op.RESERVE,
    **{"reject": op.REJECT, "fold": op.FOLD, "enclose": op.ENCLOSE, "centre": op.SET_CENTRE},
    **{"open group": op.OPEN_GROUP, "close group": op.CLOSE_GROUP},
    **{"join group": op.JOIN_GROUP, "type group": op.TYPE_GROUP},
    **{"open segment": op.OPEN_SEGMENT, "close segment": op.CLOSE_SEGMENT},
    **{"join segment": op.JOIN_SEGMENT, "type segment": op.TYPE_SEGMENT},
    **{"open sentence": op.OPEN_SENTENCE, "close sentence": op.CLOSE_SENTENCE},
}
RANKED = {"readings": op.ALL_READINGS, "lexemes": op.LEXEMES, "forms": op.FORMS}

# The features that show some grammemes.
GRAMMEME_VIEWS = {
    "pos": POS,
    "tag": TAG,
    "case": CASE,
    "number": NUMBER,
    "gender": GENDER,
    "animacy": MASKS["Animacy"],
    "person": MASKS["Person"],
    "voice": mask("Pass Mid Tran"),
    "tense": MASKS["Tense"] | MASKS["Mood"],
    "naming": mask("Name Surn Patr Geox Orgn Init Abbr Fixd Ord Prnt"),
    "inflection": TAG | CASE | NUMBER,
}
WORD_VIEWS: dict[str, Row] = {
    **{name: (op.GRAMMEMES, col.BEST_BITS, view) for name, view in GRAMMEME_VIEWS.items()},
    **{f"possible-{n}": (op.GRAMMEMES, col.ALL_BITS, view) for n, view in GRAMMEME_VIEWS.items()},
    "form": (op.COLUMN, col.FORM),
    "shape": (op.COLUMN, col.SHAPE),
    "suffix": (op.COLUMN, col.SUFFIX),
    "ending": (op.COLUMN, col.ENDING),
    "group": (op.COLUMN, col.GROUP_TYPE),
    "mark": (op.COLUMN, col.LAST_MARK),
    "lemma": (op.NAME_OF,),
    "sign": (op.SIGN,),
    "dep": (op.DEP_OF,),
    "preposition": (op.PREPOSITION_OF,),
    "segment": (op.SEGMENT_OF,),
    "class": (op.CLASS_OF,),
    "broad-class": (op.BROAD_CLASS_OF,),
    "dependents": (op.DEPENDENTS,),
    "meaning": (op.MEANING,),
    "phrase": (op.PHRASE_OF,),
    "roles": (op.ROLES_OF,),
    "lead": (op.LEAD_OF,),
    "size": (op.SIZE,),
    "doubt": (op.DOUBT_OF,),
    "rule": (op.RULE_OF,),
}
PAIR_VIEWS = {
    **{"distance": op.DISTANCE, "side": op.SIDE, "frame": op.FRAME, "sentences": op.SENTENCES},
    **{"same-class": op.SAME_CLASS, "nesting": op.NESTING, "attraction": op.ATTRACTION},
    **{"mentions": op.MENTIONS, "usual-filler": op.USUAL_FILLER},
}
READING_VIEWS: dict[str, Row] = {
    **{name: (op.READING_GRAMMEMES, view) for name, view in GRAMMEME_VIEWS.items()},
    "lemma": (op.LEMMA_OF_READING,),
    "source": (op.SOURCE,),
    "prior": (op.PRIOR,),
    "share": (op.LEXEME_SHARE,),
    "place": (op.PLACE,),
}
