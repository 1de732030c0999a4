"""Statements that change links and readings."""

from typing import Final

from mypy_extensions import i64

from ..lexicon.entries import Sense
from ..morphology.grammemes import displaced_by
from ..morphology.reading import Reading
from .conditions import Pattern
from .context import Context
from .government import usual_sense
from .references import Reference
from .relations import Narrowing
from .statements import Statement
from .structure import join_groups
from .words import NOWHERE, Word

MAX_CHAIN: Final = 20  # antecedents of antecedents that `refer` follows


class Link(Statement):
    """`link`, `relink` (replaces a link) or `absorb` (also takes the word into the head's group).

    An empty label stands for the one that `choose` picked.
    """

    def __init__(self, verb: str, head: Reference, word: Reference, label: str) -> None:
        super().__init__()
        self.replace = verb == "relink"
        self.absorb = verb == "absorb"
        self.head = head
        self.word = word
        self.label = label

    def run(self, context: Context, it: Word) -> bool:
        head, word = self.head.get(context, it), self.word.get(context, it)
        label = self.label or context.label
        if self.replace and word.head is head and word.label == label and not context.by_user:
            context.changed("link confirmed", word, label)
            return True
        if not context.link(head, word, label, self.replace):
            return False
        if self.absorb:
            join_groups(context, head, word)
            context.changed("group", head, "join")
        if word.label == "fixed":
            parts = sorted([child.index for child in head.children if child.label == "fixed"])
            head.unit = " ".join([context.words[i].form.key for i in [head.index, *parts]])
        return True


class Refer(Statement):
    """Only a user's rule replaces an antecedent. A long chain is cut short at its first mention."""

    def __init__(self, antecedent: Reference, word: Reference) -> None:
        super().__init__()
        self.antecedent = antecedent
        self.word = word

    def run(self, context: Context, it: Word) -> bool:
        antecedent, word = self.antecedent.get(context, it), self.word.get(context, it)
        if antecedent is NOWHERE or word is NOWHERE:
            return False
        if word.antecedent is not None and not context.by_user:
            return False
        first, steps = antecedent, 0
        while first is not word and first.antecedent is not None and steps < MAX_CHAIN:
            first, steps = first.antecedent, steps + 1
        if first is word or first.antecedent is not None:
            return False
        word.antecedent = antecedent if steps < MAX_CHAIN else first
        context.changed("antecedent", word, None)
        return True


class WordAction(Statement):
    """An action on one word, which must exist."""

    def __init__(self, word: Reference) -> None:
        super().__init__()
        self.word = word

    def run(self, context: Context, it: Word) -> bool:
        word = self.word.get(context, it)
        return word is not NOWHERE and self.apply(context, word)

    def apply(self, context: Context, word: Word) -> bool:
        raise NotImplementedError


class MakeRoot(WordAction):
    def apply(self, context: Context, word: Word) -> bool:
        return context.make_root(word)


class Unlink(WordAction):
    def apply(self, context: Context, word: Word) -> bool:
        return context.unlink(word)


class Filter(WordAction):
    """`keep` or `drop`. Where no reading would be left, nothing changes and the rule goes on."""

    def __init__(self, word: Reference, pattern: Pattern, keep: bool) -> None:
        super().__init__(word)
        self.pattern = pattern
        self.keep = keep

    def apply(self, context: Context, word: Word) -> bool:
        context.narrow(word, [r for r in word.readings if self.pattern.matches(r) == self.keep])
        return True


class Restore(WordAction):
    """Bring back dropped readings, behind the present ones."""

    def __init__(self, word: Reference, pattern: Pattern) -> None:
        super().__init__(word)
        self.pattern = pattern

    def apply(self, context: Context, word: Word) -> bool:
        if word.readings_pinned and not context.by_user:
            return True
        back = [r for r in word.form.readings if self.pattern.matches(r) and r not in word.readings]
        return not back or context.set_readings(word, word.readings + back)


