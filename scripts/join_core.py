"""Joins the modules of the core into one source in Cython's pure-Python mode. `setup.py` calls it.

    join_core.py [--checked] > core.py

As one unit, the modules call and inline each other as C functions, with no second set of
declarations. Their own annotations give the C types:

- `int` is a 64-bit integer, `bool` a C flag, and `Ints`, `Floats` and `Grid` are typed memoryviews;
- a class that declares its attributes is an extension type; `@acyclic` makes it `no_gc`;
- a function or a method of such a class is a C function, unless it has a decorator or a closure;
- integer constants, and `code("...")`, are written in as numbers, so a chain of `elif` is a switch;
- an array that is an attribute is read through a bare pointer, unless the build is `--checked`.
  All other indexing is checked in every build;
- what is imported from `math` comes from C's library;
- the types of local variables follow from those.

Private names get their module's name as a prefix. Public ones must differ across the core.
"""

import ast
import sys
from graphlib import TopologicalSorter
from pathlib import Path

sys.path.insert(0, str(Path(__file__).resolve().parents[1]))  # the checkout, with no extension

from compiling.core import Core  # noqa: E402
from compiling.rewriter import Rewriter  # noqa: E402

DIRECTIVES = "infer_types=True, initializedcheck=False, cdivision=True, binding=False"


def joined_core(checked: bool) -> str:
    core, texts, needs = Core(checked), {}, {}
    for name, tree in core.trees.items():
        rewriter = Rewriter(core, name)
        texts[name] = ast.unparse(ast.fix_missing_locations(rewriter.visit(tree)))
        needs[name] = sorted(rewriter.needs)
    header = f"# cython: language_level=3, auto_pickle=False, {DIRECTIVES}\n"
    parts = [f"# {name}\n{texts[name]}" for name in TopologicalSorter(needs).static_order()]
    return "\n\n".join([header + "import cython\nfrom typing import Optional", *parts]) + "\n"


if __name__ == "__main__":
    sys.stdout.buffer.write(joined_core("--checked" in sys.argv).encode())
