"""Resources written as sums are recovered exactly, and whatever is recovered is implied."""

import random

import pytest

from fzn_solver.scheduling.recovery.capacities import find_capacities
from fzn_solver.scheduling.recovery.rows.constraints import Constraints
from fzn_solver.search.tree import Tree
from tests.differential.projects import solve_with_all_inference
from tests.harness import Collector, engine_solutions, loaded

DATA = """
set of int: TASK = 1..5;
set of int: RES = 1..2;
int: H = 14;
array [TASK] of int: d = [3, 1, 4, 2, 5];
array [RES, TASK] of int: r = [| 2, 3, 1, 2, 4 | 1, 0, 2, 2, 1 |];
array [RES] of int: c = [4, 3];
"""
STARTS = "array [TASK] of var 0..H: s :: add_to_output;"
DURATIONS = [3, 1, 4, 2, 5]
DEMANDS = [[2, 3, 1, 2, 4], [1, 0, 2, 2, 1]]
CAPACITIES = [4, 3]
RUNS = "s[i] <= t /\\ t < s[i] + d[i]"
LOAD = f"sum (i in TASK) (r[k, i] * ({RUNS}))"
AT_TIMES = "forall (k in RES, t in 0..H)"


def propagate(terms):
    return Tree(Collector(terms, 1), [], 0).return_to_root("test")


def recovered(text):
    """Each resource as (capacity, tasks, until), with the range of each view."""
    terms, _ = loaded(text, [])
    builder = terms.builder
    assert propagate(terms)

    def shown(view):
        low, high = builder.lower(view), builder.upper(view)
        return low if low == high else (low, high)

    numbers = {view: k for k, view in enumerate(terms.shown_views())}
    found = []
    for resource in find_capacities(Constraints(terms)):
        tasks = {
            (numbers.get(start, f"at {shown(start)}"), shown(duration), shown(demand))
            for start, duration, demand in zip(
                resource.starts, resource.durations, resource.demands, strict=True
            )
        }
        found.append((shown(resource.capacity), tasks, resource.until))
    return sorted(found, key=lambda resource: -len(resource[1]))


def expected(until=None, durations=DURATIONS, demands=DEMANDS):
    return [
        (capacity, {(i, durations[i], r) for i, r in enumerate(row) if r}, until)
        for capacity, row in zip(CAPACITIES, demands, strict=True)
    ]


@pytest.fixture
def recover(minizinc, tmp_path):
    def run(model, starts=STARTS, data=DATA):
        minizinc("-c", "--fzn", "flat.fzn", model=data + starts + model)
        return recovered((tmp_path / "flat.fzn").read_text())

    return run


TERMS = [
    f"(i in TASK) (r[k, i] * ({RUNS}))",
    f"(i in TASK) (bool2int({RUNS}) * r[k, i])",
    f"(i in TASK where {RUNS}) (r[k, i])",
    f"(i in TASK) (if {RUNS} then r[k, i] else 0 endif)",
    "(i in TASK) (r[k, i] * not (s[i] > t \\/ s[i] + d[i] <= t))",
    "(i in TASK) (r[k, i] * (1 - (s[i] > t \\/ s[i] + d[i] <= t)))",
]
SET_TERMS = [
    "(i in TASK) (r[k, i] * (s[i] in t - d[i] + 1..t))",
    "(i in TASK) (r[k, i] * (t in s[i]..s[i] + d[i] - 1))",
]
ENDS = "array [TASK] of var 0..H + 5: e; constraint forall (i in TASK) (e[i] = s[i] + d[i]);"
END_TERM = "(i in TASK) (r[k, i] * (s[i] <= t /\\ t < e[i]))"


def running(kind, definition):
    return f"""array [TASK, 0..H] of var {kind}: x;
    constraint forall (i in TASK, t in 0..H) ({definition});
    constraint {AT_TIMES} (sum (i in TASK) (r[k, i] * x[i, t]) <= c[k]);"""


@pytest.mark.parametrize(
    "model",
    [
        *[f"constraint {AT_TIMES} (sum {term} <= c[k]);" for term in TERMS + SET_TERMS],
        f"constraint forall (t in 0..H, k in RES) (c[k] >= {LOAD});",
        f"constraint forall (t in 0..H + 9, k in RES) ({LOAD} < c[k] + 1);",
        f"{ENDS} constraint {AT_TIMES} (sum {END_TERM} <= c[k]);",
        running("bool", f"x[i, t] <-> ({RUNS})"),
        running("bool", f"({RUNS}) -> x[i, t]"),
        running("0..1", f"x[i, t] = 1 <-> ({RUNS})"),
        running("0..1", f"x[i, t] > 0 <-> ({RUNS})"),
        running("0..1", f"x[i, t] = ({RUNS})"),
        f"""array [RES, 0..H] of var int: usage;
        constraint {AT_TIMES} (usage[k, t] = {LOAD} /\\ usage[k, t] <= c[k]);""",
    ],
)
def test_a_sum_at_each_time(recover, model):
    assert recover(model) == expected()


