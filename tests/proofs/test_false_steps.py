"""Steps that a known solution breaks. The verifier must refuse every one.

Each test also tries steps that the solution does not break, to show that the rules do fire.
"""

import random
from collections import Counter
from itertools import count

import pytest

from fzn_solver.parser.reading import parse_model
from fzn_solver.verifying import refuting
from fzn_solver.verifying.checker import Checker
from fzn_solver.verifying.theory import Invalid, Theory
from tests.differential.models import RandomModel
from tests.harness import written


class Reader:
    def __init__(self, text):
        self.theory = Theory(parse_model(text.encode(), "test.fzn"))
        self.checker = Checker(self.theory)
        self.atoms, self.steps, self.log = count(1), count(10_000), [text]

    def accepts(self, line):
        self.log.append(line)
        mark = self.theory.domains.mark()
        try:
            self.checker.read(f"{line}\n".encode())
        except Invalid:
            self.theory.domains.undo(mark)
            return False
        return True

    def atom(self, name, comparison, value):
        number = next(self.atoms)
        assert self.accepts(f"a {number} [{name} {comparison} {value}]")
        return number

    def around(self, draw, values, reach, unit=1):
        """Atoms that are true of these values."""
        atoms = []
        for name, value in values.items():
            for comparison, sign in ((">=", -1), ("<=", 1)):
                if draw.random() < 0.9:
                    atoms.append((name, comparison, value + sign * unit * draw.randint(0, reach)))
            if draw.random() < 0.2:
                atoms.append((name, "!=", value + draw.choice([-2, -1, 1, 2])))
        return " ".join(str(self.atom(*atom)) for atom in atoms if abs(atom[2]) < 2**62 - 4)

    def refuses(self, line):
        assert not self.accepts(line), "\n".join(self.log)


def models(seed, tally):
    """Every predicate, with helpers and definitions: `i`, `l` and `s` lines."""
    model, draw = RandomModel(seed), random.Random(seed)
    if not (model.solutions and model.constraints and model.variables):
        return
    if any(abs(v) >= 2**62 for x in model.variables for v in x.values):
        return
    model.bounded_late = False
    reader, names = Reader(model.text("satisfy")), list(map(str, model.variables))
    for _ in range(6):
        point = [
            draw.choice(x.values) if draw.random() < 0.3 else v
            for x, v in zip(model.variables, draw.choice(model.solutions), strict=True)
        ]
        line = "s " + " ".join(f"{x} {int(v)}" for x, v in zip(names, point, strict=True))
        assert reader.accepts(line) == (tuple(point) in model.solutions), "\n".join(reader.log)
    for k in range(6):
        values = dict(zip(names, map(int, draw.choice(model.solutions)), strict=True))
        size = len(model.constraints)
        tags = " ".join(
            f"c:{t + 1}" for t in draw.sample(range(size), min(size, draw.randint(1, 2)))
        )
        terms = [(draw.randint(-3, 3), draw.choice(names)) for _ in range(draw.randint(1, 3))]
        total, row = sum(w * values[x] for w, x in terms), " ".join(f"{w} {x}" for w, x in terms)
        reader.refuses(f"l {next(reader.steps)} 0 {total - 1} {row} {tags}")
        limit = total + draw.randint(-1, 1)
        assert reader.accepts(f"v sum{k} {row}") and reader.accepts(f"b is{k} 0 {limit} {row}")
        defined = {f"sum{k}": total, f"is{k}": int(total <= limit)}
        atoms = reader.around(draw, values | defined, draw.randint(0, 2))
        reader.refuses(f"i {next(reader.steps)} {atoms} {tags}")
        other = {str(x): int(draw.choice(x.values)) for x in model.variables}
        tally["control"] += 1
        tally["accepted"] += reader.accepts(
            f"i {next(reader.steps)} {reader.around(draw, other, 0)} {tags}"
        )


def packed(draw, size, capacity):
    """Tasks (start, duration, demand), each as early as it fits."""
    tasks, load = [], Counter()
    for _ in range(size):
        p, c = draw.randint(0, 6), draw.randint(0, capacity)
        s = next(s for s in count() if all(load[t] + c <= capacity for t in range(s, s + p)))
        load.update(dict.fromkeys(range(s, s + p), c))
        tasks.append((s, p, c))
    return tasks


