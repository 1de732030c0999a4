"""Checks the statements about events."""

from ..engine import instructions as op
from ..extraction.events import BY_LINK, EVENT_MARKS, OWN, ROLES
from . import checked
from .checked import Ask, Either, Every, Instruction, It, Statement, Step
from .expressions import Expressions
from .names import Definitions, known
from .syntax import Node

_WHOLE_SENTENCE = 2000  # words


def roles_of(definitions: Definitions, kind: Node | None) -> list[str]:
    if kind is None:
        return [*ROLES, BY_LINK]
    return definitions.kinds[known(kind, "kind of event", definitions.kinds)]


def check_event(node: Node, expressions: Expressions) -> Step:
    """A role whose word is missing stays empty, and the statement goes on."""
    kind, word, passive, *fillings = node.parts
    valid, name = roles_of(expressions.definitions, kind), kind.text if kind else OWN
    expressions.definitions.given.setdefault("marked", set()).update(EVENT_MARKS)
    if kind and passive:
        raise passive.error("only a word's own event can be passive; leave out the kind")
    voice = passive.text if passive else ""
    steps: list[Step] = [Ask(["event", "state", name, voice], [expressions.reference(word)])]
    for filling in filter(None, fillings):
        role = known(filling.parts[0], f"role of {name or 'an event'}", valid)
        steps.append(Either([_filling(filling, word, [name, role], expressions), Every([])]))
    return Every(steps)


def _filling(node: Node, word: Node, place: list[str], expressions: Expressions) -> Step:
    role, _, value, condition = node.parts
    trigger = expressions.reference(word)
    if value.kind != "own_roles":
        filler = expressions.reference(value)
        fill = Ask(["event", "fill", *place], [trigger, filler])
        if condition is None:
            return fill
        meant = Instruction(op.REFERENT, [expressions.reference(value)])
        return Every([checked.Is(meant, expressions.about_another(condition)), fill])
    names, given = value.parts
    owner = given.parts[0] if given else word
    roles = [name.text if name.kind == "NAME" else name.value() for name in names.parts]
    for name in names.parts:
        if name.kind == "NAME":
            known(name, "role", ROLES)
    source = expressions.reference(owner)
    if condition is None:
        return Ask(["event", "copy", *place, *roles], [trigger, source])
    slot = expressions.scope.declare(role, fresh=True)
    fits = checked.Is(Instruction(op.REFERENT, [It()]), expressions.about_another(condition))
    plays = Ask(["event", "plays", *roles], [It(), expressions.reference(owner)])
    wanted = Every([Instruction(op.MARKED, [It()], frozenset(EVENT_MARKS[1:2])), plays, fits])
    search = checked.Search(op.AMONG, source, slot, wanted, by_words=True, reach=_WHOLE_SENTENCE)
    body = Statement("event", Ask(["event", "fill", *place], [trigger, checked.Variable(slot)]))
    body.place, body.written = node.place(), node.written()
    return checked.ForEach(search, [body])
