"""A whole run: RP's pivots and the dual updates between them.

The trace's tableaux are RP's, with its cost row alone. `Rounds` puts each step's y back beside them.
"""

from __future__ import annotations

from fractions import Fraction
from typing import cast

from lpviz.model.numbers import Q, Vector, plain
from lpviz.model.program import LinearProgram
from lpviz.model.records import replace
from lpviz.model.trace import Replay, Step, Trace, Verdict
from lpviz.solvers.bounding import bounded_verdict
from lpviz.solvers.options import Options
from lpviz.solvers.primal import GivenStart
from lpviz.solvers.primal_dual.rounds import Round
from lpviz.solvers.primal_dual.start import first_round
from lpviz.solvers.recorder import Recorder


class _Run(Recorder):
    """A step's y is the dual feasible one and its objective is that y's. Its x is RP's."""

    def __init__(self, first: Round, options: Options) -> None:
        self.round = first
        facts = None if options.start is None else GivenStart()
        super().__init__(first.form, options, first.tableau, facts=facts)

    def pivot(self, row: int, column: int, reason: str | None = None) -> None:
        k = len(self.steps)
        super().pivot(row, column, reason)
        # In this method θ is the dual step, and nothing else.
        self.steps[k] = replace(self.steps[k], theta=None)
        self.round = self.round.at(self.tableau)

    def update(self, direction: Vector, theta: Q) -> None:
        self.round = self.round.moved(direction, theta)
        self.steps.append(replace(self._state("dual-update", None), theta=theta))
        # A basis of an earlier round may come back with another J, and that is no cycle.
        self._seen = {frozenset(self.tableau.basis): len(self.steps) - 1}

    def _state(self, kind: str, facts: object) -> Step:
        now = self.round
        y, objective = now.user_y(now.y), now.objective * self.form.lp.direction
        return Step(kind, basis=self.tableau.basis_names, x=self.x(), y=y, objective=objective, facts=facts)


def solve(lp: LinearProgram, options: Options) -> Trace:
    run = _Run(first_round(lp, cast("tuple[Fraction, ...] | None", options.start)), options)
    return run.trace("primal-dual", _verdict(run))


def _verdict(run: _Run) -> Verdict:
    while run.round.infeasibility:
        now = run.round
        pivot = now.next_pivot(run.rule)
        ratios = {} if pivot else now.ratios(now.direction)
        if not pivot and not ratios:
            # The bounding row's entry of ȳ is 0 here, since ȳb = ξ is positive however large M is.
            return Verdict("infeasible", farkas=plain(now.form.user_multipliers(now.direction)))
        if run.is_spent():
            return Verdict("step-limit")
        if pivot:
            run.pivot(*pivot)
        else:
            run.update(now.direction, min(ratios.values()))
    return bounded_verdict(run.form, run.tableau.point(), run.round.y)


class Rounds:
    """A trace's rounds as they stand at each step. Going forward costs one pivot a step."""

    def __init__(self, trace: Trace) -> None:
        self._steps = trace.steps
        self._tableaux = Replay(trace)
        first = self._tableaux[0]
        self._last = Round(trace.form, first, plain(trace.steps[0].y or ()), first)

    def __getitem__(self, k: int) -> Round:
        y = self._last.user_y(plain(self._steps[k].y or ()))
        known = self._last if y == self._last.y else replace(self._last, y=y)
        self._last = known.at(self._tableaux[k])
        return self._last
