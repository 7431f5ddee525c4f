"""The pieces of one round, from any dual feasible y: J, the restricted primal RP, ȳ and θ."""

from __future__ import annotations

from collections.abc import Sequence
from dataclasses import dataclass
from functools import cached_property
from math import lcm

from lpviz.model.numbers import ONE, ZERO, Number, Q, Vector, dot_m, plain
from lpviz.model.records import replace
from lpviz.model.standard import StandardForm
from lpviz.model.tableau import CostRow, Tableau
from lpviz.solvers.bounding import BOUNDING_ROW
from lpviz.solvers.rules import entering_column, leaving_row


@dataclass(frozen=True)
class Round:
    """A dual feasible y, and a feasible tableau of RP whose basic columns are artificial or in J.

    `form` has no artificials, and `first` is RP's tableau with all of them basic. `y` and every direction ȳ
    have one entry for each of that tableau's rows, and belong to the standard form: see `user_y`.
    """

    form: StandardForm
    first: Tableau
    y: Vector
    tableau: Tableau

    @cached_property
    def columns(self) -> range:
        """The columns that have a dual constraint. The artificials follow them."""
        return range(len(self.first.columns) - len(self.first.rows))

    @cached_property
    def costs(self) -> Vector:
        return (*self.form.c, ZERO)[: len(self.columns)]

    @property
    def is_bounded(self) -> bool:
        """Is the last row the bounding row?"""
        return BOUNDING_ROW in self.first.origins

    def products(self, y: Sequence[Q]) -> Vector:
        """yAⱼ for each column."""
        if (y := tuple(y)) not in self._products:
            self._products[y] = self._multiplied(y)
        return self._products[y]

    @cached_property
    def _products(self) -> dict[Vector, Vector]:
        return {}

    def _multiplied(self, y: Vector) -> Vector:
        # Over one denominator: adding fractions with thousands of digits would be mostly reducing them.
        common = lcm(*(int(value.denominator) for value in y))
        total = [ZERO] * len(self.columns)
        for value, row in zip(y, self.first.rows, strict=True):
            if whole := value * common:
                total = [t + whole * a if a else t for t, a in zip(total, row, strict=False)]
        return tuple(t / common for t in total)

    @cached_property
    def gaps(self) -> Vector:
        """cⱼ − yAⱼ: the room that y has in each dual constraint."""
        return tuple(c - product for c, product in zip(self.costs, self.products(self.y), strict=True))

    @cached_property
    def admissible(self) -> list[int]:
        """J: the columns whose dual constraints are tight."""
        return [j for j, gap in enumerate(self.gaps) if not gap]

    @property
    def objective(self) -> Number:
        """The dual objective yb, with the constant, for the standard form's minimum."""
        return dot_m(self.y, self.first.rhs) + self.form.constant

    @property
    def infeasibility(self) -> Number:
        """ξ, the sum of the artificials."""
        return self.tableau.value

    @property
    def x(self) -> tuple[Number, ...]:
        """RP's point in the user's variables."""
        return self.form.user_x(self.tableau.point())

    def full_tableau(self) -> Tableau:
        """RP's tableau with the columns outside J barred, and cⱼ − yAⱼ as its second cost row."""
        blank = (ZERO,) * len(self.y)
        gaps = CostRow((*self.costs, *blank), (*self.gaps, *blank), self.objective)
        barred = frozenset(j for j in self.columns if self.gaps[j])
        return replace(self.tableau, cost_rows=(*self.tableau.cost_rows, gaps), barred=barred)

    def candidates(self) -> list[int]:
        """The columns that may enter RP and lower ξ: those in J, and artificials that have left."""
        if not self.infeasibility:
            return []
        return [j for j in self.tableau.improving_columns() if j not in self.columns or not self.gaps[j]]

    def next_pivot(self, rule: str) -> tuple[int, int] | None:
        """RP's next row and column, or None at its optimum."""
        if not (candidates := self.candidates()):
            return None
        column = entering_column(self.tableau, rule, candidates)
        # Ties are broken under the same identity in every round, which keeps the whole run from cycling.
        row = leaving_row(self.tableau, rule, column, self.first.basis)
        assert row is not None, "ξ cannot fall below 0"
        return row, column

    def at(self, tableau: Tableau) -> Round:
        """The same round at another tableau of RP."""
        if tableau is self.tableau:
            return self
        other = Round(self.form, self.first, self.y, tableau)
        vars(other).update(gaps=self.gaps, costs=self.costs, signs=self.signs)
        return other

    def solved(self, rule: str = "dantzig") -> Round:
        """The round at RP's optimum, reached from this basis. After a cycle, Bland's rule takes over."""
        now, seen = self, set()
        while pivot := now.next_pivot(rule):
            seen.add(frozenset(now.tableau.basis))
            now = now.at(now.tableau.pivot(*pivot))
            rule = "bland" if frozenset(now.tableau.basis) in seen else rule
        return now

    @cached_property
    def direction(self) -> Vector:
        """ȳ, 1 minus each artificial's reduced cost. At RP's optimum with ξ > 0, it solves RP's dual."""
        return plain(self.tableau.duals())

    def solves_drp(self, direction: Sequence[Q]) -> bool:
        """At RP's optimum: is this any optimum of DRP, max ȳb with ȳAⱼ ≤ 0 on J and ȳ ≤ 1?"""
        rates = self.products(direction)
        feasible = all(rates[j] <= 0 for j in self.admissible) and all(value <= ONE for value in direction)
        return feasible and dot_m(direction, self.first.rhs) == self.infeasibility

    def ratios(self, direction: Sequence[Q]) -> dict[int, Q]:
        """For each dual constraint that ȳ heads for, the step that reaches it. The least is θ."""
        return {j: self.gaps[j] / rate for j, rate in enumerate(self.products(direction)) if rate > 0}

    def ahead(self, direction: Sequence[Q], theta: Q) -> Vector:
        """y + θȳ."""
        return tuple(value + theta * rate for value, rate in zip(self.y, direction, strict=True))

    def moved(self, direction: Sequence[Q], theta: Q) -> Round:
        """The next round, at y + θȳ and the same basis.

        The tableau's own ȳ keeps every basic column in J. Another optimum of DRP may lose one that is basic
        at 0, and RP then starts from the artificials again.
        """
        after = replace(self, y=self.ahead(direction, theta))
        is_kept = not any(after.gaps[j] for j in self.tableau.basis if j in self.columns)
        return after if is_kept else after.at(self.first)

    def user_y(self, y: Sequence[Q]) -> Vector:
        """Between the standard form's rows and the user's rows and sense, either way: only signs differ."""
        return tuple([value if sign > 0 else -value for value, sign in zip(y, self.signs, strict=True)])

    @cached_property
    def signs(self) -> tuple[int, ...]:
        """For each row, −1 if either it or the objective was negated."""
        own = [origin.sign for origin in self.form.origins]
        return tuple(sign * self.form.lp.direction for sign in (*own, 1)[: len(self.y)])
