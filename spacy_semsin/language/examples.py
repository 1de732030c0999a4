"""The examples beside a rule."""

from dataclasses import dataclass

from ..engine.context import Context, Place
from ..engine.facts import stated_facts
from ..engine.labels import LABELS
from ..engine.logic import Condition
from ..engine.words import NOWHERE, Word
from .expressions import Expressions
from .names import Definitions, Scope, known
from .syntax import Node, render


@dataclass
class Example:
    """A text, and what must hold of its analysis. A counter-example must not fire the rule."""

    rule: str
    place: Place
    text: str
    fires: bool
    expectations: list[tuple[Node, Condition | None]]
    variables: int

    def problems(self, context: Context, fired: bool) -> list[str]:
        """What is wrong with a finished analysis of the text."""
        problems = []
        if fired != self.fires:
            problems.append("the rule fired" if fired else "the rule did not fire")
        context.variables = [NOWHERE] * self.variables
        for node, condition in self.expectations:
            try:
                problem = _problem(node, condition, context)
            except LookupError as error:
                problem = str(error)
            if problem:
                problems.append(problem)
        return problems


def compile_example(node: Node, rule: str, definitions: Definitions) -> Example:
    kind, text, *parts = node.parts
    expressions = Expressions(definitions, Scope(rule))
    expectations: list[tuple[Node, Condition | None]] = []
    for part in filter(None, parts):
        if part.kind == "expect_link" and part.parts[2]:
            known(part.parts[2], "label", LABELS)
        condition = expressions.condition(part.parts[1]) if part.kind == "expect_word" else None
        expectations.append((part, condition))
    size = len(expressions.scope.names)
    return Example(rule, node.place(), text.value(), kind.text == "example", expectations, size)


def _word(token: Node, context: Context) -> Word:
    text, nth = token.parts
    same = [word for word in context.words if word.form.text == text.value()]
    number = int(nth.text[1:]) if nth else 1
    if not 1 <= number <= len(same):
        raise LookupError(f"no token {render(token)} among {context.words}")
    return same[number - 1]


def _fact_problem(node: Node, context: Context) -> str:
    found = [(f.claim.subject, f.predicate, f.claim.object) for f in stated_facts(context)]
    if node.kind == "expect_facts":
        return "" if str(len(found)) == node.parts[0].text else f"found the facts {found}"
    subject, predicate, object_ = node.parts
    wanted = (_word(subject, context), predicate.value(), _word(object_, context))
    return "" if wanted in found else f"wanted the fact {wanted}; found {found}"


def _problem(node: Node, condition: Condition | None, context: Context) -> str:
    if node.kind in ("expect_fact", "expect_facts"):
        return _fact_problem(node, context)
    if node.kind == "expect_sentences":
        found = sum(word.opens_sentence for word in context.words)
        return "" if str(found) == node.parts[0].text else f"found {found} sentence(s)"
    if condition is not None:
        word = _word(node.parts[0], context)
        context.sentence = word.sentence
        holds = condition.test(context, word)
        wanted = render(node.parts[1])
    else:
        head, word, label = (
            _word(node.parts[0], context),
            _word(node.parts[1], context),
            node.parts[2],
        )
        holds = word.head is head and (
            not label or label.text in (word.label, word.label.split(":")[0])
        )
        wanted = f"{label.text if label else 'a dependent'} of {head}"
    if holds:
        return ""
    return f"{word}: wanted {wanted}; found {word.best}, {word.label} of {word.head} by {word.rule}"
