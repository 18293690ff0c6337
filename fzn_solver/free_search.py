"""Chooses the strategies of free search, and their shares of the time."""

from __future__ import annotations

from fzn_solver.loading.terms import Terms
from fzn_solver.scheduling.picture import Picture
from fzn_solver.scheduling.recovery.recover import recover
from fzn_solver.search.annotated import Plan
from fzn_solver.search.construction import with_construction
from fzn_solver.search.diving import Active, Annotated, Probing
from fzn_solver.search.freeing import Freeing
from fzn_solver.search.portfolio import Strategy, join, take_turns
from fzn_solver.search.tree import Tree

TYPE_CHECKING = False
if TYPE_CHECKING:
    from fzn_solver.parallel.migration import Migration


class Mix:
    """Shares relative to activity-based search, which has 1."""

    def __init__(
        self,
        annotation: float = 0.0,
        probing: float = 0.0,
        heuristics: float = 0.0,
        relaxation: float = 0.0,
        cores: float = 0.0,
        jumping: float = 0.0,
        restarts: int = 100,
    ) -> None:
        self.annotation = annotation
        self.probing = probing
        self.heuristics = heuristics  # those for schedules, and the neighbourhoods
        self.relaxation = relaxation
        self.cores = cores
        self.jumping = jumping
        self.restarts = restarts  # the scale of Luby's sequence


ALONE = Mix(annotation=0.3, probing=0.1, heuristics=1.0, relaxation=1.0, cores=1.0, jumping=0.2)
# Worker k keeps role k mod 8. All share in the proof, and the first two cover every strategy.
WORKERS = [
    Mix(annotation=0.3, probing=0.1, heuristics=0.25, cores=1.5),  # proofs
    Mix(annotation=0.1, heuristics=1.5, relaxation=1.5, jumping=0.5, restarts=50),  # solutions
    Mix(annotation=0.5, heuristics=8.0, restarts=30),  # neighbourhoods
    Mix(probing=0.1, heuristics=0.3, relaxation=12.0),  # the relaxation
    Mix(probing=3.0, heuristics=0.1, cores=12.0, restarts=30),  # bounds
    Mix(annotation=6.0, heuristics=0.3, restarts=300),  # the annotation
    Mix(heuristics=4.0, jumping=12.0),  # local search
    Mix(heuristics=0.05, restarts=1000),  # long dives
]
# The latecomers wait so many ticks, and so many for each of the model's terms.
LATE_TICKS = 3_000_000
LATE_TICKS_PER_TERM = 30
LOOKAHEAD = 0.15  # its share, in every mix
# Factors on the share of the heuristics, for those that fit any model.
NEIGHBOURHOODS = 3.0
WALK = 1.4
REORDERING = 2.0
# The factors where the schedule is understood, and so has heuristics of its own.
NEIGHBOURHOODS_BESIDE_HEURISTICS = 0.1
ANNOTATION_BESIDE_HEURISTICS = 0.2
LINEAR_BESIDE_HEURISTICS = 0.1
# One dive through a huge schedule takes about so many ticks for each square of its size. The
# heuristics do as much first.
HEAD_START = 0.5
FEWEST_DECISIONS = 3  # variables, for neighbourhoods


