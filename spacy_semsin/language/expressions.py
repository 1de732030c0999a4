"""Checks references, conditions and searches."""

from ..engine import columns as col
from ..engine import instructions as op
from ..engine.labels import LABEL_NUMBERS, LABELS
from ..extraction.events import TRIGGER
from ..lexicon.frequencies import lemmas_from
from ..lexicon.phrases import TRAIT_BITS
from ..morphology.grammemes import BITS, MASKS
from ..sources.errors import unknown
from ..text.normalise import fold
from . import checked, vocabulary
from .checked import Instruction, It, Pattern, Step
from .names import Definitions, Scope, known
from .syntax import Node

MAX_TEST_DEPTH = 20


def instruction(row: vocabulary.Row, *words: Step) -> Instruction:
    name, first, second, *_ = *row, 0, 0
    return Instruction(name, list(words), first, second)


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

    def reference(self, node: Node) -> Step:
        match node.kind:
            case "variable":
                return checked.Variable(self.scope.slot(node.parts[0]))
            case "it":
                self.scope.uses_it = True
                return It()
            case "offset":
                return Instruction(
                    op.STEP, [self.reference(node.parts[0])], self.count(node.parts[1])
                )
            case "call":
                ways = [*vocabulary.MOVES, "child", "namesake", "chain-first"]
                name = known(node.parts[0], "way to a word", ways)
                if name == "chain-first":
                    return self.about_chains(node, name, arguments(node, 1))
                if name == "namesake":
                    return checked.Ask([name], [self.reference(*arguments(node, 1))])
                if name == "child":
                    base, wanted = arguments(node, 2)
                    return Instruction(
                        op.CHILD, [self.reference(base)], test=self.about_another(wanted)
                    )
                return instruction(vocabulary.MOVES[name], self.reference(*arguments(node, 1)))
        raise node.error("expected a word, such as W, W+1 or next(W)")

    def about_chains(self, node: Node, name: str, words: list[Node]) -> Step:
        return checked.Ask(["chains", name], [self.reference(word) for word in words] or [It()])

    def count(self, node: Node) -> int:
        if "." in node.text or len(node.text) > 6:
            raise node.error("expected a whole number of up to five digits")
        return int(node.text)

    def condition(self, node: Node) -> Step:
        condition = self._condition(node)
        if not condition.place.line:
            condition.place, condition.written = node.place(), node.written()
        return condition

    def about_another(self, node: Node) -> Step:
        """A condition in which `it` is not the word that the enclosing condition tests."""
        uses_it = self.scope.uses_it
        condition = self.condition(node)
        self.scope.uses_it = uses_it
        return condition

    def _condition(self, node: Node) -> Step:
        parts = node.parts
        match node.kind:
            case "any_of":
                return checked.Either([self.condition(part) for part in parts])
            case "all_of":
                return checked.Every([self.condition(part) for part in parts])
            case "negation":
                return checked.Not(self.condition(parts[0]))
            case "subject":
                return checked.Is(self.reference(parts[0]), self.about_another(parts[1]))
            case "comparison":
                left, right = self.reference(parts[0]), self.reference(parts[2])
                return instruction(vocabulary.RELATIONS[parts[1].text], left, right)
            case "exists":
                outer = dict(self.scope.slots)
                found = self.search(parts[0], fresh=True)
                self.scope.slots = outer
                return found
            case "call":
                return self._call(node)
            case "variable" | "it" | "offset":
                raise node.error("a word alone is no condition; write, for example, 'W is NOUN'")
        self.scope.uses_it = True
        if node.kind == "name":
            return self._name(parts[0])
        if node.kind == "threshold":
            if known(parts[0], "measure", ["confidence", "frequency"]) == "frequency":
                return Instruction(op.LISTED, [It()], lemmas_from(float(parts[1].text)))
            if float(parts[1].text) > 1:
                raise parts[1].error("a confidence is a number from 0 to 1")
            return Instruction(op.CONFIDENT, [It()], round(1000 * float(parts[1].text)))
        if node.kind == "quantified":
            return Instruction(
                vocabulary.QUANTIFIERS[parts[0].text], [It()], self.pattern(parts[1])
            )
        if node.kind == "pattern" or parts[0].text == "lemma":
            return Instruction(op.SOME_READING, [It()], self.pattern(node))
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
            return Pattern(tuple(choices), banned, None)
        known(lemma.parts[0], "property of a reading", ["lemma"])
        return Pattern(tuple(choices), banned, self.definitions.words(lemma.parts[1:]))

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

    def _property(self, name: Node, values: list[Node]) -> Step:
        kind = known(name, "property", vocabulary.PROPERTIES)
        members = self.definitions.members(values)
        if kind == "phrase":
            return _phrase_test(members)
        if kind in ("dep", "chosen"):
            bits = sum({1 << LABEL_NUMBERS[known(m, "label", LABELS | {"root"})] for m in members})
            row = (op.CHOSEN, bits) if kind == "chosen" else (op.HAS_BITS, col.LABEL_BIT, bits)
            return instruction(row, It())
        if kind in ("class", "listed"):
            classes = self.definitions.dictionary.classes
            senses = [classes[known(member, "class", classes)] for member in members]
            if kind == "listed":
                return Instruction(op.LISTED, [It()], self.definitions.names_in(senses))
            return Instruction(op.IN_CLASS, [It()], [n for s in senses for n in (s.number, s.last)])
        if kind == "verb":
            return Instruction(op.OF_VERB, [It()], self.definitions.words(members))
        if kind == "means":
            triggers = Instruction(op.MARKED, [It()], frozenset([TRIGGER]))
            verbs = sorted(self.definitions.words(members))
            return checked.Every([triggers, checked.Ask(["event", "means", *verbs], [It()])])
        if kind in ("marked", "group", "segment"):
            self.definitions.tested += [(kind, member) for member in members]
        texts = frozenset(member.value() for member in members)
        if kind in ("form", "suffix", "prefix", "preposition", "unit"):
            texts = self.definitions.words(members)
        if kind in vocabulary.AFFIXES:
            return Instruction(vocabulary.AFFIXES[kind], [It()], checked.Affixes((*sorted(texts),)))
        if kind in ("marked", "preposition"):
            return Instruction(op.MARKED if kind == "marked" else op.PREPOSITION, [It()], texts)
        word = Instruction(op.FOLLOW, [It()], col.SEGMENT) if kind == "segment" else It()
        return Instruction(op.IN_SET, [word], vocabulary.COLUMNS[kind], texts)

    def _name(self, node: Node) -> Step:
        valid = [*self.definitions.tests, *vocabulary.STATES, "of-transitive", "chained"]
        name = self.definitions.known("test", node, valid)
        if name in self.definitions.tests:
            return self._test(node, [])
        if name == "of-transitive":
            return checked.Ask(["event", "transitive"], [It()])
        if name == "chained":
            return self.about_chains(node, name, [])
        return instruction(vocabulary.STATES[name], It())

    def _test(self, name: Node, given: list[Node]) -> Step:
        """Named tests are written out in place, with variables of their own."""
        key = self.definitions.meant("test", name)
        _, parameters, _, _, body = self.definitions.tests[key].parts
        variables = parameters.parts if parameters else []
        if len(given) != len(variables):
            raise name.error(f"'{name.text}' takes {len(variables)} argument(s), not {len(given)}")
        if key in self.definitions.compiled_tests:
            return self.definitions.compiled_tests[key]
        if key in self._open_tests or len(self._open_tests) > MAX_TEST_DEPTH:
            raise name.error(f"the test '{name.text}' uses itself; only a subrule may")
        values = [self.reference(argument) for argument in given]
        outer, self.scope.slots = self.scope.slots, {}
        size = len(self.scope.names)
        slots = [self.scope.declare(variable, fresh=True) for variable in variables]
        self._open_tests.append(key)
        condition = self.condition(body)
        condition.named = condition.named or name.text
        self._open_tests.pop()
        self.scope.slots = outer
        if len(self.scope.names) == size:
            self.definitions.compiled_tests[key] = condition
        return checked.Bound(slots, values, condition) if slots else condition

    def _call(self, node: Node) -> Step:
        tests, subrules = self.definitions.tests, self.definitions.subrules
        name = self.definitions.known(
            "test", node.parts[0], [*tests, *subrules, *vocabulary.FUNCTIONS]
        )
        if name in tests:
            return self._test(node.parts[0], node.parts[1:])
        if name in subrules:
            given = arguments(node, subrules[name].arity)
            return checked.Call(subrules[name], [self.reference(argument) for argument in given])
        if name in ("has", "takes"):
            self.scope.uses_it = True
            (argument,) = arguments(node, 1)
            if name == "has":
                return Instruction(op.CHILD, [It()], test=self.about_another(argument))
            return Instruction(op.TAKES, [It()], self.listed(argument, BITS))
        if name == "abbreviates":  # of any stage, so the notes on events pass it on
            return checked.Ask(["event", name], [*map(self.reference, arguments(node, 2))])
        if name in vocabulary.ABOUT_CHAINS:
            return self.about_chains(node, name, arguments(node, 2))
        if name in ("customary", "topical"):
            given = arguments(node, 1) * 2
            return instruction(vocabulary.RELATIONS[name], *map(self.reference, given))
        given = arguments(node, *{"agree": (2, 3), "between": (3,)}.get(name, (2,)))
        left, right = self.reference(given[0]), self.reference(given[1])
        if name == "agree":
            categories = self.listed(given[2], MASKS) if given[2:] else vocabulary.FULL_AGREEMENT
            return Instruction(op.FITS, [left, right], op.AGREES, categories)
        if name == "between":
            return Instruction(op.BETWEEN, [left, right], test=self.about_another(given[2]))
        return instruction(vocabulary.RELATIONS[name], left, right)

    def search(self, node: Node, fresh: bool = False) -> checked.Search:
        variable, direction, start, limits, wanted = node.parts
        way = vocabulary.DIRECTIONS[known(direction, "direction", vocabulary.DIRECTIONS)]
        origin = self.reference(start)
        slot = self.scope.declare(variable, fresh)
        walk = checked.Search(way, origin, slot, self.about_another(wanted))
        for limit in limits.parts:
            match limit.kind:
                case "by_words":
                    walk.by_words = True
                case "scope":
                    walk.scope = vocabulary.SCOPES[
                        known(limit.parts[0], "scope", vocabulary.SCOPES)
                    ]
                case "within":
                    walk.reach = self.count(limit.parts[0])
                case "nearest":
                    walk.most = self.count(limit.parts[0])
                case _:
                    walk.barrier = self.about_another(limit.parts[0])
        return walk


def _phrase_test(members: list[Node]) -> Step:
    """The word's phrase has one of some traits or dictionary forms."""
    values = {
        fold(m.value()) if m.kind == "STRING" else known(m, "trait of a phrase", TRAIT_BITS)
        for m in members
    }
    traits = sum(TRAIT_BITS.get(value, 0) for value in values)
    texts = frozenset(values.difference(TRAIT_BITS))
    by_trait = Instruction(op.HAS_BITS, [It()], col.TRAITS, traits)
    by_text = Instruction(op.IN_SET, [It()], col.PHRASE, texts)
    return (
        checked.Either([by_trait, by_text]) if traits and texts else by_text if texts else by_trait
    )
