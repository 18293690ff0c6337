"""The files of `--proof`: the certificate, and the FlatZinc that it is about."""

from __future__ import annotations

import os
import shlex
import shutil

from fzn_solver.certifying.certificate import Certificate
from fzn_solver.options import Options, UsageError
from fzn_solver.problem import Problem
from fzn_solver.reporting.checked import Checked
from fzn_solver.reporting.terminal import remark


class ProofFiles:
    def __init__(self, options: Options) -> None:
        """Raises `UsageError` for a bad path, and leaves an older certificate as it is."""
        self.path, self.model = os.path.expanduser(options.proof), options.path
        if options.no_learning or options.path == "-":
            raise UsageError("--proof needs learning, and a model in a file")
        if options.processes > 1:
            remark("Warning: --proof uses one process")
            options.processes = 1
        self.is_copied = os.path.basename(self.model).startswith("mznfile")  # MiniZinc deletes it
        try:
            if os.path.exists(self.path) and os.path.samefile(self.path, self.model):
                raise UsageError(f"--proof: {self.path} is the model")
            self.certificate = Certificate(open(self.path, "ab"))  # noqa: SIM115
            if self.is_copied:
                open(f"{self.path}.fzn", "ab").close()
        except OSError as error:
            raise UsageError(f"--proof: {error.filename}: {error.strerror}") from None

    def begin(self, problem: Problem) -> Certificate:
        if problem.scaling or problem.assumptions or problem.is_steered():
            raise UsageError("--proof does not cover floats, assumptions, goals or on_restart")
        self.certificate.erase()
        try:
            if self.is_copied:
                self.model = shutil.copyfile(self.model, f"{self.path}.fzn")
        except OSError as error:
            self.certificate.give_up(error)
        return self.certificate

    def finish(self, incumbent: Checked, proved: bool) -> None:
        self.certificate.finish(incumbent, proved)
        if not self.certificate.failure:
            command = shlex.join(["pycumul", "verify", self.model, self.path])
            remark(f"% To check the certificate: {command}")
