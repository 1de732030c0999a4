"""Compiles references, conditions and searches."""

from ..engine import conditions, government, logic, references, relations, search
from ..engine.conditions import Pattern
from ..engine.entities import ENTITY_MOVES, EntityMove, Listed
from ..engine.labels import LABELS
from ..engine.logic import Condition
from ..engine.phrasing import InPhrase
from ..engine.ranking import Chosen
from ..engine.references import Reference
from ..engine.statements import Call
from ..lexicon.forms import SHAPES
from ..lexicon.phrases import FLAGS, INNER, OUTER
from ..morphology.grammemes import BITS, MASKS
from ..sources.errors import unknown
from ..text.normalise import fold
from .names import Definitions, Scope, known
from .syntax import Node

QUANTIFIERS = {"only": conditions.ONLY, "likely": conditions.LIKELY, "once": conditions.ONCE}
FULL_AGREEMENT = MASKS["Case"] | MASKS["Number"] | MASKS["Gender"] | MASKS["Animacy"]
FUNCTIONS = ["agree", "between", "has", "takes", *government.GOVERNMENT]
FUNCTIONS += relations.PLAIN_RELATIONS[2:]
TRAITS = [
    *OUTER,
    *FLAGS,
    *(f"inner-{name}" for name in INNER),
    "invariable",
    "inflected",
    "reversed",
]
MOVES = [*references.MOVES, *ENTITY_MOVES, "child"]
PROPERTIES = [*conditions.PROPERTIES, "lemma", "chosen", "phrase", "listed"]
MAX_TEST_DEPTH = 20


def arguments(call: Node, *counts: int) -> list[Node]:
    name, *given = call.parts
    if len(given) not in counts:
        wanted = " or ".join(map(str, counts))
        raise call.error(f"'{name.text}' takes {wanted} argument(s), not {len(given)}")
    return given


