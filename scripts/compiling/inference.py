"""The types of a function's local variables, as far as they follow from annotations.

Cython infers types too, but gives up on `word = grid[word, column]` and much else, and then
silently keeps a number as a Python object. A type here is the text of an annotation, or "".
"""

import ast
import re
from collections.abc import Iterator, Mapping

ANY = "?"  # of a variable that is still being worked out
_ITEMS = {"Ints": "int", "Grid": "int", "Floats": "float", "range": "int"}


def type_of(annotation: ast.expr | None) -> str:
    text = ast.unparse(annotation).strip("'") if annotation else ""
    return re.sub(r"^Annotated\[(\w+), .*|^Final\[(.*)\]$", r"\1\2", text)


def _item(container: str) -> str:
    listed = re.fullmatch(r"list\[(.*)\]", container)
    return listed[1] if listed else _ITEMS.get(container, ANY * (container == ANY))


def _common(types: list[str]) -> str:
    own = set(types) - {ANY}
    return "float" if own == {"int", "float"} else "" if len(own) > 1 else "".join(own) or ANY


class Inference:
    """`known` has the types of constants, and under `name()` and `Class.name` those of the core."""

    def __init__(self, known: Mapping[str, str]) -> None:
        self.known = known
        self.variables: dict[str, str] = {}

    def locals_of(self, function: ast.FunctionDef, owner: str) -> dict[str, str]:
        """Those that have no annotation."""
        given = {own.arg: type_of(own.annotation) or owner for own in function.args.args}
        for node in ast.walk(function):
            if isinstance(node, ast.AnnAssign) and isinstance(node.target, ast.Name):
                given[node.target.id] = type_of(node.annotation)
        sources: dict[str, list[ast.expr]] = {}
        for name, value in _assignments(function):
            if name not in given:
                sources.setdefault(name, []).append(value)
        found = dict.fromkeys(sources, ANY)
        for _ in range(len(sources) + 1):
            self.variables = found | given
            found = {name: _common([*map(self.of, own)]) for name, own in sources.items()}
        return {name: kind for name, kind in found.items() if kind not in ("", ANY)}

    def of(self, node: ast.expr) -> str:
        match node:
            case ast.Constant(value=value):
                return type(value).__name__
            case ast.Name(id=name):
                return self.variables.get(name, self.known.get(name, ""))
            case ast.Attribute(value=owner, attr=name):
                return self._member(owner, name)
            case ast.Subscript(value=container, slice=index) if not isinstance(index, ast.Slice):
                return _item(self.of(container))
            case ast.Compare() | ast.UnaryOp(op=ast.Not()):
                return "bool"
            case ast.UnaryOp(operand=operand):
                return self._arithmetic([operand])
            case ast.BinOp(left=left, op=operator, right=right):
                kind = self._arithmetic([left, right])
                return "float" if kind == "int" and isinstance(operator, ast.Div) else kind
            case ast.BoolOp(values=values) | ast.Call(func=ast.Name("min" | "max"), args=values):
                return _common([*map(self.of, values)]) if len(values) > 1 else ""
            case ast.IfExp(body=body, orelse=otherwise):
                return _common([self.of(body), self.of(otherwise)])
            case ast.Call(func=ast.Name("len" | "ord")):
                return "int"
            case ast.Call(func=ast.Name("exp" | "sqrt")):
                return "float"
            case ast.Call(func=ast.Name("range")):
                return "range"
            case ast.Call(func=ast.Name(id=name)):
                return self.known.get(f"{name}()", "")
            case ast.Call(func=ast.Attribute(value=owner, attr=name)):
                return self._member(owner, f"{name}()")
        return ""

    def _member(self, owner: ast.expr, name: str) -> str:
        """Of a native object, or of a module."""
        kind = self.of(owner).removesuffix(" | None")
        return ANY if kind == ANY else self.known.get(f"{kind or ast.unparse(owner)}.{name}", "")

    def _arithmetic(self, operands: list[ast.expr]) -> str:
        kind = _common([self.of(operand).replace("bool", "int") for operand in operands])
        return kind if kind in ("int", "float", ANY) else ""


def _assignments(function: ast.FunctionDef) -> Iterator[tuple[str, ast.expr]]:
    """Each name that is bound, with an expression of the type that it gets."""
    for node in ast.walk(function):
        match node:
            case ast.Assign(targets=targets, value=value):
                for target in targets:
                    yield from _bound(target, value)
            case ast.AugAssign(target=target, op=operator, value=value):
                yield from _bound(target, ast.BinOp(target, operator, value))
            case ast.NamedExpr(target=target, value=value):
                yield from _bound(target, value)
            case ast.For(target=target, iter=items) | ast.comprehension(target=target, iter=items):
                yield from _bound(target, ast.Subscript(items, ast.Constant(0)))


def _bound(target: ast.expr, value: ast.expr) -> Iterator[tuple[str, ast.expr]]:
    if isinstance(target, ast.Name):
        yield target.id, value
    elif isinstance(target, ast.Tuple):
        unknown = [ast.Dict([], [])] * len(target.elts)
        values = value.elts if isinstance(value, ast.Tuple) else unknown
        for own, its in zip(target.elts, values, strict=True):
            yield from _bound(own, its)
