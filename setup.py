"""Lays the data folders into the package, and compiles the hot modules where that is possible.

SPACY_SEMSIN_COMPILE=0 installs plain Python; =1 makes a missing C compiler an error.
"""

import os
import sys
import tempfile
from pathlib import Path

from setuptools import Distribution, Extension, find_packages, setup
from setuptools.errors import BaseError, CCompilerError

DATA = {f"spacy_semsin.{folder}": folder for folder in ("rules", "assets", "configs")}
COMPILED = ("text", "morphology", "lexicon", "engine")
PLAIN = ("__init__.py", "trace.py")
# Editable installs and sdists run none of these commands, and so stay plain.
BUILDING = {"bdist_wheel", "build", "build_ext", "install"}
C_FLAGS = [
    "-ffp-contract=off",  # fused multiply-add would round scores differently from plain Python
    "-fvisibility=hidden",  # lets the compiler inline the engine's functions into each other
    "-fno-plt",
]


def has_compiler() -> bool:
    """Whether a trivial extension builds: that takes a compiler, a linker and Python's headers."""
    with tempfile.TemporaryDirectory() as folder:
        source = Path(folder, "probe.c")
        source.write_text("#include <Python.h>\nPyMODINIT_FUNC PyInit_probe(void) {return NULL;}\n")
        probe = Distribution({"ext_modules": [Extension("probe", [str(source)])]})
        command = probe.get_command_obj("build_ext")
        command.build_lib = command.build_temp = folder
        try:
            probe.run_command("build_ext")
        except (BaseError, CCompilerError, OSError):
            return False
    return True


def extensions() -> list[Extension]:
    wanted = os.environ.get("SPACY_SEMSIN_COMPILE")
    if wanted == "0" or not BUILDING.intersection(sys.argv):
        return []
    if wanted != "1" and not has_compiler():
        print("No working C compiler: installing spacy-semsin as plain Python.", file=sys.stderr)
        return []
    from mypyc.build import mypycify

    paths = [path for name in COMPILED for path in Path("spacy_semsin", name).glob("*.py")]
    modules = sorted(path.as_posix() for path in paths if path.name not in PLAIN)
    # The build environment has no spaCy, so only the compiled modules are checked.
    options = ["--ignore-missing-imports", "--follow-imports=silent", "--no-warn-unused-configs"]
    built = mypycify(
        [*options, *modules], opt_level="2", debug_level="0", group_name="spacy_semsin"
    )
    if os.name != "nt":
        for extension in built:
            extension.extra_compile_args = [*extension.extra_compile_args, *C_FLAGS]
    return built


def build_options(compiled: bool) -> dict[str, dict[str, str]]:
    """Separate folders, so that an earlier build's binaries never end up in a plain install."""
    return {"build": {"build_base": "build/compiled" if compiled else "build/plain"}}


modules = extensions()
setup(
    packages=[*find_packages(include=["spacy_semsin*"]), *DATA],
    package_dir=DATA,
    package_data={
        "spacy_semsin": ["py.typed"],
        "spacy_semsin.inspection": ["page/*"],
        "spacy_semsin.language": ["*.lark"],
        **{package: ["**/*"] for package in DATA},
    },
    ext_modules=modules,
    options=build_options(bool(modules)),
)
