"""Random scheduling problems, apart from any way of writing them."""

import itertools
import random
from dataclasses import dataclass

GOALS = ["makespan", "cost", "slack", "span", "tie-break", "tardiness", "timeliness", "flow"]


@dataclass
class Mode:
    duration: int
    machine: int  # 0 for none
    demands: list[int]
    spending: int
    price: int


class Problem:
    """`features` replaces the random choice of what the problem has, as `goal` does."""

    def __init__(self, seed, size, features=None, goal=None):
        self.draw = draw = random.Random(seed)
        self.size = size
        chances = {
            "machines": 0.6,
            "resources": 0.5,
            "modes": 0.5,
            "budget": 0.4,
            "prices": 0.2,
            "setups": 0.3,
            "lags": 0.25,
            "windows": 0.3,
            "breaks": 0.25,
            "instants": 0.2,
            "minutes": 0.15,
        }
        has = {name for name, chance in chances.items() if draw.random() < chance}
        self.features = has = has if features is None else set(features.split())
        self.goal = goal or draw.choice(["makespan"] * 4 + GOALS)
        self.unit = 60 if "minutes" in has else 1
        self.origin = draw.choice([0, 0, 0, -20, 1000]) * self.unit
        self.machines = draw.randint(2, 4) if "machines" in has or "resources" not in has else 0
        count = draw.randint(1, 2) if "resources" in has else 0
        self.capacities = [draw.randint(3, 8) for _ in range(count)]
        self.modes = [
            [self.mode() for _ in range(draw.randint(1, 3) if "modes" in has else 1)]
            for _ in range(size)
        ]
        spent = [[mode.spending for mode in modes] for modes in self.modes]
        least, most = sum(map(min, spent)), sum(map(max, spent))
        self.budget = least + (most - least) // draw.randint(2, 4) if "budget" in has else None
        self.kinds = [draw.randrange(3) for _ in range(size)]
        longest = 3 if "setups" in has else 0
        self.setups = [[self.time(0, longest) * (a != b) for a in range(3)] for b in range(3)]
        self.add_arcs()
        self.add_times()

    def time(self, low, high):
        return self.draw.randint(low, high) * self.unit

    def mode(self):
        draw = self.draw
        return Mode(
            self.time(0 if "instants" in self.features else 1, 7),
            draw.randint(1, self.machines) if self.machines else 0,
            [draw.randint(0, capacity - 1) for capacity in self.capacities],
            draw.randint(0, 9),
            self.time(0, 2) if "prices" in self.features else 0,
        )

    def add_arcs(self):
        """(i, j, lag): `arcs` lead from an end to a start, and `limits` are maximal lags."""
        draw, pairs = self.draw, itertools.combinations(range(self.size), 2)
        if self.capacities:
            chosen = [pair for pair in pairs if draw.random() < 1.5 / self.size]
        else:
            chosen = [(i, i + 1) for i in range(self.size - 1) if draw.random() < 0.7]
        lagging = "lags" in self.features
        self.arcs = [(i, j, self.time(0, 2 * lagging)) for i, j in chosen]
        self.limits = [(i, j, self.time(8, 14)) for i, j in chosen[::2] if lagging]
        self.last = [i for i in range(self.size) if all(i != first for first, _ in chosen)]

    def add_times(self):
        draw, tasks = self.draw, range(self.size)
        length = 4 * self.size // max(self.machines, 2) + 8
        work = sum(max(mode.duration for mode in modes) for modes in self.modes)
        self.horizon = self.origin + work + (3 * self.size + length) * self.unit
        self.releases, self.deadlines = [self.origin] * self.size, [self.horizon] * self.size
        for task in draw.sample(tasks, self.size // 3) if "windows" in self.features else []:
            self.releases[task] += self.time(0, length // 2)
            if draw.random() < 0.5:
                self.deadlines[task] = self.origin + self.time(length, 2 * length)
        self.dues = [self.origin + self.time(length // 3, length) for _ in tasks]
        self.weights = [draw.randint(1, 4) for _ in tasks]
        # (start, duration): machine 1 stands still, and each resource lacks one unit.
        pause = self.origin + self.time(2, length // 2), self.time(1, 4)
        self.pause = pause if "breaks" in self.features else None
