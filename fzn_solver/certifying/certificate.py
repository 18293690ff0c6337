"""Turns the engine's journal into the steps of a certificate."""

from __future__ import annotations

import os

import cython

from fzn_solver.certifying.naming import Gap
from fzn_solver.reporting.terminal import remark

if not cython.compiled:
    from typing import BinaryIO

    from fzn_solver.certifying.ledger import Ledger
    from fzn_solver.certifying.records import Cells, Numbers, Table, fingerprint, look_up
    from fzn_solver.engine.records import (
        BY_CLAUSE,
        BY_CYCLE,
        BY_EDGE,
        BY_PROPAGATOR,
        CYCLE,
        EQUALITY,
        FACT,
        GIVEN,
        HEADER,
        LEARNT,
        LIMIT,
        NONE,
        ORIGIN,
        POSTED,
        SIZE,
        Bound,
    )
    from fzn_solver.native import Keyed, i64, keyed, sort, u64, vector
    from fzn_solver.reporting.checked import Checked


class Certificate(Ledger):
    """A record of the journal has two cells, (size, kind) and (position, who), then its bounds."""

    def __init__(self, file: BinaryIO) -> None:
        Ledger.__init__(self, file)
        self.failure: str = ""  # why there will be no certificate
        self.origin: i64 = 0  # at the place where the journal is being read
        self.clauses: Table  # by fingerprint: an origin's index, negated, or the number of the step
        self.learnts: vector[u64]  # the fingerprints of those that the engine may delete
        self.cycle: list[int] = []  # the edges of the last positive cycle
        # The inferences for the next nogood.
        self.batch: vector[Keyed]  # positions on the trail, and in the journal
        self.atoms: vector[i64]  # for each: its origin or step, the number of its atoms, and those
        self.hints: vector[i64]
        self.lone: vector[i64]

    def clause_step(self, bounds: cython.pointer[Bound], size: i64) -> i64:
        """0 for one that only says what atoms mean, or what the declared domains are."""
        key = key_of(bounds, size)
        source = look_up(cython.address(self.clauses), key)
        if source < 0:
            self.lone.clear()
            self.tags(-source)
            self.add_atoms(cython.address(self.lone), source, bounds, size, True)
            self.hints.assign(1, self.write_inference(self.lone.data()))
            source = self.clauses[key] = self.write_nogood(self.lone.data())
        return source

    def flush(self) -> None:
        """Between two analyses."""
        engine = self.engine
        try:
            if not self.failure:
                self.read_journal()
                self.sheet.write(False)
        except (Gap, OSError) as error:
            self.give_up(error)
        engine.journaling = engine.journaling and not self.failure
        engine.journal.clear()

    def give_up(self, error: Exception) -> None:
        self.failure = getattr(error, "strerror", None) or str(error)
        self.erase()  # the solution may need the room
        remark(f"Warning: there will be no certificate: {self.failure}")

    def erase(self) -> None:
        if os.path.isfile(self.file.name):
            os.ftruncate(self.file.fileno(), 0)

    def read_journal(self) -> None:
        cells = self.engine.journal.data()
        at: i64 = 0
        self.batch.clear()
        while at < self.engine.journal.size():
            size, kind, who, bounds = (
                cells[at].value,
                cells[at].view,
                cells[at + 1].view,
                cells + at + 2,
            )
            if kind <= GIVEN:
                self.batch.push_back(keyed(cells[at + 1].value, at))
            elif kind == LEARNT:
                self.add_learnt(bounds, size)
            elif kind == FACT:
                self.add_fact(bounds[0])
            elif kind == POSTED:
                if (
                    self.origins[self.origin] is not None
                    and look_up(cython.address(self.clauses), key_of(bounds, size)) == 0
                ):
                    self.clauses[key_of(bounds, size)] = -self.origin
                    if size == 2 and bounds[0].view == bounds[1].view ^ 1:
                        self.clause_step(bounds, size)  # a gap, which loading then takes as known
            elif kind == ORIGIN:
                self.origin = who
            elif kind == EQUALITY:
                self.naming.aliases[who >> 1] = bounds[0].view, bounds[0].value
            elif kind == CYCLE:
                self.cycle = [bounds[k].value for k in range(size)]
            at += 2 + size

    def add_learnt(self, bounds: cython.pointer[Bound], size: i64) -> None:
        key = key_of(bounds, size)
        if look_up(cython.address(self.clauses), key) == 0:
            step = self.derive(bounds, size)
            if size == 1:
                self.naming.note(Bound(1 - bounds[0].value, bounds[0].view ^ 1))
            elif size > 1:
                self.clauses[key] = step
            if size > 2:
                self.learnts.push_back(key)
        self.batch.clear()

    def add_fact(self, refuted: Bound) -> None:
        """An event at the root. One that rests on an artificial bound is left out."""
        record = self.engine.journal.data() + self.batch.back().second
        size, kind, bounds = record[0].value, record[0].view, record + 2
        fact = Bound(1 - refuted.value, refuted.view ^ 1)
        is_founded: bool = not self.naming.is_known(fact)
        for k in range(size - 1 if self.engine.artificial else 0):
            is_founded = is_founded and (
                self.naming.is_known(bounds[k]) or self.is_given(bounds[k])
            )
        if is_founded:
            if (
                kind == GIVEN
                and self.origins[self.origin] is None
                and refuted.view == self.objective
            ):
                self.sheet.line("o", self.sign * refuted.value)
            elif kind != BY_CLAUSE or look_up(cython.address(self.clauses), key_of(bounds, size)):
                self.derive(bounds + size - 1, 1)
            self.naming.note(fact)
        self.batch.clear()

    def is_given(self, bound: Bound) -> bool:
        """The bounds that a constant or a new Boolean has from the start."""
        is_boolean: bool = self.engine.only[bound.view] != NONE
        is_boolean = (
            is_boolean and bound.value < self.engine.meaning[self.engine.only[bound.view]].value
        )
        return is_boolean or self.naming.is_constant(bound.view)

    def derive(self, bounds: cython.pointer[Bound], size: i64) -> i64:
        """Write the batch, and the nogood that it gives. All that they use is declared first."""
        sort(self.batch.begin(), self.batch.end())
        self.atoms.clear()
        for entry in self.batch:
            self.prepare(self.engine.journal.data() + entry.second)
        end = self.atoms.size()
        self.add_atoms(cython.address(self.atoms), 0, bounds, size, False)
        self.hints.clear()
        at: i64 = 0
        while at < end:
            cells = self.atoms.data() + at
            self.hints.push_back(cells[0] if cells[1] == NONE else self.write_inference(cells))
            at += 2 + max(cells[1], 0)
        return self.write_nogood(self.atoms.data() + end)

    def prepare(self, record: Cells) -> None:
        size, kind, who, bounds = record[0].value, record[0].view, record[1].view, record + 2
        source: i64 = -self.origin
        if kind == BY_CLAUSE:
            source = self.clause_step(bounds, size)
            if source != 0:
                self.atoms.push_back(source)
                self.atoms.push_back(NONE)
            return
        if kind == BY_EDGE:
            source = self.edge_step(who)
        elif kind == BY_PROPAGATOR:
            source = self.propagator_source(who)
        elif kind == BY_CYCLE:
            self.origins.append([self.edge_step(index) for index in self.cycle])
            source = 1 - len(self.origins)
        else:
            self.tags(self.origin)
        # A resource's check looks only at the tasks that are named.
        self.add_atoms(cython.address(self.atoms), source, bounds, size, source < 0)

    def add_atoms(
        self, target: Numbers, source: i64, bounds: cython.pointer[Bound], size: i64, every: bool
    ) -> None:
        naming = self.naming
        target[0].push_back(source)
        target[0].push_back(0)
        first = target[0].size()
        for k in range(size):
            if bounds[k].value >= -LIMIT - 1 and (every or not naming.is_known(bounds[k])):
                target[0].push_back(naming.atom(bounds[k]))
        target[0][first - 1] = target[0].size() - first

    def write_inference(self, cells: cython.pointer[i64]) -> i64:
        sheet = self.sheet
        sheet.add(b"i")
        sheet.add_number(sheet.next_step())
        for k in range(cells[1]):
            sheet.add_number(cells[2 + k])
        if cells[0] > 0:
            sheet.add(b" c:")
            sheet.add_digits(cells[0])
        else:
            for tag in self.tags(-cells[0]):
                sheet.add(b" c:")
                sheet.add_digits(tag)
        sheet.add(b"\n")
        return sheet.steps

    def write_nogood(self, cells: cython.pointer[i64]) -> i64:
        sheet = self.sheet
        sheet.add(b"n")
        sheet.add_number(sheet.next_step())
        for k in range(cells[1]):
            sheet.add_number(cells[2 + k])
        sheet.add(b" 0")
        for hint in self.hints:
            sheet.add_number(hint)
        sheet.add(b"\n")
        return sheet.steps

    def forget(self) -> None:
        """Once the engine has deleted learnt clauses."""
        self.flush()
        engine = self.engine
        alive = cython.declare(Table)
        for clause in engine.clauses.learnts:
            key: u64 = 0
            for k in range(engine.clauses.arena[clause + SIZE]):
                bound = engine.meaning[engine.clauses.arena[clause + HEADER + k] ^ 1]
                key += fingerprint(bound.view, bound.value)
            alive[key] = 1
        kept: i64 = 0
        for key in self.learnts:
            if look_up(cython.address(alive), key):
                self.learnts[kept] = key
                kept += 1
            elif not self.failure:
                self.sheet.add(b"d")
                self.sheet.add_number(self.clauses[key])
                self.sheet.add(b"\n")
                self.clauses.erase(key)
        self.learnts.resize(kept)

    # The end

    def finish(self, incumbent: Checked, proved: bool) -> None:
        self.engine.record_root()
        self.flush()
        try:
            if not self.failure:
                self.conclude(incumbent, proved)
                self.sheet.write(True)
        except (Gap, OSError) as error:
            self.give_up(error)

    def conclude(self, incumbent: Checked, proved: bool) -> None:
        model, naming, view = incumbent.model, self.naming, self.objective
        if incumbent.solutions == 0 and proved:
            return self.sheet.line("c", "UNSAT")
        if incumbent.solutions > 0:
            pairs = [(model.variable_name(k), v) for k, v in enumerate(incumbent.solution())]
            self.sheet.line("s", *[word for pair in pairs for word in pair])
        if view == NONE or naming.is_constant(view):
            return self.sheet.line("c", "UNKNOWN")
        bound = naming.known[view]
        if incumbent.solutions > 0:
            self.sheet.line("o", self.sign * incumbent.best)
            bound = incumbent.best if proved else min(bound, incumbent.best)
        self.sheet.line("c", naming.atom(Bound(bound, view)) if bound >= -LIMIT else "UNKNOWN")


def key_of(bounds: cython.pointer[Bound], size: i64) -> u64:
    key: u64 = 0
    for k in range(size):
        key += fingerprint(bounds[k].view, bounds[k].value)
    return key
