"""Lays the data into the package with its compiled form, and builds the core if it can.

SPACY_SEMSIN_COMPILE=0 installs plain Python; =1 makes a missing C compiler an error;
=checked builds a slow core for fuzzing, with bounds checks and AddressSanitizer.
"""

import os
import subprocess
import sys
import tempfile
from pathlib import Path

from setuptools import Distribution, Extension, find_packages, setup
from setuptools.command.build_py import build_py
from setuptools.errors import BaseError, CCompilerError

WANTED = os.environ.get("SPACY_SEMSIN_COMPILE")
CHECKED = WANTED == "checked"
DATA = {f"spacy_semsin.{folder}": folder for folder in ("rules", "assets", "configs")}
# Editable installs and sdists run none of these commands, and so stay plain.
BUILDING = {"bdist_wheel", "build", "build_ext", "install"}
C_FLAGS = [
    "-ffp-contract=off",  # fused multiply-add would round scores differently from plain Python
    "-fwrapv",  # hashes wrap around
    "-fvisibility=hidden",
    "-fno-plt",
    "-g0",
    "-w",
]
SANITIZER = ["-fsanitize=address"] if CHECKED else []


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


def script(name: str, *arguments: str) -> bytes:
    return subprocess.check_output([sys.executable, "-B", f"scripts/{name}", *arguments])


def extensions(folder: Path) -> list[Extension]:
    if WANTED == "0" or not BUILDING.intersection(sys.argv):
        return []
    if WANTED not in ("1", "checked") and not has_compiler():
        print("No working C compiler: installing spacy-semsin as plain Python.", file=sys.stderr)
        return []
    from Cython.Build import cythonize

    folder.mkdir(parents=True, exist_ok=True)
    source = folder / "_core.py"
    source.write_bytes(script("join_core.py", *["--checked"] * CHECKED))
    flags = [] if os.name == "nt" else [*C_FLAGS, *SANITIZER, "-O0" if CHECKED else "-O2"]
    core = Extension(
        "spacy_semsin.native._core",
        [source.as_posix()],
        extra_compile_args=flags,
        extra_link_args=SANITIZER,
    )
    return cythonize([core], force=True)


class BuildWithCompiledData(build_py):
    def run(self) -> None:
        super().run()
        if not self.editable_mode:
            script("compile_data.py", os.path.abspath(self.build_lib))


modules = extensions(Path("build", "core"))
# Separate folders, so that an earlier build's binaries never end up in another kind of install.
kind = "plain" if not modules else "checked" if CHECKED else "compiled"
setup(
    packages=[*find_packages(include=["spacy_semsin*"]), *DATA],
    package_dir=DATA,
    package_data={
        "spacy_semsin": ["py.typed", "meta.json"],
        "spacy_semsin.inspection": ["page/*"],
        "spacy_semsin.ontology": ["page/*"],
        "spacy_semsin.review": ["page/*"],
        "spacy_semsin.language": ["*.lark"],
        **{package: ["**/*"] for package in DATA},
    },
    ext_modules=modules,
    cmdclass={"build_py": BuildWithCompiledData},
    options={"build": {"build_base": f"build/{kind}"}},
)
