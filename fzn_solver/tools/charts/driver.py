"""The MiniZinc process that runs this solver, and the model and data that it was given.

MiniZinc tells a solver nothing of its sources, so they are read from its command line.
"""

import functools
import os
from dataclasses import dataclass, field

import psutil

SUFFIXES = (".mzn", ".dzn", ".json")
FILE_FLAGS = {"-m", "--model", "-d", "--data"}
FOLDER_FLAGS = {"-I", "--search-dir"}
# Only flags that shape the FlatZinc are kept. Others, such as `-o`, would overwrite files.
KEPT_WITH_VALUE = {
    *("-D", "--cmdline-data", "--cmdline-json-data", "--stdlib-dir", "--output-mode"),
    *("-G", "--globals-dir", "--mzn-globals-dir", "-r", "--random-seed", "--seed"),
}
KEPT_ALONE = {
    *("-O0", "-O1", "-O2", "--no-optimize", "--two-pass", "--no-chain-compression"),
    *("--allow-multiple-assignments", "--no-half-reifications", "--only-range-domains"),
}
# The value of one of these may look like a model or like data.
DROPPED_WITH_VALUE = {
    *("-o", "--output-to-file", "--output-raw", "--output-non-canonical", "--param-file"),
    *("--fzn", "--output-fzn-to-file", "--checker", "--solution-checker", "--solver"),
}


@dataclass
class Sources:
    driver: str
    files: list[str] = field(default_factory=list)
    folders: list[str] = field(default_factory=list)  # searched for included files
    flags: list[str] = field(default_factory=list)

    @property
    def models(self) -> list[str]:
        return [file for file in self.files if file.endswith(".mzn")]

    def command(self) -> list[str]:
        folders = [word for folder in self.folders for word in ("-I", folder)]
        return [self.driver, *self.flags, *folders, *self.files]


@functools.cache
def find_sources() -> Sources | None:
    """None unless our parent is MiniZinc, with a model in a file. Ask early: it may end first."""
    try:
        parent = psutil.Process(os.getppid())
        driver, arguments = parent.exe(), parent.cmdline()[1:]
    except (psutil.Error, OSError):
        return None
    if not os.path.basename(driver).lower().startswith("minizinc"):
        return None
    sources = read_arguments(driver, arguments)
    return sources if sources.models else None


def read_arguments(driver: str, arguments: list[str]) -> Sources:
    sources = Sources(driver)
    rest = iter(arguments)
    for argument in rest:
        if argument in DROPPED_WITH_VALUE:
            next(rest, None)
        elif argument in FILE_FLAGS:
            sources.files.append(next(rest, ""))
        elif argument in FOLDER_FLAGS:
            sources.folders.append(next(rest, ""))
        elif argument in KEPT_WITH_VALUE:
            sources.flags += [argument, next(rest, "")]
        elif argument.startswith("-I"):
            sources.folders.append(argument[2:])
        elif argument in KEPT_ALONE or argument.startswith(("-D", "-G")):
            sources.flags.append(argument)
        elif argument.endswith(SUFFIXES) and not argument.startswith("-"):
            sources.files.append(argument)
    # A pipe cannot be read twice.
    sources.files = [file for file in sources.files if os.path.isfile(file)]
    return sources
