"""The UD labels that rules may give, each with a bit, so that a set of them is one number."""

from typing import Final

from mypy_extensions import i64

LABELS: Final = frozenset(
    """acl acl:relcl advcl advmod amod appos aux aux:pass case cc ccomp compound conj cop csubj
    csubj:pass dep det discourse dislocated expl fixed flat flat:foreign flat:name goeswith iobj
    list mark nmod nsubj nsubj:pass nummod nummod:entity nummod:gov obj obl obl:agent obl:tmod
    orphan parataxis punct vocative xcomp""".split()
)
LABEL_BITS: Final[dict[str, int]] = {
    label: 1 << place for place, label in enumerate(["", "root", *sorted(LABELS)])
}
FREE: Final[i64] = 1
CASE_LABEL: Final[i64] = LABEL_BITS["case"]
ANY_LABEL: Final[i64] = (1 << len(LABEL_BITS)) - 1


def label_bits(labels: frozenset[str]) -> i64:
    bits: i64 = 0
    for label in labels:
        bits |= LABEL_BITS[label]
    return bits
