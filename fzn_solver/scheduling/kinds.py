"""Which heuristics a picture is fit for."""

from __future__ import annotations

import cython

if not cython.compiled:
    from fzn_solver.engine.records import NONE
    from fzn_solver.native import i32, i64
    from fzn_solver.scheduling.picture import Picture
    from fzn_solver.scheduling.shops.records import HORIZON

MOST_IN_WINDOWS = 1000  # tasks; each window costs a pass over all of them
MOST_NEEDS = 50_000_000  # pairs of a mode and a resource, in a project's calendar


def is_project(picture: Picture) -> bool:
    """Whether the tasks can be placed one by one."""
    needs = picture.modes.size() * picture.capacity.size()
    return picture.order.size() == picture.size and needs <= MOST_NEEDS


def is_led(picture: Picture) -> bool:
    """Whether a makespan matters more than all other times."""
    return picture.leader != NONE


def has_makespan(picture: Picture) -> bool:
    """Whether it is led by one that the engine has a variable for."""
    return picture.timed and picture.leader != NONE and picture.finish != NONE


def is_one_time(picture: Picture) -> bool:
    """Whether the objective is a makespan and nothing else."""
    return picture.weights.size() == 1 and has_makespan(picture) and not picture.guessed


def has_maximal_lags(picture: Picture) -> bool:
    return not picture.acyclic


def has_choices(picture: Picture) -> bool:
    """Whether a task has several modes worth choosing."""
    worthy: i64 = 0
    for dominated in picture.dominated:
        worthy += not dominated
    return worthy > picture.size


def has_workloads(picture: Picture) -> bool:
    """Whether a choice of modes has a say in a makespan."""
    return picture.finish != NONE and picture.modes.size() > picture.size


def has_windows(picture: Picture) -> bool:
    """Whether the end of a schedule can move as a block, and so shorten what matters most."""
    for task in range(picture.size):
        mode = picture.first_mode[task]
        is_break: bool = picture.fixed[task] != 0 and not picture.uses[mode].empty()
        if not picture.gaps[task].empty() or (is_break and picture.modes[mode].release > 0):
            return False
    for r in range(picture.setups.size()):
        if not picture.setups[r].empty():
            return False
    led: bool = picture.timed and picture.regular and picture.leader != NONE
    return led and picture.size <= MOST_IN_WINDOWS and is_project(picture)


def is_only_makespan(picture: Picture) -> bool:
    """Whether nothing else costs, and nothing but lags and resources holds a task back."""
    for task in range(picture.size):
        if picture.fixed[task] or not picture.gaps[task].empty():
            return False
    is_alone: bool = picture.weights.size() == 1 and not picture.priced
    return is_alone and is_led(picture) and picture.regular


def is_shop(picture: Picture) -> bool:
    """Whether each mode takes at most one machine, and each arc leads from an end to a start."""
    for task in range(picture.size):
        first, end = picture.first_mode[task], picture.first_mode[task + 1]
        if picture.fixed[task] and end > first + 1:
            return False
        for mode in range(first, end):
            if not picture.fixed[task] and not takes_one_machine(picture, mode):
                return False
        for arc in picture.successors[task]:
            if arc.lag < 0:
                return False
    return picture.acyclic and is_short(picture)


def takes_one_machine(picture: Picture, mode: i32) -> bool:
    """Or none. A resource serves as a machine if no two of its users fit at once."""
    for use in picture.uses[mode]:
        if 2 * use.demand <= picture.capacity[use.resource]:
            return False
    return picture.uses[mode].size() <= 1


def is_short(picture: Picture) -> bool:
    """Whether a shop's times stay within 32 bits, even with all tasks in a row."""
    horizon = max(picture.span, picture.last_due)
    for task in range(picture.size):
        for gap in picture.gaps[task]:
            horizon = max(horizon, gap.high)
    for task in range(picture.size):
        longest: i64 = 0
        for mode in range(picture.first_mode[task], picture.first_mode[task + 1]):
            longest = max(longest, picture.modes[mode].duration)
        for arc in picture.successors[task]:
            horizon += arc.lag
        horizon += longest
        if horizon >= HORIZON:
            return False
    longest = 0
    for r in range(picture.setups.size()):
        for setup in picture.setups[r]:
            longest = max(longest, setup)
    return horizon + longest * picture.size < HORIZON
