"""Carry out the runs and the checks that the journal does not hold yet."""

import sys
from collections.abc import Callable
from concurrent.futures import CancelledError, Executor, as_completed
from dataclasses import dataclass
from functools import partial

from fzn_solver.options import UsageError
from fzn_solver.tools.bench.answers import Answer
from fzn_solver.tools.bench.bounds import Bounds
from fzn_solver.tools.bench.instances import Instance
from fzn_solver.tools.bench.journal import Journal, fingerprint
from fzn_solver.tools.bench.scoring import Result, apply_check, judge
from fzn_solver.tools.bench.solvers import Solver, hand_back, probe, solve

LEAST_CHECK_SECONDS = 60.0  # a check flattens the model again, which a short limit may not allow


@dataclass(frozen=True)
class Job:
    kind: str
    instance: Instance
    solver: Solver
    work: Callable[[], Answer]


@dataclass(frozen=True)
class Experiment:
    instances: list[Instance]
    solvers: list[Solver]
    checker: Solver | None
    limit: float
    journal: Journal

    def run_key(self, instance: Instance, solver: Solver) -> str:
        return fingerprint(instance.digest, solver, self.limit)

    def check_key(self, instance: Instance, answer: Answer) -> str:
        return fingerprint(instance.digest, self.checker, answer.solution)

    def answer(self, instance: Instance, solver: Solver) -> Answer:
        return self.journal.answers[self.run_key(instance, solver)]

    def carry_out(self, pool: Executor) -> None:
        for solver in self.solvers:
            try_out(solver, pool)
        if self.checker:
            try:
                try_out(self.checker, pool)
            except UsageError as error:
                raise UsageError(f"{error}; choose a --checker, or --no-check") from None
        # Checks wait for the last run, so that they take no processor time from any.
        self.complete(self.runs(), pool)
        if self.checker:
            self.complete(self.checks(self.checker), pool)

    def runs(self) -> dict[str, Job]:
        return {
            self.run_key(instance, solver): Job(
                "run", instance, solver, partial(solve, solver, instance, self.limit)
            )
            for instance in self.instances
            for solver in self.solvers
        }

    def checks(self, checker: Solver) -> dict[str, Job]:
        jobs = {}
        limit = max(self.limit, LEAST_CHECK_SECONDS)
        for instance in self.instances:
            for solver in self.solvers:
                answer = self.answer(instance, solver)
                if answer.solution is not None:
                    work = partial(hand_back, checker, instance, answer.solution, limit)
                    jobs[self.check_key(instance, answer)] = Job("check", instance, solver, work)
        return jobs

    def complete(self, jobs: dict[str, Job], pool: Executor) -> None:
        missing = [key for key in jobs if key not in self.journal.answers]
        done = len(jobs) - len(missing)
        if done:
            kind = next(iter(jobs.values())).kind
            print(f"{done} of {len(jobs)} {kind}s are recorded already", file=sys.stderr)
        futures = {pool.submit(jobs[key].work): key for key in missing}
        lost = []
        for future in as_completed(futures):
            key, job = futures[future], jobs[futures[future]]
            if future.cancelled():
                continue  # first record the jobs that have finished
            if error := future.exception():
                # The machine failed, not the solver: record nothing, so that the job is repeated.
                lost.append(f"{job.instance.title}: {error}")
                continue
            answer = future.result()
            about = {"kind": job.kind, "instance": job.instance.title, "solver": job.solver.label}
            self.journal.add(key, {**about, "time_limit": self.limit}, answer)
            done += 1
            print(f"[{job.kind} {done}/{len(jobs)}] {progress(job, answer)}", file=sys.stderr)
        if any(future.cancelled() for future in futures):
            raise CancelledError
        if lost:
            raise UsageError(f"{len(lost)} jobs were lost ({lost[0]}); repeat the command")

    def results(self, bounds: dict[str, Bounds]) -> list[Result]:
        """Judge the recorded answers; `bounds` go by the instances' titles."""
        results = []
        for instance in self.instances:
            rivals = []
            for solver in self.solvers:
                answer = self.answer(instance, solver)
                result = Result(instance.group, instance.name, solver.label, self.limit, answer)
                if check := self.journal.answers.get(self.check_key(instance, answer)):
                    apply_check(result, check)
                rivals.append(result)
            judge(rivals, bounds.get(instance.title, Bounds()))
            results += rivals
        return results


def try_out(solver: Solver, pool: Executor) -> None:
    error = pool.submit(probe, solver).exception()
    if isinstance(error, UsageError):
        raise error
    if error:
        raise UsageError(f"cannot run {solver.label!r}: {error}")


def progress(job: Job, answer: Answer) -> str:
    words = [job.instance.title, job.solver.label]
    if job.kind == "run":
        objective = "" if answer.objective is None else f" {answer.objective}"
        words += [answer.status + objective, f"{answer.seconds:.2f} s", answer.error]
    return "  ".join(words).rstrip()
