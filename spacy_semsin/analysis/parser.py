"""The whole analysis without spaCy: a lexicon and a grammar, applied to text."""

from collections.abc import Iterator, Sequence
from pathlib import Path

from ..engine.analysis import Analysis
from ..engine.runner import STAGES
from ..language.examples import Example
from ..language.loader import load_grammar, read_sources
from ..language.rules_copy import read_copy
from ..language.syntax import Source
from ..lexicon.lexicon import Lexicon
from ..sources.resources import data_path
from ..sources.user_folder import NO_FOLDER, UserFolder
from ..text.scanner import scan


class Parser:
    """Rules load in this order: the `built_in` ones, those of the `user`, further `sources`.

    `rules` is a copy of the rules folder, to stand in for the built-in one. A given `lexicon`
    spares reading the dictionaries again.
    """

    def __init__(
        self,
        sources: Sequence[Source] = (),
        built_in: bool = True,
        user: UserFolder = NO_FOLDER,
        rules: Path | None = None,
        lexicon: Lexicon | None = None,
    ) -> None:
        self.lexicon = lexicon or Lexicon(user)
        added = [Source(name, text, by_user=True) for name, text in user.rule_files()]
        weights = data_path("assets") / "weights" if built_in else None
        if rules is None:
            own = read_sources(data_path("rules")) if built_in else []
        else:
            own, copied_weights = read_copy(rules)
            weights = copied_weights or weights
        self.grammar = load_grammar([*own, *added, *sources], self.lexicon, weights)

    def start(self, text: str, spans: list[tuple[int, int]] | None = None) -> Analysis:
        """Words with all their readings. `spans` are the offsets of given tokens."""
        return Analysis(self.lexicon, text, scan(text) if spans is None else spans)

    def advance(self, analysis: Analysis, last: str = STAGES[-1]) -> Analysis:
        """Run the stages that have not run yet, up to and including `last`."""
        for name in STAGES[: STAGES.index(last) + 1]:
            if name in analysis.done:
                continue
            if name == "sentences":
                analysis.find_sentences(self.grammar.stages[name])
            else:
                analysis.run(name, self.grammar.stages[name])
        return analysis

    def analyse(self, text: str) -> Analysis:
        return self.advance(self.start(text))

    def check(self, example: Example) -> list[str]:
        """What is wrong with the analysis of an example."""
        analysis = self.start(example.text)
        context = analysis.context
        fired: set[str] = set()
        context.on_change = lambda *_: fired.add(context.rule)
        self.advance(analysis)
        return example.problems(context, example.rule in fired)

    def failures(self) -> Iterator[tuple[Example, list[str]]]:
        """The examples that do not hold."""
        for example in self.grammar.examples:
            if problems := self.check(example):
                yield example, problems
