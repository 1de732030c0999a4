"""The nominative of a noun phrase, from the marks that the rules left on its words."""

from collections import defaultdict
from typing import NamedTuple

from ..morphology.grammemes import BITS, CASE, GENDER, NUMBER, mask
from ..morphology.inflection import inflect
from .marks import Mark

_NOM, _PLUR, _FEM, _NUM = (BITS[name] for name in "Nom Plur Fem NUM".split())
_MASC = BITS["Masc"]
_NOUNS = mask("NOUN PROPN PRON")
_GENITIVES = {Mark.GENITIVE_SINGULAR: mask("Gen Sing"), Mark.GENITIVE_PLURAL: mask("Gen Plur")}
_HAS_GENITIVE = Mark.GENITIVE_SINGULAR | Mark.GENITIVE_PLURAL


class Item(NamedTuple):
    """A word of a span. `head` counts from the span's first word, and may lie outside it."""

    text: str
    gap: str  # what stands between it and the next word
    head: int | None
    marks: int
    lemma: str
    bits: int


def normal_form(items: list[Item], dotted: bool) -> str:
    """The words with their head in the nominative. `dotted` says that the text writes «ё»."""
    children: defaultdict[int, list[int]] = defaultdict(list)
    tops = []
    for place, item in enumerate(items):
        if item.head is not None and 0 <= item.head < len(items):
            children[item.head].append(place)
        elif any(map(str.isalnum, item.text)) or item.marks & Mark.CHUNK_HEAD:
            tops.append(place)
    forms = [item.text + item.gap for item in items]
    # Each word with the grammemes of its head, and whether a numeral counts that head.
    pending = [(place, 0, False) for place in _heads(items, tops)]
    while pending:
        place, above, counted = pending.pop()
        item, below = items[place], children[place]
        if item.marks & Mark.KEEPS_FORM or _is_held(items, children, place):
            continue
        if item.bits & _NOUNS and not item.marks & _HAS_GENITIVE:
            counted = False
        counted = counted or any(items[i].marks & Mark.COUNTS for i in below)
        wanted = _wanted(item, above, counted)
        if item.bits & CASE:
            forms[place] = inflect(item.text, item.lemma, item.bits, wanted, dotted) + item.gap
        passed = (item.bits if item.bits & _NOUNS else above or item.bits) & GENDER
        for child in below:
            marks = items[child].marks
            if marks & Mark.LEFT_OUT:
                for dropped in [child, *children[child]]:
                    forms[dropped] = ""
            elif marks & Mark.AGREES:
                pending.append((child, passed, counted and not marks & Mark.COUNTS))
    return "".join(forms)


def _is_held(items: list[Item], children: dict[int, list[int]], place: int) -> bool:
    """What holds a numeral holds the word that it counts."""
    pending = list(children[place])
    while pending:
        child = pending.pop()
        if items[child].marks & Mark.HOLDS_HEAD:
            return True
        if items[child].marks & Mark.COUNTS:
            pending += children[child]
    return False


def _heads(items: list[Item], tops: list[int]) -> list[int]:
    """The first word that hangs outside the span, and those that agree with the same word."""
    if not tops or not (items[tops[0]].marks or items[tops[0]].bits & CASE):
        return []
    first = items[tops[0]]
    return tops[:1] + [
        top for top in tops[1:] if items[top].marks & Mark.AGREES and items[top].head == first.head
    ]


def _wanted(item: Item, above: int, counted: bool) -> int:
    """The case, number and gender that a word is to have."""
    for mark, genitive in _GENITIVES.items():
        if counted and item.marks & mark:
            return genitive
    if item.bits & _NUM:
        return _NOM | (_FEM if above == _FEM else above & ~_FEM or item.bits & GENDER or _MASC)
    if item.bits & _PLUR or item.marks & _HAS_GENITIVE:
        return _NOM | _PLUR
    gender = item.bits & GENDER
    # The oblique cases of an attribute do not tell the masculine from the neuter.
    if not item.bits & (_NOUNS | _FEM | _NOM) and above and not above & _FEM:
        gender = above
    return _NOM | item.bits & NUMBER | gender
