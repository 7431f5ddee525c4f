"""RP's x in the primal picture, on its way to the region."""

from __future__ import annotations

from collections.abc import Sequence
from itertools import pairwise, takewhile

from lpviz.lessons.primal_dual.dual_region import REGION_BUDGET
from lpviz.lessons.primal_dual.history import Record, exact
from lpviz.lessons.primal_dual.terms import Terms
from lpviz.model.budget import Budget
from lpviz.model.numbers import BigM, Number, Q, at_m, least_m
from lpviz.model.trace import Trace
from lpviz.pictures import Picture
from lpviz.scene.scene import View
from lpviz.scene.text import Text, marked, say, text, vector
from lpviz.solvers.primal_dual import Round

_MOST_COORDINATES = 6
# Longer runs are of large problems, whose shadows cannot show on which side of a row x lies.
_MOST_REPLAYED = 40


def stand_in(trace: Trace, records: Sequence[Record], last: Round) -> Q:
    """A round number to draw M with: so large that every sign and every rise or fall is as with M itself."""
    if not last.is_bounded:
        return Q(0)
    meter = Budget(_MOST_REPLAYED, share=0.1).start()
    replayed = takewhile(lambda pair: not meter.is_spent(pair[0]), enumerate(trace.tableaux()))
    early = (value for _, tableau in replayed for value in tableau.rhs)
    levels = [record.xi for record in records if record.xi is not None]
    falls = (before - after for before, after in pairwise(levels))
    least = least_m([*early, *last.tableau.rhs, *levels, *falls]) * Q(5, 4) or Q(10)
    power = Q(10) ** (len(str(least.numerator)) - len(str(least.denominator)) - 1)
    return next(power * k for k in (1, 2, 3, 5, 10, 20, 30, 50, 100) if power * k >= least)


class PrimalViews:
    """Lit are the walls that complementary slackness puts x on: those of the columns outside J."""

    def __init__(self, terms: Terms, trace: Trace, m: Q, axes: tuple[int, ...] | None) -> None:
        self._terms, self._m = terms, m
        self._points = [[exact(value) for value in step.x or ()] for step in trace.steps]
        self._made: dict[tuple[int, bool], View] = {}
        path = [[at_m(value, m) for value in x] for x in self._points]
        self._picture = Picture(
            terms.names, path, trace.verdict, axes=axes, title=text("Primal"), budget=REGION_BUDGET
        )

    def at(self, k: int, now: Round, final: bool = False) -> View:
        """`now` is the round at step k."""
        if (k, final) not in self._made:
            self._made[k, final] = self._view(k, now, final)
        return self._made[k, final]

    def _view(self, k: int, now: Round, final: bool) -> View:
        held = [now.tableau.columns[j] for j in now.columns if now.gaps[j]]
        tight = [column.index for column in held if column.kind == "slack"]
        zero = [column.index for column in held if column.kind == "variable"]
        caption = self._caption(self._points[k], now.infeasibility)
        return self._picture.view(k, tight=tight, zero=zero, final=final, caption=caption)

    def ray(self) -> View:
        """The end of an unbounded run."""
        return self._picture.view(-1, final=True, caption=self._caption(self._points[-1], None))

    def _caption(self, x: Sequence[Number], xi: Number | None) -> Text:
        shown = range(len(x)) if len(x) <= _MOST_COORDINATES else self._picture.axes
        name = say("$x$") if len(x) > 2 and len(shown) == len(x) else self._names(shown)
        point = text(name, " = ", vector([x[j] for j in shown])) if x else text("No variables")
        if any(isinstance(x[j], BigM) for j in shown):
            return text(point, marked("muted", say(", drawn with $M$ = {}", self._m)))
        return point if xi is None else say("{}, {} = {}", point, self._terms.xi, xi)

    def _names(self, shown: Sequence[int]) -> Text:
        return vector([self._terms.names.variables[j] for j in shown])
