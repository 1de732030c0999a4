"""Facts: stating them, qualifying their predicates and delimiting their arguments.

The rules only take notes. `Claims.facts` puts the notes together once all rules have run, so a fact
is qualified and delimited by later rules too, whoever stated it.
"""

from typing import Final

from ..engine import columns as col
from ..engine import labels
from ..engine.columns import NOWHERE
from ..engine.state import State
from ..engine.structure import add_mark, has_mark
from ..engine.tree import child_with, confidence_of, dominates, preposition_of
from ..native.codes import code
from ..native.core import acyclic

# Of several modalities, a fact shows the first in this list.
MODALITIES: Final[list[str]] = (
    "denial question condition doubt request intention necessity possibility other future report"
).split()
FACT_MARKS: Final = ("argument", "basis")  # on a subject or an object; on what qualifies a fact
MAX_FACTS: Final = 200  # in one sentence
_LONGEST_CHAIN: Final = 50  # of antecedents


@acyclic
class Stance:
    """How far a word's predicate is from a plain assertion."""

    negation: str
    modalities: set[str]
    texts: list[str]  # they go before the predicate, the first of them nearest
    outer: int  # the word whose stance applies as well
    names_outer: bool  # that word's lemma goes before the predicate
    shares_negation: bool  # that word's own negation applies too

    def __init__(self) -> None:
        self.negation, self.modalities, self.texts = "", set(), []
        self.outer, self.names_outer, self.shares_negation = NOWHERE, False, True


@acyclic
class Triple:
    """A fact, by its head words. The stance of the word `basis` qualifies it."""

    subject: int
    predicate: str
    object: int
    basis: int
    rule: str
    negated: bool
    modality: str
    confidence: int  # in thousandths
    extents: list[int]  # the first and last word of the subject, and then of the object


@acyclic
class Claims:
    # Each one's rule and confidence, by sentence, then by basis, subject, object and predicate.
    stated: dict[int, dict[tuple[int, int, int, str], tuple[int, int]]]
    stances: dict[int, Stance]
    mentions: dict[int, set[int]]  # the words included in an argument, by its head

    def __init__(self) -> None:
        self.stated, self.stances, self.mentions = {}, {}, {}

    def state(self, s: State, words: list[int], wording: list[str | None]) -> bool:
        """`words` are the subject, the object, the basis, and one for each None of the wording."""
        subject, object_ = first_mention(s, words[0]), first_mention(s, words[1])
        basis: int = words[2]
        if NOWHERE in words or subject == object_:
            return False
        predicate = _predicate(s, wording, words[3:], words[1], basis)
        stated = self.stated.setdefault(s.words[basis, col.SENTENCE_FIRST], {})
        key = (basis, subject, object_, predicate)
        if key in stated:
            return True
        if len(stated) >= MAX_FACTS:
            s.changed("limit", basis, "fact")
            return False
        stated[key] = (s.rule, joint_confidence(s, basis, words))
        _mark(s, subject, FACT_MARKS[0])
        _mark(s, object_, FACT_MARKS[0])
        _mark(s, basis, FACT_MARKS[1])
        s.changed("fact", basis, f"{s.forms[subject].text} | {predicate} | {s.forms[object_].text}")
        return True

    def stance(self, word: int) -> Stance:
        stance: Stance | None = self.stances.get(word)
        if stance is None:
            stance = self.stances[word] = Stance()
        return stance

    def negate(self, s: State, word: int, text: str) -> None:
        self.stance(word).negation = text
        s.changed("negation", word, text)

    def qualify(self, s: State, word: int, modality: str, text: str, outer: int) -> None:
        """Give a predicate a modality and the text, or else the governing word, that shows it."""
        stance = self.stance(word)
        stance.modalities.add(modality)
        if outer != NOWHERE:
            stance.outer, stance.names_outer, stance.shares_negation = outer, True, True
        else:
            stance.texts.append(text)
        s.changed("modality", word, f"{modality} by {text or s.forms[outer].text}")

    def inherit(self, s: State, word: int, how: str, outer: int) -> None:
        """Give a word another's stance: all of it ("like"), or all but its negation ("inside")."""
        stance = self.stance(word)
        stance.outer, stance.names_outer, stance.shares_negation = outer, False, how == "like"
        s.changed("modality", word, f"{how} {s.forms[outer].text}")

    def take_in(self, s: State, word: int, head: int) -> bool:
        if not dominates(s, head, word):
            return False
        self.mentions.setdefault(head, set()).add(word)
        s.changed("mention", word, s.forms[head].text)
        return True

    def facts(self, s: State) -> list[Triple]:
        """The facts of the text, in the order of their predicates."""
        found: list[Triple] = []
        for sentence in sorted(self.stated):
            for key, origin in sorted(self.stated[sentence].items()):
                fact: Triple = Triple.__new__(Triple)
                fact.basis, fact.subject, fact.object, fact.predicate = key
                fact.rule, fact.confidence = s.program.rule_names[origin[0]], origin[1]
                self._qualify(s, fact)
                fact.extents = [
                    self._edge(s, fact.subject, fact.object, -1),
                    self._edge(s, fact.subject, fact.object, 1),
                    self._edge(s, fact.object, fact.subject, -1),
                    self._edge(s, fact.object, fact.subject, 1),
                ]
                found.append(fact)
        return found

    def standing(self, s: State, word: int) -> tuple[bool, str]:
        """Whether what rests on a word is negated, and its modality."""
        fact: Triple = Triple.__new__(Triple)
        fact.basis, fact.predicate = word, ""
        self._qualify(s, fact)
        return fact.negated, fact.modality

    def _qualify(self, s: State, fact: Triple) -> None:
        texts, modalities, seen = [fact.predicate], set[str](), set[int]()
        word = fact.basis
        negatable: bool = True
        fact.negated, fact.modality = False, ""
        while word in self.stances and word not in seen:
            seen.add(word)
            stance = self.stance(word)
            if stance.negation and negatable:
                fact.negated = True
                texts.append(stance.negation)
            texts += [text for text in stance.texts if text not in texts]
            modalities.update(stance.modalities)
            if stance.names_outer:
                texts.append(s.best(stance.outer).lemma)
            word, negatable = stance.outer, stance.shares_negation
        fact.predicate = " ".join(texts[::-1])
        if modalities:
            fact.modality = [name for name in MODALITIES if name in modalities][0]

    def _edge(self, s: State, head: int, other: int, side: int) -> int:
        """The last included word on one side of a head, short of the fact's other argument."""
        included = self.mentions.get(head, ())
        nested: bool = dominates(s, head, other)
        word = head + side
        while word in included and not (nested and dominates(s, other, word)):
            word += side
        return word - side


