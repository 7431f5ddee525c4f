"""The ellipsoid method: each cut in its parts, with the view following it down."""

from __future__ import annotations

import math
from dataclasses import replace
from fractions import Fraction
from functools import cached_property
from itertools import accumulate

import numpy as np

from lpviz.lessons.interior_point.close_up import CloseUp, Part
from lpviz.lessons.interior_point.outside import LongStory, as_point, notes
from lpviz.lessons.interior_point.tables import Line as Working
from lpviz.lessons.interior_point.tables import Staged, numbers
from lpviz.lessons.interior_point.terms import tidy
from lpviz.model.numbers import Q
from lpviz.model.trace import Trace
from lpviz.pictures import Picture, Point
from lpviz.pictures.chart import Line, line_chart
from lpviz.scene.blocks import Block, Cell, Table
from lpviz.scene.scene import Display, Figure, Frame, Json, Scene, Slide, View
from lpviz.scene.text import Approx, Symbol, Text, counted, marked, say, sentences, text
from lpviz.solvers.interior.ball import Ball
from lpviz.solvers.interior.ellipsoid import Cut, Ellipsoid, Update
from lpviz.solvers.interior.facts import Array, Stop

__all__ = ["notes", "scene"]

_PARTS: dict[Part, str] = {"cut": "the cut", "half": "the half that is kept", "next": "the next ellipsoid"}
_SOURCES = {
    "box": "the box around the region",
    "better": "the box around the part of the unbounded region that beats one point inside",
    "vertices": "every vertex, by Cramer’s rule and Hadamard’s bound, as no box holds the region",
}
# Of a larger shape, only the diagonal is shown.
_MOST_IN_FULL = 3
# The first ball is fitted into the picture unless it is wider than so many pictures.
_MOST_WIDTHS = 2


def scene(trace: Trace, display: Display) -> Scene:
    return _Story(trace, display).scene()


