"""Compile every module that has a `.pxd` beside it.

Cython and mypy find modules by path, but `parser/` and `globals/` are imported from inside
`fzn_solver`. So both tools run on a mirror of the sources, `build/tree`, laid out as imported.
"""

import gc
import os
import shutil
import subprocess
import sys
from pathlib import Path

from Cython.Build import cythonize
from Cython.Compiler.Symtab import Scope
from setuptools import Extension, setup
from setuptools.command.build_ext import build_ext

FOLDERS = {
    "fzn_solver": "fzn_solver",
    "parser": "fzn_solver/parser",
    "globals": "fzn_solver/globals",
    "mznlib": "fzn_solver/mznlib",
}
TREE = Path("build/tree")
JOBS = os.cpu_count() or 1
SOURCE_SUFFIXES = {".py", ".pxd", ".pyi"}
COMPILER_FLAGS = ["-O2", "-g0", "-w"]
# These run once, mostly in calls to Python, so they get less optimisation.
SELDOM = ("dominance", "explaining", "loading", "presolve", "recovery", "scaling", "tools")
# What every module includes. It is parsed once, if the compiler is one that can do that.
HEADER = Path("build/common.h")
INCLUDES = (
    "Python.h algorithm atomic cmath cstdlib ios math.h new stdexcept typeinfo utility vector"
)
# Between these marks of Cython's lies what runs once, at import.
SETTING_UP = [f"/* #### Code section: {name} ### */" for name in ("init_module", "main_method")]
DIRECTIVES = {
    "language_level": 3,
    "boundscheck": False,
    "wraparound": False,
    "initializedcheck": False,
    "cdivision": True,
    "auto_pickle": False,
    "binding": False,
    "infer_types": True,
    "emit_code_comments": False,
    # Hot methods raise nothing, so their callers need not ask. The others say `except`.
    "legacy_implicit_noexcept": True,
}


def mirror_sources() -> list[Path]:
    """Bring the mirror up to date, and return its files."""
    originals = {
        TREE / target / path.relative_to(folder): path
        for folder, target in FOLDERS.items()
        for path in Path(folder).rglob("*")
        if path.suffix in SOURCE_SUFFIXES
    }
    for copy in TREE.rglob("*"):
        if copy.suffix in SOURCE_SUFFIXES and copy not in originals:
            copy.unlink()
    for copy, original in originals.items():
        if not copy.exists() or copy.read_bytes() != original.read_bytes():
            copy.parent.mkdir(parents=True, exist_ok=True)
            shutil.copyfile(original, copy)
    return sorted(originals)


def dotted(path: Path) -> str:
    return ".".join(path.relative_to(TREE).with_suffix("").parts)


def flags(path: Path) -> list[str]:
    return COMPILER_FLAGS + ["-O1"] * any(folder in SELDOM for folder in path.parts)


def remove_orphans() -> None:
    """A binary that outlives its `.pxd` would still be imported, in place of the source."""
    for folder in FOLDERS:
        for binary in Path(folder).rglob("*.so"):
            if not binary.with_name(binary.name.split(".")[0] + ".pxd").exists():
                binary.unlink()


class BuildExtensions(build_ext):
    def run(self) -> None:
        # Set here, as an editable install forgets the options that setup() is given.
        self.parallel = self.parallel or JOBS
        # An editable install would build in a temporary folder, and so compile everything again.
        if self.inplace:
            self.build_lib = f"build/lib.{self.plat_name}-{sys.implementation.cache_tag}"
            remove_orphans()
        super().run()

    def build_extensions(self) -> None:
        if self.compiler.compiler_type == "unix":
            self.precompile_header()
        super().build_extensions()

    def precompile_header(self) -> None:
        """Without the compiled form, or with one that does not fit, the header is simply read."""
        lines = [f"#include <{name}>\n" for name in INCLUDES.split()]
        text, compiled = "".join(["#define PY_SSIZE_T_CLEAN\n", *lines]), Path(f"{HEADER}.gch")
        if not (compiled.exists() and HEADER.read_text() == text):
            HEADER.write_text(text)
            folders = [f"-I{folder}" for folder in self.compiler.include_dirs]
            command = [*self.compiler.compiler_so_cxx, *folders, *COMPILER_FLAGS]
            subprocess.run([*command, "-x", "c++-header", HEADER, "-o", compiled], check=False)
        for extension in self.extensions:
            extension.extra_compile_args += ["-include", str(HEADER)]

    def build_extension(self, extension: Extension) -> None:
        """Optimising a module's set-up would only lengthen the build."""
        source = Path(extension.sources[0])
        text = source.read_text()
        if all(mark in text for mark in SETTING_UP):
            text = text.replace(
                SETTING_UP[0], '#pragma GCC push_options\n#pragma GCC optimize("O0")'
            )
            source.write_text(text.replace(SETTING_UP[1], "#pragma GCC pop_options"))
        super().build_extension(extension)


def hasten_cython() -> None:
    """In each `.pxd` that a module reads, Cython searches all types for locks. We have none."""
    gc.set_threshold(200_000)  # it keeps much alive, which each collection would scan again
    Scope.find_shared_usages_of_type = lambda *_: False


def main() -> None:
    hasten_cython()
    files = mirror_sources()
    extensions = [
        Extension(dotted(path), [str(path)], language="c++", extra_compile_args=flags(path))
        for path in files
        if path.suffix == ".py" and path.with_suffix(".pxd") in files
    ]
    setup(
        packages=[dotted(path.parent) for path in files if path.name == "__init__.py"],
        data_files=[
            ("share/minizinc/solvers", ["fzn_solver/pycumul.msc"]),
            *[
                (str("share/minizinc/pycumul" / path.parent.relative_to("mznlib")), [str(path)])
                for path in sorted(Path("mznlib").rglob("*.mzn"))
            ],
        ],
        ext_modules=cythonize(
            extensions,
            include_path=[str(TREE)],
            compiler_directives=DIRECTIVES,
            nthreads=JOBS,
            quiet=True,
        ),
        cmdclass={"build_ext": BuildExtensions},
    )


# Where processes are spawned rather than forked, each of Cython's workers imports this file.
if __name__ == "__main__":
    main()
