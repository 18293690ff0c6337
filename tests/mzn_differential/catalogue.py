"""A generator of random calls for each file of `mznlib/`."""

import math
import operator
from collections.abc import Callable
from dataclasses import dataclass
from functools import partial

from tests.mzn_differential import meanings
from tests.mzn_differential.drafts import Index, constant, derived, listed, literal, members


@dataclass
class Generator:
    name: str
    draw: Callable  # from a draft to a Boolean term
    files: list[str]  # of `mznlib/`, without .mzn: those that its calls go through
    since: tuple[int, int]  # the first MiniZinc that has the global


GENERATORS = []


def generator(files, since=(2, 6), **settings):
    def register(draw):
        name = "-".join([draw.__name__, *(key for key in settings if settings[key])])
        GENERATORS.append(Generator(name, partial(draw, **settings), files.split(), since))
        return draw

    return register


def call(draft, name, meaning, *arguments, file=None):
    draft.includes.add(file or name)
    return derived(f"{name}({', '.join(['{}'] * len(arguments))})", meaning, *arguments)


def starts(draft, index, optional):
    low = draft.random.choice([0, 0, -2, 2])
    return (draft.optionals if optional else draft.integers)(index, low, low + 3)


def annotated(draft, term, *annotations):
    if draft.chance(0.3):
        term.text += f" :: {draft.random.choice(annotations)}"
    return term


@generator("fzn_disjunctive pycumul_disjunctive")
@generator("fzn_disjunctive_strict", strict=True)
@generator("fzn_disjunctive_opt pycumul_optional", optional=True)
@generator("fzn_disjunctive_strict_opt", strict=True, optional=True)
def disjunctive(draft, strict=False, optional=False):
    index = draft.index()
    name = "disjunctive_strict" if strict else "disjunctive"
    times = starts(draft, index, optional)
    durations = draft.integers(index, draft.random.choice([-1, 0, 0, 0, 1]), 2, fixed=0.6)
    file = name + "_opt" * optional
    return call(draft, name, getattr(meanings, name), times, durations, file=file)


@generator("fzn_cumulative")
@generator("fzn_cumulative_opt", optional=True)
def cumulative(draft, optional=False):
    index = draft.index()
    times = starts(draft, index, optional)
    # Never negative: MiniZinc's own shortcuts accept that when no task takes any time.
    capacity = draft.integer(0, 3, fixed=0.5)
    durations, demands = (draft.integers(index, 0, high, fixed=0.6) for high in (3, 2))
    arguments = times, durations, demands, capacity
    file = "cumulative" + "_opt" * optional
    term = call(draft, "cumulative", meanings.cumulative, *arguments, file=file)
    return annotated(draft, term, 'cumulative_rules("all")', 'cumulative_rules("timetable")')


@generator("fzn_cumulatives", since=(2, 10))
@generator("fzn_cumulatives_opt", since=(2, 10), optional=True)
def cumulatives(draft, optional=False):
    index, machines = draft.index(), draft.index(draft.random.randint(1, 2))
    first, last = machines.values[0], machines.values[-1]
    if machines.is_enum:
        used = draft.members(index, machines)
    else:
        used = draft.integers(index, first, last)
    times = starts(draft, index, optional)
    durations = draft.integers(index, 0, 2, fixed=0.7)
    demands = draft.integers(index, -1 if draft.chance(0.2) else 0, 2, fixed=0.7)
    bounds = draft.integers(machines, -1 if draft.chance(0.2) else 0, 3, fixed=0.7)
    arguments = times, durations, demands, used, bounds, constant(draft.chance(0.8))
    meaning = partial(meanings.cumulatives, first=first)
    return call(draft, "cumulatives", meaning, *arguments, file="cumulatives" + "_opt" * optional)


def spanning(draft, name, index):
    low = draft.random.choice([0, 0, -2, 2])
    start = draft.optional(low, low + 2)
    duration = draft.variable(range(-1 if draft.chance(0.2) else 0, 3))
    if draft.chance(0.2):
        duration = draft.integer(0, 3)
    times = draft.optionals(index, low, low + 2)
    durations = draft.integers(index, -1 if draft.chance(0.2) else 0, 2, fixed=0.7)
    return call(draft, name, getattr(meanings, name), start, duration, times, durations)


