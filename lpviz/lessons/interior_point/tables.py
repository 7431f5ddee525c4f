"""The working of one iterate: its vectors, column by column, and its single numbers, with their formulas."""

from __future__ import annotations

from collections.abc import Sequence

import numpy as np

from lpviz.lessons.interior_point.scaled import Part
from lpviz.lessons.interior_point.terms import Terms, tidy
from lpviz.model.records import replace
from lpviz.scene.blocks import ALL, Cell, Mark, Table
from lpviz.scene.text import Text, say, text, vector
from lpviz.solvers.interior.facts import Array, Newton, Projective, Reading

_MOST_DUALS = 4
_BLANK = Cell()
_PARTS: tuple[Part, ...] = ("scale", "project", "step", "back")
# A line of a table: the part of the step that works it out, its name, and its numbers.
Line = tuple[str, Text, Array]
_Single = tuple[Part, Text, Text]


class Working:
    """An iterate's two tables. What later parts of the step work out is left empty."""

    def __init__(self, terms: Terms, reading: Reading) -> None:
        lines, blocker = _vectors(terms, reading), reading.plan.blocker
        self._vectors, self._singles = Staged(terms.columns, lines, _PARTS), _singles(terms, reading)
        self._blocked = () if blocker is None else (Mark(len(lines) - 1, blocker + 1, "leave"),)
        self._names = tuple(Cell(name) for _, name, _ in self._singles)
        self._values = [(own, Cell(value)) for own, _, value in self._singles]

    def at(self, part: Part) -> tuple[Table, Table]:
        known, singles = _known(_PARTS, part), self._singles
        values = tuple([value if own in known else _BLANK for own, value in self._values])
        lit = tuple([Mark(1, k, "note") for k, (own, _, _) in enumerate(singles) if own == part])
        vectors = self._vectors.at(part, self._blocked if "step" in known else ())
        return vectors, Table((self._names, values), "working", marks=lit, group="singles")


class Staged:
    """Vectors under their columns. The `parts` of a step share their rows."""

    def __init__(
        self, columns: Sequence[Text], lines: Sequence[Line], parts: Sequence[str], group: str = "vectors"
    ) -> None:
        self.lines, self._parts, self._group, count = lines, parts, group, len(columns)
        self._head = (_BLANK, *map(Cell, columns))
        names = [Cell(name, "head left") for _, name, _ in lines]
        self._empty = [(name, *[_BLANK] * count) for name in names]
        self._full = [(name, *numbers(line[2], count, True)) for name, line in zip(names, lines, strict=True)]

    def at(self, part: str, marks: Sequence[Mark] = ()) -> Table:
        """As far as this part knows them, or "all"."""
        known, owners = _known(self._parts, part), [own for own, _, _ in self.lines]
        rows = [(self._full if own in known else self._empty)[k] for k, own in enumerate(owners)]
        lit = [Mark(k, ALL, "note") for k, own in enumerate(owners, 1) if own == part]
        return Table((self._head, *rows), "working", marks=(*lit, *marks), group=self._group)


def _known(parts: Sequence[str], part: str) -> Sequence[str]:
    return parts if part == "all" else parts[: parts.index(part) + 1]


def last_working(terms: Terms, reading: Reading) -> tuple[Table, ...]:
    """At the last iterate there is a direction and an estimate, but no step."""
    return tuple(replace(table, marks=()) for table in Working(terms, reading).at("project"))


def point_table(terms: Terms, values: Sequence[Text], name: Text) -> Table:
    """One line of numbers under the live columns."""
    head = (Cell(), *map(Cell, terms.columns[: len(values)]))
    return Table((head, (Cell(name, "head left"), *map(Cell, values))), "working")


def numbers(values: Array, count: int, is_known: bool) -> list[Cell]:
    floats = values.tolist() if is_known else []
    scale = max(map(abs, floats)) if min(floats, default=1) <= 0 else 0.0
    return [*[Cell((tidy(value, scale),)) for value in floats], *[_BLANK] * (count - len(floats))]


def _vectors(terms: Terms, reading: Reading) -> list[Line]:
    plan, detail, minus = reading.plan, reading.plan.detail, terms.minus
    cost, y = plan.cost * terms.names.lp.direction, terms.names.dual_vector
    point: Line = ("scale", say("point $x$"), plan.x)
    if isinstance(detail, Projective):
        x, following = plan.x, plan.following
        if detail.room is not None:
            x, following = np.append(x, detail.room), np.append(following, detail.total - following.sum())
        return [
            ("scale", point[1], x),
            ("project", say("cost $p = PX(c − L/U)$"), cost),
            (
                "project",
                say("direction $d$ ∝ {}", say("mean − $p$" if terms.is_min else "$p$ − mean")),
                plan.direction,
            ),
            ("back", say("next $x$ ∝ $X$(1/$n + td$)"), following),
        ]
    scaled: Line = ("scale", say("scaled cost $Xc$"), cost)
    if isinstance(detail, Newton):
        return [
            point,
            scaled,
            ("scale", say("dual slack $r$ ≈ {}", say("$c$ − {}$A$" if minus else "{}$A − c$", y)), detail.s),
            ("project", say("direction Δ$x$"), plan.change),
            ("back", say("next $x + t$Δ$x$"), plan.following),
        ]
    if not terms.settings.scaling:
        return [
            point,
            ("scale", say("cost $c$"), cost),
            ("project", say("direction $d$, along {}$c$", minus), plan.direction),
            ("back", say("next $x + td$"), plan.following),
        ]
    return [
        point,
        scaled,
        ("project", say("direction $d$ = {}$PXc$", minus), plan.direction),
        ("back", say("next $X$(1 + $td$)"), plan.following),
    ]


def _singles(terms: Terms, reading: Reading) -> list[_Single]:
    plan, detail, y = reading.plan, reading.plan.detail, terms.names.dual_vector
    scale = max(map(abs, reading.y), default=0.0)
    estimate = vector([tidy(value, scale) for value in reading.y], _MOST_DUALS) if reading.y else text("none")
    length, gap = text(tidy(plan.length)), text(tidy(plan.gap))
    if isinstance(detail, Projective):
        return [
            ("scale", say("bound $L$"), text(detail.bound)),
            ("scale", say("gap |$cx − L$|"), gap),
            ("scale", text("potential"), text(detail.potential)),
            ("project", say("estimate {}", y), estimate),
            ("step", say("step $t$"), length),
        ]
    if isinstance(detail, Newton):
        return [
            ("scale", say("gap $xr$"), gap),
            ("scale", say("$μ = xr/n$"), text(tidy(detail.mu))),
            ("scale", text("target"), text(tidy(detail.target))),
            ("project", say("estimate {}", y), estimate),
            ("step", say("step $t$"), length),
        ]
    step = say("$t = α$/max(−$d_j$)" if terms.settings.scaling else "$t = α$ min($x_j$/−$d_j$)")
    return [
        ("project", say("{} = $(AX^(2)A^T)$⁻¹$AX^(2)c$", y), estimate),
        ("project", say("gap $cx$ − {}$b$" if terms.is_min else "gap {}$b − cx$", y), gap),
        ("step", step, length),
    ]