class AddReading(WordAction):
    def __init__(self, word: Reference, bits: i64, lemma: str) -> None:
        super().__init__(word)
        self.bits = bits
        self.lemma = lemma

    def apply(self, context: Context, word: Word) -> bool:
        if word.readings_pinned and not context.by_user:
            return True
        best = word.best
        added = Reading(
            self.lemma or word.form.text, self.bits, "", best.score, "rule", best.guessed
        )
        for reading in word.readings:
            if reading.bits == added.bits and reading.key == added.key:
                return True
        context.lemmas_changed = word.new_lemmas = True
        return context.set_readings(word, [*word.readings, added])


class SetReadings(WordAction):
    """Give every reading some grammemes, in place of others of their categories, or a lemma."""

    def __init__(self, word: Reference, bits: i64, cleared: i64, lemma: str) -> None:
        super().__init__(word)
        self.bits = bits
        self.cleared: i64 = cleared | displaced_by(bits)
        self.lemma = lemma

    def apply(self, context: Context, word: Word) -> bool:
        if word.readings_pinned and not context.by_user:
            return True
        readings: list[Reading] = []
        for old in word.readings:
            bits = old.bits & ~self.cleared | self.bits
            lemma = self.lemma or old.lemma
            _add_new(
                readings,
                old if bits == old.bits and lemma == old.lemma else old.changed(lemma, bits),
            )
        if self.lemma:
            context.lemmas_changed = word.new_lemmas = True
        return context.set_readings(word, readings)


def _add_new(readings: list[Reading], reading: Reading) -> None:
    for other in readings:
        if other.bits == reading.bits and other.key == reading.key:
            return
    readings.append(reading)


class Copy(Statement):
    """Give one word's readings the values that another's best reading has in some categories."""

    def __init__(self, source: Reference, target: Reference, categories: i64) -> None:
        super().__init__()
        self.source = source
        self.target = target
        self.categories = categories

    def run(self, context: Context, it: Word) -> bool:
        source, target = self.source.get(context, it), self.target.get(context, it)
        if source is NOWHERE or target is NOWHERE:
            return False
        bits = source.best_bits & self.categories
        return not bits or SetReadings(self.target, bits, 0, "").apply(context, target)


class Narrow(Statement):
    """Where the relation does not hold, nothing changes and the rule goes on."""

    def __init__(self, relation: Narrowing) -> None:
        super().__init__()
        self.relation = relation

    def run(self, context: Context, it: Word) -> bool:
        left, right = self.relation.left.get(context, it), self.relation.right.get(context, it)
        if left is not NOWHERE and right is not NOWHERE:
            self.relation.narrow(context, left, right)
        return True


class SetClass(WordAction):
    def __init__(self, word: Reference, sense: Sense) -> None:
        super().__init__(word)
        self.sense = sense

    def apply(self, context: Context, word: Word) -> bool:
        word.sense = self.sense
        context.changed("class", word, self.sense.path)
        return True


class NameLink(WordAction):
    """Name a prepositional group's link by the table of prepositions. Fails if that has no name."""

    def apply(self, context: Context, word: Word) -> bool:
        sense, bits = usual_sense(context, word), word.best_bits
        name = context.lexicon.prepositions.link_name(word.preposition(), bits, sense)
        if name:
            word.link_name = name
            context.changed("link set", word, name)
        return name != ""


class SetNote(WordAction):
    """Add a mark for later rules to test, name the word's link, or change its label."""

    def __init__(self, word: Reference, kind: str, value: str) -> None:
        super().__init__(word)
        self.kind = kind
        self.value = value

    def apply(self, context: Context, word: Word) -> bool:
        if self.kind == "mark":
            word.add_mark(self.value)
        elif self.kind == "link":
            word.link_name = self.value
        elif word.head is None or (word.link_pinned and not context.by_user):
            return False
        else:
            word.set_label(self.value)
            word.link_pinned = context.by_user
        context.changed("link" if self.kind == "dep" else self.kind + " set", word, self.value)
        return True