class _Story(LongStory):
    def __init__(self, trace: Trace, display: Display) -> None:
        super().__init__(trace, display)
        self._cuts = [step.facts for step in trace.steps if isinstance(step.facts, Cut)]
        self.picture = picture = self._picture(self.exact_points)
        if self.drawn:
            self.picture = picture = self._picture([*self.exact_points, *self._around_the_ball(picture)])
            centres = picture.canvas.line(as_point(trace.steps[k].x) for k in self.drawn)
            picture.add("centres", picture.canvas.line_layer("ink", 1.5) | centres)
            picture.add("ellipse", picture.canvas.ball_layer("c3"), glides=True)
            self._close_up = CloseUp(picture)

    def opening(self) -> tuple[Text, tuple[Block, ...]]:
        ball, n = self._ball, self._dimension
        flat = f" The region’s equations leave {counted(n, 'dimension')}." * (n < len(self.names.variables))
        told = say(
            "The ball of radius {} holds {}. So it holds an optimum, and each cut will keep that.{}",
            ball.radius,
            _SOURCES[ball.source],
            flat,
        )
        centre = Staged(self.names.variables, [("cut", say("centre $x$"), ball.centre)], ["cut"]).at("all")
        return told, (centre, self._shapes(self._after(0), None))

    def iteration(self, k: int, heading: str) -> Slide:
        cut = self._cuts[k - 1]
        why, half, following = self._told(cut)
        whole, close_ups = self._whole(k - 1, cut), self._close_up.of_cut(cut)

        def frame(part: Part, told: Text) -> Frame:
            is_done = part in ("next", "all")
            views = (whole, close_ups[part], self.progress(self._chart, k - 1 + is_done))
            blocks = (self._working(cut, part), self._shapes(cut.before, cut if is_done else None))
            return Frame(text(heading, f": {_PARTS[part]}" if part != "all" else ""), told, views, blocks)

        first = frame("cut", why)
        parts = (
            first,
            frame("half", half).asking(first, text("Which half holds the optimum?")),
            frame("next", following),
        )
        return Slide(frame("all", sentences(why, self._shrinks(cut))), parts)

    def views(self, k: int, final: bool = False) -> tuple[View, ...]:
        if not self.drawn:
            return (self.picture.view(point=as_point(self.trace.steps[k].x) or None, final=final),)
        last = min(k, self.count)
        whole = self._whole(last)
        if k > self.count + 1:
            point = as_point(self.trace.steps[k].x)
            whole = self.picture.view(point=point, final=final, extra={"centres": self.upto(last)})
        return whole, self._close_up.of(self._after(last)), self.progress(self._chart, last)

    def stopped(self, stop: Stop) -> Text:
        after, z = counted(self.count, "cut"), self.names.objective
        if stop.reason == "runaway":
            return say(
                "After {}, a feasible centre beats the whole first ball, which holds every vertex.", after
            )
        if stop.reason == "converged" and self.trace.verdict.status == "unbounded":
            return say(
                "After {}, the ellipsoid is tiny, but only because the ball ended. The region goes on.", after
            )
        if stop.reason not in ("converged", "slow") or not self.drawn:
            return ()
        reach = tidy(
            float(np.linalg.norm([float(c) for c in self.names.lp.costs] @ self._after(self.count).spokes))
        )
        if stop.reason == "slow":
            return say(
                "After {}, {} still varies by {} over the ellipsoid. Exact steps take over.", after, z, reach
            )
        return say(
            "After {}, the centre is feasible, and no point of the ellipsoid beats its {} by more than {}. "
            "Exact steps finish the job.",
            after,
            z,
            reach,
        )

    def _told(self, cut: Cut) -> tuple[Text, Text, Text]:
        names, update = self.names, Update.of(self._dimension, cut.depth)
        if cut.by == "objective":
            value = float(cut.before.centre @ cut.a) * names.lp.direction + float(names.lp.constant)
            why = say(
                "The centre is feasible, with {} = {}, so the objective cuts.", names.objective, tidy(value)
            )
            keeps = say(
                "The optimum is no worse, so it lies on the side where {} is better.", names.objective
            )
        else:
            broken = names.row(cut.number) if cut.by == "row" else names.sign(cut.number)
            why = say("The centre breaks {}, which gives the cut.", marked("strong", broken))
            keeps = say("Every feasible point lies on the side towards {}.", broken)
        where = say(
            "This deep cut takes the share {} of the way from the centre to the rim too.", tidy(cut.depth)
        )
        following = say(
            "The least ellipsoid around that has the centre $x$ − {}$g$. It is shorter along $g$, and a "
            "little wider across.",
            self._factor(update.step, cut),
        )
        if self._dimension == 1:
            following = text("In one dimension the half is the next interval: this is bisection.")
        half = sentences(keeps, where if cut.depth else text("The cut goes through the centre."))
        return why, half, sentences(following, self._shrinks(cut))

    def _shrinks(self, cut: Cut) -> Text:
        factor = Update.of(self._dimension, cut.depth).shrinking(self._dimension)
        return say("The volume falls to {}%.", Approx(100 * factor, 3))

    def _factor(self, value: float, cut: Cut) -> Text:
        """A central cut's factors are fractions."""
        return text(
            tidy(value) if cut.depth else Q(*Fraction(value).limit_denominator(10**5).as_integer_ratio())
        )

    def _working(self, cut: Cut, part: Part) -> Table:
        step = Update.of(self._dimension, cut.depth).step
        lines: list[Working] = [
            ("cut", say("centre $x$"), cut.before.centre),
            ("cut", say("cut’s normal $a$"), cut.a),
            ("half", say("$g = Qa$/√($a^T Qa$)"), (cut.before.centre - cut.after.centre) / step),
            ("next", say("next $x$ − {}$g$", self._factor(step, cut)), cut.after.centre),
        ]
        return Staged(self.names.variables, lines, list(_PARTS)).at(part)

    def _shapes(self, before: Ellipsoid, cut: Cut | None) -> Table:
        """The shape, and beside it the next one, once that is known."""
        old, new = (e.spokes @ e.spokes.T for e in (before, cut.after if cut else before))
        size, title = len(old), say("shape $Q$")
        if cut:
            _, growth, loss = Update.of(self._dimension, cut.depth)
            factors = (self._factor(value, cut) for value in (growth, loss))
            title = say("shape $Q$, and the next: {}($Q$ − {}$gg^T$)", *factors)
        pairs: list[tuple[Array, Array]] = list(zip(old, new, strict=True))
        if size > _MOST_IN_FULL:
            lines = [("cut", say("diagonal of $Q$"), old.diagonal()), ("next", text("next"), new.diagonal())]
            table = Staged(self.names.variables, lines, ["cut", "next"], "shapes").at("all" if cut else "cut")
            return replace(table, title=title, marks=())
        rows = []
        for left, right in pairs:
            first, *rest = numbers(right, size, cut is not None)
            rows.append((*numbers(left, size, True), Cell(first.text, "rule-left"), *rest))
        return Table(tuple(rows), "working", head=0, title=title, group="shapes")

    def _whole(self, k: int, cut: Cut | None = None) -> View:
        ellipsoid, canvas = self._after(k), self.picture.canvas
        centre: Point = ellipsoid.centre.tolist()
        extra: dict[str, Json] = {"centres": self.upto(k)}
        extra["ellipse"] = canvas.ellipsoid(centre, ellipsoid.spokes.T.tolist())
        tight, zero = ([cut.number] if cut and cut.by == by else [] for by in ("row", "sign"))
        return self.picture.view(point=centre, tight=tight, zero=zero, extra=extra)

    def _picture(self, include: list[Point]) -> Picture:
        display, title = self.display, marked("strong", "Region")
        return Picture(
            self.names,
            (),
            self.trace.verdict,
            axes=display.axes,
            include=include,
            title=title,
            pickable=display.pickable,
        )

    def _around_the_ball(self, picture: Picture) -> list[Point]:
        ball = self._ball
        if ball.radius > _MOST_WIDTHS * min(picture.window.widths):
            return []
        return [(ball.centre + way * ball.radius * 0.8).tolist() for way in (-1, 1)]

    def _after(self, k: int) -> Ellipsoid:
        ball = self._ball
        return self._cuts[k - 1].after if k else Ellipsoid(ball.centre, ball.radius * ball.axes)

    @property
    def _ball(self) -> Ball:
        assert isinstance(self.terms.start.own, Ball)
        return self.terms.start.own

    @property
    def _dimension(self) -> int:
        return int(self._ball.axes.shape[1])

    @cached_property
    def _chart(self) -> Figure:
        """In powers of ten, as the volume soon falls below what a float can hold."""
        n = max(1, self._dimension)
        falls = [0.0, *accumulate(math.log10(Update.of(n, cut.depth).shrinking(n)) for cut in self._cuts)]
        lines = {
            "guarantee": Line(
                [-k / (2 * (n + 1)) * math.log10(math.e) for k in self.drawn], "muted", "dot", 2
            ),
            "volume": Line([falls[k] for k in self.drawn], "accent"),
        }
        legend = [
            marked("accent", "— volume"),
            marked("muted", "··· at most ", Symbol("e", sup=f"−k/{2 * n + 2}")),
        ]
        title = marked("strong", "Volume, log₁₀")
        return line_chart(title, lines, across="iteration k", at=self.drawn, legend=legend)
