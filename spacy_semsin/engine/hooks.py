"""What the machine tells to whoever listens, and what it asks of the code outside it."""

from typing import TYPE_CHECKING, Any, Protocol

if TYPE_CHECKING:
    from .state import State


class Hooks(Protocol):
    """Words, rules, rankings and sites are numbers, as in the state and the program."""

    def rule_begins(self, rule: int, first: int, last: int, due: bool) -> None:
        """A rule is about to go through some words, unless its option holds it back."""

    def rule_ends(self, rule: int, fired: bool) -> None: ...

    def changed(self, kind: str, word: int, detail: str) -> None:
        """`detail` has what the state no longer shows."""

    def reread(self, word: int, first: int, end: int) -> None:
        """A word has new readings, in place of a run of rows."""

    def weighed(self, ranking: int, frame: int, candidate: int, bonus: float) -> None:
        """The registers hold the features of a candidate. `prefer` lines add the bonus."""

    def deciding(self, ranking: int, frame: int, word: int, first: int) -> None:
        """The options lie on the stack from `first` on. The hook may change their scores."""

    def barred(self, law: int, head: int, word: int, label: int) -> None:
        """A law has kept a rule from making a link, or a `choose` from taking it."""

    def agreed(self, word: int, candidate: int, label: int) -> None:
        """A rule that decides `together` takes this option of the `choose` on a word."""

    def entered(self, site: int, frame: int) -> None: ...

    def left(self, site: int, frame: int, holds: bool) -> None: ...


class Answerer(Protocol):
    def answer(self, s: "State", request: list[Any], words: list[int]) -> int:
        """Carry out an ASK instruction. The answer is a word, or whether it holds."""
