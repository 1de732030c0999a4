"""Conditions and actions on set phrases."""

from mypy_extensions import i64

from .actions import WordAction
from .context import Context
from .logic import Condition
from .matching import made_phrase
from .references import Reference
from .statements import Statement
from .words import NOWHERE, Word


class InPhrase(Condition):
    """The word is in a phrase that has one of some traits or dictionary forms."""

    def __init__(self, values: list[str]) -> None:
        super().__init__()
        self.values = values

    def test(self, context: Context, it: Word) -> bool:
        match = it.phrase
        if match is not None:
            for value in self.values:
                if value in match.phrase.traits or value == match.phrase.folded:
                    return True
                if value == "reversed" and match.reversed:
                    return True
        return False


class Reject(WordAction):
    """The words of a match are free words after all."""

    def apply(self, context: Context, word: Word) -> bool:
        match = word.phrase
        if match is None:
            return False
        for member in match.words:
            member.phrase = None
        context.changed("phrase rejected", word, match.phrase.text)
        return True


class Fold(Statement):
    """Make one invariable noun phrase of a run of words that are in no phrase."""

    def __init__(self, first: Reference, last: Reference) -> None:
        super().__init__()
        self.first = first
        self.last = last

    def run(self, context: Context, it: Word) -> bool:
        first, last = self.first.get(context, it), self.last.get(context, it)
        if first is NOWHERE or first.sentence is not last.sentence or last.index <= first.index:
            return False
        words = context.words[first.index : last.index + 1]
        if any([word.phrase is not None for word in words]):
            return False
        match = made_phrase(words)
        for word in words:
            word.phrase = match
        context.changed("phrase", first, match.phrase.text)
        return True


class Treat(WordAction):
    """Until its stage ends, the word stands for its phrase and has the phrase's part of speech."""

    def __init__(self, word: Reference, bits: i64) -> None:
        super().__init__(word)
        self.bits = bits

    def apply(self, context: Context, word: Word) -> bool:
        if word.own_readings is None:
            word.own_readings = word.readings
        if word.phrase is not None:
            word.unit = word.phrase.phrase.folded
        best = word.best
        word.set_readings([best.changed(word.unit or best.lemma, self.bits)])
        context.lemmas_changed = word.new_lemmas = True
        context.changed("treated as", word, word.best.pos)
        return True
