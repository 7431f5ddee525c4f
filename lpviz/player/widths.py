"""Column widths that hold for a whole scene, so that no table shifts from one step to the next."""

from __future__ import annotations

from collections.abc import Iterable, Sequence
from dataclasses import dataclass, field

from lpviz.model import deadline
from lpviz.scene.markup import Markup, NumberStyle
from lpviz.scene.scene import Json
from lpviz.scene.text import Symbol, Text

_EM_PER_CHARACTER = 0.53
_BATCH = 200
# Stands in for a stacked fraction, which makes its row taller.
_STACKED = "|"


class _Footprint(Markup):
    """Text as a string that is about as many characters long as the text is wide."""

    def words(self, words: str) -> str:
        return (
            super()
            .words(words)
            .replace(" + ", "_+")
            .replace(" − ", "_−")
            .replace(" ÷ ", "_÷")
            .replace(" = ", "_=")
        )

    def symbol(self, symbol: Symbol) -> str:
        return symbol.base.replace("M", "MM") + max(symbol.sub, symbol.sup, key=len)

    def fraction(self, top: str, bottom: str) -> str:
        return _STACKED * max(len(top), len(bottom))


def _width(prints: Iterable[str]) -> float:
    return round(max(map(len, prints), default=0) * _EM_PER_CHARACTER, 1)


@dataclass
class _Group:
    columns: list[set[int]]
    side: set[int] = field(default_factory=set)
    grids: set[int] = field(default_factory=set)


class Widths:
    """Cells are known by the order in which they were added."""

    def __init__(self, style: NumberStyle) -> None:
        self._footprint = _Footprint(style)
        self._texts: list[Text] = []
        self._groups: dict[str, _Group] = {}

    def add_cell(self, text: Text) -> None:
        self._texts.append(text)

    def add_table(self, group: str, grid: int, rows: Sequence[Sequence[int]], side: Sequence[int]) -> str:
        """Count a table in, and return the name of its group."""
        count = len(rows[0]) if rows else 0
        name = f"{group}/{count}"
        if name not in self._groups:
            self._groups[name] = _Group([set() for _ in range(count)])
        members = self._groups[name]
        members.side.update(side)
        if grid not in members.grids:
            members.grids.add(grid)
            for known, column in zip(members.columns, zip(*rows, strict=True), strict=True):
                known.update(column)
        return name

    def margins(self) -> dict[str, float]:
        """The width in em of each group's margin so far."""
        return {
            name: _width(self._footprint(self._texts[c]) for c in group.side)
            for name, group in self._groups.items()
        }

    def groups(self) -> Json:
        """For each group: its columns' and its margin's widths in em, and whether it holds a fraction."""
        used = list({c for g in self._groups.values() for cells in (*g.columns, g.side) for c in cells})
        prints: dict[int, str] = {}
        for batch in range(0, len(used), _BATCH):
            deadline.beat()
            prints.update({c: self._footprint(self._texts[c]) for c in used[batch : batch + _BATCH]})

        def width(cells: set[int]) -> float:
            return _width(map(prints.__getitem__, cells))

        return {
            name: {
                "columns": [width(column) for column in group.columns],
                "side": width(group.side),
                "tall": any(_STACKED in prints[c] for cells in (*group.columns, group.side) for c in cells),
            }
            for name, group in self._groups.items()
        }
