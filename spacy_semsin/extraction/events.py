"""Events: stating them, and giving words their roles.

As with facts, the rules only take notes, and `Happenings.events` puts them together.
"""

from collections.abc import Iterator
from dataclasses import dataclass, field
from typing import Any, NamedTuple

from ..engine import columns as col
from ..engine.state import State
from ..engine.structure import add_mark
from ..engine.tree import dominates
from ..morphology.grammemes import mask
from ..text.normalise import fold
from .chains import Chains
from .facts import Claims, first_mention, joint_confidence

OWN = ""  # the kind of a word's own event, which is named by its verb
BY_LINK = "link-name"  # stands for the name of the filler's link
ROLES = (
    "agent theme recipient instrument place source goal time amount cause purpose "
    "after before despite"
).split()
EVENT_MARKS = TRIGGER, FILLER, NAMED = "trigger", "filler", "named-in-event"
MAX_FILLERS = 200  # of one event
_POSTFIX = 2  # the letters that make a verb reflexive
_REFLEXIVE, _TRANSITIVE = mask("Mid"), mask("Tran")
_SEPARATORS = ".,;:!?…—–-"  # no mention begins or ends with one


class Filler(NamedTuple):
    """A head word, and the edges of its mention."""

    head: int
    first: int
    last: int


class Happening(NamedTuple):
    """An event, by the rows of its words."""

    kind: str
    trigger: int
    roles: dict[str, list[Filler]]
    negated: bool
    modality: str
    confidence: int  # in thousandths
    rule: str


def spell_event(kind: str, negated: bool, modality: str, roles: list[tuple[str, str]]) -> str:
    """`roles` are names with the texts of their fillers."""
    stance = ", ".join(filter(None, ["negated" * negated, modality]))
    head = f"{kind} ({stance})" if stance else kind
    return f"{head}: {'; '.join(map('='.join, roles))}" if roles else head


@dataclass
class _Note:
    kind: str
    rule: int
    roles: list[tuple[str, int]] = field(default_factory=list)  # pronouns are not yet replaced


class Happenings:
    def __init__(self) -> None:
        self._notes: dict[tuple[int, str], _Note] = {}  # by trigger and declared kind
        self._played: dict[int, list[tuple[int, str, str]]] = {}  # trigger, kind and role
        self._speller: Chains | None = None

    def answer(self, s: State, request: list[Any], words: list[int]) -> bool:
        """A request is the name of a method, and then its texts."""
        return bool(getattr(self, "_" + request[0])(s, *words, *request[1:]))

    def _state(self, s: State, word: int, kind: str, voice: str = "") -> bool:
        if (word, kind) not in self._notes:
            name = kind or (_plain_verb(s, word) if voice else _verb(s, word))
            self._notes[word, kind] = _Note(name, s.rule)
            add_mark(s, word, s.remember(TRIGGER))
            s.changed("event", word, name)
        return True

    def _fill(self, s: State, trigger: int, word: int, kind: str, role: str) -> bool:
        note = self._notes[trigger, kind]
        if role == BY_LINK:
            role = s.text_of(s.get(word, col.LINK_NAME))
        if not role or (role, word) in note.roles or (word == trigger and kind == OWN):
            return False
        if len(note.roles) >= MAX_FILLERS:
            s.changed("limit", trigger, "event")
            return False
        note.roles.append((role, word))
        self._played.setdefault(word, []).append((trigger, kind, role))
        add_mark(s, word, s.remember(FILLER))
        add_mark(s, first_mention(s, word), s.remember(NAMED))
        s.changed("role", word, f"{role} of {note.kind}")
        return True

    def _copy(self, s: State, trigger: int, source: int, kind: str, role: str, *own: str) -> bool:
        note = self._notes.get((source, OWN))
        for name, word in list(note.roles) if note else []:
            if name in own:
                self._fill(s, trigger, word, kind, role)
        return True

    def _plays(self, s: State, word: int, trigger: int, *roles: str) -> bool:
        return any((trigger, OWN, role) in self._played.get(word, ()) for role in roles)

    def _cast(self, s: State, word: int, model: int, how: str) -> bool:
        """Give a word the roles of another, but in the events that describe that other word."""
        for part in list(self._played.get(model, ())):
            trigger, kind, role = part
            if not dominates(s, model, trigger) or dominates(s, word, trigger):
                if self._fill(s, trigger, word, kind, role) and how != "like":
                    self._notes[trigger, kind].roles.remove((role, model))
                    self._played[model].remove(part)
        return True

    def _means(self, s: State, word: int, *verbs: str) -> bool:
        note = self._notes.get((word, OWN))
        family = s.lexicon.relatives.family("VERB", note.kind) if note else []
        return not set(verbs).isdisjoint(family)

    def _transitive(self, s: State, word: int) -> bool:
        verb = _plain_verb(s, word)
        readings = s.lexicon.form(verb).readings
        return any(r.bits & _TRANSITIVE and r.key == fold(verb) and not r.guessed for r in readings)

    def _abbreviates(self, s: State, word: int, first: int) -> int:
        self._speller = self._speller or Chains(self)
        return self._speller.answer(s, ["chains", "abbreviates"], [word, first])

    def events(self, s: State, claims: Claims) -> list[Happening]:
        """In the order of their triggers; a word's own event comes before the declared ones."""
        found = []
        for (trigger, _), note in sorted(self._notes.items()):
            below = [word for _, word in note.roles if word != trigger]
            head = s.get(trigger, col.HEAD)
            confidence = joint_confidence(s, trigger, below or [head or trigger])
            roles = _roles(s, claims, trigger, note)
            rule = s.program.rule_names[note.rule]
            standing = claims.standing(s, trigger)
            found.append(Happening(note.kind, trigger, roles, *standing, confidence, rule))
        return found


def _verb(s: State, word: int) -> str:
    best = s.best(word)
    verbs = s.lexicon.relatives.verbs(best.lemma) if best.pos == "NOUN" else []
    return verbs[0] if verbs else best.lemma


def _plain_verb(s: State, word: int) -> str:
    return _verb(s, word)[: -_POSTFIX if s.best(word).bits & _REFLEXIVE else None]


def _roles(s: State, claims: Claims, trigger: int, note: _Note) -> dict[str, list[Filler]]:
    heads = list(dict.fromkeys((role, first_mention(s, word)) for role, word in note.roles))
    others = {trigger, *(word for _, word in note.roles)}
    roles: dict[str, list[Filler]] = {}
    for role, head in heads:
        inside = [word for word in others if word != head and dominates(s, head, word)]
        included = claims.mentions.get(head, set())
        first, last = ([head, *_run(s, head, side, included, inside)][-1] for side in (-1, 1))
        roles.setdefault(role, []).append(Filler(head, first, last))
    return {role: sorted(fillers) for role, fillers in roles.items()}


def _run(s: State, head: int, side: int, included: set[int], others: list[int]) -> Iterator[int]:
    """The included words on one side of a head, short of the event's other words."""
    word = head + side
    while word in included and not any(dominates(s, other, word) for other in others):
        if s.forms[word].text.strip(_SEPARATORS):
            yield word
        word += side
