"""The modules of the core, read together."""

import ast
import re
from importlib import import_module
from pathlib import Path
from types import ModuleType

from spacy_semsin.native.core import MODULES
from spacy_semsin.sources.compiled import PACKAGE

from .inference import type_of


def attributes(node: ast.stmt) -> list[ast.AnnAssign]:
    """Those that an extension type declares; none for anything else."""
    lines = node.body if isinstance(node, ast.ClassDef) and not node.bases else []
    return [line for line in lines if isinstance(line, ast.AnnAssign)]


def defined_by(node: ast.stmt) -> list[str]:
    match node:
        case ast.FunctionDef() | ast.ClassDef():
            return [node.name]
        case ast.AnnAssign(target=ast.Name(id=name)) | ast.Assign(targets=[ast.Name(id=name)]):
            return [name]
    return []


class Core:
    """What the rewriting of one module needs to know of all."""

    def __init__(self, checked: bool) -> None:
        self.checked = checked
        self.modules = {name: import_module(name) for name in MODULES}
        paths = {name: Path(module.__file__ or "") for name, module in self.modules.items()}
        self.trees = {name: ast.parse(path.read_text("utf-8")) for name, path in paths.items()}
        nodes = [(name, node) for name, tree in self.trees.items() for node in tree.body]
        public = [name for _, node in nodes for name in defined_by(node) if name[0] != "_"]
        self.classes = {name for _, node in nodes if attributes(node) for name in defined_by(node)}
        self.made_often = {"Reading", "Parse", "Form", "Slot", "Entry", "Match"}
        self.widths: dict[str, int] = {}  # of the attributes that are arrays; 0 for a flat one
        others = set()
        for module, node in nodes:
            for line in attributes(node):
                name, kind = ast.unparse(line.target), ast.unparse(line.annotation)
                if width := re.fullmatch(r"Annotated\[Grid, (.+)\]", kind):
                    self.widths[name] = eval(width[1], vars(self.modules[module]))
                elif kind in ("Ints", "Floats"):
                    self.widths[name] = 0
                else:
                    others.add(name)
        repeated = {name for name in public if public.count(name) > 1}
        if repeated := repeated | {name for name in others if self.widths.get(name) == 0}:
            raise SystemExit(f"The core uses these names for two things: {sorted(repeated)}.")
        outside = set(PACKAGE.rglob("*.py")).difference(paths.values())
        imports = [n for path in outside for n in ast.walk(ast.parse(path.read_text("utf-8")))]
        self.imported = {node.name for node in imports if isinstance(node, ast.alias)}
        self.types = {name: kind for _, node in nodes for name, kind in _types(node)}

    def types_in(self, module: str) -> dict[str, str]:
        """What `Inference` is to know there."""
        known = self.types | dict(pair for node in self.trees[module].body for pair in _types(node))
        for name, value in vars(self.modules[module]).items():
            if type(value) in (int, float):
                known[name] = type(value).__name__
            elif isinstance(value, ModuleType) and value.__name__.startswith("spacy_semsin."):
                own = vars(value).items()
                known |= {f"{name}.{key}": "int" for key, its in own if type(its) is int}
                known |= {f"{name}.{key}()": self.types.get(f"{key}()", "") for key, _ in own}
        return known


def _types(node: ast.stmt, owner: str = "") -> list[tuple[str, str]]:
    match node:
        case ast.FunctionDef(decorator_list=[]):
            return [(f"{owner}{node.name}()", type_of(node.returns))]
        case ast.AnnAssign(target=ast.Name(id=name)):
            return [(owner + name, type_of(node.annotation))]
        case ast.ClassDef() if attributes(node):
            members = [pair for line in node.body for pair in _types(line, f"{node.name}.")]
            return [(f"{node.name}()", node.name), *members]
    return []
