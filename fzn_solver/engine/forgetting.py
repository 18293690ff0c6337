"""What keeps memory level: dropping the least useful learnt clauses, and atoms left unused."""

from __future__ import annotations

import cython

if not cython.compiled:
    from fzn_solver.engine.engine import Engine
    from fzn_solver.engine.records import ACTIVITY, CLAUSE, DELETED, GLUE, HEADER, SIZE
    from fzn_solver.native import Keyed, i32, i64, keyed, sort, u8, vector

# A clause's cost is (age + HEAD_START) · glue², with the age in the units of ACTIVITY.
HEAD_START = cython.declare(i64, 16)  # so that glue also tells the recent clauses apart
MOST_GLUE = cython.declare(i64, 12)  # any more counts as this


def forget_clauses(engine: Engine) -> None:
    """Delete half of the learnt clauses: those longest out of use, sparing those of low glue."""
    arena = engine.clauses.arena.data()
    newest: i32 = 0
    for clause in engine.clauses.learnts:
        newest = max(newest, arena[clause + ACTIVITY])
    if engine.level > 0:
        for position in range(engine.marks[0].trail, engine.trail.size()):
            if engine.trail[position].cause == CLAUSE:
                arena[engine.trail[position].hint + ACTIVITY] = newest + 1  # a reason must stay
    ranking: vector[Keyed] = vector[Keyed]()
    for clause in engine.clauses.learnts:
        age: i64 = newest + 1 - arena[clause + ACTIVITY]
        if engine.level == 0 and engine.clauses.satisfied(clause):
            arena[clause + GLUE] = DELETED
        elif age > 0:
            glue: i64 = min(arena[clause + GLUE], MOST_GLUE)
            ranking.push_back(keyed(-(age + HEAD_START) * glue * glue, clause))
    sort(ranking.begin(), ranking.end())
    for k in range(ranking.size() // 2):
        arena[ranking[k].second + GLUE] = DELETED
    engine.clauses.compact()


def forget_atoms(engine: Engine) -> None:
    """Take off the ladders, for reuse, the atoms that nothing holds. Needs a clause fixpoint."""
    used: vector[u8] = engine.pinned
    arena = engine.clauses.arena.data()
    for clause in engine.clauses.learnts:
        for k in range(arena[clause + SIZE]):
            used[arena[clause + HEADER + k] >> 1] = True
    for variable in range(engine.ladders.size()):
        rungs = engine.ladders[variable].data()
        view: i32 = 2 * variable
        kept: i32 = 0
        for index in range(engine.ladders[variable].size()):
            rung = rungs[index]
            if used[rung.at_least >> 1]:
                rungs[kept] = rung
                kept += 1
                continue
            engine.spare_atoms.push_back(rung.at_least >> 1)
            engine.activity.score[rung.at_least >> 1] = 0.0
            engine.cursor[view] -= rung.value <= engine.lb[view]
            engine.cursor[view + 1] -= rung.value <= -engine.lb[view + 1]
        engine.ladders[variable].resize(kept)
    engine.activity.rebuild()
