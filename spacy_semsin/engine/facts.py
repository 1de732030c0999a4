"""Statements that state facts, qualify their predicates and delimit their arguments.

They only take notes. `stated_facts` puts the notes together once all rules have run, so a fact is
qualified and delimited by later rules too, whoever stated it.
"""

from typing import Final

from mypy_extensions import i64

from .claims import Claim, Fact, Stance
from .context import MAX_DEPTH, Context, dominates
from .references import Reference
from .statements import Statement
from .words import NOWHERE, Word

# Of several modalities, a fact shows the first in this list.
MODALITIES: Final[list[str]] = (
    "denial question condition doubt request intention necessity possibility other future report"
).split()
ARGUMENT: Final = "argument"  # the mark on the head of a subject or an object
BASIS: Final = "basis"  # the mark on a word whose stance qualifies a fact
MAX_FACTS: Final = 200  # in one sentence


class Wording:
    """A word or a fixed text in a predicate."""

    def __init__(self, word: Reference | None, text: str) -> None:
        self.word = word
        self.text = text


def _referent(word: Word) -> Word:
    for _ in range(MAX_DEPTH):
        antecedent = word.antecedent
        if antecedent is None:
            break
        word = antecedent
    return word


def _preposition(word: Word) -> str:
    """A word's own preposition, or the one that it shares with an earlier conjunct."""
    head = word.head
    found = word.preposition()
    if found or head is None or word.label != "conj":
        return found
    nearest = head
    for other in head.children:
        if other.label == "conj" and nearest.index < other.index < word.index:
            if other.preposition():
                nearest = other
    return nearest.preposition()


class StateFact(Statement):
    def __init__(
        self, subject: Reference, predicate: list[Wording], object_: Reference, basis: Reference
    ) -> None:
        super().__init__()
        self.subject = subject
        self.predicate = predicate
        self.object = object_
        self.basis = basis

    def run(self, context: Context, it: Word) -> bool:
        subject = _referent(self.subject.get(context, it))
        written, basis = self.object.get(context, it), self.basis.get(context, it)
        object_ = _referent(written)
        if subject is NOWHERE or object_ is NOWHERE or basis is NOWHERE or subject is object_:
            return False
        predicate = self._spell(context, it, written)
        if not predicate:
            return False
        claims = context.claims.setdefault(basis.sentence.first, {})
        key = (basis.index, subject.index, object_.index, predicate)
        if key in claims:
            return True
        if len(claims) >= MAX_FACTS:
            context.changed("limit", basis, "fact")
            return False
        claims[key] = Claim(subject, predicate, object_, basis, context.rule)
        for word, mark in [(subject, ARGUMENT), (object_, ARGUMENT), (basis, BASIS)]:
            if mark not in word.marks:
                word.add_mark(mark)
        context.changed("fact", basis, f"{subject.form.text} | {predicate} | {object_.form.text}")
        return True

    def _spell(self, context: Context, it: Word, object_: Word) -> str:
        texts: list[str] = []
        has_word = False
        for part in self.predicate:
            reference = part.word
            if reference is None:
                texts.append(part.text)
                continue
            word = reference.get(context, it)
            if word is NOWHERE:
                return ""
            texts.append(word.form.text.lower() if has_word else word.best.lemma)
            has_word = True
        preposition = _preposition(object_) if has_word else ""
        return " ".join([*texts, preposition] if preposition else texts)


def _stance(context: Context, word: Word) -> Stance:
    stance = context.stances.get(word.index)
    if stance is None:
        stance = context.stances[word.index] = Stance()
    return stance


class Negate(Statement):
    def __init__(self, word: Reference, text: str) -> None:
        super().__init__()
        self.word = word
        self.text = text

    def run(self, context: Context, it: Word) -> bool:
        word = self.word.get(context, it)
        if word is NOWHERE:
            return False
        _stance(context, word).negation = self.text
        context.changed("negation", word, self.text)
        return True


class Qualify(Statement):
    """Give a predicate a modality and the text, or the governing word, that shows it."""

    def __init__(self, word: Reference, modality: str, source: Wording) -> None:
        super().__init__()
        self.word = word
        self.modality = modality
        self.source = source

    def run(self, context: Context, it: Word) -> bool:
        word, reference = self.word.get(context, it), self.source.word
        outer = None if reference is None else reference.get(context, it)
        if word is NOWHERE or outer is NOWHERE or outer is word:
            return False
        stance = _stance(context, word)
        stance.modalities.append(self.modality)
        if outer is None:
            stance.texts.append(self.source.text)
        else:
            stance.outer, stance.names_outer, stance.shares_negation = outer, True, True
        shown = self.source.text if outer is None else outer.form.text
        context.changed("modality", word, f"{self.modality} by {shown}")
        return True


class Inherit(Statement):
    """Give a word another's stance: all of it ("like"), or all but its negation ("inside")."""

    def __init__(self, word: Reference, outer: Reference, how: str) -> None:
        super().__init__()
        self.word = word
        self.outer = outer
        self.how = how

    def run(self, context: Context, it: Word) -> bool:
        word, outer = self.word.get(context, it), self.outer.get(context, it)
        if word is NOWHERE or outer is NOWHERE or outer is word:
            return False
        stance = _stance(context, word)
        stance.outer, stance.names_outer, stance.shares_negation = outer, False, self.how == "like"
        context.changed("modality", word, f"{self.how} {outer.form.text}")
        return True


class Include(Statement):
    def __init__(self, word: Reference, head: Reference) -> None:
        super().__init__()
        self.word = word
        self.head = head

    def run(self, context: Context, it: Word) -> bool:
        word, head = self.word.get(context, it), self.head.get(context, it)
        if word is NOWHERE or head is NOWHERE or not dominates(head, word):
            return False
        context.mentions.setdefault(head.index, set()).add(word.index)
        context.changed("mention", word, head.form.text)
        return True


def _edge(context: Context, head: Word, other: Word, step: i64) -> Word:
    """The last included word on one side of a head, short of the fact's other argument."""
    included = context.mentions.get(head.index)
    if included is None:
        return head
    nested = dominates(head, other)
    index = head.index + step
    while index in included and not (nested and dominates(other, context.words[index])):
        index += step
    return context.words[index - step]


def _finish(context: Context, claim: Claim) -> Fact:
    fact = Fact(claim)
    texts, modalities = [claim.predicate], set[str]()
    word, negatable = claim.basis, True
    seen: set[int] = set()
    while word.index in context.stances and word.index not in seen:
        seen.add(word.index)
        stance = context.stances[word.index]
        if stance.negation and negatable:
            fact.negated = True
            texts.append(stance.negation)
        texts += [text for text in stance.texts if text not in texts]
        modalities.update(stance.modalities)
        outer = stance.outer
        if outer is None:
            break
        if stance.names_outer:
            texts.append(outer.best.lemma)
        word, negatable = outer, stance.shares_negation
    fact.predicate = " ".join(texts[::-1])
    if modalities:
        fact.modality = [name for name in MODALITIES if name in modalities][0]
    subject, object_ = claim.subject, claim.object
    fact.subject = _edge(context, subject, object_, -1), _edge(context, subject, object_, 1)
    fact.object = _edge(context, object_, subject, -1), _edge(context, object_, subject, 1)
    return fact


def stated_facts(context: Context) -> list[Fact]:
    """The facts of a text, in the order of their predicates."""
    return [
        _finish(context, context.claims[start][key])
        for start in sorted(context.claims)
        for key in sorted(context.claims[start])
    ]
