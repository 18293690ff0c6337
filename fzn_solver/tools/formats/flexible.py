"""Brandimarte's `.fjs` format for flexible job shops, as data for `examples/flexible.mzn`.

A line with the numbers of jobs and machines, and perhaps the mean number of machines that an
operation can use. Then a line for each job: its number of operations, and for each of them a number
of options and so many pairs, a machine and a duration.
"""

import itertools
import re
from dataclasses import dataclass

from fzn_solver.tools.formats.dzn import as_list, as_set, data_for
from fzn_solver.tools.formats.problem import Problem
from fzn_solver.tools.formats.shops import Machines, read_size, shop_rows
from fzn_solver.tools.formats.words import Line, Words

MEAN = re.compile(r"[0-9]+([.,][0-9]*)?")


@dataclass(frozen=True)
class Operation:
    job: int
    step: int
    options: list[tuple[str, int]]  # a machine and a duration


@dataclass(frozen=True)
class FlexibleShop(Problem):
    machines: list[str]
    operations: list[Operation]

    def as_data(self) -> str:
        operations = self.operations
        options = [option for operation in operations for option in operation.options]
        ends = itertools.accumulate((len(operation.options) for operation in operations), initial=0)
        return data_for(
            "flexible.mzn",
            Job=as_set(f"j{job + 1}" for job in range(operations[-1].job)),
            Machine=as_set(self.machines),
            Operation=as_set(f"j{operation.job}_{operation.step}" for operation in operations),
            job=as_list(f"j{operation.job}" for operation in operations),
            n_options=len(options),
            options=as_list(f"{before + 1}..{last}" for before, last in itertools.pairwise(ends)),
            machine=as_list(machine for machine, _ in options),
            duration=as_list(duration for _, duration in options),
        )


def read_flexible_shop(lines: list[Line]) -> FlexibleShop:
    rows = shop_rows(lines)
    size = rows.next("the numbers of jobs and machines")
    jobs, count = read_size(size)
    size.skip(MEAN)
    size.end("the numbers of jobs and machines, and the mean number of options")
    machines = Machines(count, 1)
    operations = []
    for job in range(1, jobs + 1):
        words = rows.next(f"job {job}")
        steps = words.number(f"the number of operations of job {job}", least=1)
        operations += [read_operation(words, job, step + 1, machines) for step in range(steps)]
        words.end(f"operation {steps} of job {job}, the last")
    rows.end(f"job {jobs}, the last")
    return FlexibleShop(machines.names(), operations)


def read_operation(words: Words, job: int, step: int, machines: Machines) -> Operation:
    name = f"operation {step} of job {job}"
    options = []
    for k in range(1, words.number(f"the number of machines for {name}", least=1) + 1):
        machine = machines.read(words, f"machine {k} for {name}")
        options.append((machine, words.number(f"duration {k} of {name}")))
    return Operation(job, step, options)