class FreeSearch:
    """Made at the root's fixpoint, before any workers part ways.

    Among strategies that are equally far behind their shares, the first in the list runs first.
    """

    def __init__(
        self, tree: Tree, terms: Terms, plan: Plan, enumerating: bool, patient: bool
    ) -> None:
        self.tree = tree
        self.terms = terms
        self.plan = plan
        self.enumerating = enumerating
        self.optimising = tree.incumbent.objective >= 0
        self.patient = patient  # whether costly stages wait until the instance proves hard
        self.picture = picture = recover(terms, tree.incumbent.objective)
        # Whether the picture knows the objective, and is more than a guess.
        self.understood = (
            picture is not None and picture.timed and (picture.stated > 0 or not picture.guessed)
        )
        self.migration: Migration | None = None

    def prepare_for(self, workers: int) -> None:
        """Before the fork: map the memory through which the heuristics trade schedules."""
        if self.picture is not None and not self.enumerating:
            from fzn_solver.parallel.migration import Migration

            self.migration = Migration(workers, self.picture.size)

    def run(self, worker: int | None) -> None:
        """Search to the end, as the worker of that number, or alone."""
        tree = self.tree
        if not tree.return_to_root("propagation"):
            return
        mix = ALONE if worker is None else WORKERS[worker % len(WORKERS)]
        strategies = self.annotated(mix) + self.provers(mix)
        if (neighbourhoods := self.neighbourhoods(mix)) is not None:
            strategies.append(neighbourhoods)
        if self.picture is not None:
            strategies = self.with_the_picture(self.picture, mix, strategies)
        if self.migration is not None and worker is not None:
            self.migration.connect(strategies, worker)
        strategies = with_construction(tree, strategies)
        if not (self.enumerating or self.is_plain_makespan() or tree.certificate is not None):
            wait = LATE_TICKS + LATE_TICKS_PER_TERM * self.terms.size() if self.patient else 0
            take_turns(tree, strategies, tree.engine.ticks + wait)
            if tree.return_to_root("propagation"):
                join(strategies, self.latecomers(mix, neighbourhoods))
        take_turns(tree, strategies)

    def annotated(self, mix: Mix) -> list[Strategy]:
        plan = self.plan
        if not mix.annotation or (plan.brancher is None and plan.first is None):
            return []
        share = mix.annotation * (ANNOTATION_BESIDE_HEURISTICS if self.understood else 1.0)
        return [Annotated(self.tree, share, plan, adaptive=not self.understood)]

    def provers(self, mix: Mix) -> list[Strategy]:
        tree, picture = self.tree, self.picture
        probes = mix.probing > 0 and self.optimising
        if picture is not None and probes:
            from fzn_solver.scheduling import strategies

            if found := strategies.provers(tree, picture, mix.probing, mix.restarts):
                return found
        orders = picture is not None and picture.is_sequenced()
        active = Active(tree, 1.0, mix.restarts, orders, adaptive=not self.understood)
        return [active, Probing(tree, mix.probing)] if probes else [active]

    def neighbourhoods(self, mix: Mix) -> Freeing | None:
        """Those for any model."""
        if not self.optimising:
            return None
        from fzn_solver.loading.structure import constraint_graph, decision_views

        tree, terms, plan = self.tree, self.terms, self.plan
        views = decision_views(terms, plan.relaxed or plan.searched, tree.incumbent.objective)
        if len(views) < FEWEST_DECISIONS:
            return None
        factor = NEIGHBOURHOODS_BESIDE_HEURISTICS if self.understood else NEIGHBOURHOODS
        return Freeing(tree, factor * mix.heuristics, views, constraint_graph(terms))

    def with_the_picture(
        self, picture: Picture, mix: Mix, others: list[Strategy]
    ) -> list[Strategy]:
        from fzn_solver.scheduling import strategies

        tree = self.tree
        presolve = strategies.presolve(tree, self.terms.builder, picture, self.patient)
        heuristics = (
            [] if self.enumerating else strategies.heuristics(tree, picture, mix.heuristics)
        )
        if self.optimising:
            others = strategies.neighbourhoods(tree, picture, mix.heuristics) + others
        if heuristics:
            for other in others:
                other.charged = HEAD_START * picture.size**2 / other.share
        return presolve + heuristics + others

    def is_plain_makespan(self) -> bool:
        """Then rows in the times say nothing that the precedences do not."""
        if self.picture is None or not self.understood:
            return False
        from fzn_solver.scheduling import kinds

        return kinds.is_one_time(self.picture) and not kinds.has_choices(self.picture)

    def latecomers(self, mix: Mix, neighbourhoods: Freeing | None) -> list[Strategy]:
        """The strategies that an easy instance should not have to load."""
        from fzn_solver.linear.agreement import Agreement
        from fzn_solver.linear.cores import Cores
        from fzn_solver.linear.jumping import Jumping
        from fzn_solver.linear.objective import objective_sum
        from fzn_solver.linear.reading import Rows
        from fzn_solver.linear.strategy import Relaxed
        from fzn_solver.search.lookahead import Lookahead
        from fzn_solver.search.reordering import Reordering
        from fzn_solver.walking import Walk

        tree, terms = self.tree, self.terms
        rows, objective = Rows(terms), objective_sum(terms)
        if neighbourhoods is not None:
            neighbourhoods.aim_at(objective.weights)
        part = LINEAR_BESIDE_HEURISTICS if self.understood else 1.0
        found: list[Strategy] = [Lookahead(tree, part * LOOKAHEAD)]
        if mix.relaxation:
            found.append(relaxed := Relaxed(tree, part * mix.relaxation, rows))
            if neighbourhoods is not None:
                found.append(Agreement(neighbourhoods, relaxed))
        # With ties, a core would name the assumption of a better solution too.
        if mix.cores and self.optimising and not tree.keeps_ties:
            found.append(Cores(tree, part * mix.cores, terms.builder, objective))
        if self.understood:
            return found
        if mix.jumping:
            found.append(Jumping(tree, mix.jumping, rows))
        if neighbourhoods is not None:
            found.append(Walk(neighbourhoods, WALK * mix.heuristics, terms))
        if self.optimising:
            found.append(Reordering(tree, REORDERING * mix.heuristics))
        return found