@pytest.mark.parametrize(
    "model",
    [
        *[f"constraint forall (k in RES, t in s) (sum {term} <= c[k]);" for term in TERMS],
        f"{ENDS} constraint forall (k in RES, t in s) (sum {END_TERM} <= c[k]);",
        """constraint forall (j in TASK, k in RES where r[k, j] > 0) (
          sum (i in TASK where i != j) (r[k, i] * (s[i] <= s[j] /\\ s[j] < s[i] + d[i]))
          <= c[k] - r[k, j]);""",
    ],
)
def test_a_sum_at_each_start(recover, model):
    assert recover(model) == expected()


def by_task(left_out):
    return f"""constraint forall (k in RES, j in TASK where r[k, j] > 0) (
      r[k, j] + sum (i in TASK where i != j /\\ not ({left_out})) (
        r[k, i] * (s[i] <= s[j] /\\ s[j] < s[i] + d[i])) <= c[k]);"""


def test_pairs_that_precedences_order_may_be_left_out(recover):
    chain = "constraint s[1] + d[1] <= s[2] /\\ s[2] + d[2] <= s[3];"
    assert recover(chain + by_task("i <= 3 /\\ j <= 3")) == expected()


def test_a_task_with_one_possible_partner(recover):
    """MiniZinc turns its sum into a conjunction that is false."""
    order = "constraint forall (i in 1..3) (s[i] + d[i] <= s[5]);"
    assert recover(order + by_task("min(i, j) <= 3 /\\ max(i, j) = 5")) == expected()


def test_a_resource_of_two_tasks(recover):
    data = DATA.replace("1, 0, 2, 2, 1", "2, 0, 2, 0, 0")
    pair = (1, {(0, 3, 1), (2, 4, 1)}, None)
    assert recover(by_task("false"), data=data) == [expected()[0], pair]


def test_other_pairs_left_out_raise_the_capacity(recover):
    assert [resource[0] for resource in recover(by_task("{i, j} = {1, 3}"))] == [6, 5]


def test_rows_that_stop_early_hold_until_then(recover):
    assert recover(f"constraint forall (k in RES, t in 0..9) ({LOAD} <= c[k]);") == expected(9)


def test_windows_cut_by_the_domains(recover):
    starts = """array [TASK] of var 0..H: s :: add_to_output;
    constraint forall (i in TASK) (s[i] in [0, 2, 5, 0, 7][i]..[6, 9, 7, 12, 14][i]);"""
    assert recover(f"constraint {AT_TIMES} ({LOAD} <= c[k]);", starts) == expected()


def test_a_capacity_that_varies(recover):
    model = f"""array [0..H] of int: cap = array1d(0..H, [5,5,3,3,3,5,5,0,0,4,5,5,5,5,5]);
    constraint forall (k in 1..1, t in 0..H) ({LOAD} <= cap[t]);"""
    breaks = {("at 2", 3, 2), ("at 7", 2, 5), ("at 9", 1, 1)}
    assert recover(model) == [(5, expected()[0][1] | breaks, None)]


@pytest.mark.parametrize("points", ["0..H", "s"])
@pytest.mark.parametrize(
    "term", ["q[i] * (s[i] <= t /\\ t < s[i] + p[i])", "q[i] * (s[i] <= t /\\ t < e[i])"]
)
def test_variable_durations_and_demands(recover, points, term):
    model = f"""array [TASK] of var 1..3: p; array [TASK] of var 1..2: q;
    array [TASK] of var 0..H + 5: e; constraint forall (i in TASK) (e[i] = s[i] + p[i]);
    constraint forall (t in {points}) (sum (i in TASK) ({term}) <= 4);"""
    assert recover(model) == [(4, {(i, (1, 3), (1, 2)) for i in range(5)}, None)]


def test_one_resource_inside_another(recover):
    data = DATA.replace("2, 3, 1, 2, 4 | 1, 0, 2, 2, 1", "1, 1, 1, 1, 1 | 1, 0, 1, 1, 1")
    demands = [[1, 1, 1, 1, 1], [1, 0, 1, 1, 1]]
    model = f"constraint forall (t in 0..H, k in RES) ({LOAD} <= c[k]);"
    assert recover(model, data=data) == expected(demands=demands)


