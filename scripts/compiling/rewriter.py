"""Rewrites one module of the core for Cython; `join_core.py` lists what changes."""

import ast
import re
from copy import deepcopy
from importlib.util import resolve_name
from types import ModuleType
from typing import Any

from spacy_semsin.native.codes import code
from spacy_semsin.native.core import MODULES

from .core import Core, attributes, defined_by
from .inference import Inference

INT = "cython.longlong"
NUMBERS = {"int": INT, "bool": "cython.bint", "float": "cython.double"}
ARRAYS = {"Ints": f"{INT}[::1]", "Floats": "cython.double[::1]", "Grid": f"{INT}[:, ::1]"}
BUILT_IN = ("str", "list", "dict", "set", "frozenset", "tuple")
CLOSURES = (ast.Lambda, ast.GeneratorExp, ast.Yield, ast.YieldFrom)
SMALL = 160  # syntax nodes in a function that is marked for inlining


def expression(text: str) -> ast.expr:
    return ast.parse(text, mode="eval").body


def cast(kind: str, value: ast.expr) -> ast.expr:
    return ast.Call(expression("cython.cast"), [expression(kind), value], [])


def number(value: int) -> ast.expr:
    """Cython takes a literal of over 31 bits for a Python object."""
    return expression(str(value)) if abs(value) < 2**31 else cast(INT, expression(str(value)))


