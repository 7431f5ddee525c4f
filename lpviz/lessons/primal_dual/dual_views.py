"""y in the dual region: the tight constraints, the arrow ȳ with its marks, and the move."""

from __future__ import annotations

from collections.abc import Mapping, Sequence

from lpviz.lessons.primal_dual.dual_region import DualRegion
from lpviz.lessons.primal_dual.history import Record
from lpviz.lessons.primal_dual.terms import Terms
from lpviz.model.numbers import Q
from lpviz.model.trace import Status
from lpviz.pictures.canvas import projected
from lpviz.pictures.ending import ending_layers
from lpviz.scene.scene import Json, Label, View
from lpviz.scene.text import Text, say, vector

_MOST_NAMED_MARKS = 5
_MOST_COORDINATES = 6


class DualViews:
    """Rounds are given by their index `r` in `records`."""

    def __init__(self, terms: Terms, records: Sequence[Record], region: DualRegion) -> None:
        self._terms, self._records, self._region = terms, records, region
        picture = region.picture
        self._canvas = picture.canvas
        self._still: dict[tuple[int, bool], View] = {}
        self._captions: dict[int, Text] = {}
        picture.add("aim", self._canvas.line_layer("enter", 2, "dot"))
        if not region.is_plain:
            ends = ending_layers(self._canvas)
            picture.add("ray", ends["ray"])
            picture.add("star", ends["optimum"])

    def opening(self) -> View:
        """The problem's own dual, with the start: or with 0, if that cannot be the start."""
        unloosened = self._region.unloosened()
        return unloosened.view(0) if unloosened else self.at(0, is_lit=False)

    def at(self, r: int, is_lit: bool = True) -> View:
        """The round's y, on the constraints of J."""
        if (r, is_lit) not in self._still:
            self._still[r, is_lit] = self._view(r, is_lit=is_lit)
        return self._still[r, is_lit]

    def aiming(self, r: int) -> View:
        """ȳ from y."""
        return self._view(r, *self._aim(r, None))

    def measuring(self, r: int, ratios: Mapping[int, Q]) -> tuple[View, View | None]:
        """The same with a mark where ȳ meets each constraint, and then with y moved on by θ, if it stops."""
        aim = self._aim(r, ratios)
        return self._view(r, *aim), self._view(r + 1, *aim) if ratios else None

    def _aim(self, r: int, ratios: Mapping[int, Q] | None) -> tuple[dict[str, Json], list[Label]]:
        record, region = self._records[r], self._region
        direction = region.drawn(record.direction or ())
        nearest = sorted((ratios or {}).items(), key=lambda pair: pair[1])
        roles = {j: "leave" if ratio == record.theta else self._terms.role(j) for j, ratio in nearest}
        points = {j: region.ahead(record, ratio) for j, ratio in nearest}
        # The nearest mark is drawn last, on top.
        candidates = [(points[j], roles[j]) for j, _ in reversed(nearest)]
        aimed = region.around(record.y).view(r, edge=direction, candidates=candidates, caption=()).changes
        extra = {name: aimed[name] for name in ("edge", "candidates") if name in aimed}
        if ratios is not None:
            extra["aim"] = self._line_ahead(record)
        labels = [
            Label(self._mark_texts(j, ratio), roles[j], (self._canvas.position(points[j]),))
            for j, ratio in nearest[:_MOST_NAMED_MARKS]
            if self._canvas.shows(points[j])
        ]
        return extra, [*labels, *self._arrow_label(extra["edge"], "enter")]

    def unseen(self, r: int, ratios: Mapping[int, Q]) -> list[int]:
        """The columns whose marks lie beyond the picture."""
        record = self._records[r]
        return [j for j, ratio in ratios.items() if not self._canvas.shows(self._region.ahead(record, ratio))]

    def final(self, status: Status) -> View:
        """The optimum, or the ray ȳ leaving the picture."""
        r, region, canvas = len(self._records) - 1, self._region, self._canvas
        y, direction = region.drawn(self._records[r].y), self._records[r].direction
        if direction:
            ray = canvas.ray(y, region.drawn(direction))
            return self._view(r, {"ray": ray}, self._arrow_label(ray, "bad"))
        if status == "optimal" and not region.is_plain:
            return self._view(r, {"star": canvas.markers([y]), "point": canvas.markers([])})
        return self._view(r, final=status == "optimal")

    def _view(
        self,
        r: int,
        extra: Mapping[str, Json] | None = None,
        labels: Sequence[Label] = (),
        is_lit: bool = True,
        final: bool = False,
    ) -> View:
        record = self._records[r]
        tight, zero = self._region.walls(record.admissible if is_lit else [])
        caption = self._captions[r] = self._captions.get(r) or self._caption(record)
        return self._region.around(record.y).view(
            r, tight=tight, zero=zero, final=final, extra=extra, caption=caption, labels=labels
        )

    def _caption(self, record: Record) -> Text:
        terms, axes = self._terms, self._region.picture.axes
        if len(record.y) <= _MOST_COORDINATES:
            return say("{} = {}, {} = {}", terms.y, vector(record.y), terms.value, record.value)
        symbols, values = vector([terms.duals[i] for i in axes]), vector([record.y[i] for i in axes])
        return say("{} = {}, {} = {}", symbols, values, terms.value, record.value)

    def _line_ahead(self, record: Record) -> Json:
        region, canvas = self._region, self._canvas
        tail = canvas.position(region.drawn(record.y))
        heading = canvas.heading(projected(canvas.region, region.drawn(record.direction or ())))
        return canvas.dots([tail, canvas.moved(tail, heading, canvas.room(tail, heading))])

    def _mark_texts(self, j: int, ratio: Q) -> tuple[Text, ...]:
        return say("{}: {}", self._terms.columns[j], ratio), self._terms.columns[j]

    def _arrow_label(self, arrow: Json, role: str) -> list[Label]:
        """A stroke's second point is at its head. In a shadow, ȳ may have no length at all."""
        head = tuple(arrow[axis][1] for axis in "xyz" if arrow.get(axis))
        return [Label(((self._terms.direction,),), role, (head,))] if head else []
