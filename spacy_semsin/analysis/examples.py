"""Runs the examples that stand beside the rules."""

from collections.abc import Iterator

from ..language.checked import Step
from ..language.examples import Example
from ..language.programs import Conditions
from ..language.syntax import Node, render
from .analysis import Analysis
from .listening import Link, Listener
from .parser import Parser
from .words import Word


class _Firings(Listener):
    def __init__(self, analysis: Analysis) -> None:
        self.analysis, self.rules = analysis, set[str]()
        analysis.listen(self)

    def changed(self, kind: str, word: Word, detail: str) -> None:
        self.rules.add(self.analysis.rule)

    def barred(self, law: str, link: Link) -> None:
        self.rules.add(law)


def failures(parser: Parser) -> Iterator[tuple[Example, list[str]]]:
    """The examples that do not hold."""
    for example in parser.grammar.examples:
        if found := problems(parser, example):
            yield example, found


def problems(parser: Parser, example: Example) -> list[str]:
    """What is wrong with the analysis of an example."""
    analysis = parser.start(example.text)
    firings = _Firings(analysis)
    parser.advance(analysis)
    found = []
    if example.rule in parser.grammar.laws:
        if any(word.broken_law == example.rule for word in analysis.words):
            found.append("the law gave way")
        if example.fires and example.rule not in firings.rules:
            found.append("the law barred nothing")
    elif (example.rule in firings.rules) != example.fires:
        found.append("the rule did not fire" if example.fires else "the rule fired")
    tests = [(test, example.variables) for _, test in example.expectations if test]
    conditions = Conditions(tests, parser.weights)
    for node, test in example.expectations:
        try:
            found.append(_problem(node, analysis, conditions, test))
        except LookupError as error:
            found.append(str(error))
    return list(filter(None, found))


def _word(token: Node, analysis: Analysis) -> Word:
    text, nth = token.parts
    same = [word for word in analysis.words if word.form.text == text.value()]
    number = int(nth.text[1:]) if nth else 1
    if not 1 <= number <= len(same):
        raise LookupError(f"no token {render(token)} among {analysis.words}")
    return same[number - 1]


def _fact_problem(node: Node, analysis: Analysis) -> str:
    rows = analysis.rows
    found = [(rows[f.subject], f.predicate, rows[f.object]) for f in analysis.facts()]
    if node.kind == "expect_facts":
        return "" if str(len(found)) == node.parts[0].text else f"found the facts {found}"
    subject, predicate, object_ = node.parts
    wanted = (_word(subject, analysis), predicate.value(), _word(object_, analysis))
    return "" if wanted in found else f"wanted the fact {wanted}; found {found}"


def _event_problem(node: Node, analysis: Analysis) -> str:
    """The event has the listed fillers, perhaps among others, and just the listed stance."""
    kind, stance, *roles = node.parts
    marks = {part.text for part in stance.parts} if stance else set()
    wanted = {(role.parts[0].text, _word(role.parts[2], analysis)) for role in roles}
    seen = []
    for event in analysis.events():
        own = {(r, analysis.rows[f.head]) for r, fillers in event.roles.items() for f in fillers}
        own_marks = set(filter(None, ["negated" * event.negated, event.modality]))
        if (event.kind, own_marks) == (kind.text, marks) and wanted <= own:
            return ""
        seen.append(" ".join([event.kind, *sorted(own_marks), *sorted(f"{r}={w}" for r, w in own)]))
    return f"wanted the {node.written()}; found {seen}"


def _problem(node: Node, analysis: Analysis, conditions: Conditions, test: Step | None) -> str:
    if node.kind in ("expect_fact", "expect_facts"):
        return _fact_problem(node, analysis)
    if node.kind == "expect_event":
        return _event_problem(node, analysis)
    if node.kind == "expect_sentences":
        found = len(analysis.sentences)
        return "" if str(found) == node.parts[0].text else f"found {found} sentence(s)"
    if test is not None:
        word = _word(node.parts[0], analysis)
        holds, wanted = conditions.holds(analysis.state, test, word.row), render(node.parts[1])
    else:
        head, word = (_word(token, analysis) for token in node.parts[:2])
        label = node.parts[2]
        same_label = not label or label.text in (word.label, word.label.split(":")[0])
        holds = word.head is head and same_label
        wanted = f"{label.text if label else 'a dependent'} of {head}"
    seen = f"{word.best}, {word.label} of {word.head} by {word.rule}"
    return "" if holds else f"{word}: wanted {wanted}; found {seen}"
