"""Drawing with points in all the problem's variables, whatever the picture's axes and dimension."""

from __future__ import annotations

import math
from collections.abc import Iterable, Sequence
from typing import TypeAlias

from lpviz.geometry.polyhedron import Polyhedron
from lpviz.geometry.region import Region, filled
from lpviz.geometry.window import Window
from lpviz.model.numbers import Q, Vector
from lpviz.pictures.pen import Pen, Stroke, unit
from lpviz.scene.scene import Json, Position

Point: TypeAlias = Sequence[Q | float]


def exact(point: Point) -> Vector:
    return tuple([v if type(v) is Q else Q(float(v) if isinstance(v, float) else v) for v in point])


def projected(region: Region, point: Point) -> Vector:
    """The point's exact coordinates in the picture."""
    return filled(exact([point[j] for j in region.axes]))


class Canvas(Pen):
    """A `..._layer` is empty. The methods here give its coordinates: merge them in with `|` for a layer that
    never changes, or pass them under the layer's name in a view's `extra`.

    line_layer: `line`, `lines`.  marker_layer: `markers`.
    arrow_layer: `arrows`, `pointer`, `ray`.  area_layer: `polygon`.  ball_layer: `ellipsoid`.
    """

    def __init__(self, region: Region, window: Window) -> None:
        super().__init__(window)
        self.region = region
        self._pointers: dict[tuple[Position, Position, float], Json] = {}

    def position(self, point: Point) -> Position:
        return self._floats(point) or self.place(projected(self.region, point))

    def _floats(self, point: Point) -> Position | None:
        """The drawn coordinates, if they are floats that the picture takes as they are."""
        drawn = [point[j] for j in self.region.axes]
        if not drawn or type(drawn[0]) is not float:
            return None
        floats = tuple([value for value in drawn if type(value) is float and -1e100 < value < 1e100])
        return floats if len(floats) == self.dimension and not any(self.exponents) else None

    def shows(self, point: Point) -> bool:
        return self.window.holds(projected(self.region, point))

    def markers(self, points: Iterable[Point]) -> Json:
        return self.dots([self.position(point) for point in points])

    def line(self, points: Iterable[Point]) -> Json:
        return self.markers(points)

    def lines(self, lines: Iterable[Iterable[Point]]) -> Json:
        return self.strokes([self.position(point) for point in line] for line in lines)

    def polygon(self, corners: Iterable[Point]) -> Json:
        """A convex polygon, with its corners in order."""
        return self.areas([[self.position(corner) for corner in corners]])

    def arrows(self, *pairs: tuple[Point, Point]) -> Json:
        """Arrows from one point to another."""
        strokes = []
        for tail, tip in ((self.position(a), self.position(b)) for a, b in pairs):
            way = [b - a for a, b in zip(self.shares(tail), self.shares(tip), strict=True)]
            strokes.append(self.arrow(tail, unit(way), math.hypot(*way)))
        return self.strokes(strokes)

    def pointer(self, point: Point, direction: Point, length: float = 0.2) -> Json:
        """An arrow for a direction. Its length is a share of the window, which it never leaves."""
        tail, way = self.position(point), self._floats(direction)
        shares = way and [d / width for d, width in zip(way, self.widths, strict=True)]
        heading = unit(shares) if shares else self.heading(projected(self.region, direction))
        # It often stays through the parts of a step, and is then drawn and sent once.
        if (key := (tail, heading, length)) not in self._pointers:
            arrow = self.arrow(tail, heading, min(length, 0.98 * self.room(tail, heading)))
            self._pointers[key] = self.strokes([arrow])
        return self._pointers[key]

    def ray(self, point: Point, direction: Point) -> Json:
        """An arrow as far as the window's edge."""
        return self.pointer(point, direction, math.inf)

    def ellipsoid(self, middle: Point, semiaxes: Sequence[Point]) -> Json:
        """The points middle + Σ uₖ·semiaxes[k] with |u| <= 1, in any number of dimensions."""
        return self.ball(self.position(middle), fewest([self.position(a) for a in semiaxes], self.dimension))

    def clipped(self, body: Polyhedron) -> Polyhedron:
        """What the window shows of a body."""
        if body.directions or not all(map(self.window.holds, body.points)):
            return body.cut(self.window.walls)
        return body

    def faces(self, solid: Polyhedron) -> list[Stroke]:
        """A clipped body's polygons."""
        return [[self.place(solid.points[k]) for k in ring] for ring in solid.polygons()]

    def borders(self, solid: Polyhedron) -> list[Stroke]:
        """A clipped body's edges, but for those that clipping made."""
        edges = [edge for edge in solid.edges if all(wall.kind != "open" for wall in solid.walls_at(*edge))]
        return [[self.place(solid.points[k]) for k in edge] for edge in edges]


def fewest(spokes: Sequence[Sequence[float]], size: int) -> list[list[float]]:
    """`size` spokes that span the same ellipsoid: the Cholesky factor of Σ spoke·spokeᵀ."""
    gram = [[sum(s[i] * s[j] for s in spokes) for j in range(size)] for i in range(size)]
    factor: list[list[float]] = []
    for k in range(size):
        rest = [gram[k][j] - sum(f[k] * f[j] for f in factor) for j in range(size)]
        factor.append([r / math.sqrt(rest[k]) if rest[k] > 1e-12 * gram[k][k] else 0.0 for r in rest])
    return factor
