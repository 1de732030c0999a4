"""The statements that steer a rule: variables, tests, branches, loops and calls."""

from mypy_extensions import i64

from .context import MAX_CALLS, MAX_DEPTH, NO_PLACE, Context, Place
from .logic import Condition
from .references import Reference
from .search import MANY, Search
from .words import NOWHERE, Word


class Statement:
    """`run` returns False to end the rule on this word."""

    def __init__(self) -> None:
        self.place = NO_PLACE
        self.written = ""  # empty if it has a block

    def run(self, context: Context, it: Word) -> bool:
        raise NotImplementedError


def run_block(block: list[Statement], context: Context, it: Word) -> bool:
    for statement in block:
        context.place = statement.place
        hook = context.on_step
        if hook is not None:
            hook(statement)
        if not statement.run(context, it):
            return False
    return True


class Let(Statement):
    def __init__(self, slot: i64, value: Reference) -> None:
        super().__init__()
        self.slot = slot
        self.value = value

    def run(self, context: Context, it: Word) -> bool:
        word = self.value.get(context, it)
        context.variables[self.slot] = word
        return word is not NOWHERE


class Find(Statement):
    def __init__(self, search: Search) -> None:
        super().__init__()
        self.search = search

    def run(self, context: Context, it: Word) -> bool:
        found = self.search.run(context, it, 1)
        context.variables[self.search.slot] = found[0] if found else NOWHERE
        return len(found) > 0


class Maybe(Statement):
    """A statement whose failure does not end the rule."""

    def __init__(self, inner: Statement) -> None:
        super().__init__()
        self.inner = inner

    def run(self, context: Context, it: Word) -> bool:
        self.inner.run(context, it)
        return True


class Require(Statement):
    def __init__(self, condition: Condition) -> None:
        super().__init__()
        self.condition = condition

    def run(self, context: Context, it: Word) -> bool:
        return self.condition.test(context, it)


class Stop(Statement):
    def run(self, context: Context, it: Word) -> bool:
        return False


class If(Statement):
    def __init__(self, condition: Condition, then: list[Statement], other: list[Statement]) -> None:
        super().__init__()
        self.condition = condition
        self.then = then
        self.other = other

    def run(self, context: Context, it: Word) -> bool:
        return run_block(self.then if self.condition.test(context, it) else self.other, context, it)


class ForEach(Statement):
    """A failure in the body goes on to the next word."""

    def __init__(self, search: Search, body: list[Statement]) -> None:
        super().__init__()
        self.search = search
        self.body = body

    def run(self, context: Context, it: Word) -> bool:
        for word in self.search.run(context, it, MANY):
            context.variables[self.search.slot] = word
            run_block(self.body, context, it)
        return True


class Subrule:
    """A callable rule. Its arguments are its first variables, and the first of them is `it`."""

    def __init__(self, name: str, arity: int, place: Place) -> None:
        self.name = name
        self.arity = arity
        self.place = place
        self.variables: list[str] = []
        self.body: list[Statement] = []


class Call(Condition):
    """Holds if the sub-rule runs to its end. A call that is too deep, or one too many, fails."""

    def __init__(self, subrule: Subrule, arguments: list[Reference]) -> None:
        super().__init__()
        self.subrule = subrule
        self.arguments = arguments

    def test(self, context: Context, it: Word) -> bool:
        if context.depth >= MAX_DEPTH or context.calls >= MAX_CALLS:
            context.changed("limit", it, self.subrule.name)
            return False
        variables = [NOWHERE] * len(self.subrule.variables)
        for number, argument in enumerate(self.arguments):
            variables[number] = argument.get(context, it)
        outer, place = context.variables, context.place
        context.variables = variables
        context.depth += 1
        context.calls += 1
        holds = run_block(self.subrule.body, context, variables[0])
        context.depth -= 1
        context.variables, context.place = outer, place
        return holds
