"""Runs MiniZinc's own test models under pycumul, and holds the answers against their headers.

    python benchmarks/minizinc_suite.py PATH/TO/libminizinc/tests/spec [--minizinc DRIVER]

A header lists some right answers, not always all. So an answer that it does not list is handed to
a referee, another solver on the standard decompositions.
"""

import argparse
import json
import re
import subprocess
import sys
import tempfile
from collections import Counter
from pathlib import Path
from typing import Any

import yaml

from fzn_solver.tools.configuration import write_configuration

UNITS = ("globals", "general", "division", "search", "optional", "types")
FOLDERS = ("examples", *(f"unit/{name}" for name in UNITS))
FLOAT_REFUSALS = ("continuous variable", "cannot be scaled", "is not supported")
AS_JSON = ("--output-mode", "json", "--output-objective", "--output-output-item")
# The verdicts that are no fault of the solver's.
LISTED = "listed"
REFEREED = "refereed"
UNSCALABLE = "floats that cannot be scaled"
UNCOMPILABLE = "does not compile"
PASSING = (LISTED, REFEREED, UNSCALABLE, UNCOMPILABLE)


class HeaderLoader(yaml.SafeLoader):
    """Reads the headers' tags as plain data."""


def construct(loader: HeaderLoader, tag: str, node: yaml.Node) -> Any:
    if isinstance(node, yaml.SequenceNode):
        return loader.construct_sequence(node, deep=True)
    if isinstance(node, yaml.MappingNode):
        return None if tag == "Error" else loader.construct_mapping(node, deep=True)
    if tag == "Range":
        ends = re.fullmatch(r"(-?\d+)\.\.(-?\d+)", node.value)
        return set(range(int(ends[1]), int(ends[2]) + 1)) if ends else node.value
    return node.value


HeaderLoader.add_multi_constructor("!", construct)
HeaderLoader.add_multi_constructor("tag:yaml.org,2002:python", construct)


def read_tests(model: Path) -> list[dict[str, Any]]:
    """The tests in a model's header that expect a solver's answer."""
    header = re.match(r"\s*/\*\*\*\n(.*?)\n\*\*\*/", model.read_text(encoding="utf-8"), re.DOTALL)
    tests = []
    for test in yaml.load_all(header[1], HeaderLoader) if header else []:
        if isinstance(test, dict) and test.get("type", "solve") == "solve":
            expected = test.get("expected", [])
            results = expected if isinstance(expected, list) else [expected]
            if all(isinstance(result, dict) for result in results):  # else an error is expected
                tests.append({**test, "expected": results})
    return tests


def plain(value: Any) -> Any:
    """MiniZinc's JSON, in the form that the headers use."""
    if isinstance(value, list):
        return [plain(element) for element in value]
    if not isinstance(value, dict):
        return value
    if list(value) == ["set"]:
        parts = [plain(part) for part in value["set"]]
        spans = [range(p[0], p[1] + 1) if isinstance(p, list) else [p] for p in parts]
        return {member for span in spans for member in span}
    if list(value) == ["e"]:
        return value["e"]
    return {name: plain(field) for name, field in value.items()}


def agrees(expected: Any, found: list[dict[str, Any]]) -> bool:
    """Whether the solutions are the expected ones, which may leave variables out."""
    if isinstance(expected, dict):
        expected, found = [expected], found[-1:]
    return len(expected) == len(found) and all(
        any(all(one.get(name) == value for name, value in other.items()) for other in expected)
        for one in found
    )


class Answer:
    def __init__(self, command: list[str]) -> None:
        run = subprocess.run(command, capture_output=True, text=True, errors="replace", check=False)
        self.status = "UNKNOWN"
        self.messages = run.stderr
        self.outputs: list[dict[str, Any]] = []
        decoder, rest = json.JSONDecoder(strict=False), run.stdout.lstrip()
        while rest.startswith("{"):
            message, end = decoder.raw_decode(rest)
            rest = rest[end:].lstrip()
            if message["type"] == "solution":
                self.status = "SATISFIED"
                self.outputs.append(message["output"])
            elif message["type"] == "status":
                self.status = message["status"]
            elif message["type"] == "error":
                self.messages += message["message"]
        if run.returncode != 0:
            self.status = "ERROR"

    def solutions(self) -> list[dict[str, Any]]:
        names = {"_objective": "objective", "_output": "_output_item"}
        found = [plain(output.get("json", {})) for output in self.outputs]
        return [{names.get(name, name): value for name, value in one.items()} for one in found]