class Rewriter(ast.NodeTransformer):
    def __init__(self, core: Core, name: str) -> None:
        self.core, self.name = core, name
        self.values: dict[str, Any] = vars(core.modules[name])
        self.prefix = "_" + "_".join(name.split(".")[1:])
        self.defined = {own for node in core.trees[name].body for own in defined_by(node)}
        self.inference = Inference(core.types_in(name))
        self.needs: set[str] = set()
        self.in_function = self.gives_status = False
        self.owner: ast.ClassDef | None = None

    def renamed(self, name: str) -> str:
        return self.prefix + name if name.startswith("_") and name in self.defined else name

    def c_type(self, node: ast.expr | None) -> str:
        match node:
            case ast.Constant(value=str(text)):
                return self.c_type(expression(text))
            case ast.Name(id=name) if name in (*BUILT_IN, *self.core.classes):
                return self.renamed(name)
            case ast.Name(id=name):
                return (NUMBERS | ARRAYS).get(name, "object")
            case ast.BinOp(left=left) if not self.c_type(left).startswith(("cython", "object")):
                return f"Optional[{self.c_type(left)}]"
            case ast.Subscript(ast.Name("Final"), inner):
                return self.c_type(inner)
            case ast.Subscript(ast.Name("Annotated"), ast.Tuple([inner, _])):
                return self.c_type(inner)
            case ast.Subscript(ast.Name("list"), ast.Name(id=name)) if name in self.core.classes:
                return f"list[{self.renamed(name)}]"
            case ast.Subscript(value=container):
                return self.c_type(container)
        return "object"

    def visit_Name(self, node: ast.Name) -> ast.expr:
        value = self.values.get(node.id)
        if node.id.isupper() and type(value) is int and isinstance(node.ctx, ast.Load):
            return number(value)
        return ast.Name(self.renamed(node.id), node.ctx)

    def visit_Attribute(self, node: ast.Attribute) -> Any:
        owner = self.values.get(node.value.id) if isinstance(node.value, ast.Name) else None
        if isinstance(owner, ModuleType) and owner.__name__.startswith("spacy_semsin."):
            if type(value := getattr(owner, node.attr, None)) is int:
                return number(value)
            if owner.__name__ in MODULES and value is not None:
                return ast.Name(node.attr, node.ctx)
        return self.generic_visit(node)

    def visit_Call(self, node: ast.Call) -> Any:
        match node:
            case ast.Call(func=ast.Name(id="code"), args=[ast.Constant(value=str(text))]):
                return number(code(text))
            case ast.Call(func=ast.Name(id=name), keywords=[]) if name in self.core.made_often:
                node.func = ast.Name(f"new_{name}", ast.Load())
        return self.generic_visit(node)

    def visit_Subscript(self, node: ast.Subscript) -> Any:
        self.generic_visit(node)
        array, index = node.value, node.slice
        if not isinstance(array, ast.Attribute) or array.attr not in self.core.widths:
            return node
        width = self.core.widths[array.attr]
        if bool(width) != isinstance(index, ast.Tuple):  # another attribute of the same name
            return node
        if not self.core.checked:
            array.attr += "_cells"
            if isinstance(index, ast.Tuple):
                row, column = map(ast.unparse, index.elts)
                node.slice = expression(f"({row}) * {width} + ({column})")
        return node

    def visit_Assign(self, node: ast.Assign) -> Any:
        """A class that sets one of its arrays points at the first cell too."""
        targets = [n for target in node.targets for n in getattr(target, "elts", [target])]
        names = [n.attr for n in targets if isinstance(n, ast.Attribute)]
        first = {n: "0, 0" if self.core.widths[n] else "0" for n in names if n in self.arrays()}
        lines = [f"self.{n}_cells = cython.address(self.{n}[{at}])" for n, at in first.items()]
        return [self.generic_visit(node), *ast.parse("\n".join(lines)).body]

    def arrays(self) -> dict[str, str]:
        """The arrays of the present class, with the types of their cells."""
        lines = attributes(self.owner) if self.owner else []
        kinds = {ast.unparse(line.target): self.c_type(line.annotation) for line in lines}
        return {name: kind.partition("[")[0] for name, kind in kinds.items() if "::" in kind}

    def visit_List(self, node: ast.List) -> Any:
        """Cython takes the items of `[*texts, ""]` for lists."""
        self.generic_visit(node)
        return cast("list", node) if any(isinstance(n, ast.Starred) for n in node.elts) else node

    def visit_Return(self, node: ast.Return) -> Any:
        return ast.Return(number(0)) if self.gives_status else self.generic_visit(node)

    def visit_ImportFrom(self, node: ast.ImportFrom) -> Any:
        source = resolve_name("." * node.level + (node.module or ""), self.values["__package__"])
        if source in MODULES:
            self.needs.add(source)
            return None
        if source == "math":
            return ast.ImportFrom("cython.cimports.libc.math", node.names, 0)
        names = [
            name
            for name in node.names
            if f"{source}.{name.name}" not in MODULES
            and type(self.values.get(name.asname or name.name)) is not int
        ]
        return ast.ImportFrom(source, names, 0) if names else None

    def visit_AnnAssign(self, node: ast.AnnAssign) -> Any:
        kind, name = self.c_type(node.annotation), ast.unparse(node.target)
        if name in ARRAYS:
            return ast.parse(f"{name} = memoryview").body
        if not self.in_function and type(self.values.get(name)) is int:
            return None if name[0] == "_" else ast.parse(f"{name} = {self.values[name]}").body
        target, value = self.visit(node.target), node.value and self.visit(node.value)
        if self.in_function and name.isidentifier() and kind != "object":
            return ast.AnnAssign(target, expression(kind), value, 1)
        if not self.in_function and value and ("::" in kind or kind in self.core.classes):
            value = ast.Call(expression("cython.declare"), [expression(kind), value], [])
        return ast.Assign([target], value, lineno=0) if value else ast.Pass()

    def visit_ClassDef(self, node: ast.ClassDef) -> Any:
        makers = [self.maker(node)] if node.name in self.core.made_often else []
        self.owner, declared = node, attributes(node)
        body = [line if line in declared else self.visit(line) for line in node.body]
        lines = [
            f"{n}_cells = cython.declare(cython.pointer[{c}])" for n, c in self.arrays().items()
        ]
        for line in declared:
            kind = re.sub(r"^Optional\[(.*)\]$", r"\1", self.c_type(line.annotation))
            access = "readonly" if "::" in kind else "public"
            lines.append(
                f"{ast.unparse(line.target)} = cython.declare({kind}, visibility='{access}')"
            )
        if declared:
            marks = ["final", *(["no_gc"] if node.decorator_list else []), "cclass"]
            node.decorator_list = [expression(f"cython.{mark}") for mark in marks]
        node.body = [line for line in body if line not in declared] + ast.parse(
            "\n".join(lines)
        ).body
        node.name, self.owner = self.renamed(node.name), None
        return [node, *makers]

    def maker(self, node: ast.ClassDef) -> ast.FunctionDef:
        """A C function that does what calling the class does, with no Python objects in between."""
        [init] = [n for n in node.body if isinstance(n, ast.FunctionDef) and n.name == "__init__"]
        start = f"self: {node.name} = {node.name}.__new__({node.name})"
        maker = deepcopy(init)
        maker.name, maker.returns = f"new_{node.name}", expression(node.name)
        maker.body = [*ast.parse(start).body, *maker.body, ast.Return(expression("self"))]
        del maker.args.args[0]
        return self.visit_FunctionDef(maker)

    def visit_FunctionDef(self, node: ast.FunctionDef) -> ast.FunctionDef:
        marks, returns = self.marks(node), self.c_type(node.returns)
        arguments = [(argument, self.c_type(argument.annotation)) for argument in node.args.args]
        self.gives_status = bool(marks) and ast.unparse(node.returns or number(0)) == "None"
        self.in_function, documented = True, ast.get_docstring(node) is not None
        inferred = self.inference.locals_of(node, self.owner.name if self.owner else "")
        own = {
            name: kind for name, kind in inferred.items() if kind in (*NUMBERS, *self.core.classes)
        }
        body = [*ast.parse("\n".join(map(": ".join, own.items()))).body, *node.body[documented:]]
        node.body = [line for old in body for line in self.lines(self.visit(old))]
        node.args.defaults = [self.visit(default) for default in node.args.defaults]
        if marks and (self.gives_status or returns in NUMBERS.values()):
            returns = "cython.int" if self.gives_status else returns
            marks.append(f"exceptval(-1, check={returns in (INT, 'cython.double')})")
        self.in_function = self.gives_status = False
        for argument, kind in arguments:
            argument.annotation = None if kind == "object" else expression(kind)
        node.returns = expression(returns) if marks else None
        node.decorator_list += [expression(f"cython.{mark}") for mark in marks]
        node.name = node.name if self.owner else self.renamed(node.name)
        return node

    def lines(self, visited: Any) -> list[ast.stmt]:
        return visited if isinstance(visited, list) else [visited] if visited else []

    def marks(self, node: ast.FunctionDef) -> list[str]:
        """The engine's functions are hidden from Python unless it imports them, so they inline."""
        inside = list(ast.walk(node))
        if node.decorator_list or node.args.vararg or node.name.startswith("__"):
            return []
        if (
            any(isinstance(n, CLOSURES) for n in inside)
            or self.owner
            and not attributes(self.owner)
        ):
            return []
        hidden = ".engine." in self.name and not self.owner and node.name not in self.core.imported
        kind = "cfunc" if hidden or node.name[0] == "_" else "ccall"
        return [kind, "inline"] if len(inside) < SMALL else [kind]
