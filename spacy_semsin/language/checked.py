"""Rules whose names have all been looked up: what the checks give, and the assembler takes."""

from dataclasses import dataclass, field
from typing import NamedTuple, TypeAlias

from ..engine import instructions as op
from ..engine.searches import DEFAULT_REACH, MANY


class Place(NamedTuple):
    """Where a rule, statement or condition is written."""

    file: str
    line: int
    text: str


NO_PLACE = Place("", 0, "")


class Pattern(NamedTuple):
    """What one reading has together: a bit of each choice, no banned bit, and one of the lemmas."""

    choices: tuple[int, ...]
    banned: int
    lemmas: frozenset[str] | None


class Affixes(NamedTuple):
    """Strings that stay strings."""

    texts: tuple[str, ...]


# The assembler turns a string into its code, a frozenset into a set, and a list into a list.
Operand: TypeAlias = int | str | frozenset[str] | list[int] | Pattern | Affixes


@dataclass(eq=False)
class Step:
    """A condition, a statement, a feature or a way to a word. Each holds or fails."""

    place: Place = field(default=NO_PLACE, init=False)
    written: str = field(default="", init=False)
    named: str = field(default="", init=False)  # the named test whose whole definition this is


@dataclass(eq=False)
class It(Step):
    """The word under test."""


@dataclass(eq=False)
class Variable(Step):
    slot: int


@dataclass(eq=False)
class Instruction(Step):
    """`words` give its WORD and OTHER. `test` is the code that CHILD, BETWEEN and COUNT run."""

    name: int
    words: list[Step]
    first: Operand = 0
    second: Operand = 0
    test: Step | None = None


@dataclass(eq=False)
class Ask(Step):
    """A statement or a move that `extraction/notes.py` carries out."""

    request: list[str | None]
    words: list[Step]


@dataclass(eq=False)
class Every(Step):
    parts: list[Step]


@dataclass(eq=False)
class Either(Step):
    """With no parts, it fails."""

    parts: list[Step]


@dataclass(eq=False)
class Not(Step):
    inner: Step


@dataclass(eq=False)
class Is(Step):
    """A test of another word, which must exist."""

    word: Step
    inner: Step


@dataclass(eq=False)
class Bound(Step):
    """A named test with its arguments put into its own variables."""

    slots: list[int]
    arguments: list[Step]
    inner: Step


@dataclass(eq=False)
class Search(Step):
    """As a step, it sets its variable to the nearest match."""

    direction: int
    start: Step
    slot: int
    wanted: Step
    barrier: Step | None = None
    by_words: bool = False
    scope: int = op.IN_SENTENCE
    reach: int = DEFAULT_REACH
    most: int = MANY


@dataclass(eq=False)
class Truth(Step):
    """A condition as a feature."""

    inner: Step


@dataclass(eq=False)
class Statement(Step):
    """A line of a rule. `kind` is that of its syntax node, such as "let" or "require"."""

    kind: str
    inner: Step


@dataclass(eq=False)
class Let(Step):
    slot: int
    value: Step


@dataclass(eq=False)
class If(Step):
    condition: Step
    then: list[Statement]
    otherwise: list[Statement]


@dataclass(eq=False)
class ForEach(Step):
    search: Search
    body: list[Statement]


class Factor(NamedTuple):
    name: str
    feature: Step
    varies: bool  # from one candidate or reading to the next


class Preference(NamedTuple):
    formula: str  # which heads its section in a table of weights
    factors: list[int]  # their places in the ranking
    name: str = ""  # one on a bare `weigh` line has neither
    description: str = ""


@dataclass(eq=False)
class Ranking(Step):
    name: str  # of its table of weights
    factors: list[Factor]
    preferences: list[Preference]
    labels: list[str] = field(default_factory=lambda: [""], init=False)


@dataclass(eq=False)
class Choose(Ranking):
    search: Search
    roles: list[tuple[Step | None, list[str]]] = field(default_factory=list)  # the `as` lines
    bonuses: list[tuple[Step, float]] = field(default_factory=list)
    allows_none: bool = False


@dataclass(eq=False)
class Rank(Ranking):
    word: Step
    what: int
    margin: float = 1e9
    tries_through: str = ""  # the last rule that each option is tried with


@dataclass(eq=False)
class Rate(Ranking):
    word: Step


@dataclass(eq=False)
class Subrule:
    """Its arguments are its first variables, and the first of them is `it`."""

    name: str
    place: Place
    arity: int = 1
    variables: list[str] = field(default_factory=list)
    body: list[Statement] = field(default_factory=list)
    by_user: bool = False


@dataclass(eq=False)
class Call(Step):
    subrule: Subrule
    arguments: list[Step]


@dataclass(eq=False, kw_only=True)
class Rule(Subrule):
    """A master rule: tried on every word that passes `trigger`, which is its first variable."""

    trigger: Step
    trigger_place: Place
    right_to_left: bool = False
    needs_previous: bool | None = None  # whether the rule before must have fired
    judges: bool = False  # it sees each match of a phrase alone
    together: bool = False
    despite_laws: bool = False


@dataclass(eq=False, kw_only=True)
class Clause(Subrule):
    """One line of a law, under the law's name. Its first variables are the head and the word."""

    labels: list[str]  # with their subtypes
    condition: Step


class Law(NamedTuple):
    name: str
    place: Place
    description: str
    clauses: list[Clause]
