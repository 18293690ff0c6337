"""The files of `--proof`: the certificate, and the FlatZinc that it is about."""

from __future__ import annotations

import os
import shlex
import shutil
from typing import BinaryIO

from fzn_solver.options import Options, UsageError
from fzn_solver.problem import Problem
from fzn_solver.reporting.terminal import remark


class ProofFiles:
    """Made before anything else, so that a bad path costs no search."""

    def __init__(self, options: Options) -> None:
        self.path, self.model = options.proof, options.path
        if options.no_learning or options.path == "-":
            raise UsageError("--proof needs learning, and a model in a file")
        if options.processes > 1:
            remark("Warning: --proof uses one process")
            options.processes = 1
        try:
            if os.path.exists(self.path) and os.path.samefile(self.path, self.model):
                raise UsageError(f"--proof: {self.path} is the model")
            self.file: BinaryIO = open(self.path, "ab", buffering=0)  # noqa: SIM115
        except OSError as error:
            raise UsageError(f"--proof: {error.filename}: {error.strerror}") from None

    def begin(self, problem: Problem) -> BinaryIO:
        """An older certificate stays if the model is refused."""
        if problem.scaling or problem.assumptions or problem.is_steered():
            raise UsageError("--proof does not cover floats, assumptions, goals or on_restart")
        try:
            if os.path.basename(self.model).startswith("mznfile"):  # which MiniZinc will delete
                self.model = shutil.copyfile(self.model, f"{self.path}.fzn")
            self.file.close()
            self.file = open(self.path, "wb")  # noqa: SIM115
        except OSError as error:
            remark(f"Warning: {error.filename}: {error.strerror}")
        return self.file

    def advise(self) -> None:
        command = shlex.join(["pycumul", "verify", self.model, self.path])
        remark(f"% To check the certificate: {command}")
