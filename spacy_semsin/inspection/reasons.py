"""The facts about words that bear on a failed test or action."""

from ..analysis.words import Word
from ..engine import columns as col
from ..engine import instructions as op
from ..engine.tree import dominates
from ..language.checked import Instruction, Rank, Step
from . import views
from .trace import Candidate, Choice

_RIVALS = 4
_OF_SENSES = range(op.SIGNALS, op.TOPICAL + 1)


def about_test(test: Instruction, it: Word, words: list[Word]) -> list[str]:
    """`words` are its operands."""
    if len(words) == 2:
        left, right = words
        if test.name in (op.FITS, op.NARROW) and test.first in _OF_SENSES:
            return [_classes(word) for word in dict.fromkeys(words) if word.row]
        if test.name in (op.FITS, op.NARROW) and test.first != op.AGREES and left.row and right.row:
            return [_frame(left), views.summary(right), _classes(right)]
        return [views.summary(left), views.summary(right)]
    if test.name == op.TAKES:
        return [_frame(it)]
    if test.name == op.CHILD:
        children = ", ".join(f"{views.name(child)} {child.label}" for child in it.children)
        return [f"{views.name(it)} has {children or 'no dependents'}"]
    if test.name == op.IN_CLASS:
        return [_classes(it)]
    values: dict[tuple[int, object], tuple[str, str]] = {
        (op.MARKED, 0): ("marked", ", ".join(it.marks)),
        (op.PREPOSITION, 0): ("preposition", it.preposition),
        (op.IN_SET, col.GROUP_TYPE): ("group", it.kind),
        (op.IN_SET, col.SEGMENT_TYPE): ("segment", it.segment.kind),
        (op.IN_SET, col.LINK_NAME): ("link", it.link_name),
    }
    kind, value = values.get((test.name, test.first if test.name == op.IN_SET else 0), ("", ""))
    return [f"{views.name(it)}, {kind}: {value or 'none'}" if kind else views.summary(it)]


def about_failure(action: Step, words: list[Word]) -> list[str]:
    name = action.name if isinstance(action, Instruction) else None
    if name in (op.LINK, op.RELINK, op.ABSORB):
        head, word = words
        if not head.row or not word.row:
            return ["one end of the link is no word"]
        if head.sentence != word.sentence:
            return ["the link would leave the sentence"]
        if dominates(word.state, word.row, head.row):
            return [f"the link would make a cycle: {views.name(head)} is under {views.name(word)}"]
        if not word.label:
            return ["no `choose` has picked a label"]
        return [f"{views.name(word)} is already {views.link(word)}"]
    return [views.summary(words[0].root)] if name == op.MAKE_ROOT and words[0].root else []


def about_idle(action: Step, it: Word, words: list[Word]) -> list[str]:
    """Why an action that did not fail changed nothing; empty for any other statement."""
    if isinstance(action, Rank):
        return ["there is nothing to rank", views.summary(words[0])]
    if not isinstance(action, Instruction):
        return []
    if action.name == op.FILTER:
        return ["no reading would be left", views.summary(words[0])]
    if action.name == op.NARROW:
        idle = "no sense is pointed to" if action.first in _OF_SENSES else "no readings fit"
        return [idle, *about_test(action, it, words)]
    pinned = words[-1].has_flag(col.READINGS_PINNED) and not it.state.by_user
    return ["your rule has pinned the readings" if pinned else "there is nothing to change"]


def scores(choice: Choice) -> str:
    """A barred option is listed only where no other is left."""
    rivals = [f"{_option(own)} ({own.score:+.2f})" for own in choice.candidates[:_RIVALS]]
    title = "scores, after a trial parse with each" if choice.tried else "scores"
    title += ", all barred by laws" if choice.candidates[0].law else ""
    return f"{title}: {', '.join(rivals)}" + (", ..." if len(choice.candidates) > _RIVALS else "")


def _option(candidate: Candidate) -> str:
    if candidate.reading:
        return str(candidate.reading)
    label = f" as {candidate.label}" if candidate.word and candidate.label else ""
    return views.name(candidate.word) + label


def _frame(word: Word) -> str:
    slots = " ".join(map(repr, word.state.lexicon.entry(word.best).slots))
    return f"{views.name(word)}, frame: {slots or 'none'}"


def _classes(word: Word) -> str:
    senses = [word.sense] if word.sense else word.state.lexicon.entry(word.best).senses
    return f"{views.name(word)}, class: {', '.join(sense.path for sense in senses) or 'none'}"
