"""The picture that follows the ellipsoids down: its window moves, and its figure stays the unit box."""

from __future__ import annotations

from typing import Literal, TypeAlias

import numpy as np

from lpviz.geometry.window import Window
from lpviz.model.numbers import ONE, ZERO, Q, Vector
from lpviz.pictures import Picture
from lpviz.pictures.camera import viewpoint
from lpviz.pictures.canvas import fewest, projected
from lpviz.pictures.layout import plane_layout, solid_layout
from lpviz.pictures.pen import Pen
from lpviz.scene.palette import colour, constraint_role
from lpviz.scene.scene import Figure, Json, Position, View
from lpviz.scene.text import Approx, Text, marked, say, text
from lpviz.solvers.interior.ellipsoid import Cut, Ellipsoid
from lpviz.solvers.interior.facts import Array

Part: TypeAlias = Literal["cut", "half", "next", "all"]

_MARGIN = 1.3
# A thinner ellipse is stretched to fill the picture.
_THINNEST = 3


class CloseUp:
    def __init__(self, picture: Picture) -> None:
        self._region, self._axes, size = picture.region, list(picture.axes), picture.dimension
        self._widths = np.array([float(width) for width in picture.window.widths])
        self._pen = pen = Pen(Window((ZERO,) * size, (ONE,) * size))
        layers = {
            "region": pen.area_layer("region", 0.24 if size == 2 else 0.12),
            "border": pen.line_layer("region", 3),
            "ellipse": pen.ball_layer("c3"),
            "kept": pen.area_layer("enter", 0.35),
            "wall": pen.line_layer("ink", 4),
            "cut": pen.line_layer("leave", 3, "dash"),
            "next": pen.ball_layer("optimal"),
            "point": pen.marker_layer("ink", 13),
            "next-point": pen.marker_layer("optimal", 13, "diamond"),
        }
        layout = plane_layout(pen, []) if size == 2 else solid_layout(pen, [], viewpoint([], []))
        if size == 2:
            layout["yaxis"] |= {"scaleanchor": "x", "constrain": "domain"}
            layout["xaxis"] |= {"constrain": "domain"}
        legend = (marked("leave", "- - cut"), marked("enter", "■ kept"), marked("optimal", "◆ next"))
        glides = ("ellipse", "next", "point", "next-point")
        title = marked("strong", "Close-up")
        self.figure = Figure(
            layers, layout, "The ellipsoid, close up", title, legend, glides=glides, name="Close-up"
        )

    def of(self, ellipsoid: Ellipsoid) -> View:
        window = self._window([ellipsoid])
        return View(self.figure, self._scenery(window, ellipsoid), self._magnification(window))

    def of_cut(self, cut: Cut) -> dict[Part, View]:
        """Each part adds to the one before."""
        window, pen = self._window([cut.before, cut.after]), self._pen
        changes = self._scenery(window, cut.before) | self._wall(window, cut)
        kept: dict[str, Json] = {}
        # In a shadow, the half that is kept does not look like a half.
        if cut.before.spokes.shape[1] <= len(self._axes):
            middle, spokes = self._placed(window, Ellipsoid(cut.before.centre, _turned(cut)))
            spokes += [[0.0] * pen.dimension] * (pen.dimension - len(spokes))
            changes["cut"] = pen.strokes([pen.section(middle, spokes, cut.depth, _MARGIN)])
            kept["kept"] = pen.ball(middle, spokes, cut.depth)
        following = dict(zip(("next", "next-point"), self._drawn(window, cut.after), strict=True))
        caption = self._magnification(window)
        first, half, last = (
            View(self.figure, changes | more, caption) for more in ({}, kept, kept | following)
        )
        return {"cut": first, "half": half, "next": last, "all": last}

    def _scenery(self, window: Window, ellipsoid: Ellipsoid) -> dict[str, Json]:
        solid = self._region.body.cut(window.walls)
        corners = [_shares(window, point) for point in solid.points]
        edges = [edge for edge in solid.edges if all(wall.kind != "open" for wall in solid.walls_at(*edge))]
        ellipse, point = self._drawn(window, ellipsoid)
        return {
            "region": self._pen.areas([[corners[k] for k in ring] for ring in solid.polygons()]),
            "border": self._pen.strokes([corners[k] for k in edge] for edge in edges),
            "ellipse": ellipse,
            "point": point,
        }

    def _wall(self, window: Window, cut: Cut) -> dict[str, Json]:
        """The constraint that the centre breaks, in its colour."""
        wall = next((w for w in self._region.walls if (w.kind, w.number) == (cut.by, cut.number)), None)
        if wall is None or not any(wall.normal):
            return {}
        piece = window.box.cut([wall.boundary()])
        ring = [_shares(window, piece.points[k]) for k in piece.ring(range(len(piece.points)))]
        role = constraint_role(cut.number if cut.by == "row" else -1)
        line = self.figure.layers["wall"]["line"] | {"color": colour(role)}
        return {"wall": self._pen.strokes([ring + ring[:1]]) | {"line": line}}

    def _drawn(self, window: Window, ellipsoid: Ellipsoid) -> tuple[Json, Json]:
        middle, spokes = self._placed(window, ellipsoid)
        return self._pen.ball(middle, fewest(spokes, self._pen.dimension)), self._pen.dots([middle])

    def _placed(self, window: Window, ellipsoid: Ellipsoid) -> tuple[Position, list[list[float]]]:
        widths = np.array([float(width) for width in window.widths])
        spokes = self._in_picture(ellipsoid.spokes) / widths[:, None]
        return _shares(window, projected(self._region, ellipsoid.centre.tolist())), spokes.T.tolist()

    def _in_picture(self, rows: Array) -> Array:
        """The rows of the variables that are drawn, and one of zeros across a number line."""
        return np.vstack([rows[self._axes], np.zeros((len(self._widths) - len(self._axes), rows.shape[1]))])

    def _window(self, ellipsoids: list[Ellipsoid]) -> Window:
        """Around the ellipsoids, in the whole picture's proportions unless they are too thin for that."""
        first = ellipsoids[0].centre
        offsets = self._in_picture(np.array([e.centre - first for e in ellipsoids]).T)
        reaches = np.array([np.linalg.norm(self._in_picture(e.spokes), axis=1) for e in ellipsoids]).T
        low, high = (offsets - reaches).min(axis=1), (offsets + reaches).max(axis=1)
        shares = (high - low) / self._widths
        widest = shares.max() or 1.0
        is_own = (shares < widest / _THINNEST).any() & (shares > 1e-12 * widest)
        half = np.where(is_own, shares, widest) * self._widths * _MARGIN / 2
        origin, middle = projected(self._region, first.tolist()), (low + high) / 2
        ends = (
            tuple(o + Q(v) for o, v in zip(origin, (middle + way * half).tolist(), strict=True))
            for way in (-1, 1)
        )
        return Window(*ends)

    def _magnification(self, window: Window) -> Text:
        zooms = [
            float(Q(whole) / own) for whole, own in zip(self._widths.tolist(), window.widths, strict=True)
        ]
        least, most = (end(zooms[: len(self._axes)] or [1.0]) for end in (min, max))
        if most < 1.05:
            return ()
        upto = text(" to ", _roughly(most)) if most > 1.1 * least else ()
        return say("Magnified {}{} times", _roughly(least), upto)


def _roughly(value: float) -> Approx:
    return Approx(float(f"{value:.2g}"), 2)


def _turned(cut: Cut) -> Array:
    """Spokes of the same ellipsoid, of which the first points into the half that is kept."""
    spokes = cut.before.spokes
    u = -(cut.a @ spokes)
    turn = np.linalg.qr(np.column_stack([u, np.eye(len(u))])).Q
    turned: Array = spokes @ (turn * np.sign(turn[:, 0] @ u))
    return turned


def _shares(window: Window, point: Vector) -> Position:
    sides = zip(point, window.low, window.widths, strict=True)
    return tuple([round(float((p - low) / width), 5) for p, low, width in sides])
