"""The examples beside a rule."""

from dataclasses import dataclass

from ..engine.labels import LABELS
from .checked import Place, Step
from .expressions import Expressions
from .names import Definitions, Scope, known
from .syntax import Node


@dataclass
class Example:
    """A text, and what must hold of its analysis. A counter-example must not fire the rule."""

    rule: str
    place: Place
    text: str
    fires: bool
    expectations: list[tuple[Node, Step | None]]
    variables: int


def check_example(node: Node, rule: str, definitions: Definitions) -> Example:
    kind, text, *parts = node.parts
    expressions = Expressions(definitions, Scope(rule))
    expectations: list[tuple[Node, Step | None]] = []
    for part in filter(None, parts):
        if part.kind == "expect_link" and part.parts[2]:
            known(part.parts[2], "label", LABELS)
        condition = expressions.condition(part.parts[1]) if part.kind == "expect_word" else None
        expectations.append((part, condition))
    size = len(expressions.scope.names)
    return Example(rule, node.place(), text.value(), kind.text == "example", expectations, size)
