"""The UD labels that rules may give. Each has a number, and so a bit in a set of labels."""

from typing import Final

# The labels of arguments and function words, which the feature `roles` shows.
ROLES: Final = "nsubj obj xcomp cop aux mark cc case csubj ccomp".split()
LABELS: Final = frozenset(
    """acl acl:relcl advcl advmod amod appos aux aux:pass case cc ccomp compound conj cop csubj
    csubj:pass dep det discourse dislocated expl fixed flat flat:foreign flat:name goeswith iobj
    list mark nmod nsubj nsubj:pass nummod nummod:entity nummod:gov obj obl obl:agent obl:tmod
    orphan parataxis punct vocative xcomp""".split()
)
# A free word has the first; the last is that of "no word" in a `choose`.
LABEL_NAMES: Final = ["", *ROLES, *sorted(LABELS.difference(ROLES)), "root", "none"]
LABEL_NUMBERS: Final = {name: number for number, name in enumerate(LABEL_NAMES)}
LABEL_COUNT: Final = len(LABEL_NAMES)

FREE: Final = LABEL_NUMBERS[""]
NONE: Final = LABEL_NUMBERS["none"]
ROOT: Final = LABEL_NUMBERS["root"]
APPOS: Final = LABEL_NUMBERS["appos"]
AUX: Final = LABEL_NUMBERS["aux"]
AUX_PASS: Final = LABEL_NUMBERS["aux:pass"]
CASE: Final = LABEL_NUMBERS["case"]
CONJ: Final = LABEL_NUMBERS["conj"]
DEP: Final = LABEL_NUMBERS["dep"]
DET: Final = LABEL_NUMBERS["det"]
FIXED: Final = LABEL_NUMBERS["fixed"]
FLAT_NAME: Final = LABEL_NUMBERS["flat:name"]
NMOD: Final = LABEL_NUMBERS["nmod"]
NSUBJ: Final = LABEL_NUMBERS["nsubj"]
NSUBJ_PASS: Final = LABEL_NUMBERS["nsubj:pass"]
OBJ: Final = LABEL_NUMBERS["obj"]
OBL_AGENT: Final = LABEL_NUMBERS["obl:agent"]
PUNCT: Final = LABEL_NUMBERS["punct"]
XCOMP: Final = LABEL_NUMBERS["xcomp"]
