"""Domain consistency by matching (Régin 1994), explained by Hall sets (Downing et al. 2012).

Each variable holds a value of its own. Let `x → y` if `x` could take the value that `y` holds.
It really can if `y` can then move on: round a cycle back to `x`, or to a free value. Otherwise the
variables that `y` reaches need all the values that they hold.
"""

from __future__ import annotations

import cython

if not cython.compiled:
    from fzn_solver.engine.engine import Engine, Propagator
    from fzn_solver.engine.records import COSTLY, NONE
    from fzn_solver.globals.all_different.components import Components
    from fzn_solver.globals.arcs import Arcs
    from fzn_solver.native import i32, i64, vector


class Matching(Propagator):
    def __init__(self, engine: Engine, arcs: Arcs) -> None:
        Propagator.__init__(self, engine, COSTLY)
        self.arcs: Arcs = arcs
        self.graph: Components = Components()
        # By variable. The matching stays valid on backtracking.
        self.matched: vector[i32]  # its arc
        self.matched.resize(arcs.sources, NONE)
        self.hints: vector[i32]  # of a component: its reason in `engine.notes`
        # By value.
        self.holder: vector[i32]
        self.holder.resize(arcs.targets, NONE)
        self.seen: vector[i64]  # equals `stamp` if the last `explore` met it
        self.seen.resize(arcs.targets, 0)
        self.parent: vector[i32]  # from which variable
        self.parent.resize(arcs.targets)
        self.via: vector[i32]  # and by which arc
        self.via.resize(arcs.targets)

        self.stamp: i64 = 0
        self.reached: vector[i32]  # the variables that the last `explore` met
        for literal in arcs.literal:
            self.subscribe_literal(literal ^ 1)

    def propagate(self) -> bool:
        engine, arcs = self.engine, self.arcs
        truth, literal, target = engine.truth.data(), arcs.literal.data(), arcs.target.data()
        for x in range(arcs.sources):
            if self.matched[x] != NONE and truth[literal[self.matched[x]]] < 0:
                self.holder[target[self.matched[x]]] = NONE
                self.matched[x] = NONE
        for x in range(arcs.sources):
            if self.matched[x] == NONE:
                value = self.explore(x)
                if value == NONE:
                    self.because_confined()
                    return engine.fail()
                self.augment(value)
        self.find_components()
        component = self.graph.component.data()
        self.hints.assign(arcs.sources + 1, NONE)
        for x in range(arcs.sources):
            for arc in range(arcs.first[x], arcs.first[x + 1]):
                y = self.holder[target[arc]]
                if truth[literal[arc]] < 0 or y == NONE or component[x] == component[y]:
                    continue
                if self.hints[component[y]] == NONE:
                    self.hints[component[y]] = self.note_hall_set(y)
                bound = engine.meaning[literal[arc] ^ 1]
                if not engine.assign(bound.view, bound.value, self.index, self.hints[component[y]]):
                    return False
        return True

    def explore(self, start: i32) -> i32:
        """Search breadth first for a free value, through the holders of the others."""
        arcs, truth = self.arcs, self.engine.truth.data()
        self.stamp += 1
        self.reached.clear()
        self.reached.push_back(start)
        if self.matched[start] != NONE:
            self.seen[arcs.target[self.matched[start]]] = self.stamp
        done: i32 = 0
        while done < self.reached.size():
            x = self.reached[done]
            done += 1
            self.engine.ticks += arcs.first[x + 1] - arcs.first[x]
            for arc in range(arcs.first[x], arcs.first[x + 1]):
                value = arcs.target[arc]
                if truth[arcs.literal[arc]] >= 0 and self.seen[value] != self.stamp:
                    self.seen[value], self.parent[value], self.via[value] = self.stamp, x, arc
                    if self.holder[value] == NONE:
                        return value
                    self.reached.push_back(self.holder[value])
        return NONE

    def augment(self, value: i32) -> None:
        """Shift the variables along the path that led to a free value."""
        while value != NONE:
            x = self.parent[value]
            old = self.matched[x]
            self.matched[x], self.holder[value] = self.via[value], x
            value = NONE if old == NONE else self.arcs.target[old]

    def because_confined(self) -> None:
        """The variables reached have no values but those seen."""
        arcs = self.arcs
        for x in self.reached:
            for arc in range(arcs.first[x], arcs.first[x + 1]):
                if self.seen[arcs.target[arc]] != self.stamp:
                    self.engine.because_literal(arcs.literal[arc] ^ 1)

    def find_components(self) -> None:
        """One more node stands for all free values. It leads to every variable."""
        arcs, graph, truth = self.arcs, self.graph, self.engine.truth.data()
        graph.first.assign(1, 0)
        graph.successor.clear()
        for x in range(arcs.sources):
            for arc in range(arcs.first[x], arcs.first[x + 1]):
                if truth[arcs.literal[arc]] >= 0:
                    y = self.holder[arcs.target[arc]]
                    graph.successor.push_back(arcs.sources if y == NONE else y)
            graph.first.push_back(graph.successor.size())
        for x in range(arcs.sources):
            graph.successor.push_back(x)
        graph.first.push_back(graph.successor.size())
        graph.find()
        self.engine.ticks += 2 * arcs.target.size() + 3 * graph.successor.size()

    def note_hall_set(self, variable: i32) -> i32:
        """Note a reason once for all the removals that share it: its length, then its bounds."""
        engine = self.engine
        self.explore(variable)
        self.because_confined()
        hint: i32 = engine.notes.size()
        engine.notes.push_back(engine.reason.size())
        for bound in engine.reason:
            engine.notes.push_back(bound.view)
            engine.notes.push_back(bound.value)
        engine.reason.clear()
        return hint

    def explain(self, view: i32, value: i64, hint: i32, position: i32) -> None:
        note = self.engine.notes.data() + hint
        for k in range(note[0]):
            self.engine.because(note[2 * k + 1], note[2 * k + 2])
