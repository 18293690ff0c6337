"""Turns pairs that are kept apart into machines, and lags beyond a duration into setups."""

from __future__ import annotations

import cython

from fzn_solver.globals.cumulative.resource import Resource

if not cython.compiled:
    from fzn_solver.engine.builder import Builder
    from fzn_solver.engine.records import ENDLESS, NONE, TRUE
    from fzn_solver.native import Integer, i32, i64, vector
    from fzn_solver.scheduling.picture import Picture
    from fzn_solver.scheduling.records import Finding, Separation, Use
    from fzn_solver.scheduling.recovery.modes import Modes

MOST_MACHINES = 2000
MOST_FOLLOWERS = 1000  # of a task
MOST_SETUPS = 20_000_000  # cells, on all machines


def guess_durations(
    picture: Picture, separations: vector[Separation], findings: vector[vector[Finding]]
) -> None:
    """A mode that is on no resource lasts as long as its shortest positive lag."""
    shortest: vector[i64] = vector[i64]()
    shortest.resize(picture.modes.size(), ENDLESS)
    for separation in separations:
        if separation.back > 0:
            shortest[separation.first] = min(shortest[separation.first], separation.lag)
    for task in range(picture.size):
        only: bool = picture.first_mode[task] + 1 == picture.first_mode[task + 1]
        for finding in findings[task]:
            if (
                finding.target < picture.size
                and finding.distance > 0
                and (finding.mode >= 0 or only)
            ):
                mode = max(finding.mode, picture.first_mode[task])
                shortest[mode] = min(shortest[mode], finding.distance)
    for mode in range(picture.modes.size()):
        if picture.uses[mode].empty() and shortest[mode] < ENDLESS:
            picture.modes[mode].duration = shortest[mode]


def is_implied(picture: Picture, separation: Separation) -> bool:
    """Whether a resource keeps the pair apart already, or can as soon as it has setups."""
    first, second = separation.first, separation.second
    is_plain: bool = separation.lag <= picture.modes[first].duration
    is_plain &= separation.back <= picture.modes[second].duration
    return picture.clash(first, second, not is_plain)


class Cliques:
    """Covers the pairs that no resource explains by cliques, grown greedily."""

    def __init__(self, builder: Builder, modes: Modes) -> None:
        self.builder: Builder = builder
        self.picture: Picture = modes.picture
        self.modes: Modes = modes
        # By mode.
        self.lags: dict[int, dict[int, int]] = {}  # to the modes that it is kept apart from
        self.uncovered: dict[int, set[int]] = {}
        self.followers: dict[int, set[int]] = {}

    def add_machines(self, separations: vector[Separation]) -> None:
        picture, lags, uncovered = self.picture, self.lags, self.uncovered
        for separation in separations:
            if separation.back > 0 and not is_implied(picture, separation):
                first, second = separation.first, separation.second
                if second not in lags.setdefault(first, {}):
                    lags[first][second] = separation.lag
                    lags.setdefault(second, {})[first] = separation.back
                    uncovered.setdefault(first, set()).add(second)
                    uncovered.setdefault(second, set()).add(first)
        for seed in sorted(uncovered):
            while uncovered[seed] and len(picture.resources) - picture.stated < MOST_MACHINES:
                clique = self.grow(seed)
                for mode in clique:
                    uncovered[mode].difference_update(clique)
                self.add_machine(clique)

    def grow(self, seed: i32) -> list[int]:
        clique = [seed]
        candidates = sorted(self.uncovered[seed])
        met = {seed, *candidates}
        for mode in candidates:
            apart = self.lags[mode]
            if all([other in apart or self.are_ordered(mode, other) for other in clique]):
                clique.append(mode)
                # Two operations of one job need no disjunction, so the seed may not know them all.
                strangers = sorted(self.uncovered[mode] - met)
                met.update(strangers)
                candidates += strangers
        return clique

    def are_ordered(self, one: i32, other: i32) -> bool:
        return self.precedes(one, other) or self.precedes(other, one)

    def precedes(self, first: i32, second: i32) -> bool:
        """Whether one mode ends before the other starts, in every solution that has both."""
        own, other = self.picture.modes[first], self.picture.modes[second]
        if own.task == other.task:
            return False
        if first not in self.followers:
            self.followers[first] = self.tasks_after(first)
        return other.release - own.latest >= own.duration or other.task in self.followers[first]

    def tasks_after(self, mode: i32) -> set[int]:
        picture, own = self.picture, self.picture.modes[mode]
        queue = []
        for finding in self.modes.findings[own.task]:
            holds: bool = finding.mode == NONE or finding.mode == mode
            if holds and finding.target < picture.size and finding.distance >= own.duration:
                queue.append(finding.target)
        found = set(queue)
        task: i32
        for task in queue:
            for arc in picture.least[task]:
                if arc.lag >= 0 and arc.task not in found and len(found) < MOST_FOLLOWERS:
                    found.add(arc.task)
                    queue.append(arc.task)
        return found

    def add_machine(self, clique: list[Integer]) -> None:
        """Its `Resource` has only the tasks whose one mode holds in every solution."""
        builder, picture = self.builder, self.picture
        one = builder.constant(1)
        resource = Resource([], [], [], [], one, True)
        members: vector[i32] = vector[i32]()
        mode: i32
        for mode in clique:
            picture.uses[mode].push_back(Use(1, len(picture.resources), 0))
            task, duration = picture.modes[mode].task, picture.modes[mode].duration
            apart = self.lags[mode]
            least = min([apart[other] for other in clique if other in apart], default=0)
            if least < duration:
                picture.exhaustive[task] = False
            if picture.choices[mode].empty():
                resource.starts.append(picture.start[task])
                resource.durations.append(builder.constant(min(least, duration)))
                resource.demands.append(one)
                resource.present.append(TRUE)
                members.push_back(task)
        picture.resources.append(resource)
        picture.capacity.push_back(1)
        picture.members.push_back(members)


def add_setups(picture: Picture, separations: vector[Separation]) -> None:
    """Number each resource's users, and note how long each waits after another."""
    picture.users.resize(picture.capacity.size(), 0)
    picture.setups.resize(picture.capacity.size())
    for mode in range(picture.modes.size()):
        for k in range(picture.uses[mode].size()):
            r = picture.uses[mode][k].resource
            picture.uses[mode][k].slot = picture.users[r]
            picture.users[r] += 1
    cells: i64 = 0
    for separation in separations:
        duration = picture.modes[separation.first].duration
        # The lag binds only if the alternative rules out this order.
        if separation.lag <= duration or separation.back + duration <= 0:
            continue
        for use in picture.uses[separation.first]:
            r = use.resource
            size: i64 = picture.users[r]
            for other in picture.uses[separation.second]:
                if other.resource != r or picture.capacity[r] != 1:
                    continue
                if picture.setups[r].empty():
                    cells += size * size
                    if cells > MOST_SETUPS:
                        return
                    picture.setups[r].resize(size * size, 0)
                cell = use.slot * size + other.slot
                picture.setups[r][cell] = max(picture.setups[r][cell], separation.lag - duration)
