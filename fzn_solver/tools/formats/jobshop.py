"""Job shop files, as data for `examples/jobshop.mzn`.

Both forms start with the numbers of jobs and machines. In the OR-Library's, each job then has a
line of pairs, a machine and a duration. Taillard's has a table of `Times` and one of `Machines`.
"""

from dataclasses import dataclass

from fzn_solver.tools.formats.dzn import as_matrix, as_set, data_for
from fzn_solver.tools.formats.problem import Problem
from fzn_solver.tools.formats.shops import Machines, read_size, shop_rows
from fzn_solver.tools.formats.words import Line, Rows


@dataclass(frozen=True)
class JobShop(Problem):
    machines: list[str]
    routes: list[list[str]]  # by job, then step
    durations: list[list[int]]

    def as_data(self) -> str:
        return data_for(
            "jobshop.mzn",
            Job=as_set(f"j{job + 1}" for job in range(len(self.routes))),
            Machine=as_set(self.machines),
            machine=as_matrix(self.routes, "Job, Step"),
            minutes=as_matrix(self.durations, "Job, Step"),
        )


def read_job_shop(lines: list[Line]) -> JobShop:
    rows = shop_rows(lines)
    size = rows.next("the numbers of jobs and machines")
    jobs, count = read_size(size)
    if rows.skip_title("Times"):  # the rest of Taillard's first line has seeds and bounds
        shop = read_tables(rows, jobs, Machines(count, 1))
    else:
        size.end("the numbers of jobs and machines")
        shop = read_pairs(rows, jobs, Machines(count, 0))
    rows.end(f"job {jobs}, the last (a file must hold one instance)")
    return shop


def read_pairs(rows: Rows, jobs: int, machines: Machines) -> JobShop:
    routes: list[list[str]] = []
    durations: list[list[int]] = []
    for job in range(1, jobs + 1):
        words = rows.next(f"job {job}")
        routes.append([])
        durations.append([])
        for step in steps(job, machines):
            routes[-1].append(machines.read(words, f"the machine of {step}"))
            durations[-1].append(words.number(f"the duration of {step}"))
        words.end(f"step {machines.count} of job {job}, the last")
    return JobShop(machines.names(), routes, durations)


def read_tables(rows: Rows, jobs: int, machines: Machines) -> JobShop:
    routes, durations = [], []
    for job in range(1, jobs + 1):
        words = rows.next(f"the times of job {job}")
        durations.append([words.number(f"the duration of {s}") for s in steps(job, machines)])
        words.end(f"step {machines.count} of job {job}, the last")
    if not rows.skip_title("Machines"):
        rows.next("the title Machines").refuse("the title Machines")
    for job in range(1, jobs + 1):
        words = rows.next(f"the machines of job {job}")
        routes.append([machines.read(words, f"the machine of {s}") for s in steps(job, machines)])
        words.end(f"step {machines.count} of job {job}, the last")
    return JobShop(machines.names(), routes, durations)


def steps(job: int, machines: Machines) -> list[str]:
    return [f"step {step + 1} of job {job}" for step in range(machines.count)]
