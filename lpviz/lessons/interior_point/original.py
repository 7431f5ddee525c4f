"""The picture of the original space: the path, the ellipse around the point, and the central path."""

from __future__ import annotations

from functools import partial
from itertools import accumulate
from typing import cast

import numpy as np

from lpviz.lessons.interior_point.lens import Lens
from lpviz.lessons.interior_point.scaled import Part
from lpviz.lessons.interior_point.terms import Terms
from lpviz.pictures import Picture, Point
from lpviz.scene.scene import Display, Json, View
from lpviz.scene.text import marked
from lpviz.solvers.interior.central import CentralPath
from lpviz.solvers.interior.facts import Array, Newton, Plan


class OriginalSpace:
    """Views are asked for by the trace's step."""

    def __init__(self, terms: Terms, display: Display, central: CentralPath | None) -> None:
        self._terms, self._central, trace = terms, central, terms.trace
        moves = [step.x is not None and step.kind not in ("prepare", "stop", "ray") for step in trace.steps]
        self._places = [count - 1 for count in accumulate(map(int, moves))]
        points = [step.x or () for step, has_moved in zip(trace.steps, moves, strict=True) if has_moved]
        path = cast("list[Point]", points)
        self.picture = picture = Picture(
            terms.names,
            path,
            trace.verdict,
            axes=display.axes,
            title=marked("strong", "Original space"),
            pickable=display.pickable,
        )
        canvas = picture.canvas
        self._ellipses: dict[Lens, Json] = {}
        if central and central.points:
            line = [central.centre, *central.points] if central.centre else central.points
            picture.add("central-path", canvas.line_layer("optimal", 3) | canvas.line(line))
            picture.add("target", canvas.marker_layer("optimal", 13, "square"))
        if central and central.centre:
            picture.add(
                "centre", canvas.marker_layer("optimal", 19, "cross") | canvas.markers([central.centre])
            )
        if terms.readings:
            picture.add("ellipse", canvas.ball_layer("c3"), glides=True)
            picture.add("aim", canvas.line_layer("enter", 2, "dot"))
            picture.add("plain", canvas.arrow_layer("muted", 3))

    @property
    def shares(self) -> Array | None:
        """The matrix from the user's variables to shares of the window, unless the picture is a shadow."""
        picture = self.picture
        if picture.is_shadow:
            return None
        pen, axes = picture.canvas, list(picture.axes)
        widths = np.array([width * float(unit) for width, unit in zip(pen.widths, pen.units, strict=True)])
        shares: Array = np.eye(len(self._terms.names.variables))[axes] / widths[: len(axes), None]
        return shares

    def at(self, k: int, lens: Lens | None = None, final: bool = False) -> View:
        place, verdict = self._places[k], self._terms.trace.verdict
        return self.picture.view(
            place if place >= 0 else None,
            point=verdict.x if final and verdict.ray else None,
            final=final,
            extra=self._ellipse(lens) if lens else None,
        )

    def during(self, k: int, plan: Plan, lens: Lens) -> dict[Part, View]:
        """The parts of the move that step k makes."""
        picture, seen, before = self.picture, lens.original, self._places[k - 1]
        scaled, x = self._ellipse(lens) | self._target(plan), picture.path[before]
        plain = {"plain": picture.canvas.pointer(x, seen.plain)}
        blocker = [self._terms.live[j] for j in [plan.blocker] if j is not None and j < len(plan.x)]
        hits = [seen.hit] if seen.hit and blocker else []
        aim = {"aim": picture.canvas.line([x, *hits])} if hits else {}
        blocked = partial(
            picture.view,
            candidates=[(hit, "leave") for hit in hits],
            tight=[column.index for column in blocker if column.kind == "slack"],
            zero=[column.index for column in blocker if column.kind == "variable"],
        )
        step = blocked(before, edge=seen.direction, extra=scaled | plain | aim)
        return {
            "scale": picture.view(before, extra=scaled),
            "project": picture.view(before, edge=seen.direction, extra=scaled | plain),
            "step": step,
            "back": blocked(before + 1, extra=scaled | aim),
            "all": step,
        }

    def _ellipse(self, lens: Lens) -> dict[str, Json]:
        if lens not in self._ellipses:
            self._ellipses[lens] = self.picture.canvas.ellipsoid(lens.original.middle, lens.original.semiaxes)
        return {"ellipse": self._ellipses[lens]}

    def _target(self, plan: Plan) -> dict[str, Json]:
        if not (self._central and self._central.points and isinstance(plan.detail, Newton)):
            return {}
        return {"target": self.picture.canvas.markers([self._central.at(plan.detail.target)])}
