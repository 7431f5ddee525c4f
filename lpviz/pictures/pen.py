"""Plotly layers and their coordinates, from positions as drawn, in the plane and in space alike."""

from __future__ import annotations

import math
from collections.abc import Iterable, Sequence
from functools import cache
from itertools import permutations
from typing import TypeAlias

from lpviz.geometry.window import Window
from lpviz.model.numbers import ONE, Q
from lpviz.scene.palette import colour
from lpviz.scene.scene import Json, Position

Stroke: TypeAlias = Sequence[Position]

_HEAD = 0.045
_BARBS = 8
_RINGS, _AROUND = 9, 14
_HUGE = 1e300
# A rational is compared with a float only after converting that, which takes long.
_BEYOND = Q(_HUGE)
_SYMBOLS_IN_SPACE = {
    "circle",
    "circle-open",
    "cross",
    "diamond",
    "diamond-open",
    "square",
    "square-open",
    "x",
}
# The six ways along a cube's edges from one corner to the opposite one, in order around it.
_ROUTES = [list(permutations(range(3)))[k] for k in (0, 1, 4, 5, 3, 2)]


class Pen:
    """Lengths are shares of the window, so that they look the same along every axis."""

    def __init__(self, window: Window) -> None:
        self.window = window
        self.dimension = len(window.low)
        self.exponents = tuple(
            _exponent(max(-low, high)) for low, high in zip(window.low, window.high, strict=True)
        )
        self.units = tuple(Q(10) ** exponent if exponent else ONE for exponent in self.exponents)
        self.low, self.high, self.widths = map(self.place, (window.low, window.high, window.widths))

    def place(self, coordinates: Iterable[Q]) -> Position:
        """Exact coordinates as floats."""
        scaled = [c if unit is ONE else c / unit for c, unit in zip(coordinates, self.units, strict=True)]
        return tuple([float(c) if abs(c) < _BEYOND else _HUGE if c > 0 else -_HUGE for c in scaled])

    def heading(self, direction: Sequence[Q]) -> Position:
        """A direction in shares of the window, of length 1 (or 0)."""
        return _rough_unit([d / width for d, width in zip(direction, self.window.widths, strict=True)])

    def square_to(self, normal: Sequence[Q]) -> Position:
        """The heading that looks square to the line or plane with this normal."""
        return _rough_unit([a * width for a, width in zip(normal, self.window.widths, strict=True)])

    def shares(self, position: Position) -> Position:
        return tuple([(p - low) / w for p, low, w in zip(position, self.low, self.widths, strict=True)])

    def moved(self, position: Position, heading: Sequence[float], length: float = 1) -> Position:
        # Spelled out, since arrows and level planes call this thousands of times.
        p, h, w = position, heading, self.widths
        x, y = p[0] + length * h[0] * w[0], p[1] + length * h[1] * w[1]
        return (x, y) if self.dimension == 2 else (x, y, p[2] + length * h[2] * w[2])

    def room(self, position: Position, heading: Position) -> float:
        """How far the window goes on from a position."""
        ways = zip(self.shares(position), heading, strict=True)
        return max(0, min((((h > 0) - share) / h for share, h in ways if h), default=0))

    def line_layer(self, role: str, width: float = 3, dash: str = "solid", opacity: float = 1) -> Json:
        width *= 1 if self.dimension == 2 else 1.8
        return self._scatter("lines") | {
            "line": {"color": colour(role, opacity), "width": width, "dash": dash}
        }

    def marker_layer(self, role: str, size: float = 14, symbol: str = "circle") -> Json:
        return self._scatter("markers") | {"marker": self.marker(role, size, symbol)}

    def arrow_layer(self, role: str, width: float = 4) -> Json:
        layer = self.line_layer(role, width)
        return layer | {"fill": "toself", "fillcolor": colour(role)} if self.dimension == 2 else layer

    def area_layer(self, role: str, opacity: float = 0.25) -> Json:
        if self.dimension == 2:
            return self._scatter("none") | {"fill": "toself", "fillcolor": colour(role, opacity)}
        # Flat light keeps each face in its constraint's colour from every side.
        lighting = {"ambient": 1, "diffuse": 0, "specular": 0, "fresnel": 0}
        style = {"color": colour(role), "opacity": opacity, "lighting": lighting, "hoverinfo": "skip"}
        return {"type": "mesh3d", **style, **self.areas([])}

    def marker(self, role: str, size: float, symbol: str = "circle", hollow: bool = False) -> Json:
        if self.dimension == 3:
            symbol = symbol if symbol in _SYMBOLS_IN_SPACE else "diamond"
            symbol = symbol + "-open" if hollow else symbol
            rim: Json = {"color": colour(role), "width": 2 if symbol.endswith("open") else 0}
            return {"color": colour(role), "size": size * 0.55, "symbol": symbol, "line": rim, "opacity": 1}
        rim = {"color": colour(role if hollow else "paper"), "width": 3.5 if hollow else 2}
        return {"color": colour("paper" if hollow else role), "size": size, "symbol": symbol, "line": rim}

    def dots(self, positions: Sequence[Sequence[float | None]]) -> Json:
        axes = "xyz"[: self.dimension]
        if not positions:
            return {axis: [] for axis in axes}
        return dict(zip(axes, map(list, zip(*positions, strict=False)), strict=False))

    def strokes(self, strokes: Iterable[Stroke]) -> Json:
        gap = (None,) * self.dimension
        return self.dots([p for stroke in strokes for p in (gap, *stroke)][1:])

    def areas(
        self, polygons: Sequence[Stroke], roles: Sequence[str] = (), weights: Sequence[float] = ()
    ) -> Json:
        """Convex polygons, each with its corners in order. In space each may have a colour and an opacity."""
        if self.dimension == 2:
            return self.strokes([*polygon, polygon[0]] for polygon in polygons if polygon)
        corners: list[Position] = []
        triangles: list[tuple[int, int, int]] = []
        for polygon in polygons:
            first = len(corners)
            triangles += [(first, first + k - 1, first + k) for k in range(2, len(polygon))]
            corners += polygon
        mesh = self.dots(corners) | {key: [t[k] for t in triangles] for k, key in enumerate("ijk")}
        if roles:
            colours = map(colour, roles, weights or [1] * len(roles))
            mesh["facecolor"] = [c for c, polygon in zip(colours, polygons, strict=True) for _ in polygon[2:]]
        return mesh

    def arrow(self, tail: Position, heading: Position, length: float, head: float = _HEAD) -> Stroke:
        """One stroke. In the plane its head is a triangle to fill, and in space a cone of barbs."""
        if not any(heading) or length <= 0:
            return []
        head = min(head * (1 if self.dimension == 2 else 1.4), length * 0.7)
        tip, neck = self.moved(tail, heading, length), self.moved(tail, heading, length - head)
        barbs = [self.moved(neck, side, head * 0.4) for side in _around(heading)]
        if self.dimension == 2:
            return [tail, neck, barbs[0], tip, barbs[1], neck]
        return [tail, tip, *(p for barb in barbs for p in (barb, tip)), *barbs, barbs[0]]

    def ball(self, middle: Position, spokes: Sequence[Sequence[float]], beyond: float = -1) -> Json:
        """For a `ball_layer`: the ellipse or ellipsoid with a spoke for each dimension, or only its cap
        `beyond` a share of the first spoke."""
        points, changes = _round_points(self.dimension), {}
        if beyond > -1:
            points = [p if p[0] >= beyond else (beyond, *_on_rim(p[1:], beyond)) for p in points]
        for k, axis in enumerate("xyz"[: self.dimension]):
            # A scene holds dozens of these, and digits below a pixel would be most of its bytes.
            grid = 10.0 ** (5 - math.floor(math.log10(self.widths[k])))
            at, a, b, c = (grid * value for value in (middle[k], *(spoke[k] for spoke in spokes), 0.0)[:4])
            changes[axis] = [(at + 0.5 + a * u + b * v + c * w) // 1 / grid for u, v, w in points]
        return changes | (_round_triangles() if self.dimension == 3 else {})

    def section(
        self, middle: Position, spokes: Sequence[Sequence[float]], share: float, size: float
    ) -> Stroke:
        """The chord or ring that cuts off a `ball`'s cap, made `size` times as large."""
        turns = [(1.0, 0.0), (-1.0, 0.0)] if self.dimension == 2 else [_turn(k / 24) for k in range(25)]
        weights = [(share, *(size * w for w in _on_rim(turn, share))) for turn in turns]
        axes = list(zip(middle, zip(*spokes, strict=True), strict=True))
        return [tuple(round(at + along(w[: len(own)], own), 5) for at, own in axes) for w in weights]

    def ball_layer(self, role: str) -> Json:
        if self.dimension == 3:
            return self.area_layer(role, 0.22)
        return self.line_layer(role, 2) | {"fill": "toself", "fillcolor": colour(role, 0.14)}

    def chevrons(self, tip: Position, heading: Position) -> list[Stroke]:
        """A "»" that ends just short of a position."""
        sides = _around(heading)
        step = 0.022 if self.dimension == 2 else 0.04
        strokes: list[Stroke] = []
        for back in (step, 2 * step):
            point, neck = self.moved(tip, heading, -back), self.moved(tip, heading, -back - step)
            for k in range(0, len(sides) // 2, 2):
                left, right = sides[k], sides[k + len(sides) // 2]
                strokes.append(
                    [self.moved(neck, left, step * 0.9), point, self.moved(neck, right, step * 0.9)]
                )
        return strokes

    def level(self, position: Position, normal: Position) -> Stroke:
        """The line or plane through a position, with corners that move steadily as the position does."""
        if self.dimension == 2:
            return [self.moved(position, side, 1.5) for side in _around(normal)]
        height = along(normal, self.shares(position)) - sum(min(n, 0) for n in normal)
        corners = []
        for route in _ROUTES:
            left, shares = height, [0.0] * 3
            for k in route:
                gone = min(1, max(0, left / abs(normal[k]))) if normal[k] else float(left > 1e-9)
                left -= gone * abs(normal[k])
                shares[k] = 1 - gone if normal[k] < 0 else gone
            corners.append(self.moved(self.low, shares))
        return corners

    def _scatter(self, mode: str) -> Json:
        kind = "scatter" if self.dimension == 2 else "scatter3d"
        return {"type": kind, "mode": mode, "hoverinfo": "skip", "showlegend": False, **self.dots([])}


def unit(vector: Sequence[float]) -> Position:
    length = math.hypot(*vector) or 1
    return tuple([v / length for v in vector])


def along(u: Sequence[float], v: Sequence[float]) -> float:
    return sum([a * b for a, b in zip(u, v, strict=True)])


def centre(positions: Stroke) -> Position:
    return tuple([sum(values) / len(positions) for values in zip(*positions, strict=True)])


def cross(u: Sequence[float], v: Sequence[float]) -> Position:
    return (u[1] * v[2] - u[2] * v[1], u[2] * v[0] - u[0] * v[2], u[0] * v[1] - u[1] * v[0])


def _rough_unit(vector: Sequence[Q]) -> Position:
    longest = max(map(abs, vector)) or ONE
    return unit([float(value / longest) for value in vector])


def _around(heading: Position) -> list[Position]:
    """Unit vectors at right angles to a heading, evenly spread."""
    if len(heading) == 2:
        return [(-heading[1], heading[0]), (heading[1], -heading[0])]
    u = unit(cross(heading, (1, 0, 0) if abs(heading[0]) < 0.7 else (0, 1, 0)))
    v = cross(heading, u)
    turns = [_turn(k / _BARBS) for k in range(_BARBS)]
    return [(c * u[0] + s * v[0], c * u[1] + s * v[1], c * u[2] + s * v[2]) for c, s in turns]


def _on_rim(way: Sequence[float], share: float) -> Position:
    """Where the unit sphere is `share` along its first axis, this way in the others."""
    return tuple([w * math.sqrt(1 - share * share) for w in unit(way)])


@cache
def _round_points(dimension: int) -> list[Position]:
    """Points of the unit circle, closed, or of the unit sphere, ring by ring."""
    if dimension == 2:
        return [(*_turn(k / 48), 0.0) for k in range(49)]
    heights = [_turn(ring / (2 * _RINGS - 2)) for ring in range(_RINGS)]
    return [(z, *(r * w for w in _turn(k / _AROUND))) for z, r in heights for k in range(_AROUND)]


@cache
def _round_triangles() -> Json:
    pairs = [(a, a - a % _AROUND + (a + 1) % _AROUND) for a in range(_AROUND * (_RINGS - 1))]
    triangles = [t for a, b in pairs for t in ((a, b, b + _AROUND), (a, b + _AROUND, a + _AROUND))]
    return {key: [t[k] for t in triangles] for k, key in enumerate("ijk")}


@cache
def _turn(share: float) -> tuple[float, float]:
    return math.cos(share * math.tau), math.sin(share * math.tau)


def _exponent(size: Q) -> int:
    """The power of ten to count an axis in: 0, unless its numbers are beyond single floats."""
    exponent = round((size.numerator.bit_length() - size.denominator.bit_length()) * math.log10(2))
    return exponent if abs(exponent) > 15 else 0
