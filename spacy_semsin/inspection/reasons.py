"""The facts about words that bear on a failed test or action."""

from ..engine import actions, conditions, government, ranking, relations, statements
from ..engine.context import Context, dominates
from ..engine.logic import Condition
from ..engine.trace import Choice
from ..engine.words import NOWHERE, Word
from . import views

_RIVALS = 4


def about_test(condition: Condition, context: Context, it: Word) -> list[str]:
    if isinstance(condition, relations.Relation):
        left, right = condition.left.get(context, it), condition.right.get(context, it)
        if isinstance(condition, government.Governs) and NOWHERE not in (left, right):
            return [_frame(context, left), views.summary(right), _classes(context, right)]
        return [views.summary(left), views.summary(right)]
    if isinstance(condition, government.Takes):
        return [_frame(context, it)]
    if isinstance(condition, relations.HasChild):
        children = ", ".join(f"{views.name(child)} {child.label}" for child in it.children)
        return [f"{views.name(it)} has {children or 'no dependents'}"]
    if isinstance(condition, conditions.Property):
        kind = conditions.PROPERTIES[condition.kind]
        if kind == "class":
            return [_classes(context, it)]
        values = {
            "marked": ", ".join(it.marks),
            "group": it.kind,
            "segment": it.segment.whole.kind,
            "preposition": it.preposition(),
            "link": it.link_name,
        }
        if kind in values:
            return [f"{views.name(it)}, {kind}: {values[kind] or 'none'}"]
    return [views.summary(it)]


def about_failure(statement: statements.Statement, context: Context, it: Word) -> list[str]:
    if isinstance(statement, actions.Link):
        head, word = statement.head.get(context, it), statement.word.get(context, it)
        if NOWHERE in (head, word):
            return ["one end of the link is no word"]
        if head.sentence is not word.sentence:
            return ["the link would leave the sentence"]
        if dominates(word, head):
            return [f"the link would make a cycle: {views.name(head)} is under {views.name(word)}"]
        return [f"{views.name(word)} is already {views.link(word)}"]
    if isinstance(statement, actions.MakeRoot) and it.sentence.root >= 0:
        return [views.summary(context.words[it.sentence.root])]
    return ["there is no such word"] if isinstance(statement, statements.Let) else []


def about_idle(statement: statements.Statement, context: Context, it: Word) -> list[str]:
    """Why an action that did not fail changed nothing; empty for any other statement."""
    if isinstance(statement, actions.Filter):
        return ["no reading would be left", views.summary(statement.word.get(context, it))]
    if isinstance(statement, actions.Narrow):
        return ["no readings fit", *about_test(statement.relation, context, it)]
    if isinstance(statement, ranking.Rank):
        return ["there is nothing to rank", views.summary(statement.word.get(context, it))]
    if isinstance(statement, actions.WordAction):
        word = statement.word.get(context, it)
        pinned = word.readings_pinned and not context.by_user
        return ["your rule has pinned the readings" if pinned else "there is nothing to change"]
    return []


def scores(choice: Choice) -> str:
    rivals = [
        f"{views.name(c.word)}{f' as {c.label}' if c.word and c.label else ''} ({c.score:+.2f})"
        for c in choice.candidates[:_RIVALS]
    ]
    return "scores: " + ", ".join(rivals) + (", ..." if len(choice.candidates) > _RIVALS else "")


def _frame(context: Context, word: Word) -> str:
    slots = " ".join(map(repr, context.lexicon.entry(word.best).slots))
    return f"{views.name(word)}, frame: {slots or 'none'}"


def _classes(context: Context, word: Word) -> str:
    senses = [word.sense] if word.sense else context.lexicon.entry(word.best).senses
    return f"{views.name(word)}, class: {', '.join(sense.path for sense in senses) or 'none'}"
