"""Hyphenated words that the dictionary lacks, read from their parts."""

from typing import Final

from ..text.wrapping import PARTICLES
from .grammemes import BITS, CASE, GENDER, NUMBER, POS, mask
from .guessers import derived
from .reading import Reading

_NOUN: Final = BITS["NOUN"]
_PROPN: Final = BITS["PROPN"]
_NOUNS: Final = mask("NOUN PROPN")
_FIXED: Final = mask("Fixd Abbr")
_FORM: Final = CASE | NUMBER
_SHAPE: Final = CASE | NUMBER | GENDER
_SURNAME: Final = BITS["Surn"]
_FEM: Final = BITS["Fem"]
_VERB: Final = BITS["VERB"]
_AUX: Final = BITS["AUX"]
_NOM: Final = BITS["Nom"]
_ADVERB_ENDINGS: Final = ("ски", "цки", "ьи", "ому", "ему")


def is_particle(head: str, tail: str) -> bool:
    """Whether the last part of a word is a particle. «Нач-ка» and «Су-С» have none."""
    return tail.lower() in PARTICLES and (tail.islower() or head.isupper())


def with_particle(readings: list[Reading], particle: str) -> list[Reading]:
    """«Пойдём-ка» is a form of «пойти-ка». An auxiliary keeps its lemma, as UD lists those."""
    tail = "-" + particle.lower()
    return [r if r.bits & _AUX else r.changed(r.lemma + tail, r.bits) for r in readings]


def adverb(word: str) -> list[Reading]:
    """«По-кошачьи», «по-байкерски»."""
    if word.startswith("по-") and word.endswith(_ADVERB_ENDINGS):
        return [Reading(word, BITS["ADV"], "ADVB", 1.0, "compound", True)]
    return []


def _partner(last: Reading, firsts: list[Reading]) -> Reading | None:
    """The reading in which the first part inflects together with the last."""
    bits: int = last.bits
    for first in firsts:
        other: int = first.bits
        if bits & _NOUNS:
            same = other & _FORM == bits & _FORM or (bits & _FIXED and other & bits & CASE)
            if other & _NOUNS and same and not other & _FIXED:
                return first
        elif other == bits and (bits & _VERB or first.key == last.key):
            return first
    return None


def _double_surnames(firsts: list[Reading], tail: str, lasts: list[Reading]) -> list[Reading]:
    """A surname declines with a second one of its gender, or alone before one that cannot."""
    found: list[Reading] = []
    for first in firsts:
        if first.bits & _SURNAME and not first.bits & _FIXED:
            second = ""
            for last in lasts:
                if last.bits & _SURNAME and last.bits & _SHAPE == first.bits & _SHAPE:
                    second = second or last.lemma
            vowel_end = tail[-1].lower() in "еиоуэю"
            if not second and (vowel_end or (first.bits & _FEM and tail[-1].lower() not in "аяй")):
                second = tail.title()
            if second:
                found.append(derived(first, f"{first.lemma}-{second}", first.bits, 2.0, "compound"))
    return found


def joined(head: str, firsts: list[Reading], tail: str, lasts: list[Reading]) -> list[Reading]:
    """The readings of `head-tail`: both parts inflect, or only the last, or only the first."""
    named = head[0].isupper() and tail[0].isupper() and not tail.isupper()
    # A bare stem, as in «дайв-центров», is not the genitive plural of a longer word.
    firsts = [
        first
        for first in firsts
        if (named or not first.guessed)
        and not (first.bits & _NOUNS and first.key[:-1] == head.lower())
    ]
    found: list[Reading] = []
    if head[0].isupper() and tail[0].isupper():
        found += _double_surnames(firsts, tail, lasts)
    agreed = False
    for last in lasts:
        bits: int = last.bits
        if bits & _AUX:  # «жил-был» is a full verb
            bits = bits & ~POS | _VERB
        partner = _partner(last, firsts)
        fixed = head if bits & _PROPN or not head.isalpha() or head.isascii() else head.lower()
        if head.isupper() and not tail.isupper():
            fixed = head
        factor = 0.1 if named and bits & _NOUN else 1.0
        if partner is not None:
            agreed = True
            start = fixed if partner.key == fixed.lower() else partner.lemma
            start = start.title() if bits & _PROPN and start.islower() else start
            doubt = 0.3 if named and start != fixed and partner.guessed else 2.0
            found.append(derived(last, f"{start}-{last.lemma}", bits, factor * doubt, "compound"))
        if partner is None or named:
            found.append(derived(last, f"{fixed}-{last.lemma}", bits, factor, "compound"))
        if head[0].isupper() and tail.islower() and bits & _NOUN and head.isalpha():
            name = bits & ~POS | _PROPN
            found.append(derived(last, f"{head}-{last.lemma}", name, 0.3, "compound"))
    if not agreed and not named and any([r.bits & _NOUN and r.bits & _NOM for r in lasts]):
        for first in firsts:
            if first.bits & _NOUNS and first.key != head.lower() and not first.bits & _FIXED:
                found.append(derived(first, f"{first.lemma}-{tail}", first.bits, 0.7, "compound"))
    return found
