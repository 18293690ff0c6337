"""Gathers what the walks found into arcs between tasks and reaches to milestones."""

from __future__ import annotations

import cython

if not cython.compiled:
    from fzn_solver.engine.engine import Engine
    from fzn_solver.engine.records import ENDLESS, LIMIT, NONE, Range
    from fzn_solver.native import Keyed, f64, i32, i64, keyed, sort, vector
    from fzn_solver.scheduling.picture import Picture
    from fzn_solver.scheduling.records import FARTHEST, Arc, Finding, Reach


def add_least_lags(picture: Picture, findings: vector[vector[Finding]]) -> None:
    picture.least.resize(picture.size)
    last: vector[i32] = vector[i32]()  # by target: the task that last had an arc to it
    last.resize(picture.size, NONE)
    for task in range(picture.size):
        for finding in findings[task]:
            target = finding.target
            if finding.mode == NONE and target < picture.size and last[target] != task:
                last[target] = task
                picture.least[task].push_back(Arc(finding.distance, target))


def add_arcs(picture: Picture, task: i32, findings: vector[Finding]) -> None:
    """One lag serves for all of a task's modes. Where they differ, the longest is safe."""
    first = picture.first_mode[task]
    probed: bool = not picture.choices[first].empty()
    order: vector[Keyed] = vector[Keyed]()
    for k in range(findings.size()):
        if (findings[k].mode != NONE) == probed:
            order.push_back(keyed(2 * findings[k].target + (findings[k].sign < 0), k))
    sort(order.begin(), order.end())
    at: i64 = 0
    while at < order.size():
        key, found = order[at].first, findings[order[at].second]
        from_start, from_end = Range(ENDLESS, -ENDLESS), Range(ENDLESS, -ENDLESS)
        while at < order.size() and order[at].first == key:
            finding = findings[order[at].second]
            duration = picture.modes[max(finding.mode, first)].duration
            from_start = widened(from_start, finding.distance)
            from_end = widened(from_end, finding.distance - finding.sign * duration)
            at += 1
        if found.target < picture.size:
            picture.successors[task].push_back(Arc(from_end.high, found.target))
            continue
        milestone = found.target - picture.size
        at_end: bool = from_end.high - from_end.low <= from_start.high - from_start.low
        lag = from_end.high if at_end else from_start.high
        lag += found.sign * picture.origin - picture.floors[milestone]
        picture.reaches[milestone].push_back(Reach(lag, task, found.sign, at_end))


def widened(span: Range, value: i64) -> Range:
    return Range(min(span.low, value), max(span.high, value))


def sort_tasks(picture: Picture) -> None:
    picture.acyclic = try_sorting(picture, False)
    if not picture.acyclic:
        try_sorting(picture, True)
    picture.rank.resize(picture.size, picture.size)
    for k in range(picture.order.size()):
        picture.rank[picture.order[k]] = k


def leads(picture: Picture, task: i32, arc: Arc) -> bool:
    """Whether an arc puts the other task later, and so cannot be a maximal lag."""
    lag = arc.lag + picture.modes[picture.first_mode[task]].duration
    return lag > 0 or (lag == 0 and arc.task > task)


def try_sorting(picture: Picture, only_leading: bool) -> bool:
    waiting: vector[i32] = vector[i32]()
    waiting.resize(picture.size, 0)
    for task in range(picture.size):
        for arc in picture.successors[task]:
            waiting[arc.task] += not only_leading or leads(picture, task, arc)
    picture.order.clear()
    for task in range(picture.size):
        if waiting[task] == 0:
            picture.order.push_back(task)
    done: i64 = 0
    while done < picture.order.size():
        task = picture.order[done]
        for arc in picture.successors[task]:
            if not only_leading or leads(picture, task, arc):
                waiting[arc.task] -= 1
                if waiting[arc.task] == 0:
                    picture.order.push_back(arc.task)
        done += 1
    return done == picture.size


def is_pushed_up(picture: Picture, milestone: i32) -> bool:
    return not picture.reaches[milestone].empty() and picture.reaches[milestone][0].sign > 0


def add_finish(picture: Picture, findings: vector[vector[Finding]]) -> None:
    """Name the heaviest milestone that time pushes up, and see whether it is a makespan."""
    heaviest: i32 = NONE
    others: f64 = 0.0
    for milestone in range(picture.weights.size()):
        if is_pushed_up(picture, milestone):
            others += picture.weights[milestone]
            if heaviest == NONE or picture.weights[milestone] > picture.weights[heaviest]:
                heaviest = milestone
    picture.tail.resize(picture.size, -ENDLESS)
    if heaviest == NONE:
        return
    picture.finish = picture.milestones[heaviest]
    add_tails(picture, findings, heaviest)
    others -= picture.weights[heaviest]
    if others == 0.0 or (ends_all(picture) and picture.weights[heaviest] >= others):
        picture.leader = heaviest


