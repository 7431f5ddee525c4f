"""The picture of the scaled space, in which the point is central and the ellipse is a circle."""

from __future__ import annotations

from collections.abc import Iterable, Sequence
from typing import Literal, TypeAlias

import numpy as np

from lpviz.geometry.polyhedron import Polyhedron, Wall
from lpviz.geometry.window import Window
from lpviz.lessons.interior_point.lens import Lens, Optics
from lpviz.lessons.interior_point.terms import Terms
from lpviz.model.numbers import ONE, Q
from lpviz.pictures.camera import viewpoint
from lpviz.pictures.layout import plane_layout, solid_layout
from lpviz.pictures.pen import Pen, Stroke, centre
from lpviz.scene.markup import plain_text
from lpviz.scene.scene import Figure, Json, Label, Position, View
from lpviz.scene.text import Text, marked, say, text
from lpviz.solvers.interior.facts import Array

# How much of a step is drawn. "all" has the point still at the centre, and a ring where it will go.
Part: TypeAlias = Literal["scale", "project", "step", "back", "all"]

_NEAREST, _FURTHEST = 2.1, 3.2
_BAND = Q(1, 14)
_MOST_LABELS = 6


class ScaledSpace:
    """The window is fitted to where the `lenses`' steps meet their walls."""

    def __init__(self, terms: Terms, optics: Optics, lenses: Sequence[Lens]) -> None:
        self._terms, self._optics = terms, optics
        reach = max((float(abs(lens.hit).max()) for lens in lenses if lens.hit is not None), default=0)
        half = 2.6 if optics.is_triangle else min(_FURTHEST, max(_NEAREST, 1.2 * reach))
        self._half = Q(round(half * 10), 10)
        self._pen = Pen(Window((-self._half,) * optics.dimension, (self._half,) * optics.dimension))
        self._origin = (0.0,) * optics.dimension
        spokes = (lenses[0].radius if lenses else 1) * np.eye(optics.dimension)
        self._ball = self._pen.ball(self._origin, spokes.tolist())
        self._regions: dict[Lens, View] = {}
        self._arrows: dict[Lens, dict[str, Json]] = {}
        self._steps: dict[Lens, dict[str, Json]] = {}
        self.figure = self._figure()

    def blank(self, caption: Text) -> View:
        return View(self.figure, {"ball": self._ball}, caption)

    def region(self, lens: Lens) -> View:
        """The reshaped region with its ball, which all the parts of a step share."""
        if lens not in self._regions:
            self._regions[lens] = self._region(lens)
        return self._regions[lens]

    def _region(self, lens: Lens) -> View:
        pen = self._pen
        is_near = np.abs(lens.walls).sum(axis=1) * float(self._half) > 1
        walls = [
            Wall(_exact(-normal), ONE, kind="row", number=j)
            for j, normal in enumerate(lens.walls)
            if is_near[j]
        ]
        solid = pen.window.box.cut(walls)
        sides = {
            wall.number: self._ring(solid, corners)
            for k, wall in enumerate(solid.walls)
            if wall.kind == "row" and len(corners := solid.corners_on(k)) >= pen.dimension
        }
        changes = self._plane(lens, solid, sides) if pen.dimension == 2 else self._solid(solid, sides)
        changes["ball"] = self._ball
        changes["point"] = pen.dots([self._origin])
        labels = tuple(self._wall_label(j, side) for j, side in list(sides.items())[:_MOST_LABELS])
        return View(self.figure, changes, text("The point is central"), labels)

    def view(self, lens: Lens, part: Part, share: Text) -> View:
        """`share` says how much of the way the step goes."""
        region = self.region(lens)
        if part == "scale":
            return region
        changes, caption = dict(region.changes), text("The ball shows the best direction")
        if lens not in self._arrows:
            ways = {"plain": lens.plain, "direction": lens.direction}
            self._arrows[lens] = {name: self._arrow(way, lens.radius) for name, way in ways.items()}
        changes |= self._arrows[lens]
        if part != "project":
            if lens not in self._steps:
                self._steps[lens] = self._step(lens)
            caption = share
            changes |= self._steps[lens]
            if part != "all":
                changes["point"], changes["next"] = changes["next"], changes["point"]
        return View(self.figure, changes, caption, region.labels)

    def _step(self, lens: Lens) -> dict[str, Json]:
        end = lens.direction * 2 * float(self._half) if lens.hit is None else lens.hit
        return {
            "next": self._pen.dots([_position(lens.step)]),
            "aim": self._pen.dots([self._origin, _position(end)]),
            "hit": self._pen.dots([] if lens.hit is None else [_position(lens.hit)]),
        }

    def _plane(self, lens: Lens, solid: Polyhedron, sides: dict[int, Stroke]) -> dict[str, Json]:
        pen, roles = self._pen, self._terms.roles
        if lens.across is not None:
            solid = solid.cut(Wall(_exact(side * lens.across), _BAND) for side in (1, -1))
        changes = {"region": pen.areas([self._ring(solid, ring) for ring in solid.polygons()])}
        for role in dict.fromkeys(roles[j] for j in sides):
            changes[f"walls-{role}"] = pen.strokes(side for j, side in sides.items() if roles[j] == role)
        return changes

    def _solid(self, solid: Polyhedron, sides: dict[int, Stroke]) -> dict[str, Json]:
        faces, roles = list(sides.values()), [self._terms.roles[j] for j in sides]
        return {
            "region": self._pen.areas(faces, roles, [0.5 if role == "muted" else 1 for role in roles]),
            "border": self._pen.strokes([*face, face[0]] for face in faces),
        }

    def _ring(self, solid: Polyhedron, corners: Sequence[int]) -> Stroke:
        return [_rounded(map(float, solid.points[k])) for k in solid.ring(corners)]

    def _wall_label(self, j: int, side: Stroke) -> Label:
        name, role = self._terms.columns[j], self._terms.roles[j]
        if self._pen.dimension == 3:
            return Label((name,), role, (centre(side),))
        return Label((text(name, " = 0"), name), role, tuple(side))

    def _arrow(self, heading: Array, length: float) -> Json:
        pen = self._pen
        return pen.strokes([pen.arrow(self._origin, _position(heading), length / pen.widths[0], 0.06)])

    def _figure(self) -> Figure:
        pen, is_flat = self._pen, self._pen.dimension == 2
        layers = {"region": pen.area_layer("region", 0.26 if is_flat else 0.2)}
        if is_flat:
            layers |= {f"walls-{role}": pen.line_layer(role, 3) for role in dict.fromkeys(self._terms.roles)}
        else:
            layers["border"] = pen.line_layer("muted", 1.5)
        layers |= {
            "ball": pen.ball_layer("c3"),
            "aim": pen.line_layer("enter", 2, "dot"),
            "plain": pen.arrow_layer("muted", 3),
            "direction": pen.arrow_layer("enter", 4),
            "hit": pen.marker_layer("leave", 15, "diamond"),
            "next": pen.marker_layer("ink", 11) | {"marker": pen.marker("ink", 11, hollow=True)},
            "point": pen.marker_layer("ink", 16),
        }
        legend = (
            marked("enter", "→ ", self._terms.direction_name),
            marked("muted", "→ plain steepest descent"),
        )
        title = self._title()
        return Figure(layers, self._layout(), plain_text(title), title, legend, glides=("point",))

    def _layout(self) -> Json:
        """The coordinates mean nothing by themselves, so the axes are left out."""
        pen = self._pen
        if pen.dimension == 3:
            layout = solid_layout(pen, [], viewpoint([], []))
            # With no numbers around the box, the camera can come closer.
            eye = {axis: 0.72 * value for axis, value in layout["scene"]["camera"]["eye"].items()}
            layout["scene"]["camera"] = {"eye": eye}
            return layout
        layout = plane_layout(pen, [])
        layout["xaxis"] |= {"constrain": "domain"}
        layout["yaxis"] |= {"scaleanchor": "x", "constrain": "domain"}
        return layout | {"margin": dict.fromkeys("lrtb", 4)}

    def _title(self) -> Text:
        name = "Projective image" if self._terms.method == "karmarkar" else "Scaled space"
        if self._optics.is_triangle:
            return say("{}: the simplex and its circle", marked("strong", name))
        return text(marked("strong", name), ", cut along both arrows" if self._optics.is_cut else "")


def _exact(values: Array) -> tuple[Q, ...]:
    return tuple(Q(round(value * 10**7), 10**7) for value in values.tolist())


def _position(values: Array) -> Position:
    return _rounded(values.tolist())


def _rounded(values: Iterable[float]) -> Position:
    return tuple([(value * 1e5 + 0.5) // 1 / 1e5 for value in values])