def joint_confidence(s: State, centre: int, words: list[int]) -> int:
    """The product, in thousandths, over the links that join some words to one of their sentence."""
    links: list[int] = []
    for place in range(len(words)):
        word: int = words[place]
        if s.words[word, col.SENTENCE_FIRST] == s.words[centre, col.SENTENCE_FIRST]:
            _note_way_up(s, word, centre, links)
            _note_way_up(s, centre, word, links)
    product: float = 1000.0
    for place in range(len(links)):
        product *= confidence_of(s, links[place]) / 1000.0
    return max(1, int(product + 0.5))


def _note_way_up(s: State, word: int, other: int, links: list[int]) -> None:
    while word != NOWHERE and word != other and not dominates(s, word, other):
        if word not in links:
            links.append(word)
        word = s.words[word, col.HEAD]


def _mark(s: State, word: int, mark: str) -> None:
    if not has_mark(s, word, code(mark)):
        add_mark(s, word, s.remember(mark))


def first_mention(s: State, word: int) -> int:
    for _ in range(_LONGEST_CHAIN):
        word = s.words[word, col.ANTECEDENT] or word
    return word


def _predicate(
    s: State, wording: list[str | None], words: list[int], object_: int, basis: int
) -> str:
    """The first word gives its lemma, and later ones their forms; then the object's preposition.

    An object that stands above the predicate owes its preposition to another word.
    """
    texts: list[str] = []
    used = 0
    for text in wording:
        if text is None:
            word: int = words[used]
            text = s.forms[word].text.lower() if used else s.best(word).lemma
            used += 1
        texts.append(text)
    marker = child_with(s, _with_preposition(s, object_), labels.CASE)
    if used and marker != NOWHERE and not (basis != object_ and dominates(s, object_, basis)):
        texts.append(s.text_of(s.words[marker, col.UNIT]) or s.best(marker).key)
    return " ".join(texts)


def _with_preposition(s: State, word: int) -> int:
    """The word itself, or the earlier conjunct whose preposition it shares."""
    if preposition_of(s, word) or s.words[word, col.LABEL] != labels.CONJ:
        return word
    nearest = s.words[word, col.HEAD]
    other = s.words[nearest, col.FIRST_CHILD]
    while other != NOWHERE:
        if s.words[other, col.LABEL] == labels.CONJ and nearest < other < word:
            if preposition_of(s, other):
                nearest = other
        other = s.words[other, col.SIBLING]
    return nearest
