"""What the rules note about facts, and a finished fact."""

from .words import Word


class Claim:
    """A fact as a rule states it. The stance of the word `basis` will qualify it."""

    def __init__(
        self, subject: Word, predicate: str, object_: Word, basis: Word, rule: str
    ) -> None:
        self.subject = subject
        self.predicate = predicate
        self.object = object_
        self.basis = basis
        self.rule = rule


class Stance:
    """How far a word's predicate is from a plain assertion."""

    def __init__(self) -> None:
        self.negation = ""
        self.modalities: list[str] = []
        self.texts: list[str] = []  # they go before the predicate, the first of them nearest
        self.outer: Word | None = None  # the word whose stance applies as well
        self.names_outer = False  # that word's lemma goes before the predicate
        self.shares_negation = True  # that word's own negation applies too


class Fact:
    """A qualified claim. `subject` and `object` are the first and last words of their mentions."""

    def __init__(self, claim: Claim) -> None:
        self.claim = claim
        self.subject = (claim.subject, claim.subject)
        self.predicate = claim.predicate
        self.object = (claim.object, claim.object)
        self.negated = False
        self.modality = ""