class Judge:
    def __init__(self, arguments: argparse.Namespace, folder: Path) -> None:
        driver = [arguments.minizinc, "--json-stream", "--time-limit", str(arguments.time_limit)]
        self.ours = [*driver, "--solver", str(write_configuration(folder, private=True))]
        self.referee = [*driver, "--solver", arguments.referee, "-G", "std"]
        self.folder = folder

    def verdict(self, model: Path, test: dict[str, Any]) -> str:
        options = test.get("options") or {}
        given = [str(model), *(str(model.parent / name) for name in test.get("extra_files", []))]
        if "-D" in options:
            given += ["-D", options["-D"]]
        flags = ["-a"] if options.get("all_solutions") else []
        answer = Answer([*self.ours, *given, *flags, *AS_JSON])
        if answer.status == "ERROR":
            if any(words in answer.messages for words in FLOAT_REFUSALS):
                return UNSCALABLE
            compiling = [*self.ours, "-c", "--output-base", str(self.folder / "flat"), *given]
            if Answer([*compiling, *AS_JSON]).status != "ERROR":
                return f"error: {answer.messages.strip()[:200]}"
            compiling[: len(self.ours)] = self.referee
            if Answer([*compiling, *AS_JSON]).status != "ERROR":
                return f"compiles only with the standard library: {answer.messages.strip()[:200]}"
            return UNCOMPILABLE
        if answer.status == "UNKNOWN":
            return "no answer in time"
        for result in test["expected"]:
            solution = result.get("solution")
            if result.get("status", answer.status) == answer.status and (
                agrees(solution, answer.solutions()) if solution else "status" in result
            ):
                return LISTED
        return self.ask_referee(answer, given, flags)

    def ask_referee(self, answer: Answer, given: list[str], flags: list[str]) -> str:
        other = Answer([*self.referee, *given, *flags, *AS_JSON])
        if other.status != answer.status:
            return f"differs: {answer.status}, where the referee has {other.status}"
        ours, theirs = answer.solutions(), other.solutions()
        if answer.status == "ALL_SOLUTIONS":
            return REFEREED if agrees(theirs, ours) else "differs: other solutions"
        if not ours or ours[-1] == theirs[-1]:
            return REFEREED
        if ours[-1].get("objective") != theirs[-1].get("objective"):
            return "differs: another objective"
        last = Answer([*self.ours, *given, "--output-mode", "dzn"]).outputs[-1]
        data = self.folder / "solution.dzn"
        data.write_text(last["dzn"], encoding="utf-8")
        checked = Answer([*self.referee, *given, str(data), "--allow-multiple-assignments"])
        return REFEREED if checked.outputs else f"differs: the referee finds it {checked.status}"


def main() -> int:
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("spec", type=Path, help="tests/spec in a checkout of libminizinc")
    parser.add_argument("--minizinc", default="minizinc", help="the driver")
    parser.add_argument("--referee", default="gecode")
    parser.add_argument("--time-limit", type=int, default=30_000, metavar="MS")
    parser.add_argument("--every", type=int, default=1, metavar="N", help="take each Nth model")
    parser.add_argument("--only", default="", metavar="REGEX", help="for the models' paths")
    arguments = parser.parse_args()
    models = [path for name in FOLDERS for path in sorted((arguments.spec / name).rglob("*.mzn"))]
    if not models:
        parser.error(f"no test models under {arguments.spec}")
    counts: Counter[str] = Counter()
    with tempfile.TemporaryDirectory() as folder:
        judge = Judge(arguments, Path(folder))
        for model in models[:: arguments.every]:
            for test in read_tests(model) if re.search(arguments.only, str(model)) else []:
                verdict = judge.verdict(model, test)
                counts[verdict.partition(":")[0]] += 1
                if verdict not in PASSING:
                    print(f"{model.relative_to(arguments.spec)}: {verdict}", flush=True)
    for verdict, count in counts.most_common():
        print(f"{count:5} {verdict}")
    return 0 if set(counts) <= set(PASSING) else 1


if __name__ == "__main__":
    sys.exit(main())
