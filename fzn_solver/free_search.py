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
        self.heuristics = heuristics  # the population and the neighbourhoods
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
# The strategies for linear models wait so many ticks, and so many for each of the model's terms.
LINEAR_WAIT = 3_000_000
LINEAR_WAIT_PER_TERM = 30
LINEAR_BESIDE_HEURISTICS = 0.1  # what is left of their shares
LOOKAHEAD = 0.15
ANNOTATION_BESIDE_HEURISTICS = 0.2  # what is left of its share
# Factors on the share of the heuristics, for those that fit any model.
NEIGHBOURHOODS = 3.0
NEIGHBOURHOODS_BESIDE_HEURISTICS = 0.1
WALK = 1.4
REORDERING = 2.0
# One dive through a huge schedule takes about so many ticks for each square of its size. The
# heuristics do as much first.
HEAD_START = 0.5


class FreeSearch:
    """Made at the root's fixpoint, before any workers part ways."""

    def __init__(
        self, tree: Tree, terms: Terms, plan: Plan, enumerating: bool, patient: bool
    ) -> None:
        self.tree = tree
        self.terms = terms
        self.plan = plan
        self.enumerating = enumerating
        self.patient = patient
        self.picture = recover(terms, tree.incumbent.objective)
        self.neighbourhoods: Freeing | None = None  # those for any model
        self.migration: Migration | None = None

    def prepare_for(self, workers: int) -> None:
        if self.picture is not None:
            from fzn_solver.parallel.migration import Migration

            self.migration = Migration(workers, self.picture.size)

    def run(self, worker: int | None) -> None:
        tree, picture = self.tree, self.picture
        if not tree.return_to_root("propagation"):
            return
        mix = ALONE if worker is None else WORKERS[worker % len(WORKERS)]
        understood = (
            picture is not None and picture.timed and (picture.stated > 0 or not picture.guessed)
        )
        strategies = self.on_the_engine(mix, understood)
        if picture is not None:
            strategies = self.with_the_picture(picture, mix, strategies)
        if self.migration is not None and worker is not None:
            self.migration.connect(strategies, worker)
        strategies = with_construction(tree, strategies)
        wait = LINEAR_WAIT + LINEAR_WAIT_PER_TERM * self.terms.size() if self.patient else 0
        is_plain = understood and self.is_plain_makespan()
        if not (self.enumerating or is_plain or tree.certificate is not None):
            take_turns(tree, strategies, tree.engine.ticks + wait)
            if tree.return_to_root("propagation"):
                join(strategies, self.for_linear_models(mix, understood))
        take_turns(tree, strategies)

    def for_linear_models(self, mix: Mix, understood: bool) -> list[Strategy]:
        from fzn_solver.linear.agreement import Agreement
        from fzn_solver.linear.cores import Cores
        from fzn_solver.linear.jumping import Jumping
        from fzn_solver.linear.reading import Rows
        from fzn_solver.linear.strategy import Relaxed
        from fzn_solver.search.lookahead import Lookahead
        from fzn_solver.search.reordering import Reordering
        from fzn_solver.walking import Walk

        tree, rows = self.tree, Rows(self.terms)
        part = LINEAR_BESIDE_HEURISTICS if understood else 1.0
        found: list[Strategy] = [Lookahead(tree, part * LOOKAHEAD)]
        if mix.relaxation:
            found.append(relaxed := Relaxed(tree, part * mix.relaxation, rows))
            if self.neighbourhoods is not None:
                found.append(Agreement(self.neighbourhoods, relaxed))
        if self.neighbourhoods is not None:
            from fzn_solver.linear.objective import objective_sum

            self.neighbourhoods.aim_at(objective_sum(self.terms)[1])
        # A core would name the assumption of a better solution too.
        if mix.cores and tree.incumbent.objective >= 0 and not tree.keeps_ties:
            found.append(Cores(tree, part * mix.cores, self.terms))
        if mix.jumping and not understood:
            found.append(Jumping(tree, mix.jumping, rows))
        if self.neighbourhoods is not None and not understood:
            found.append(Walk(self.neighbourhoods, WALK * mix.heuristics, self.terms))
        if tree.incumbent.objective >= 0 and not understood:
            found.append(Reordering(tree, REORDERING * mix.heuristics))
        return found

    def on_the_engine(self, mix: Mix, understood: bool) -> list[Strategy]:
        tree, plan = self.tree, self.plan
        strategies: list[Strategy] = []
        if mix.annotation and (plan.brancher is not None or plan.first is not None):
            share = mix.annotation * (ANNOTATION_BESIDE_HEURISTICS if understood else 1.0)
            strategies.append(annotated := Annotated(tree, share, plan))
            annotated.adaptive = not understood
        strategies += self.provers(mix, understood)
        if tree.incumbent.objective >= 0:
            share = mix.heuristics * (
                NEIGHBOURHOODS_BESIDE_HEURISTICS if understood else NEIGHBOURHOODS
            )
            strategies += self.for_any_model(share)
        return strategies

    def provers(self, mix: Mix, understood: bool) -> list[Strategy]:
        tree, picture = self.tree, self.picture
        probes = mix.probing > 0 and tree.incumbent.objective >= 0
        if picture is not None and probes:
            from fzn_solver.scheduling import strategies

            if found := strategies.provers(tree, picture, mix.probing, mix.restarts):
                return found
        active = Active(tree, 1.0, mix.restarts, picture is not None and picture.is_sequenced())
        active.adaptive = not understood
        return [active, Probing(tree, mix.probing)] if probes else [active]

    def with_the_picture(
        self, picture: Picture, mix: Mix, others: list[Strategy]
    ) -> list[Strategy]:
        from fzn_solver.scheduling import strategies

        tree = self.tree
        presolve = strategies.presolve(tree, self.terms.builder, picture, self.patient)
        heuristics = (
            [] if self.enumerating else strategies.heuristics(tree, picture, mix.heuristics)
        )
        if tree.incumbent.objective >= 0:
            others = strategies.neighbourhoods(tree, picture, mix.heuristics) + others
        for other in others if heuristics else []:
            other.charged = HEAD_START * picture.size**2 / other.share
        return presolve + heuristics + others

    def for_any_model(self, share: float) -> list[Strategy]:
        from fzn_solver.loading.structure import constraint_graph, decision_views

        terms, plan = self.terms, self.plan
        views = decision_views(terms, plan.relaxed or plan.searched, self.tree.incumbent.objective)
        if len(views) <= 2:
            return []
        self.neighbourhoods = Freeing(self.tree, share, views, constraint_graph(terms))
        return [self.neighbourhoods]

    def is_plain_makespan(self) -> bool:
        """Then rows in the times say nothing that the precedences do not."""
        from fzn_solver.scheduling import kinds

        picture = self.picture
        return picture is not None and kinds.is_one_time(picture) and not kinds.has_choices(picture)