@pytest.mark.parametrize(
    "model",
    [
        f"constraint {AT_TIMES} ({LOAD} >= 1 - t);",
        f"constraint {AT_TIMES} (sum (i in TASK) (r[k, i] * (s[i] <= t)) <= 3 + t);",
        f"var bool: b; constraint {AT_TIMES} (b -> {LOAD} <= c[k]);",
        running("bool", f"x[i, t] -> ({RUNS})"),
    ],
)
def test_a_likeness_is_no_resource(recover, model):
    assert recover(model) == []


def test_unbounded_starts_hold_only_until_the_last_row(recover):
    starts = "array [TASK] of var 0..infinity: s :: add_to_output;"
    assert recover(f"constraint {AT_TIMES} ({LOAD} <= c[k]);", starts) == expected(14)


class FaultyModel:
    """A small decomposition as FlatZinc, in which each choice may go wrong."""

    def __init__(self, seed):
        self.random = draw = random.Random(seed)
        self.rate = draw.choice([0, 0.02, 0.05, 0.15])
        self.declarations, self.constraints = [], []
        count = draw.randint(2, 4)
        self.starts = [
            self.variable(f"{draw.randint(-1, 1)}..{draw.randint(1, 4)}") for _ in range(count)
        ]
        self.durations = [self.amount() for _ in range(count)]
        if draw.random() < 0.3:
            self.post("int_lin_le", [1, -1], draw.sample(self.starts, 2), -draw.randint(0, 2))
        for _ in range(draw.randint(1, 2)):
            demands, capacity = [self.amount() for _ in range(count)], draw.randint(2, 5)
            for point in draw.choice([self.starts, range(-1, draw.randint(2, 7))]):
                if not self.slips():
                    self.row(point, demands, capacity + self.error())

    def exclude(self, task, point):
        sides = self.sides(task, point, True)
        self.post("array_bool_and_imp" if self.slips() else "array_bool_and", sides, "false")

    def slips(self):
        return self.random.random() < self.rate

    def error(self):
        return self.random.choice([-1, 1]) if self.slips() else 0

    def amount(self):
        if self.random.random() < 0.1:
            return self.variable(self.random.choice(["0..1", "1..2", "-1..1"]))
        return self.random.randint(1, 3)

    def variable(self, domain):
        self.declarations.append(f"var {domain}: v{len(self.declarations)};")
        return f"v{len(self.declarations) - 1}"

    def post(self, name, *arguments):
        written = ", ".join(map(str, arguments)).replace("'", "")
        self.constraints.append(f"constraint {name}({written});")

    def reified(self, name, *arguments):
        control = self.variable("bool")
        suffix = "" if name.startswith("array") else "_reif"
        self.post(
            name + ("_imp" if self.random.random() < self.rate / 5 else suffix), *arguments, control
        )
        return control

    def at_most(self, lesser, greater, constant, truth):
        """lesser ≤ Σ greater + constant, or its negation."""
        constant += self.error() + sum(x for x in greater if isinstance(x, int))
        greater = [x for x in greater if isinstance(x, str)]
        if not greater and self.random.random() < 0.5:
            if truth:
                return self.reified("int_le", lesser, constant)
            return self.reified("int_lt", constant, lesser)
        sign = 1 if truth else -1
        weights = [sign] + [-sign] * len(greater)
        return self.reified(
            "int_lin_le", weights, [lesser, *greater], sign * constant - (not truth)
        )

    def sides(self, task, point, truth):
        start, duration = self.starts[task], self.durations[task]
        if self.random.random() < 0.2:
            end = self.variable("-3..8")
            self.post("int_lin_eq", [1, -1, -1], [end, start, duration], self.error())
            reach = [end]
        else:
            reach = [start, duration]
        sides = [self.at_most(start, [point], 0, truth), self.at_most(point, reach, -1, truth)]
        if self.slips():
            sides.pop(self.random.randrange(2))
        return sides

    def runs(self, task, point):
        start, duration = self.starts[task], self.durations[task]
        if isinstance(point, int) and isinstance(duration, int) and self.random.random() < 0.2:
            return self.reified("set_in", start, f"{point - duration + 1 + self.error()}..{point}")
        truth = self.random.random() < 0.7
        sides = self.sides(task, point, truth)
        joined = self.reified("array_bool_and" if truth != self.slips() else "array_bool_or", sides)
        if truth:
            return joined
        negation = self.variable("bool")
        self.post("bool_eq" if self.slips() else "bool_not", joined, negation)
        return negation

    def term(self, runs, demand):
        """A coefficient and an operand."""
        if self.random.random() < 0.2:
            use = self.variable("-1..4")
            self.post("bool_clause", [self.reified("int_eq", use, demand)], [runs])
            self.post("bool_clause", [runs, self.reified("int_eq", use, 0)], [])
            self.post("int_le", -1, use)
            return 1, use
        bit = self.variable("0..1")
        if self.random.random() < 0.7:
            self.post("bool2int", runs, bit)
        else:
            forms = [("int_eq", bit, 1), ("int_ne", bit, 0), ("int_le", 1, bit), ("int_lt", 0, bit)]
            name, left, right = self.random.choice(forms)
            if self.slips():
                name = self.random.choice(forms)[0]
            if self.slips():
                left, right = right, left
            self.post(name + "_reif", left, right, runs)
        if isinstance(demand, int):
            return demand + self.error(), bit
        use = self.variable(self.random.choice(["0..2", "-1..2"]))
        self.post("int_times", demand, bit, use)
        return 1 + self.error(), use

    def row(self, point, demands, capacity):
        pairs = []
        for task, demand in enumerate(demands):
            if point == self.starts[task]:
                pairs.append((1, demand))
            elif point in self.starts and self.random.random() < 0.2:
                self.exclude(task, point)
            elif not self.slips():
                pairs.append(self.term(self.runs(task, point), demand))
        weights, operands = [pair[0] for pair in pairs], [pair[1] for pair in pairs]
        if self.random.random() < 0.2:
            self.post(
                "int_lin_eq", [*weights, -1], [*operands, self.variable(f"-2..{capacity}")], 0
            )
        else:
            self.post("int_lin_le", weights, operands, capacity)

    def text(self):
        return "\n".join([*self.declarations, *self.constraints, "solve satisfy;"])


