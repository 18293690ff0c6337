"""A problem as MiniZinc, in the forms that modellers use."""

import itertools

FORMS = {
    "modes": ["index", "flags", "alternative"],
    "machines": ["optional", "where", "pairs", "demands", "big M"],
    "resources": ["global", "optional", "starts", "times"],
    "makespan": ["maximum", "bound", "unbounded"],
}
PLAIN = {"modes": "index", "machines": "optional", "resources": "global", "makespan": "bound"}
GOALS = {
    "makespan": "makespan",
    "cost": "1000 + 25 * makespan",
    "slack": "makespan - H",
    "span": "makespan - min(s)",
    "tie-break": "1000 * makespan + sum(s)",
    "tardiness": "sum (i in LAST) (w[i] * max(0, s[i] + d[i] - due[i]))",
    "timeliness": "sum (i in LAST) (w[i] * max(0, s[i] + d[i] - due[i])"
    " + max(0, due[i] - s[i] - d[i]))",
    "flow": "sum (i in LAST) (w[i] * (s[i] + d[i] - release[i]))",
}


def listed(items):
    return "[" + ", ".join(map(str, items)) + "]"


class Writer:
    """Forms that are not given are drawn. The objective is maximised, negated, for "slack"."""

    def __init__(self, problem, **forms):
        self.problem = problem
        self.forms = {part: problem.draw.choice(names) for part, names in FORMS.items()} | forms
        if self.forms["resources"] == "times" and problem.size * problem.unit > 12:
            self.forms["resources"] = "starts"
        self.tasks = range(problem.size)
        self.lines = ['include "globals.mzn";']
        self.declare()
        self.add_modes()
        self.add_lags()
        for machine in range(1, problem.machines + 1):
            self.add_machine(machine)
        for resource in range(len(problem.capacities)):
            self.add_resource(resource)
        self.add_goal()

    def text(self):
        return "\n".join(self.lines) + "\n"

    def require(self, constraint):
        self.lines.append(f"constraint {constraint};")

    def array(self, name, kind, items):
        self.lines.append(f"array [TASK] of {kind}: {name} = array1d(TASK, {listed(items)});")

    def declare(self):
        problem = self.problem
        self.lines += [
            f"set of int: TASK = 0..{problem.size - 1};",
            f"set of TASK: LAST = {set(problem.last)};",
            f"int: H = {problem.horizon};",
            f"array [TASK] of var {problem.origin}..H: s;",
        ]
        self.array("due", "int", problem.dues)
        self.array("w", "int", problem.weights)
        self.array("release", "int", problem.releases)

    def add_modes(self):
        problem, form = self.problem, self.forms["modes"]
        for i, modes in enumerate(problem.modes):
            count = len(modes)
            if count > 1 and form == "index":
                self.lines.append(f"var 1..{count}: m{i};")
            elif count > 1 and form == "flags":
                self.lines.append(f"array [1..{count}] of var bool: m{i};")
                self.require(f"sum(m{i}) = 1")
            elif count > 1:
                durations = [mode.duration for mode in modes]
                self.lines.append(f"array [1..{count}] of var opt {problem.origin}..H: m{i};")
                self.lines.append(f"var {min(durations)}..{max(durations)}: d{i};")
                self.require(f"alternative(s[{i}], d{i}, m{i}, {durations})")
        spans = [
            f"d{i}" if form == "alternative" and len(modes) > 1 else self.of(i, "duration")
            for i, modes in enumerate(problem.modes)
        ]
        self.array("d", "var int", spans)
        if problem.budget is not None:
            self.require(f"{self.total('spending')} <= {problem.budget}")

    def chosen(self, i, k):
        if len(self.problem.modes[i]) == 1:
            return "true"
        forms = {"index": "(m{} = {})", "flags": "m{}[{}]", "alternative": "occurs(m{}[{}])"}
        return forms[self.forms["modes"]].format(i, k + 1)

    def of(self, i, field, resource=None):
        """A field of the task's mode."""
        values = [getattr(mode, field) for mode in self.problem.modes[i]]
        values = values if resource is None else [demands[resource] for demands in values]
        if len(values) == 1:
            return values[0]
        if self.forms["modes"] == "index":
            return f"{values}[m{i}]"
        return f"sum({listed(f'{v} * {self.chosen(i, k)}' for k, v in enumerate(values))})"

    def is_on(self, i, machine):
        if self.forms["modes"] == "index":
            return f"({self.of(i, 'machine')} = {machine})"
        modes = enumerate(self.problem.modes[i])
        return f"exists({listed(self.chosen(i, k) for k, m in modes if m.machine == machine)})"

    def total(self, field):
        return f"sum({listed(self.of(i, field) for i in self.tasks)})"

    def options(self, accepts):
        """The optional start and the mode of each option that takes time and is accepted."""
        for i, modes in enumerate(self.problem.modes):
            for k, mode in enumerate(modes):
                start = f"if {self.chosen(i, k)} then s[{i}] else <> endif"
                if len(modes) > 1 and self.forms["modes"] == "alternative":
                    start = f"m{i}[{k + 1}]"
                if mode.duration and accepts(mode):
                    yield start, mode

    def add_lags(self):
        problem = self.problem
        for i, j, lag in problem.arcs:
            self.require(f"s[{i}] + d[{i}] + {lag} <= s[{j}]")
        for i, j, lag in problem.limits:
            self.require(f"s[{j}] <= s[{i}] + {lag}")
        for i in self.tasks:
            self.require(f"s[{i}] >= release[{i}] /\\ s[{i}] + d[{i}] <= {problem.deadlines[i]}")

    def post(self, name, rows, *more):
        if rows:
            self.require(f"{name}({', '.join([*map(listed, zip(*rows, strict=True)), *more])})")

    def add_machine(self, machine):
        problem, form = self.problem, self.forms["machines"]
        pauses = [problem.pause] if problem.pause and machine == 1 else []
        on = {
            i: self.is_on(i, machine)
            for i, modes in enumerate(problem.modes)
            if any(mode.machine == machine for mode in modes)
        }
        if form == "optional":
            options = self.options(lambda mode: mode.machine == machine)
            self.post("disjunctive", [(start, mode.duration) for start, mode in options] + pauses)
        elif form == "demands":
            rows = [(f"s[{i}]", f"d[{i}]", f"bool2int({on[i]})") for i in on]
            self.post("cumulative", rows + [(*pause, 1) for pause in pauses], "1")
        elif form == "where":
            self.array(f"on{machine}", "var bool", [on.get(i, "false") for i in self.tasks])
            starts = f"[s[i] | i in TASK where on{machine}[i]] ++ {[p[0] for p in pauses]}"
            self.require(f"disjunctive({starts}, array1d(d) ++ {[p[1] for p in pauses]})")
        if "instants" in problem.features:
            on = {i: f"({condition} /\\ d[{i}] > 0)" for i, condition in on.items()}
        by_hand = form in ("pairs", "big M")
        for i, (start, duration) in itertools.product(on, pauses if by_hand else []):
            self.require(f"{on[i]} -> s[{i}] + d[{i}] <= {start} \\/ {start + duration} <= s[{i}]")
        for i, j in itertools.combinations(on, 2):
            a, b = problem.kinds[i], problem.kinds[j]
            there, back = problem.setups[a][b], problem.setups[b][a]
            if form == "big M":
                slack = (
                    f"{problem.horizon - problem.origin + there + back} * (3 - {on[i]} - {on[j]} - "
                )
                self.require(
                    f"let {{ var 0..1: y }} in s[{i}] + d[{i}] + {there} <= s[{j}] + {slack} y)"
                    f" /\\ s[{j}] + d[{j}] + {back} <= s[{i}] + {slack} (1 - y))"
                )
            elif there or back or by_hand:
                apart = (
                    f"s[{i}] + d[{i}] + {there} <= s[{j}] \\/ s[{j}] + d[{j}] + {back} <= s[{i}]"
                )
                self.require(f"{on[i]} /\\ {on[j]} -> {apart}")

    def add_resource(self, r):
        problem, form = self.problem, self.forms["resources"]
        capacity = str(problem.capacities[r])
        pauses = [(*problem.pause, 1)] if problem.pause else []
        rows = [(f"s[{i}]", f"d[{i}]", self.of(i, "demands", r)) for i in self.tasks] + pauses
        if form == "optional":
            options = self.options(lambda mode: mode.demands[r] > 0)
            rows = [(start, mode.duration, mode.demands[r]) for start, mode in options] + pauses
        if form in ("global", "optional"):
            self.post("cumulative", rows, capacity)
            return
        load = " + ".join(f"{demand} * ({s} <= t /\\ t < {s} + {d})" for s, d, demand in rows)
        if form == "times":
            self.require(f"forall (t in {problem.origin}..H) ({load} <= {capacity})")
        for start, _, _ in rows if form == "starts" else []:
            self.require(f"let {{ var int: t = {start} }} in {load} <= {capacity}")

    def add_goal(self):
        problem, form = self.problem, self.forms["makespan"]
        if form == "maximum":
            self.lines.append("var int: makespan = max (i in TASK) (s[i] + d[i]);")
        else:
            self.lines.append(
                f"var {f'{problem.origin}..H' if form == 'bound' else 'int'}: makespan;"
            )
            self.require("forall (i in LAST) (s[i] + d[i] <= makespan)")
        cost = GOALS[problem.goal] + f" + {self.total('price')}" * ("prices" in problem.features)
        sense = "maximize -" if problem.goal == "slack" else "minimize "
        self.lines.append(f"solve {sense}({cost});")
