"""Compiles `weigh` lines into scales."""

from dataclasses import replace
from itertools import product

from ..engine import features
from ..engine.features import GRAMMEME_VIEWS, Feature
from ..engine.government import Governs
from ..engine.preferences import MAX_FACTORS, Factor, Preference, Scales
from ..engine.references import It
from ..engine.relations import Agree
from ..engine.table import MAX_PREFERENCES
from ..morphology.grammemes import MASKS
from ..sources.errors import unknown
from .expressions import FULL_AGREEMENT, FUNCTIONS, MAX_TEST_DEPTH, Expressions, arguments
from .syntax import Node, render

_POSSIBLE = "possible-"
_NAMES = [
    *GRAMMEME_VIEWS,
    *(_POSSIBLE + view for view in GRAMMEME_VIEWS),
    *features.WORD_VIEWS,
    *features.PAIR_VIEWS,
    *features.READING_VIEWS,
    "count",
]


def compile_scales(lines: list[Node], expressions: Expressions, candidate: int | None) -> Scales:
    """`candidate` is the variable that `choose` binds; `rank` has none and weighs readings."""
    factors: dict[str, Factor] = {}
    preferences: dict[str, Preference] = {}
    scope = expressions.scope
    for written in _expand(lines, expressions, 0):
        named = {render(node): node for node in written}
        for name, node in named.items():
            if name not in factors:
                scope.used, scope.uses_it = set(), False
                feature = _feature(node, expressions, candidate is None)
                if candidate is None:
                    factors[name] = Factor(name, feature, _is_about_reading(node))
                else:
                    factors[name] = Factor(name, feature, scope.uses_it or candidate in scope.used)
        if len(named) > MAX_FACTORS or len(preferences) >= MAX_PREFERENCES:
            limits = f"{MAX_PREFERENCES} preferences of {MAX_FACTORS} factors"
            raise written[0].error(f"one ranking weighs at most {limits}")
        name = " * ".join(named)
        preferences[name] = Preference(name, [factors[part] for part in named])
    return Scales(list(factors.values()), list(preferences.values()))


def _expand(lines: list[Node], expressions: Expressions, depth: int) -> list[list[Node]]:
    """Products of features, with each named group of preferences multiplied out."""
    groups = expressions.definitions.preferences
    expanded: list[list[Node]] = []
    for written in (part for line in lines for part in line.parts):
        choices: list[list[list[Node]]] = []
        for factor in written.parts:
            if factor.kind != "call" or factor.parts[0].text not in groups:
                choices.append([[factor]])
                continue
            if depth > MAX_TEST_DEPTH:
                raise factor.error(f"the preferences '{factor.parts[0].text}' use themselves")
            _, parameters, *body = groups[factor.parts[0].text].parts
            given = arguments(factor, len(parameters.parts))
            values = {p.text: value for p, value in zip(parameters.parts, given, strict=True)}
            choices.append(_expand([_put(line, values) for line in body], expressions, depth + 1))
        expanded += [[f for part in chosen for f in part] for chosen in product(*choices)]
    return expanded


def _put(node: Node, values: dict[str, Node]) -> Node:
    if node.kind == "variable":
        return values.get(node.parts[0].text, node)
    if not node.parts:
        return node
    return replace(node, parts=[part and _put(part, values) for part in node.parts])


def _is_about_reading(node: Node) -> bool:
    return node.kind == "call" and render(node.parts[1]) == "reading"


def _feature(node: Node, expressions: Expressions, ranks_readings: bool) -> Feature:
    if render(node) == "order":
        expressions.scope.uses_it = True
        return features.Order()
    if _is_about_reading(node):
        if not ranks_readings:
            raise node.error("only 'rank' weighs a reading")
        return _reading_feature(node, expressions)
    name = node.parts[0].text if node.kind == "call" else ""
    definitions = expressions.definitions
    tests = [*definitions.tests, *definitions.subrules, *FUNCTIONS]
    if not name or (name in tests and name not in _NAMES):
        return features.Truth(expressions.condition(node))
    if name.removeprefix(_POSSIBLE) in GRAMMEME_VIEWS:
        word = expressions.reference(*arguments(node, 1))
        view = GRAMMEME_VIEWS[name.removeprefix(_POSSIBLE)]
        return features.Grammemes(word, view, name.startswith(_POSSIBLE))
    if name in features.WORD_VIEWS:
        return features.WordFeature(name, expressions.reference(*arguments(node, 1)))
    if name in features.PAIR_VIEWS:
        left, right = map(expressions.reference, arguments(node, 2))
        return features.PairFeature(name, left, right)
    if name == "count":
        *ends, wanted = arguments(node, 3)
        left, right = map(expressions.reference, ends)
        return features.Count(left, right, expressions.about_another(wanted))
    raise node.error(unknown("preference", name, [*_NAMES, *tests, *definitions.preferences]))


def _reading_feature(node: Node, expressions: Expressions) -> Feature:
    name = node.parts[0].text
    if name == "agree":
        _, other, *rest = arguments(node, 2, 3)
        categories = expressions.listed(rest[0], MASKS) if rest else FULL_AGREEMENT
        relation = Agree(expressions.reference(other), It(), categories)
        return features.ReadingRelation(relation, categories)
    if name == "governed":
        head = expressions.reference(arguments(node, 2)[1])
        return features.ReadingRelation(Governs("governs", head, It()), MASKS["POS"])
    arguments(node, 1)
    if name in GRAMMEME_VIEWS:
        return features.ReadingGrammemes(GRAMMEME_VIEWS[name])
    if name in features.READING_VIEWS:
        return features.ReadingFeature(name)
    valid = [*GRAMMEME_VIEWS, *features.READING_VIEWS, "agree", "governed"]
    raise node.error(unknown("property of a reading", name, valid))