def holds(resource, solution):
    def value(view):
        return -solution[view >> 1] if view & 1 else solution[view >> 1]

    columns = (resource.starts, resource.durations, resource.demands)
    tasks = [tuple(map(value, task)) for task in zip(*columns, strict=True)]
    if resource.until is not None and any(start > resource.until for start, _, _ in tasks):
        return True
    return all(
        sum(demand for start, duration, demand in tasks if start <= time < start + duration)
        <= value(resource.capacity)
        for time, _, _ in tasks
    )


def check_implied(seed):
    """Return how many resources were held against some solution."""
    text = FaultyModel(seed).text()
    terms, _ = loaded(text, [])
    if not propagate(terms):
        return 0
    known = terms.builder.engine.variable_count()
    resources = find_capacities(Constraints(terms))
    if not resources:
        return 0
    added = range(known, terms.builder.engine.variable_count())
    constants = [terms.builder.lower(2 * variable) for variable in added]
    solutions = engine_solutions(text, most=400)
    for solution in solutions:
        for resource in resources:
            assert holds(resource, [*solution, *constants]), f"seed {seed}:\n{text}"
    return len(resources) if solutions else 0


def test_every_solution_satisfies_every_resource():
    assert sum(check_implied(seed) for seed in range(1500)) > 500


@pytest.mark.parametrize(
    ("model", "best"),
    [
        (
            """array [1..3] of var 0..5: s;
            constraint s[3] <= 1;
            constraint forall (t in 0..3) (sum (x in s) (x <= t /\\ t < x + 2) <= 1);
            solve :: warm_start(s, [5, 4, 0]) maximize s[1] + s[2];""",
            -10,
        ),
        (
            """include "disjunctive.mzn";
            array [1..3] of var 0..20: s;
            array [1..3] of var 1..3: m;
            array [1..3] of var int: d = [[1, 9, 8][k] | k in m];
            constraint disjunctive(s, d);
            constraint forall (t in 0..3) (
              sum (i in 1..3) ([3, 1, 2][m[i]] * (s[i] <= t /\\ t < s[i] + d[i])) <= 2
            );
            solve minimize max (i in 1..3) (s[i] + d[i]);""",
            7,
        ),
    ],
)
def test_a_capacity_says_nothing_about_later_times(minizinc, tmp_path, model, best):
    minizinc("-c", "--fzn", "flat.fzn", model=model)
    run = solve_with_all_inference((tmp_path / "flat.fzn").read_text())
    assert (run.incumbent.best, run.proved()) == (best, True)
