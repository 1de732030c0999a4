"""The whole analysis without spaCy: a lexicon and a program, applied to text."""

from collections.abc import Sequence
from functools import cached_property
from pathlib import Path
from typing import TYPE_CHECKING

from ..engine.program import Program
from ..engine.stages import STAGES
from ..extraction.values.words import Vocabulary
from ..language.assembler import Assembler
from ..language.emitter import Site
from ..language.programs import program_of, shipped_program
from ..language.weights import preferences_of, read_weights, shipped_weights
from ..lexicon.lexicon import Lexicon
from ..lexicon.loading import load_lexicon
from ..lexicon.user_abbreviations import read_dots
from ..sources.collector import no_collection
from ..sources.compiled import Parts
from ..sources.errors import SourceError
from ..sources.resources import rule_files
from ..sources.user_folder import NO_FOLDER, UserFolder, warn
from ..sources.value_tables import word_sets
from ..text.scanner import scan
from .analysis import Analysis

if TYPE_CHECKING:
    from ..language.loader import Grammar
    from ..language.syntax import Source


class Parser:
    """Rules load in this order: the `built_in` ones, those of the `user`, further `sources`.

    `rules` is a copy of the rules folder, to stand in for the built-in one. A given `lexicon`
    spares reading the dictionaries again.
    """

    def __init__(
        self,
        sources: "Sequence[Source]" = (),
        built_in: bool = True,
        user: UserFolder = NO_FOLDER,
        rules: Path | None = None,
        lexicon: Lexicon | None = None,
    ) -> None:
        self._sources, self._built_in, self.user, self._rules = sources, built_in, user, rules
        while not self._load(lexicon):
            vars(self).pop("grammar", None)
        rankings = self._parts["ranking_names"]
        if rules is not None and (rules / "weights").is_dir():
            self.use_weights(read_weights(rules / "weights", rankings))
        else:
            self.use_weights(shipped_weights(rankings) if built_in else {})

    @no_collection()
    def _load(self, lexicon: Lexicon | None) -> bool:
        """False if a file of the user's had a mistake, and could be left out."""
        try:
            self.lexicon, self.dots = lexicon or load_lexicon(self.user), read_dots(self.user)
            own = self._sources or self.user.shapes_rules or self._rules or lexicon
            if self._built_in and not (own or word_sets(self.user)):
                self._parts = shipped_program(rule_files(), self._assembled)
            else:
                self._parts = self._assembled()
        except SourceError as error:
            if (rest := self.user.without_optional(error.file)) == self.user:
                raise
            warn([f"{error}; the file is left out"])
            self.user = rest
            return False
        return True

    @cached_property
    @no_collection()
    def grammar(self) -> "Grammar":
        """The checked rules, which parsing with the compiled built-in program does without."""
        from ..language.loader import load_grammar, read_sources, table_sets
        from ..language.rules_copy import read_copy
        from ..language.syntax import Source

        if self._rules is not None:
            own = [table_sets(), *read_copy(self._rules)]
        else:
            own = read_sources(rule_files()) if self._built_in else []
        added = [Source(name, text, by_user=True) for name, text in self.user.rule_files()]
        if own and (sets := word_sets(self.user)):
            added.append(Source("the tables of values", sets, by_user=True))
        return load_grammar([*own, *added, *self._sources], self.lexicon.dictionary)

    @cached_property
    def vocabulary(self) -> Vocabulary:
        """The tables by which the values of entities are read."""
        return Vocabulary(self.lexicon, self.user)

    def _assembled(self) -> Parts:
        return Assembler(self.grammar.stages, self.grammar.laws).finish()

    @cached_property
    @no_collection()
    def stepping(self) -> tuple[Program, list[Site]]:
        """The program that tells the hooks of every step, and the steps by their numbers."""
        assembler = Assembler(self.grammar.stages, self.grammar.laws, stepping=True)
        return program_of(assembler.finish(), self.weights), assembler.sites

    def use_weights(self, weights: Parts) -> None:
        self.weights, self.program = weights, program_of(self._parts, weights)

    def stale_weights(self) -> list[str]:
        """The preferences that only the tables have."""
        return [
            f"{name}: {section}"
            for name, ranking in self.grammar.rankings.items()
            for section in preferences_of(self.weights, name)
            if section not in [preference.formula for preference in ranking.preferences]
        ]

    def start(
        self, text: str, spans: list[tuple[int, int]] | None = None, stepping: bool = False
    ) -> Analysis:
        """Words with all their readings. `spans` are the offsets of given tokens."""
        program, text = self.stepping[0] if stepping else self.program, str(text)
        spans = self.dots.joined(text, scan(text)) if spans is None else spans
        return Analysis(program, self.lexicon, text, spans)

    def advance(self, analysis: Analysis, last: str = STAGES[-1]) -> Analysis:
        """Run the stages that have not run yet, up to and including `last`."""
        for name in STAGES:
            if name not in analysis.done:
                analysis.run(name)
            if name == last:
                break
        return analysis

    def analyse(self, text: str) -> Analysis:
        return self.advance(self.start(text))