def add_tails(picture: Picture, findings: vector[vector[Finding]], milestone: i32) -> None:
    tail = picture.tail.data()
    for k in range(picture.order.size() - 1, -1, -1):
        task = picture.order[k]
        for finding in findings[task]:
            sure: bool = finding.mode == NONE and finding.sign > 0
            if sure and finding.target == picture.size + milestone:
                tail[task] = max(tail[task], finding.distance)
        for arc in picture.least[task]:
            if tail[arc.task] > -ENDLESS:
                tail[task] = max(tail[task], min(arc.lag + tail[arc.task], LIMIT >> 2))


def ends_all(picture: Picture) -> bool:
    """Whether `finish` follows each task that can move and always needs a resource."""
    for task in picture.order:
        is_loose: bool = picture.tail[task] == -ENDLESS and not picture.fixed[task]
        if is_loose and not may_be_idle(picture, task):
            return False
    return True


def add_rests(picture: Picture, findings: vector[vector[Finding]]) -> None:
    """A longer mode has a longer tail."""
    for mode in picture.modes:
        picture.rests.push_back(picture.tail[mode.task])
    rests = picture.rests.data()
    for task in range(picture.size):
        for finding in findings[task]:
            if finding.mode == NONE or finding.sign < 0:
                continue
            if finding.target < picture.size:
                tail = picture.tail[finding.target]
            else:
                is_finish: bool = (
                    picture.milestones[finding.target - picture.size] == picture.finish
                )
                tail = 0 if is_finish else -ENDLESS
            if tail > -ENDLESS:
                rests[finding.mode] = max(rests[finding.mode], finding.distance + tail)
    for m in range(picture.modes.size()):
        rests[m] -= picture.modes[m].duration if rests[m] > -ENDLESS else 0


def add_dues(picture: Picture) -> None:
    """With each task in its shortest mode."""
    shortest: vector[i64] = vector[i64]()
    shortest.resize(picture.size, ENDLESS)
    picture.due.resize(picture.size, 0)
    due = picture.due.data()
    for mode in picture.modes:
        shortest[mode.task] = min(shortest[mode.task], mode.duration)
        due[mode.task] = max(due[mode.task], min(mode.latest, 4 * FARTHEST))
        picture.span = max(picture.span, mode.release + mode.duration)
    for milestone in range(picture.weights.size()):
        for reach in picture.reaches[milestone]:
            if reach.sign > 0 and (picture.leader == NONE or picture.leader == milestone):
                latest = -reach.lag - (shortest[reach.task] if reach.from_end else 0)
                due[reach.task] = min(due[reach.task], latest)
            elif (
                reach.sign < 0 and reach.lag < picture.modes[picture.first_mode[reach.task]].latest
            ):
                picture.last_due = max(picture.last_due, min(reach.lag, FARTHEST))
    for k in range(picture.order.size() - 1, -1, -1):
        task = picture.order[k]
        for arc in picture.successors[task]:
            if picture.rank[arc.task] > k:
                due[task] = min(due[task], due[arc.task] - arc.lag - shortest[task])


def may_be_idle(picture: Picture, task: i32) -> bool:
    for mode in range(picture.first_mode[task], picture.first_mode[task + 1]):
        if picture.uses[mode].empty():
            return True
    return False


def add_gaps(engine: Engine, picture: Picture, task: i32) -> None:
    """Holes in a domain and clauses like `s ≤ a ∨ s ≥ b` are both binary clauses on the ladder."""
    view, watches = picture.start[task], cython.address(engine.clauses.watches)
    if view & 1 or picture.fixed[task]:
        return
    for rung in engine.ladders[view >> 1]:
        if rung.at_least ^ 1 >= watches[0].size() or engine.truth[rung.at_least] != 0:
            continue
        for watch in watches[0][rung.at_least ^ 1]:
            later = engine.meaning[watch.blocker]
            if watch.clause == NONE and later.view == view and rung.value < later.value < FARTHEST:
                gap = Range(rung.value - picture.origin, later.value - 1 - picture.origin)
                picture.gaps[task].push_back(gap)
