"""What a name that the user gives for a rule stands for today."""

from collections.abc import Iterable

from ..language.loader import Grammar
from ..sources.errors import UsageError, unknown


def heir(grammar: Grammar, name: str) -> str:
    """An alias acts as the rule that took over its work; any other name is its own heir."""
    return grammar.plan.aliases.get(name, name)


def renaming(grammar: Grammar, name: str) -> list[str]:
    """The line that tells of an alias, if the name is one."""
    return [f"{name} is now {heir(grammar, name)}."] if name in grammar.plan.aliases else []


def absence(grammar: Grammar, name: str) -> str:
    """Why a known rule or law never acts; empty if it may."""
    if name in grammar.plan.retired:
        return f"it is retired: {grammar.plan.retired[name].rstrip('.')}"
    return f"it is switched off by `disable {name}`" if name in grammar.disabled else ""


def acting(grammar: Grammar, name: str, others: Iterable[str] = (), what: str = "rule") -> str:
    """The rule or law that a name stands for, or one of `others`. Raises UsageError."""
    valid = {*grammar.rules, *grammar.laws, *others}
    found = name if name in valid else heir(grammar, name)
    if found in valid:
        return found
    if why := absence(grammar, found):
        raise UsageError(" ".join([*renaming(grammar, name), f"{found} never acts: {why}"]))
    raise UsageError(unknown(what, name, valid))
