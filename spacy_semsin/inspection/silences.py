"""Why a verb gave no fact or no event, by the grammar's tests `no-fact-…` and `no-event-…`."""

from collections.abc import Iterable, Iterator

from ..analysis.parser import Parser
from ..analysis.words import Word
from ..language.checked import Step
from ..language.expressions import Expressions
from ..language.names import Scope
from ..language.programs import Conditions
from .findings import Finding

_KINDS = ("fact", "event")


class Silences:
    def __init__(self, parser: Parser) -> None:
        """A user's reasons are tried first."""
        definitions = parser.grammar.definitions
        self._kinds = [kind for kind in _KINDS if parser.grammar.stages[kind + "s"]]
        self._reasons: list[tuple[str, Step, str]] = []
        tests = []
        named = sorted(definitions.tests.items(), key=lambda item: not item[1].source.by_user)
        for name, node in named:
            _, parameters, description, _, body = node.parts
            for kind in _KINDS:
                if name.startswith(f"no-{kind}-") and description and not parameters:
                    expressions = Expressions(definitions, Scope(name))
                    test = expressions.condition(body)
                    tests.append((test, len(expressions.scope.names)))
                    self._reasons.append((kind, test, description.value()))
        self._conditions = Conditions(tests, parser.weights)

    def of(self, words: Iterable[Word], found: list[Finding]) -> Iterator[tuple[Word, str]]:
        """What follows each silent verb's name: "gave no fact: it has no object"."""
        given = {(finding.kind, finding.word) for finding in found}
        for word in words:
            for kind in self._kinds if word.best.pos == "VERB" else ():
                if (kind, word) not in given:
                    yield word, f"gave no {kind}: {self._reason(kind, word)}."

    def _reason(self, kind: str, word: Word) -> str:
        for own, test, reason in self._reasons:
            if own == kind and self._conditions.holds(word.state, test, word.row):
                return reason
        return f"no rule for {kind}s fits it; `explain --rule` tells why one did not"