@generator("fzn_alternative fzn_alternative_reif")
def alternative(draft):
    return spanning(draft, "alternative", draft.index())


@generator("fzn_span fzn_span_reif")
def span(draft):
    return spanning(draft, "span", draft.index())


@generator("fzn_diffn")
@generator("fzn_diffn_nonstrict", nonstrict=True)
def diffn(draft, nonstrict=False):
    index = draft.index()
    name = "diffn_nonstrict" if nonstrict else "diffn"
    corners = [draft.integers(index, -1, 1, fixed=0.4) for _ in "xy"]
    sizes = [draft.integers(index, -1 if draft.chance(0.2) else 0, 2, fixed=0.6) for _ in "xy"]
    return call(draft, name, getattr(meanings, name), *corners, *sizes)


@generator("fzn_all_different_int")
@generator("fzn_all_different_int", optional=True)
def all_different(draft, optional=False):
    index = draft.index()
    if optional or draft.chance(0.7):
        values = starts(draft, index, optional)
    else:
        values = draft.members(index, draft.index(draft.random.randint(2, 4)))
    term = call(draft, "all_different", meanings.all_different, values)
    return annotated(draft, term, "domain", "bounds")


@generator("fzn_circuit fzn_circuit_reif")
@generator("fzn_subcircuit fzn_subcircuit_reif pycumul_tour", partial_tour=True)
def circuit(draft, partial_tour=False):
    index = draft.index()
    name = "subcircuit" if partial_tour else "circuit"
    meaning = partial(getattr(meanings, name), first=index.values.start)
    return call(draft, name, meaning, draft.members(index, index))


@generator("fzn_inverse")
def inverse(draft):
    rows = draft.index(draft.random.choice([0, 1, 2, 2, 3, 3]))
    columns = draft.index(len(rows) if draft.chance(0.9) else 2)

    def meaning(f, g):
        return meanings.inverse(f, rows.values.start, g, columns.values.start)

    arguments = draft.members(rows, columns), draft.members(columns, rows)
    return annotated(draft, call(draft, "inverse", meaning, *arguments), "domain", "bounds")


def matrix(draft, kind, rows, columns, cells):
    name, flat = draft.name("t"), ", ".join(map(literal, cells))
    shape = f"{rows.text}, {columns.text}"
    draft.items.append(f"array [{shape}] of {kind}: {name} = array2d({shape}, [{flat}]);")
    return name


@generator("fzn_table_int fzn_table_int_reif pycumul_table")
@generator("fzn_table_bool fzn_table_bool_reif", boolean=True)
def table(draft, boolean=False):
    columns, lines = draft.index(), draft.index(draft.random.randint(0, 6), enum=False)
    if boolean:
        values = draft.array(columns, "bool", [draft.boolean() for _ in columns.values])
    else:
        values = draft.integers(columns, -1, 1)
    choices = [False, True] if boolean else [-1, 0, 0, 1, 1, 2]
    rows = [draft.random.choices(choices, k=len(columns)) for _ in lines.values]
    cells = [cell for row in rows for cell in row]
    name = matrix(draft, "bool" if boolean else "int", lines, columns, cells)
    return call(draft, "table", lambda row, rows: row in rows, values, constant(rows, name))


@generator("fzn_regular fzn_regular_reif pycumul_regular")
@generator("fzn_regular_set fzn_regular_set_reif", symbol_set=True)
def regular(draft, symbol_set=False):
    random = draft.random
    count, size = random.randint(1, 3), random.randint(1, 3)
    states = Index(f"1..{count}", range(1, count + 1))
    symbols = draft.index(size) if symbol_set else Index(f"1..{size}", range(1, size + 1))
    moves = {(q, s): random.randint(0, count) for q in states.values for s in symbols.values}
    arguments = [
        draft.members(draft.index(), symbols),
        constant(count),
        constant(size, symbols.text if symbol_set else None),
        constant(moves, matrix(draft, "int", states, symbols, moves.values())),
        constant(random.choice(states.values)),
        constant({q for q in states.values if draft.chance(0.7)}),
    ]
    arguments[-1].text = arguments[-1].text.replace("{}", "1..0")

    def meaning(word, _states, _symbols, *automaton):
        return meanings.regular(word, *automaton)

    return call(draft, "regular", meaning, *arguments)


