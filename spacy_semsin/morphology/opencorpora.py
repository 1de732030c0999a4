"""OpenCorpora tags as UD grammemes, and back."""

from typing import Final

from ..native.core import acyclic
from .grammemes import BITS, mask, spell

_PARTS: Final[dict[str, str]] = {
    "NOUN": "NOUN",
    "ADJF": "ADJ",
    "ADJS": "ADJ Short",
    "COMP": "ADJ Cmp",
    "VERB": "VERB Fin",
    "INFN": "VERB Inf",
    "PRTF": "VERB Part",
    "PRTS": "VERB Part Short",
    "GRND": "VERB Conv",
    "NUMR": "NUM",
    "ADVB": "ADV",
    "NPRO": "PRON",
    "PRED": "ADV Pred",
    "PREP": "ADP",
    "CONJ": "SCONJ",
    "PRCL": "PART",
    "INTJ": "INTJ",
}
# Grammemes with a bit of their own. The rest stay in a reading's marks.
_EXACT: Final[dict[str, str]] = dict(
    pair.split(":")
    for pair in (
        "anim:Anim inan:Inan perf:Perf impf:Impf tran:Tran masc:Masc femn:Fem neut:Neut "
        "sing:Sing plur:Plur nomn:Nom gent:Gen datv:Dat accs:Acc ablt:Ins loct:Loc voct:Voc "
        "1per:Per1 2per:Per2 3per:Per3 past:Past pres:Pres futr:Fut indc:Ind impr:Imp "
        "pssv:Pass Supr:Sup Name:Name Surn:Surn Patr:Patr Geox:Geox Orgn:Orgn Fixd:Fixd "
        "Abbr:Abbr Prnt:Prnt Init:Init"
    ).split()
)
# Grammemes that set bits and stay in the marks too.
_APPROXIMATE: Final[dict[str, str]] = {
    "gen1": "Gen",
    "gen2": "Gen",
    "acc2": "Acc",
    "loc1": "Loc",
    "loc2": "Loc",
    "ms-f": "Masc Fem",
    "excl": "Per2",
    "incl": "Per1",
    "Prdx": "Pred",
    "Anum": "Ord",
    "Trad": "Orgn",
}
_CLOSED: Final = frozenset("NUMR NPRO PRED PREP CONJ PRCL INTJ Apro".split())
_NAMES: Final[dict[str, str]] = {ours: theirs for theirs, ours in _EXACT.items()}
_PART_NAMES: Final[list[tuple[int, str]]] = sorted(
    [(mask(ours), theirs) for theirs, ours in _PARTS.items()]
    + [
        (mask(ours), theirs)
        for ours, theirs in (
            ("PROPN", "NOUN"),
            ("DET", "ADJF"),
            ("CCONJ", "CONJ"),
            ("VERB Pred", "PRED"),
            ("VERB", "VERB"),
            ("AUX Cnd", "PRCL"),
            ("PUNCT", "PNCT"),
        )
    ],
    key=lambda pair: -pair[0].bit_count(),
)


@acyclic
class Tag:
    """An OpenCorpora tag: its part of speech, its UD bits, and the grammemes that have no bit."""

    text: str
    part: str
    bits: int
    marks: frozenset[str]
    productive: bool  # a new word can have it

    def __init__(self, text: str) -> None:
        grammemes = text.replace(" ", ",").split(",")
        self.text = text
        self.part = grammemes[0]
        self.productive = _CLOSED.isdisjoint(grammemes)
        names = _PARTS.get(self.part, "OTHER").split()
        if "Apro" in grammemes and names[0] == "ADJ":
            names[0] = "DET"
        elif self.part == "CONJ" and "Prnt" in grammemes:
            names[0] = "ADV"
        for grammeme in grammemes[1:]:
            names += (_EXACT.get(grammeme) or _APPROXIMATE.get(grammeme, "")).split()
        if names[0] == "DET":
            # Possessive «его», «её» and «их» agree with anything.
            names = ["DET"] if "Fixd" in names else [n for n in names if n not in ("Ord", "Sup")]
        if self.part == "PRED":
            names = [name for name in names if name not in ("Pres", "Past")]
        if "incl" in grammemes:
            names = ["Plur" if name == "Sing" else name for name in names]
        self.bits = mask(" ".join(names))
        self.marks = frozenset([name for name in grammemes[1:] if name not in _EXACT])


def tag_for(bits: int) -> str:
    """The nearest OpenCorpora tag, for a reading that no dictionary tag describes."""
    part = "UNKN"
    for needed, name in _PART_NAMES:
        if bits & needed == needed:
            part = name
            break
    names = [_NAMES[name] for name in spell(bits) if name in _NAMES]
    if bits & BITS["DET"]:
        names.insert(0, "Apro")
    return ",".join([part, *names])
