"""What a worker finds in one Doc, as plain values. A sentence is known by its first character."""

from typing import NamedTuple


class Word(NamedTuple):
    """A word of a term, in the term's normal form."""

    text: str
    lemma: str
    role: str  # "head", "agrees" or "fixed"
    unknown: str  # the grammemes of a word that is in no dictionary; empty for any other


class Mention(NamedTuple):
    """Of a term, or of a lone noun, which is one only if a fact classes it."""

    key: str  # the same for all forms and spellings
    singular: tuple[Word, ...]
    plural: str  # the nominative, if the mention is plural
    text: str
    is_term: bool
    sentence: int


class Node(NamedTuple):
    """A thing that a fact or an event speaks of. All mentions of a chain give the same."""

    name: str
    term: str = ""  # the key of the term that heads it
    entity: str = ""  # the label
    value: tuple[tuple[str, str, str], ...] = ()  # key, text and datatype
    event: int = -1  # for a clause: its place among the Doc's events


class Stance(NamedTuple):
    negated: bool
    modality: str
    confidence: float
    rule: str
    sentence: int

    @property
    def plain(self) -> bool:
        return not (self.negated or self.modality)


class Claim(NamedTuple):
    """A fact. `definition` has the words that define its subject, if it does."""

    subject: Node
    predicate: str
    object: Node
    stance: Stance
    definition: str = ""


class Happening(NamedTuple):
    kind: str
    trigger: str
    roles: tuple[tuple[str, Node], ...]
    stance: Stance


class Findings(NamedTuple):
    number: int  # of the passage
    words: int
    sentences: dict[int, str]
    mentions: list[Mention]
    synonyms: list[tuple[str, str, int]]  # the keys of a short and a full name; a sentence
    claims: list[Claim]
    events: list[Happening]
