"""What a linguist calls the labels, the parts of speech and the grammemes."""

import re

from ..lexicon.entries import Slot
from ..morphology.grammemes import BITS, spell

# Each goes before the head: "the subject of «спит»".
_ROLES = {
    "acl": "a clause or phrase that describes",
    "acl:relcl": "a relative clause of",
    "advcl": "an adverbial clause of",
    "advmod": "a modifier of",
    "amod": "an attribute of",
    "appos": "in apposition to",
    "aux": "an auxiliary of",
    "aux:pass": "the passive auxiliary of",
    "case": "the preposition of",
    "cc": "the conjunction that joins",
    "ccomp": "a complement clause of",
    "compound": "part of a compound with",
    "conj": "coordinated with",
    "cop": "the copula of",
    "csubj": "the clausal subject of",
    "det": "a determiner of",
    "discourse": "a discourse word with",
    "dislocated": "a dislocated topic of",
    "expl": "an expletive with",
    "fixed": "part of a fixed expression with",
    "flat": "part of one unit with",
    "flat:foreign": "part of a foreign phrase with",
    "flat:name": "part of a name with",
    "goeswith": "a split-off part of",
    "iobj": "the indirect object of",
    "list": "in a list with",
    "mark": "the subordinator of",
    "nmod": "a noun modifier of",
    "nsubj": "the subject of",
    "nsubj:pass": "the passive subject of",
    "nummod": "a numeral with",
    "nummod:entity": "the identifying number of",
    "nummod:gov": "a numeral that governs",
    "obj": "the object of",
    "obl": "an oblique dependent of",
    "obl:agent": "the agent of",
    "obl:tmod": "a time adverbial of",
    "orphan": "a remnant of ellipsis beside",
    "parataxis": "loosely joined to",
    "punct": "punctuation of",
    "vocative": "a form of address with",
    "xcomp": "a predicative complement of",
}
_GRAMMEMES = dict(
    pair.split("=")
    for pair in (
        "NOUN=noun,PROPN=proper noun,PRON=pronoun,ADJ=adjective,DET=determiner,NUM=numeral,"
        "VERB=verb,AUX=auxiliary,ADV=adverb,ADP=preposition,CCONJ=coordinating conjunction,"
        "SCONJ=subordinating conjunction,PART=particle,INTJ=interjection,PUNCT=punctuation mark,"
        "SYM=symbol,OTHER=unclassified word,Nom=nominative,Gen=genitive,Dat=dative,Acc=accusative,"
        "Ins=instrumental,Loc=prepositional,Voc=vocative,Sing=singular,Plur=plural,"
        "Masc=masculine,Fem=feminine,Neut=neuter,Anim=animate,Inan=inanimate,"
        "Per1=first person,Per2=second person,Per3=third person,Past=past,Pres=present,Fut=future,"
        "Ind=indicative,Imp=imperative,Cnd=conditional,Fin=finite,Inf=infinitive,Part=participle,"
        "Conv=gerund,Perf=perfective,Impf=imperfective,Pass=passive,Mid=reflexive,"
        "Cmp=comparative,Sup=superlative,Short=short,Tran=transitive,Name=first name,Surn=surname,"
        "Patr=patronymic,Geox=place name,Orgn=organisation,Fixd=indeclinable,Abbr=abbreviation,"
        "Pred=predicative,Prnt=parenthetical,Ord=ordinal,Init=initial"
    ).split(",")
)
_FRAME = re.compile(r"^(an?|the) | (that \w+|\w+)$")  # what makes a phrase of a role's name
_FILLERS = {"SCONJ": "clause", "ADJ": "attribute"}
_VERB_FORMS = ("Inf", "Part", "Conv")


def role(label: str) -> str:
    """A subtype with no term of its own takes that of its type."""
    return _ROLES.get(label) or _ROLES.get(label.partition(":")[0], "a dependent of")


def either(names: list[str]) -> str:
    """Grammemes as alternatives: "nominative or accusative"."""
    *first, last = [_GRAMMEMES.get(name, name) for name in names]
    return f"{', '.join(first)} or {last}" if first else last


def together(names: list[str]) -> str:
    """Grammemes of one reading, with its part of speech last: "short adjective"."""
    if any(name in _VERB_FORMS for name in names):
        names = [name for name in names if name != "VERB"]
    return " ".join(_GRAMMEMES.get(name, name) for name in reversed(names))


def value(text: str) -> str:
    """The value of a feature, with its grammemes and labels spelled out."""
    names = text.split(",")
    if all(name in _ROLES for name in names):
        return " and ".join(_FRAME.sub("", _ROLES[name]) for name in names)
    if not all(name in BITS for name in names):
        return text
    return together(names) if sum(name.isupper() for name in names) == 1 else either(names)


def slot(place: Slot) -> str:
    """A place in a frame: "«в» + accusative; usually вместилище"."""
    filler = " or ".join(_FILLERS.get(name) or either([name]) for name in spell(place.bits))
    parts = [f"«{place.preposition}» + {filler}" if place.preposition else filler]
    if place.adjunct:
        parts.append("an adjunct")
    if place.needs_negation:
        parts.append("under negation")
    if place.classes:
        parts.append(f"usually {', '.join(sense.name for sense in place.classes)}")
    return "; ".join(parts)


def with_article(noun: str) -> str:
    return f"{'an' if noun[:1] in 'aeiou' else 'a'} {noun}"
