"""Runs the rules of a stage over sentences."""

from typing import Final

from mypy_extensions import i64

from ..lexicon.forms import Form
from .context import NO_PLACE, Context, Place
from .logic import Condition, chain, follow
from .statements import Statement, run_block
from .words import NOWHERE, Sentence, Word

STAGES: Final[list[str]] = "sentences phrases presyntax parser anaphora entities facts".split()
# Each rule of these stages sees the whole text before the next rule runs.
TEXT_STAGES: Final[list[str]] = STAGES[4:]
LEFTOVER: Final = "(leftover)"


class Rule:
    """A master rule: tried on every word that passes `trigger`, which is its first variable."""

    def __init__(self, name: str, place: Place, trigger: Condition) -> None:
        self.name = name
        self.place = place
        self.trigger = trigger
        self.trigger_place = place
        self.steps = chain(trigger)
        self.bits: i64 = trigger.trigger_bits() or -1
        self.keys = trigger.trigger_keys()
        self.variables: list[str] = []
        self.body: list[Statement] = []
        self.right_to_left = False
        self.needs_previous: bool | None = None  # whether the rule before must have fired
        self.by_user = False
        self.judges = False  # it sees each match of a phrase alone


class Index:
    """For each form or lemma, the stages in which it triggers a rule. Forms keep their answer."""

    def __init__(self) -> None:
        self.stages: dict[str, int] = {}
        self.count = 0

    def add(self, keys: list[str]) -> i64:
        """Take in the keys of a stage, and return its bit."""
        bit = 1 << self.count
        self.count += 1
        for key in keys:
            self.stages[key] = self.stages.get(key, 0) | bit
        return bit

    def stages_of(self, form: Form) -> i64:
        if form.indexed_by is not self:
            form.indexed_by, form.stages = self, 0
            for key in form.keys:
                form.stages |= self.stages.get(key, 0)
        return form.stages


class Stage:
    """An ordered list of rules, indexed by the forms and lemmas that trigger them."""

    def __init__(self, rules: list[Rule], index: Index) -> None:
        self.rules = rules
        self.judges = [rule for rule in rules if rule.judges]
        self.others = [rule for rule in rules if not rule.judges]
        self.by_key: dict[str, list[Rule]] = {}
        for rule in rules:
            for key in rule.keys or frozenset():
                self.by_key.setdefault(key, []).append(rule)
        self.index = index
        self.bit = index.add(list(self.by_key))

    def run(self, context: Context, sentence: Sentence) -> None:
        self.run_over(context, context.words[sentence.first : sentence.last + 1])

    def run_over(self, context: Context, words: list[Word]) -> None:
        triggered = self._triggered(words)
        fired = False
        hook = context.on_rule
        for rule in self.others:
            due = rule.needs_previous is None or rule.needs_previous == fired
            if hook is not None or not due:
                fired = hook is not None and hook(rule, words, due)
                continue
            if context.lemmas_changed:
                context.lemmas_changed = False
                triggered = self._triggered(words)
            own = words if rule.keys is None else triggered.get(rule.name)
            fired = own is not None and apply(rule, context, own)
        context.by_user = False

    def judge(self, context: Context, word: Word) -> None:
        """Show the match that starts at a word to the rules, until one rejects it."""
        words = [word]
        hook = context.on_rule
        for rule in self.judges:
            if word.phrase is None:
                break
            if hook is None:
                apply(rule, context, words)
            else:
                hook(rule, words, True)
        context.by_user = False

    def _triggered(self, words: list[Word]) -> dict[str, list[Word]]:
        triggered: dict[str, list[Word]] = {}
        for word in words:
            if self.index.stages_of(word.form) & self.bit:
                for key in word.form.keys:
                    self._note(key, word, triggered)
            if word.new_lemmas:
                for reading in word.readings:
                    if reading.key not in word.form.keys:
                        self._note(reading.key, word, triggered)
        return triggered

    def _note(self, key: str, word: Word, triggered: dict[str, list[Word]]) -> None:
        rules = self.by_key.get(key)
        if rules is not None:
            for rule in rules:
                own = triggered.get(rule.name)
                if own is None:
                    triggered[rule.name] = [word]
                elif own[-1] is not word:
                    own.append(word)


def apply(rule: Rule, context: Context, words: list[Word]) -> bool:
    """Try a rule on some words, and say whether it fired on any."""
    context.fired = False
    started = False
    bits = rule.bits
    for word in words[::-1] if rule.right_to_left else words:
        if word.bits & bits:
            if not started:
                started = True
                context.rule, context.by_user = rule.name, rule.by_user
                context.variables = [NOWHERE] * len(rule.variables)
            context.sentence = word.sentence
            context.variables[0] = word
            context.calls = 0
            if follow(rule.steps, context, word):
                variables = context.variables = [NOWHERE] * len(rule.variables)
                variables[0] = word
                run_block(rule.body, context, word)
    return context.fired


def complete_tree(context: Context, sentence: Sentence) -> None:
    """Whatever the rules did, leave the sentence as one tree."""
    context.sentence, context.rule, context.place = sentence, LEFTOVER, NO_PLACE
    loose = [word for word in context.words[sentence.first : sentence.last + 1] if not word.label]
    if sentence.root < 0:
        context.make_root(loose.pop(0))
    for word in loose:
        label = "punct" if word.best.pos == "PUNCT" else "dep"
        context.link(context.words[sentence.root], word, label, False)
