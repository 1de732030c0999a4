"""Checks `weigh` lines, and multiplies them out into preferences."""

from dataclasses import replace
from itertools import product

from ..engine import instructions as op
from ..engine.scorer import MAX_PREFERENCES
from ..engine.tables import MAX_FACTORS
from ..morphology.grammemes import MASKS
from ..sources.errors import unknown
from .checked import Factor, Instruction, It, Preference, Step, Truth
from .expressions import MAX_TEST_DEPTH, Expressions, arguments, instruction
from .syntax import Node, render
from .vocabulary import FULL_AGREEMENT, FUNCTIONS, PAIR_VIEWS, READING_VIEWS, WORD_VIEWS

_NAMES = [*WORD_VIEWS, *PAIR_VIEWS, *READING_VIEWS, "count"]
_Product = tuple[Node, list[Node]]  # the line that names it, and its factors


def check_preferences(
    lines: list[Node],
    expressions: Expressions,
    candidate: int | None,
    by_lexeme: bool = False,
    has_reading: bool = True,
) -> tuple[list[Factor], list[Preference]]:
    """`candidate` is the variable that `choose` binds; `rank` has none and weighs readings."""
    factors: dict[str, Factor] = {}
    preferences: dict[str, Preference] = {}
    scope = expressions.scope
    for line, written in _expand(lines, expressions, 0):
        named = {render(node): node for node in written}
        for name, node in named.items():
            if name in factors:
                continue
            scope.used, scope.uses_it = set(), False
            if not _is_about_reading(node):
                feature = _feature(node, expressions)
                varies = candidate is not None and (scope.uses_it or candidate in scope.used)
                factors[name] = Factor(name, feature, varies)
            elif candidate is None and has_reading:
                factors[name] = Factor(name, _reading_feature(node, expressions, by_lexeme), True)
            else:
                raise node.error("only 'rank' weighs a reading")
        if len(named) > MAX_FACTORS or len(preferences) >= MAX_PREFERENCES:
            limits = f"{MAX_PREFERENCES} preferences of {MAX_FACTORS} factors"
            raise written[0].error(f"one ranking weighs at most {limits}")
        formula, places = " * ".join(named), [list(factors).index(part) for part in named]
        title = [part.value() for part in line.parts[:2]] if line.kind == "preference" else []
        preferences[formula] = Preference(formula, places, *title)
    return list(factors.values()), list(preferences.values())


def _expand(lines: list[Node], expressions: Expressions, depth: int) -> list[_Product]:
    """Products of features, with each named group of preferences multiplied out."""
    groups = expressions.definitions.preferences
    expanded: list[_Product] = []
    for line, written in ((n, part) for n in lines for part in n.parts if part.kind == "product"):
        choices: list[list[_Product]] = []
        for factor in written.parts:
            is_call = factor.kind == "call"
            name = expressions.definitions.meant("test", factor.parts[0]) if is_call else ""
            if name not in groups:
                choices.append([(line, [factor])])
                continue
            if depth > MAX_TEST_DEPTH:
                raise factor.error(f"the preferences '{name}' use themselves")
            _, parameters, *body = groups[name].parts
            given = arguments(factor, len(parameters.parts))
            values = {p.text: value for p, value in zip(parameters.parts, given, strict=True)}
            choices.append(_expand([_put(own, values) for own in body], expressions, depth + 1))
        for chosen in product(*choices):
            source = chosen[0][0] if line.kind == "weigh" and len(chosen) == 1 else line
            expanded.append((source, [factor for _, own in chosen for factor in own]))
    return expanded


def _put(node: Node, values: dict[str, Node]) -> Node:
    if node.kind == "variable":
        return values.get(node.parts[0].text, node)
    if not node.parts:
        return node
    return replace(node, parts=[part and _put(part, values) for part in node.parts])


def _is_about_reading(node: Node) -> bool:
    return node.kind == "call" and render(node.parts[1]) == "reading"


def _feature(node: Node, expressions: Expressions) -> Step:
    if render(node) == "order":
        expressions.scope.uses_it = True
        return Instruction(op.ORDER, [])
    name = node.parts[0].text if node.kind == "call" else ""
    definitions = expressions.definitions
    tests = [*definitions.tests, *definitions.subrules, *FUNCTIONS]
    meant = definitions.meant("test", node.parts[0]) if name else ""
    if not name or (meant in tests and meant not in _NAMES):
        return Truth(expressions.condition(node))
    if name in WORD_VIEWS:
        return instruction(WORD_VIEWS[name], expressions.reference(*arguments(node, 1)))
    if name in PAIR_VIEWS:
        return Instruction(PAIR_VIEWS[name], [*map(expressions.reference, arguments(node, 2))])
    if name == "count":
        *ends, wanted = arguments(node, 3)
        words = [*map(expressions.reference, ends)]
        return Instruction(op.COUNT, words, test=expressions.about_another(wanted))
    raise node.error(unknown("preference", name, [*_NAMES, *tests, *definitions.preferences]))


def _reading_feature(node: Node, expressions: Expressions, by_lexeme: bool) -> Step:
    name, fits = node.parts[0].text, op.LEXEME_FITS if by_lexeme else op.READING_FITS
    if name == "agree":
        _, other, *rest = arguments(node, 2, 3)
        categories = expressions.listed(rest[0], MASKS) if rest else FULL_AGREEMENT
        return Instruction(fits, [It(), expressions.reference(other)], op.AGREES, categories)
    if name == "governed":
        head = expressions.reference(arguments(node, 2)[1])
        return Instruction(fits, [It(), head], op.GOVERNS, MASKS["POS"])
    arguments(node, 1)
    if name not in READING_VIEWS:
        valid = [*READING_VIEWS, "agree", "governed"]
        raise node.error(unknown("property of a reading", name, valid))
    return instruction(READING_VIEWS[name], It())
