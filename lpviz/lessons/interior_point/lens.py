"""What the scaling does at one iterate, in coordinates that can be drawn.

A scaled point is 1 + Qw, where the columns of Q are orthonormal and keep the rows satisfied. Lengths and
angles in w are therefore those of the scaled space. For Karmarkar, 1 is the simplex's centre times n.
"""

from __future__ import annotations

import math
from collections.abc import Sequence
from dataclasses import dataclass

import numpy as np

from lpviz.solvers.interior.affine_scaling import steepest_descent
from lpviz.solvers.interior.facts import Array, Directions, Plan, Projective, Reading
from lpviz.solvers.interior.position import GIVES_OUT, finite, norm, ratio_test, strict_floats

_TRIANGLE: Array = np.array([[-1, 1, 0], [-1, -1, 2]]).T / np.sqrt([2, 6])


@dataclass(frozen=True, eq=False)
class Original:
    """In the user's variables: the ball's ellipsoid, both directions, and where the step's ray ends."""

    middle: list[float]
    semiaxes: list[list[float]]
    plain: list[float]
    direction: list[float]
    hit: list[float] | None


@dataclass(frozen=True, eq=False)
class Lens:
    """The region is 1 + `walls` @ w >= 0. If it is a line, it is the one through 0 square to `across`.

    `plain_gain` is what plain steepest descent would improve by, going the same share of its way to a wall.
    """

    walls: Array
    across: Array | None
    radius: float
    plain: Array
    direction: Array
    step: Array
    hit: Array | None
    plain_gain: float | None
    original: Original


class Optics:
    """`shares` turns the user's variables into the picture's axes, or is None if those are only a shadow.

    The scaled space is drawn whole if the picture shows the whole region, and then turned to match it.
    Otherwise it is cut by the plane that holds both directions.
    """

    def __init__(self, first: Directions, shares: Array | None, alpha: float, corners: int) -> None:
        self._first, self._alpha = first, alpha
        size = first.null.shape[1]
        self.is_triangle = corners == 3
        self.is_cut = size > 1 and not self.is_triangle and (shares is None or size > len(shares))
        self.dimension = 2 if self.is_cut else max(2, size)
        self._shares = shares

    def lens(self, reading: Reading) -> Lens | None:
        """None where floating point gives out."""
        try:
            with strict_floats():
                return self._lens(reading)
        except GIVES_OUT:
            return None

    def _lens(self, reading: Reading) -> Lens:
        plan, directions = reading.plan, reading.directions
        scaled, drift, growth, radius = _scaled(plan, directions.null)
        sizes = np.abs(scaled).max(axis=0)
        basis, triangle = np.linalg.qr(scaled / sizes)
        weights = finite(np.linalg.inv(triangle)) / sizes[:, None]
        back, tilt = finite(directions.user @ weights), drift @ weights
        descent = steepest_descent(directions) if directions.costs.any() else directions.costs
        plain, way = triangle @ (sizes * descent), basis.T @ growth
        hit = None if plan.longest is None else plan.longest * way
        walls = self._drawn_basis(basis, back, way, plain)
        flat = walls.T @ basis
        x = np.array(reading.x)
        middle, semiaxes = _preimage(back * radius, tilt * radius)
        original = Original(
            (x + middle).tolist(),
            semiaxes.T.tolist(),
            (directions.user @ descent).tolist(),
            (back @ way).tolist(),
            None if hit is None else (x + back @ hit / (1 - tilt @ hit)).tolist(),
        )
        return Lens(
            walls,
            np.array([-flat[1, 0], flat[0, 0]]) if flat.shape[1] == 1 else None,
            radius,
            _unit(flat @ plain),
            _unit(flat @ way),
            flat @ way * plan.length,
            None if hit is None else flat @ hit,
            self._plain_gain(reading, descent),
            original,
        )

    def _drawn_basis(self, basis: Array, back: Array, way: Array, plain: Array) -> Array:
        size = basis.shape[1]
        if self.is_triangle:
            return _TRIANGLE
        if size == 1:
            return finite(np.column_stack([basis * (np.sign(back[np.abs(back).argmax()]) or 1), 0 * basis]))
        if self.is_cut or self._shares is None:
            return finite(basis @ _plane([way, plain, *np.eye(size)]))
        seen = self._shares @ back
        if len(seen) > size:
            seen = np.linalg.svd(self._shares @ self._first.user).U[:, :size].T @ seen
        # The rotation nearest to the map between the pictures keeps up as up, and right as right.
        left, _, right = np.linalg.svd(seen)
        return finite(basis @ (left @ right).T)

    def _plain_gain(self, reading: Reading, descent: Array) -> float | None:
        longest, _ = ratio_test(reading.directions.null @ descent / reading.plan.x)
        return None if longest is None else float(-reading.directions.costs @ descent * self._alpha * longest)


def _scaled(plan: Plan, null: Array) -> tuple[Array, Array, Array, float]:
    """The region's directions after the scaling, the mean that a projective map takes off each of them,
    the step's direction there, and the radius of the ball."""
    if not isinstance(plan.detail, Projective):
        return null / plan.x[:, None], np.zeros(null.shape[1]), plan.change / plan.x, 1.0
    scaled = null / plan.x[:, None]
    if plan.detail.room is not None:
        scaled = np.vstack([scaled, -null.sum(axis=0) / plan.detail.room])
    count, mean = len(scaled), scaled.mean(axis=0)
    return scaled - mean, mean, count * plan.direction, count * plan.detail.radius


def _preimage(back: Array, tilt: Array) -> tuple[Array, Array]:
    """The middle and the semiaxes of the unit ball's image under w → back @ w / (1 − tilt @ w)."""
    if not tilt.any():
        return np.zeros(len(back)), back
    squeeze = math.sqrt(max(1 - float(tilt @ tilt), 1e-12))
    stretch = np.eye(len(tilt)) + np.outer(tilt, tilt) / (squeeze * (1 + squeeze))
    return finite(back @ tilt / squeeze**2), finite(back @ stretch / squeeze)


def _plane(vectors: Sequence[Array]) -> Array:
    """An orthonormal pair from the first two vectors that differ in direction."""
    units = [unit for unit in map(_unit, vectors) if unit.any()]
    rests = (other - (other @ units[0]) * units[0] for other in units[1:])
    return np.column_stack([units[0], _unit(next(rest for rest in rests if norm(rest) > 1e-6))])


def _unit(vector: Array) -> Array:
    return vector / (norm(vector) or 1.0)