def resources(seed, tally):
    """The compiled rules alone, around a dense schedule, at small and at huge scales."""
    draw = random.Random(seed)
    capacity = draw.choice([1, 2, 3, 4, 5, 7, 10, 63, 64])
    tasks = packed(draw, draw.randint(2, 9), capacity)
    unit, weight = draw.choice([1, 1, 1, 3, 2**31, 2**54, 2**56]), draw.choice([1, 1, 1, 2**34])
    shift, way = draw.choice([0, -5, -12]), draw.choice([1, -1])
    starts = {
        f"s{k}": unit * (way * (s + shift) - p * (way < 0)) for k, (s, p, _) in enumerate(tasks)
    }
    call = f"[{','.join(starts)}],{[unit * t[1] for t in tasks]},{[weight * t[2] for t in tasks]}"
    text = "".join(f"var int: {x};\n" for x in starts)
    for room in (capacity, capacity - 1):
        text += f"constraint fzn_cumulative({call},{weight * room});\n"
    reader = Reader(text + "solve satisfy;")

    def give_up(*_):
        raise Invalid

    reader.theory.refute = give_up
    for _ in range(10):
        atoms = reader.around(draw, starts, draw.choice([1, 2, 3, 5, 8]), unit)
        reader.refuses(f"i {next(reader.steps)} {atoms} c:1")
        tally.update(control=1, accepted=reader.accepts(f"i {next(reader.steps)} {atoms} c:2"))


def implied(seed, tally):
    """`r` lines, with lags, optional tasks, shared starts and several resources."""
    draw = random.Random(seed)
    starts = [draw.randint(0, 4) for _ in range(draw.randint(2, 6))]
    text = "".join(f"var 0..9: s{k};\n" for k in range(len(starts))) + "var bool: off;\n"
    lengths, calls, lags = [draw.randint(1, 4) for _ in starts], draw.randint(1, 3), []
    for _ in range(calls):
        uses = [
            (
                draw.choice(["true"] * 5 + ["off"]),
                k,
                lengths[k] + draw.choice([0, 0, 1, -1]),
                draw.randint(0, 3),
            )
            for k in draw.choices(range(len(starts)), k=7)
        ]
        peak = max(
            sum(c for on, k, p, c in uses if on == "true" and 0 <= t - starts[k] < p)
            for t in range(9)
        )
        columns = zip(*[(on, f"s{k}", str(p), str(c)) for on, k, p, c in uses], strict=True)
        arrays = ",".join(written(list(column)) for column in columns)
        text += f"constraint pycumul_cumulative_opt({arrays},{peak});\n"
    for _ in range(draw.randint(0, 5)):
        a, b = draw.sample(range(len(starts)), 2)
        lags.append((a, b, starts[a] - starts[b] + draw.choice([0, 0, 1])))
        text += "constraint int_lin_le([1,-1],[s{},s{}],{});\n".format(*lags[-1])
    reader, tags = Reader(text + "solve satisfy;"), list(range(1, calls + 1))
    for tag, (a, b, limit) in enumerate(lags, calls + 1):
        tags.append(next(reader.steps))
        assert reader.accepts(f"l {tags[-1]} 0 {limit} 1 s{a} -1 s{b} c:{tag}")
    for _ in range(10):
        tasks = [
            (k, max(1, lengths[k] + draw.choice([0, 0, 1, -1])), draw.randint(1, 4))
            for k in draw.choices(range(len(starts)), k=draw.randint(2, 6))
        ]
        peak = max(sum(w for k, p, w in tasks if 0 <= t - starts[k] < p) for t in range(9))
        rest = " ".join([*(f"s{k} {p} {w}" for k, p, w in tasks), *(f"c:{tag}" for tag in tags)])
        reader.refuses(f"r {next(reader.steps)} {peak - 1} {rest}")
        tally["control"] += 1
        if reader.accepts(f"r {(step := next(reader.steps))} {peak} {rest}"):
            tally["accepted"] += 1
            tags.append(step)


@pytest.mark.parametrize(("kind", "seeds"), [(models, 30), (resources, 400), (implied, 200)])
def test_false_steps_are_refused(kind, seeds, monkeypatch):
    monkeypatch.setattr(refuting, "MOST_NODES", 10)  # a false step uses up every budget
    monkeypatch.setattr(refuting, "MOST_SUMS", 30)
    tally = Counter()
    for seed in range(seeds):
        kind(seed, tally)
    assert tally["accepted"] > tally["control"] // 20
