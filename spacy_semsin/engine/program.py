"""A compiled grammar. `language/assembler.py` writes it, and nothing changes it afterwards."""

from typing import Annotated, Any

from ..native.arrays import Floats, Grid, Ints
from ..native.codes import combine
from ..native.core import acyclic
from ..native.index import Index
from . import instructions as op
from . import tables
from .scorer import Weights


@acyclic
class Program:
    """`instructions.py` describes the code, and `tables.py` the other arrays."""

    code: Annotated[Grid, op.WIDTH]
    places: Ints  # for each instruction: its line in `lines`
    patterns: Annotated[Grid, tables.PATTERN_WIDTH]
    searches: Annotated[Grid, tables.SEARCH_WIDTH]
    rankings: Annotated[Grid, tables.RANKING_WIDTH]
    preferences: Annotated[Grid, tables.PREFERENCE_WIDTH]
    rules: Annotated[Grid, tables.RULE_WIDTH]
    laws: Annotated[Grid, tables.LAWS_WIDTH]
    lists: Ints
    reals: Floats
    members: Index  # of all sets
    set_bits: Index  # for a form or a lemma, its bits in the column SETS
    strings: list[tuple[str, ...]]
    requests: list[list[Any]]  # for `State.notes`
    texts: dict[int, str]  # the strings of the rules, by their codes
    lines: list[list[Any]]  # the file, number and text of each
    rule_names: list[str]
    ranking_names: list[str]
    stages: dict[str, list[int]]  # the first rule of each, and the end
    weights: list[Weights]  # for each ranking
    warned: set[int]  # the rules that have spent their budget

    def __init__(self, parts: dict[str, Any], weights: list[Weights]) -> None:
        self.code, self.places = parts["code"], parts["places"]
        self.patterns, self.searches = parts["patterns"], parts["searches"]
        self.rankings, self.rules = parts["rankings"], parts["rules"]
        self.preferences, self.laws = parts["preferences"], parts["laws"]
        self.lists, self.reals = parts["lists"], parts["reals"]
        self.members, self.set_bits = Index(parts["members"]), Index(parts["set_bits"])
        self.strings = [tuple(texts) for texts in parts["strings"]]
        self.requests, self.texts = parts["requests"], dict(parts["texts"])
        self.lines, self.stages = parts["lines"], parts["stages"]
        self.rule_names, self.ranking_names = parts["rule_names"], parts["ranking_names"]
        self.weights = weights
        self.warned = set()

    def has_member(self, number: int, value: int) -> bool:
        """Whether a set has a code. The number of a set is itself a code."""
        return self.members.get(combine(value, number)) != 0
