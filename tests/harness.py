"""Holds the solver against brute force, given only a constraint's meaning and its FlatZinc."""

import itertools
import random

from fzn_solver.engine.audit import Audit
from fzn_solver.loading.loader import load
from fzn_solver.options import parse_options
from fzn_solver.parser.reading import parse_model
from fzn_solver.reporting.checked import Checked
from fzn_solver.search.annotated import Plan, follow
from fzn_solver.search.tree import Tree
from fzn_solver.solving import Run


class Collector(Checked):
    """Keeps the solutions: the model's variables in order, and the engine's."""

    def __init__(self, terms, wanted):
        super().__init__(terms, wanted)
        self.found = []
        self.engine_found = []

    def publish(self, source):
        self.found.append(tuple(self.solution()))
        self.engine_found.append(self.engine_solution())


def loaded(text, flags):
    options = parse_options([*flags, "-"])
    return load(parse_model(text.encode(), "test.fzn"), options.settings()), options


def prepare(text, *flags, audited=False):
    """A run on FlatZinc text, ready to solve."""
    terms, options = loaded(text, flags)
    run = Run(Collector(terms, options.wanted(terms.model.goal != 0)), options)
    if audited:
        run.tree.audit = Audit(run.tree.engine)
    return run


def solve(text, *flags, audited=False):
    """Solve FlatZinc text in this process. The run's `incumbent.found` has the solutions."""
    run = prepare(text, *flags, audited=audited)
    run.solve()
    return run


def engine_solutions(text, *flags, most=3000):
    """The solutions of a satisfaction problem, over all the variables that loading makes."""
    terms, _ = loaded(text, flags)
    count = terms.builder.engine.variable_count()
    collector = Collector(terms, most)
    follow(Tree(collector, list(range(0, 2 * count, 2)), 0), Plan())
    return [values[:count] for values in collector.engine_found]


class Variable:
    def __init__(self, index, values, boolean):
        self.index, self.values, self.boolean = index, values, boolean

    def __str__(self):
        return f"v{self.index}"

    def declaration(self):
        domain = "bool" if self.boolean else "{" + ",".join(map(str, self.values)) + "}"
        return f"var {domain}: {self} :: output_var;\n"


class Draw:
    """Random arguments: small domains with holes, constants, and now and then a variable again."""

    def __init__(self, seed, most_assignments=3000):
        self.random = random.Random(seed)
        self.variables = []
        self.room = most_assignments

    def fresh(self, values, boolean=False):
        self.room //= len(values)
        self.variables.append(Variable(len(self.variables), values, boolean))
        return self.variables[-1]

    def int(self, low=-4, high=4, fixed=0.12):
        values = list(range(low, high + 1))
        old = [v for v in self.variables if not v.boolean and set(v.values) <= set(values)]
        if old and self.random.random() < 0.1:
            return self.random.choice(old)
        if self.room < 2 or len(values) < 2 or self.random.random() < fixed:
            return self.random.choice(values)
        size = min(self.room, max(self.random.randint(2, len(values)) for _ in range(2)))
        if self.random.random() < 0.3:
            return self.fresh(sorted(self.random.sample(values, size)))
        first = self.random.randint(0, len(values) - size)
        return self.fresh(values[first : first + size])

    def bool(self, fixed=0.12):
        old = [v for v in self.variables if v.boolean]
        if old and self.random.random() < 0.1:
            return self.random.choice(old)
        if self.room < 2 or self.random.random() < fixed:
            return self.random.random() < 0.5
        return self.fresh([0, 1], boolean=True)

    def ints(self, count, *arguments, **keywords):
        return [self.int(*arguments, **keywords) for _ in range(count)]

    def bools(self, count, **keywords):
        return [self.bool(**keywords) for _ in range(count)]

    def number(self, low, high):
        return self.random.randint(low, high)

    def numbers(self, count, low, high):
        return [self.number(low, high) for _ in range(count)]

    def set(self, low=-4, high=4):
        return {value for value in range(low, high + 1) if self.random.random() < 0.5}


def written(argument):
    if isinstance(argument, bool):
        return str(argument).lower()
    if isinstance(argument, (list, set)):
        brackets = "[]" if isinstance(argument, list) else "{}"
        return brackets[0] + ",".join(map(written, argument)) + brackets[1]
    return str(argument)


def evaluated(argument, assignment):
    if isinstance(argument, Variable):
        return assignment[argument.index]
    if isinstance(argument, list):
        return [evaluated(element, assignment) for element in argument]
    return argument


def random_search(draw):
    """Bounds move in a random order and from both sides, to reach many states of a propagator."""
    parts = []
    for boolean, kind in ((False, "int"), (True, "bool")):
        variables = written([v for v in draw.variables if v.boolean == boolean])
        choice = draw.random.choice(
            ["indomain_split_random", "indomain_random", "outdomain_random"]
        )
        parts.append(f"{kind}_search({variables},random_order,{choice},complete)")
    draw.random.shuffle(parts)
    return f":: seq_search([{','.join(parts)}])"


def check_constraint(name, arguments, meaning, *flags, annotation="", seeds=range(60)):
    """The solver must find exactly the assignments that `meaning` accepts, by valid explanations.

    `arguments(draw)` gives the constraint's arguments. Returns the runs, for their statistics.
    """
    runs = []
    for seed in seeds:
        draw = Draw(seed)
        given = arguments(draw)
        text = "".join(variable.declaration() for variable in draw.variables)
        text += f"constraint {name}({','.join(map(written, given))}) {annotation};\n"
        text += f"solve {random_search(draw)} satisfy;\n"
        expected = [
            assignment
            for assignment in itertools.product(*[v.values for v in draw.variables])
            if meaning(*[evaluated(argument, assignment) for argument in given])
        ]
        try:
            run = solve(text, "-a", "-r", str(seed), *flags, audited=True)
            assert run.proved()
            assert sorted(run.incumbent.found) == expected
            run.tree.audit.verify(run.incumbent.engine_found)
        except Exception as error:
            error.add_note(f"seed {seed}:\n{text}")
            raise
        runs.append(run)
    assert any(run.incumbent.found for run in runs), "no instance had a solution"
    return runs