class Expressions:
    def __init__(self, definitions: Definitions, scope: Scope) -> None:
        self.definitions = definitions
        self.scope = scope
        self._open_tests: list[str] = []

    def reference(self, node: Node) -> Reference:
        match node.kind:
            case "variable":
                return references.Variable(self.scope.slot(node.parts[0]))
            case "it":
                self.scope.uses_it = True
                return references.It()
            case "offset":
                return references.Offset(self.reference(node.parts[0]), self.count(node.parts[1]))
            case "call":
                name = known(node.parts[0], "way to a word", MOVES)
                if name in ENTITY_MOVES:
                    return EntityMove(name, self.reference(*arguments(node, 1)))
                if name == "child":
                    base, wanted = arguments(node, 2)
                    return relations.Child(self.reference(base), self.about_another(wanted))
                return references.Move(name, self.reference(*arguments(node, 1)))
        raise node.error("expected a word, such as W, W+1 or next(W)")

    def count(self, node: Node) -> int:
        if "." in node.text or len(node.text) > 6:
            raise node.error("expected a whole number of up to five digits")
        return int(node.text)

    def condition(self, node: Node) -> Condition:
        condition = self._condition(node)
        if not condition.place.line:
            condition.place, condition.written = node.place(), node.written()
        return condition

    def about_another(self, node: Node) -> Condition:
        """A condition in which `it` is not the word that the enclosing condition tests."""
        uses_it = self.scope.uses_it
        condition = self.condition(node)
        self.scope.uses_it = uses_it
        return condition

    def _condition(self, node: Node) -> Condition:
        parts = node.parts
        match node.kind:
            case "any_of":
                return logic.Or([self.condition(part) for part in parts])
            case "all_of":
                return logic.And([self.condition(part) for part in parts])
            case "negation":
                return logic.Not([self.condition(parts[0])])
            case "subject":
                return conditions.Is(self.reference(parts[0]), self.about_another(parts[1]))
            case "comparison":
                left, right = self.reference(parts[0]), self.reference(parts[2])
                return relations.PlainRelation(parts[1].text, left, right)
            case "exists":
                outer = dict(self.scope.slots)
                found = search.Exists(self.search(parts[0], fresh=True))
                self.scope.slots = outer
                return found
            case "call":
                return self._call(node)
            case "variable" | "it" | "offset":
                raise node.error("a word alone is no condition; write, for example, 'W is NOUN'")
        self.scope.uses_it = True
        if node.kind == "name":
            return self._name(parts[0])
        if node.kind == "quantified":
            pattern = self.pattern(parts[1])
            pattern.mode = QUANTIFIERS[parts[0].text]
            return pattern
        if node.kind == "pattern" or parts[0].text == "lemma":
            return self.pattern(node)
        return self._property(parts[0], parts[1:])

    def pattern(self, node: Node) -> Pattern:
        *tags, lemma = node.parts if node.kind == "pattern" else [node]
        choices, banned = [], 0
        for tag in tags:
            if tag.kind == "BANNED":
                if tag.text[1:] not in BITS:
                    raise tag.error(unknown("grammeme", tag.text[1:], BITS))
                banned |= BITS[tag.text[1:]]
            else:
                choices.append(self.grammemes([tag], BITS))
        if lemma is None:
            return Pattern(choices, banned, None)
        known(lemma.parts[0], "property of a reading", ["lemma"])
        return Pattern(choices, banned, self.definitions.words(lemma.parts[1:]))

    def grammemes(self, tags: list[Node], table: dict[str, int]) -> int:
        """The union of some grammemes, or of some categories."""
        what = "grammeme" if table is BITS else "category"
        bits = 0
        for tag in tags:
            if tag.kind != "grammemes":
                raise tag.error(f"expected a {what}")
            for name in tag.parts:
                bits |= table[known(name, what, table)]
        return bits

    def listed(self, node: Node, table: dict[str, int]) -> int:
        """A pattern that only lists grammemes, or categories."""
        if node.kind != "pattern" or node.parts[-1] is not None:
            raise node.error(f"expected a list such as '{' '.join(list(table)[1:3])}'")
        return self.grammemes(node.parts[:-1], table)

    def _property(self, name: Node, values: list[Node]) -> Condition:
        kind = known(name, "property", PROPERTIES)
        members = self.definitions.members(values)
        if kind == "phrase":
            traits = [known(m, "trait of a phrase", TRAITS) for m in members if m.kind != "STRING"]
            return InPhrase(traits + [fold(m.value()) for m in members if m.kind == "STRING"])
        if kind in ("form", "suffix", "prefix", "preposition", "unit"):
            return conditions.Property(kind, self.definitions.words(members))
        for member in members:
            if kind in ("dep", "chosen"):
                known(member, "label", LABELS | {"root"})
            elif kind in ("class", "listed"):
                known(member, "class", self.definitions.lexicon.classes)
            elif kind in ("marked", "group", "segment"):
                self.definitions.tested.append((kind, member))
        texts = frozenset(member.value() for member in members)
        if kind == "listed":
            return Listed(self.definitions.lexicon.dictionary, texts)
        return Chosen(texts) if kind == "chosen" else conditions.Property(kind, texts)

    def _name(self, node: Node) -> Condition:
        name = known(node, "test", [*self.definitions.tests, *SHAPES, *conditions.STATES])
        if name in self.definitions.tests:
            return self._test(node, [])
        return conditions.Shape(SHAPES[name]) if name in SHAPES else conditions.State(name)

    def _test(self, name: Node, given: list[Node]) -> Condition:
        """Named tests are compiled in place, with variables of their own."""
        _, parameters, _, body = self.definitions.tests[name.text].parts
        variables = parameters.parts if parameters else []
        if len(given) != len(variables):
            raise name.error(f"'{name.text}' takes {len(variables)} argument(s), not {len(given)}")
        if name.text in self.definitions.compiled_tests:
            return self.definitions.compiled_tests[name.text]
        if name.text in self._open_tests or len(self._open_tests) > MAX_TEST_DEPTH:
            raise name.error(f"the test '{name.text}' uses itself; only a subrule may")
        values = [self.reference(argument) for argument in given]
        outer, self.scope.slots = self.scope.slots, {}
        size = len(self.scope.names)
        slots = [self.scope.declare(variable, fresh=True) for variable in variables]
        self._open_tests.append(name.text)
        condition = self.condition(body)
        condition.named = condition.named or name.text
        self._open_tests.pop()
        self.scope.slots = outer
        if len(self.scope.names) == size:
            self.definitions.compiled_tests[name.text] = condition
        return conditions.Bound(slots, values, condition) if slots else condition

    def _call(self, node: Node) -> Condition:
        tests, subrules = self.definitions.tests, self.definitions.subrules
        name = known(node.parts[0], "test", [*tests, *subrules, *FUNCTIONS])
        if name in tests:
            return self._test(node.parts[0], node.parts[1:])
        if name in subrules:
            given = arguments(node, subrules[name].arity)
            return Call(subrules[name], [self.reference(argument) for argument in given])
        if name in ("has", "takes"):
            self.scope.uses_it = True
            (argument,) = arguments(node, 1)
            if name == "has":
                return relations.HasChild(self.about_another(argument))
            return government.Takes(self.listed(argument, BITS))
        given = arguments(node, *{"agree": (2, 3), "between": (3,)}.get(name, (2,)))
        left, right = self.reference(given[0]), self.reference(given[1])
        if name == "agree":
            categories = self.listed(given[2], MASKS) if given[2:] else FULL_AGREEMENT
            return relations.Agree(left, right, categories)
        if name == "between":
            return relations.Between(left, right, self.about_another(given[2]))
        if name in government.GOVERNMENT:
            return government.Governs(name, left, right)
        return relations.PlainRelation(name, left, right)

    def search(self, node: Node, fresh: bool = False) -> search.Search:
        variable, direction, start, limits, wanted = node.parts
        way = known(direction, "direction", search.DIRECTIONS)
        origin = self.reference(start)
        slot = self.scope.declare(variable, fresh)
        walk = search.Search(way, origin, slot, self.about_another(wanted))
        for limit in limits.parts:
            match limit.kind:
                case "by_words":
                    walk.by_words = True
                case "scope":
                    walk.scope = search.SCOPES.index(known(limit.parts[0], "scope", search.SCOPES))
                case "within":
                    walk.reach = self.count(limit.parts[0])
                case "nearest":
                    walk.most = self.count(limit.parts[0])
                case _:
                    walk.barrier = logic.chain(self.about_another(limit.parts[0]))
        return walk