@generator("redefinitions-2.0")
@generator("redefinitions-2.0", optional=True)
def extremum(draft, optional=False):
    name, function = draft.random.choice([("min", min), ("max", max)])
    # One value is never absent: if all are known to be, MiniZinc's own `min` and `max` stop.
    values, last = starts(draft, draft.index(enum=False), optional), draft.integer(-1, 4)

    def meaning(values, last, result):
        return function(value for value in [*values, last] if value is not None) == result

    return derived(f"({name}({{}} ++ [{{}}]) = {{}})", meaning, values, last, draft.integer(-1, 4))


@generator("redefinitions-2.0")
def clause(draft):
    indices = draft.index(enum=False), draft.index(enum=False)
    sides = [draft.array(i, "bool", [draft.boolean() for _ in i.values]) for i in indices]
    return derived("clause({}, {})", lambda xs, ys: any(xs) or not all(ys), *sides)


@generator("redefinitions")
def set_order(draft):
    relations = {"<": operator.lt, "<=": operator.le, ">": operator.gt, ">=": operator.ge}
    symbol, compare = draft.random.choice([*relations.items(), ("=", operator.eq)])
    sets = draft.set(), draft.set()
    return derived(f"({{}} {symbol} {{}})", lambda s, t: compare(members(s), members(t)), *sets)


@generator("redefinitions-2.1")
def float_domain(draft):
    x, name = draft.integer(-2, 3), draft.name("f")
    halves = draft.random.sample(range(-4, 7), 4)
    draft.items.append(f"var {literal({half / 2 for half in halves})}: {name};")
    twin = draft.variable(sorted(halves))  # twice the float, for brute force to see
    draft.items.append(f"constraint 2 * {name} = {twin.text};")
    return derived(f"({name} < {{}} + 0.25)", lambda x, twin: twin / 2 < x + 0.25, x, twin)


@generator("redefinitions redefinitions-2.7.1")
def rounding(draft):
    def nearest(value):
        return int(math.copysign(math.floor(abs(value) + 0.5), value))

    name, meaning = draft.random.choice(
        [("floor", math.floor), ("ceil", math.ceil), ("round", nearest)]
    )
    operands = draft.integer(-3, 3), draft.integer(-2, 2)
    template = f"({name}(0.75 * {{}}) = {{}})"
    return derived(template, lambda x, k: meaning(0.75 * x) == k, *operands)


@generator("pycumul_domain")
def membership(draft):
    allowed = constant({v for v in range(-2, 4) if draft.chance(0.6)} or {0})
    template = draft.random.choice(["({} in {})", "set_in({}, {})"])
    return derived(template, lambda x, values: x in values, draft.integer(-2, 3), allowed)


@generator("gecode")
def gecode_search(draft):
    draft.includes.add("gecode")
    values = listed([draft.integer(0, 3) for _ in range(draft.random.randint(1, 3))])
    kind, end = draft.random.choice(["afc", "activity"]), draft.random.choice(["min", "max"])
    choice = draft.random.choice([f"{kind}_{end}", f"{kind}_size_{end}", "random"])
    forms = [f"{kind}_default_search({choice}, indomain_max)" for kind in ("int", "bool", "set")]
    forms += [f"int_search({values.text}, {choice}, indomain_min)"]
    draft.annotations.append(
        draft.random.choice([*forms, f"int_assign({values.text}, indomain_max)"])
    )
    return call(draft, "all_different", meanings.all_different, values)


@generator("chuffed")
def priority_search(draft):
    """An annotation changes no solution, so any constraint will do."""
    draft.includes.add("chuffed")
    terms = [draft.integer(0, 3) for _ in range(draft.random.randint(1, 3))]
    choice = draft.random.choice(["random_order", "smallest_largest", "largest_smallest"])
    searches = ", ".join(f"int_search([{x.text}], {choice}, indomain_max)" for x in terms)
    values = listed(terms)
    draft.annotations.append(f"priority_search({values.text}, [{searches}], {choice}, complete)")
    return call(draft, "all_different", meanings.all_different, values)
